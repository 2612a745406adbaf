//! Euclid's algorithm, which over GF(2) takes some thirty steps at a time (Lehmer 1938).

use core::hint::select_unpredictable;
use core::mem::swap;

use super::product::Multiply;
use super::{Packed, zeros};
use crate::{TritWord, carryless};

pub(crate) trait Euclid: Multiply {
    /// The work of a gcd for each pair of limbs.
    const GCD_PAIR_STEPS: usize;

    /// Lowers the sum of the degrees and keeps the gcd. `smaller` is not zero.
    fn advance(larger: &mut Packed<Self>, smaller: &mut Packed<Self>) {
        larger.reduce(smaller);
    }
}

pub(super) fn gcd<L: Euclid>(mut larger: Packed<L>, mut smaller: Packed<L>) -> Packed<L> {
    loop {
        if larger.digits() < smaller.digits() {
            swap(&mut larger, &mut smaller);
        }
        if smaller.digits() == 0 {
            return larger.multiple(larger.leading_digit(), 0);
        }
        L::advance(&mut larger, &mut smaller);
    }
}

impl Euclid for TritWord {
    const GCD_PAIR_STEPS: usize = 128;
}

impl Euclid for u64 {
    const GCD_PAIR_STEPS: usize = 2;

    fn advance(larger: &mut Packed<u64>, smaller: &mut Packed<u64>) {
        let length = larger.digits();
        if length <= 64 {
            let [(gcd, _), _] = descend(larger.0[0], smaller.0[0], 1);
            larger.0[0] = gcd;
            smaller.0.clear();
            return;
        }
        if length - smaller.digits() >= 32 {
            larger.reduce(smaller);
            return;
        }
        // While the top words keep 33 bits, they take the steps that the whole polynomials would.
        let top = |poly: &Packed<u64>| {
            let limb = |index: usize| u128::from(poly.0.get(index).copied().unwrap_or(0));
            let (index, shift) = ((length - 64) / 64, length % 64);
            ((limb(index + 1) << 64 | limb(index)) >> shift) as u64
        };
        let [(_, first), (_, second)] = descend(top(larger), top(smaller), 1 << 32);
        (*larger, *smaller) = (
            combine(first, larger, smaller),
            combine(second, larger, smaller),
        );
    }
}

#[inline(always)]
fn combine(cofactors: u64, larger: &Packed<u64>, smaller: &Packed<u64>) -> Packed<u64> {
    let mut sum = zeros(larger.0.len());
    carryless::add_product(&mut sum, &[cofactors & 0xffff_ffff], &larger.0);
    carryless::add_product(&mut sum, &[cofactors >> 32], &smaller.0);
    Packed::new(sum)
}

/// Cancels leading terms until one word is below `floor`, and returns the larger first. Each comes
/// with its cofactors, of `first` in the low half and of `second` in the high half; these fit if
/// `floor` is 2³².
#[inline(always)]
fn descend(first: u64, second: u64, floor: u64) -> [(u64, u64); 2] {
    let ordered = |a: (u64, u64), b: (u64, u64)| {
        let is_ordered = a.0 >= b.0;
        [
            select_unpredictable(is_ordered, a, b),
            select_unpredictable(is_ordered, b, a),
        ]
    };
    let [mut larger, mut smaller] = ordered((first, 1), (second, 1 << 32));
    while smaller.0 >= floor {
        let shift = larger.0.ilog2() - smaller.0.ilog2();
        let lowered = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
        [larger, smaller] = ordered(lowered, smaller);
    }
    [larger, smaller]
}
