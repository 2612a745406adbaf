//! Division by products with a reciprocal (Barrett 1986), whole limbs at a time.

use smallvec::smallvec;

use super::product::{Multiply, add_product};
use super::{Limb, Limbs, Packed, trimmed, zeros};

/// A shorter quotient is found sooner one digit at a time.
const MIN_RECIPROCAL_DIGITS: usize = 32;

/// A monic f = yᵐ + tail, with y = x⁶⁴. Only the tails are multiplied, so that a polynomial with few
/// high terms, as most moduli in use are, costs little.
pub(crate) struct Divisor<L: Limb> {
    /// m.
    pub(super) limbs: usize,
    negated_tail: Packed<L>,
    /// The limbs of the quotient that one step finds.
    precision: usize,
    /// ⌊y^(m + precision) / f⌋ − y^precision.
    reciprocal_tail: Packed<L>,
}

impl<L: Multiply> Divisor<L> {
    /// For the multiple of `poly`, which is not constant, by its leading digit and the power of x
    /// that [`padding`] gives.
    pub(super) fn new(poly: &Packed<L>, precision: usize) -> Self {
        let mut negated = poly.multiple(poly.leading_digit(), padding(poly)).0;
        negated.pop();
        for limb in &mut negated {
            *limb = limb.negated();
        }
        Self::from_negated_tail(&negated, precision.clamp(1, negated.len()))
    }

    fn from_negated_tail(negated: &[L], precision: usize) -> Self {
        // The reciprocal depends only on the top limbs. For those, g = yᵏ − t, it is yᵏ + ⌊t·yᵏ / g⌋.
        let top = &negated[negated.len() - precision..];
        let reciprocal_tail = if trimmed(top).is_empty() {
            Limbs::new()
        } else if let [limb] = *top {
            smallvec![reciprocal_limb(limb)]
        } else {
            let mut dividend = zeros(2 * precision);
            dividend[precision..].copy_from_slice(top);
            Self::from_negated_tail(top, precision.div_ceil(2)).divide(&mut dividend);
            Limbs::from_slice(&dividend[precision..])
        };
        Self {
            limbs: negated.len(),
            negated_tail: Packed::new(Limbs::from_slice(negated)),
            precision,
            reciprocal_tail: Packed::new(reciprocal_tail),
        }
    }

    /// Leaves the remainder in the first m limbs, and the quotient in the rest.
    pub(super) fn divide(&self, dividend: &mut [L]) {
        let mut end = dividend.len();
        while end > self.limbs {
            let start = self.limbs.max(end - self.precision);
            let (lower, quotient) = dividend[..end].split_at_mut(start);
            // What lies further down in the reciprocal cannot reach these limbs.
            let count = quotient.len();
            if let Some(reciprocal @ [_, ..]) = self.reciprocal_tail.0.get(self.precision - count..)
            {
                let mut product = zeros(2 * count);
                add_product(&mut product, quotient, reciprocal);
                for (limb, &correction) in quotient.iter_mut().zip(&product[count..]) {
                    *limb = limb.plus(correction);
                }
            }
            add_product(
                &mut lower[start - self.limbs..],
                quotient,
                &self.negated_tail.0,
            );
            end = start;
        }
    }

    /// The limbs that the two products of a step are by.
    pub(super) fn tail_limbs(&self) -> usize {
        self.negated_tail.0.len()
    }
}

/// ⌊t·y / (y − t)⌋ for a limb t, by long division.
fn reciprocal_limb<L: Limb>(negated_tail: L) -> L {
    let mut quotient = negated_tail;
    for place in (1..64).rev() {
        let digit = quotient.digit(place);
        let below = L::ZERO.shifted_up(negated_tail, place).times(digit);
        quotient = quotient.plus(if digit == 0 { L::ZERO } else { below });
    }
    quotient
}

/// The power of x that brings the degree to a multiple of 64.
fn padding<L: Limb>(poly: &Packed<L>) -> usize {
    (poly.digits() - 1).wrapping_neg() % 64
}

impl<L: Multiply> Packed<L> {
    /// Becomes the remainder by a nonzero `divisor`, and returns the quotient.
    pub(super) fn reduce(&mut self, divisor: &Self) -> Self {
        let (unit, length) = (divisor.leading_digit(), divisor.digits());
        if length == 1 {
            return core::mem::take(self).multiple(unit, 0);
        }
        if self.digits() < length + MIN_RECIPROCAL_DIGITS {
            let (mut ones, mut twos) = (0, 0);
            while let Some(shift) = self.digits().checked_sub(length) {
                let is_one = self.leading_digit() == unit;
                self.add_multiple(if is_one { L::MINUS_ONE } else { 1 }, divisor, shift);
                *if is_one { &mut ones } else { &mut twos } |= 1 << shift;
            }
            return Self::new(smallvec![L::from_planes(ones, twos)]);
        }
        let padding = padding(divisor);
        let mut limbs = self.multiple(1, padding).0;
        // A reciprocal costs as much as a step, so it is made to serve at least two.
        let divisor = Divisor::new(divisor, (self.digits() - length) / 128 + 1);
        divisor.divide(&mut limbs);
        let (remainder, quotient) = limbs.split_at(divisor.limbs);
        let raised =
            Self::new(Limbs::from_slice(remainder)).multiple(1, padding.wrapping_neg() % 64);
        self.0 = raised
            .0
            .iter()
            .skip(padding.div_ceil(64))
            .copied()
            .collect();
        Self::new(quotient.iter().map(|limb| limb.times(unit)).collect())
    }
}
