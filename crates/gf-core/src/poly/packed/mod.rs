//! Polynomials over GF(2) and GF(3), 64 coefficients to a limb.

mod comb;
mod division;
mod form;
mod gcd;
mod limb;
mod product;

use smallvec::SmallVec;

pub(super) use limb::Limb;
pub(super) use product::add_product;

/// Products of two polynomials of degree below 256 need no allocation.
const INLINE_LIMBS: usize = 8;

pub(super) type Limbs<L> = SmallVec<[L; INLINE_LIMBS]>;

/// Unlike `smallvec!`, this has no loop for a short list.
#[inline]
pub(super) fn zeros<L: Limb>(count: usize) -> Limbs<L> {
    if count > INLINE_LIMBS {
        return Limbs::from_vec(alloc::vec![L::ZERO; count]);
    }
    Limbs::from_buf_and_len([L::ZERO; INLINE_LIMBS], count)
}

/// The limbs from the lowest up. The last is not zero.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Packed<L: Limb>(Limbs<L>);

/// A copy of the memory, where `SmallVec` would clone each limb.
impl<L: Limb> Clone for Packed<L> {
    #[inline]
    fn clone(&self) -> Self {
        Self(Limbs::from_slice(&self.0))
    }
}

impl<L: Limb> Packed<L> {
    #[inline]
    pub(super) fn new(limbs: Limbs<L>) -> Self {
        let mut poly = Self(limbs);
        poly.trim();
        poly
    }

    pub(super) fn limbs(&self) -> &[L] {
        &self.0
    }

    #[inline]
    fn trim(&mut self) {
        self.0.truncate(trimmed(&self.0).len());
    }

    /// The number of coefficients up to the leading one.
    #[inline]
    fn digits(&self) -> usize {
        self.0.last().map_or(0, |top| {
            64 * self.0.len() - top.support().leading_zeros() as usize
        })
    }

    #[inline]
    fn digit(&self, power: usize) -> u8 {
        self.0
            .get(power / 64)
            .map_or(0, |limb| limb.digit(power % 64))
    }

    /// 1 for 0. Each nonzero digit is its own inverse.
    #[inline]
    fn leading_digit(&self) -> u8 {
        self.digits()
            .checked_sub(1)
            .map_or(1, |degree| self.digit(degree))
    }

    /// `self += digit · x^shift · other`.
    #[inline]
    fn add_multiple(&mut self, digit: u8, other: &Self, shift: usize) {
        if digit == 0 || other.0.is_empty() {
            return;
        }
        let needed = (other.digits() + shift).div_ceil(64);
        if self.0.len() < needed {
            self.0.resize(needed, L::ZERO);
        }
        add_shifted(&mut self.0[shift / 64..], digit, &other.0, shift % 64);
        self.trim();
    }

    /// `digit · x^shift · self`, for a nonzero digit.
    fn multiple(&self, digit: u8, shift: usize) -> Self {
        let mut limbs = zeros(self.0.len() + shift.div_ceil(64));
        add_shifted(&mut limbs[shift / 64..], digit, &self.0, shift % 64);
        Self::new(limbs)
    }
}

/// Without the zero limbs at the top.
#[inline]
fn trimmed<L: Limb>(limbs: &[L]) -> &[L] {
    let top = limbs.iter().rposition(|&limb| limb != L::ZERO);
    &limbs[..top.map_or(0, |top| top + 1)]
}

/// `target += digit · x^shift · source`, for a nonzero digit and a shift below 64, as far as
/// `target` reaches.
#[inline]
fn add_shifted<L: Limb>(target: &mut [L], digit: u8, source: &[L], shift: usize) {
    let mut lower = L::ZERO;
    for (sum, limb) in target.iter_mut().zip(source) {
        let limb = limb.times(digit);
        *sum = sum.plus(limb.shifted_up(lower, shift));
        lower = limb;
    }
    if let Some(sum) = target.get_mut(source.len()) {
        *sum = sum.plus(L::ZERO.shifted_up(lower, shift));
    }
}
