//! Packed polynomials as the algorithms see them.

use super::division::Divisor;
use super::gcd::{Euclid, gcd};
use super::product::{Multiply, add_product};
use super::{Packed, zeros};
use crate::poly::algorithms::budget::{Steps, steps};
use crate::poly::algorithms::form::{Factorable, Form, Residues, Scalar};
use crate::word::Word;
use crate::{FiniteField, Fp, TritWord};

/// A limb with its field, in which the word of an element is its digit.
pub(crate) trait Digits: Euclid {
    type Field: FiniteField<Elem: Word> + 'static;
    const FIELD: &'static Self::Field;

    /// See [`Factorable::GCD_BATCH`].
    const GCD_BATCH: usize;
}

impl Digits for u64 {
    type Field = Fp<2>;
    const FIELD: &'static Fp<2> = &Fp;
    const GCD_BATCH: usize = 32;
}

impl Digits for TritWord {
    type Field = Fp<3>;
    const FIELD: &'static Fp<3> = &Fp;
    const GCD_BATCH: usize = 16;
}

/// What any operation costs, however short its operands.
const CALL_STEPS: usize = 100;

impl<L: Digits> Form for Packed<L> {
    type Field = L::Field;

    fn from_coefficients(_field: &L::Field, coefficients: &[Scalar<Self>]) -> Self {
        let limb = |digits: &[Scalar<Self>]| {
            let plane = |bit: u32| {
                digits
                    .iter()
                    .rfold(0, |plane, digit| plane << 1 | digit.get() >> bit & 1)
            };
            L::from_planes(plane(0), plane(1))
        };
        Self::new(coefficients.chunks(64).map(limb).collect())
    }

    fn field(&self) -> &L::Field {
        L::FIELD
    }

    fn len(&self) -> usize {
        self.digits()
    }

    fn coefficient(&self, power: usize) -> Scalar<Self> {
        Word::new(self.digit(power).into())
    }

    fn add_shifted(&mut self, factor: &Scalar<Self>, other: &Self, shift: usize) {
        self.add_multiple(factor.get() as u8, other, shift);
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = zeros(self.0.len() + other.0.len());
        if core::ptr::eq(self, other) {
            L::square(&mut product, &self.0);
        } else {
            add_product(&mut product, &self.0, &other.0);
        }
        Self::new(product)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let mut remainder = self.clone();
        (remainder.reduce(divisor), remainder)
    }

    fn gcd(&self, other: &Self) -> Self {
        gcd(self, other)
    }
}

impl<L: Digits> Factorable for Packed<L> {
    type Residues = Divisor<L>;
    const GCD_BATCH: usize = L::GCD_BATCH;

    fn gcd_steps(_field: &L::Field, first_len: usize, second_len: usize) -> Steps {
        let pairs = steps(first_len.div_ceil(64)) * steps(second_len.div_ceil(64));
        pairs * steps(L::GCD_PAIR_STEPS)
            + steps(first_len.min(second_len)) * steps(4)
            + steps(CALL_STEPS)
    }
}

/// Residues are reduced modulo the padded modulus only, which spares each product its shifts.
impl<L: Digits> Residues<Packed<L>> for Divisor<L> {
    fn new(modulus: &Packed<L>) -> Self {
        Self::new(modulus, modulus.0.len())
    }

    fn reduce(&self, poly: &Packed<L>) -> Packed<L> {
        self.remainder(poly.clone())
    }

    fn mul(&self, a: &Packed<L>, b: &Packed<L>) -> Packed<L> {
        self.remainder(a.times(b))
    }

    fn frobenius(&mut self, residue: &Packed<L>) -> Packed<L> {
        let square = self.mul(residue, residue);
        if L::FIELD.order() == 2 {
            square
        } else {
            self.mul(&square, residue)
        }
    }

    fn narrow(&mut self, divisor: &Packed<L>) {
        if (divisor.digits() - 1).div_ceil(64) < self.limbs {
            *self = Residues::new(divisor);
        }
    }

    fn mul_steps(&self) -> Steps {
        let by_tail = product_steps::<L>(self.tail_limbs(), self.limbs);
        product_steps::<L>(self.limbs, self.limbs) + by_tail + by_tail + steps(CALL_STEPS)
    }

    fn frobenius_steps(&self, count: usize) -> Steps {
        self.mul_steps() * steps(count) * steps(L::MINUS_ONE.into())
    }
}

impl<L: Multiply> Divisor<L> {
    fn remainder(&self, mut poly: Packed<L>) -> Packed<L> {
        self.divide(&mut poly.0);
        poly.0.truncate(self.limbs);
        poly.trim();
        poly
    }
}

fn product_steps<L: Multiply>(short: usize, long: usize) -> Steps {
    if short < L::MIN_KARATSUBA_LIMBS {
        return steps(short) * steps(long) * steps(L::PAIR_STEPS);
    }
    let half = short.div_ceil(2);
    product_steps::<L>(half, half) * steps(3 * long.div_ceil(short))
}
