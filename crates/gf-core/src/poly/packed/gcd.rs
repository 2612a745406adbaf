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

pub(super) fn gcd<L: Euclid>(first: &Packed<L>, second: &Packed<L>) -> Packed<L> {
    let (mut larger, mut smaller) = (&mut first.clone(), &mut second.clone());
    loop {
        if larger.digits() < smaller.digits() {
            swap(&mut larger, &mut smaller);
        }
        if smaller.digits() == 0 {
            return larger.multiple(larger.leading_digit(), 0);
        }
        L::advance(larger, smaller);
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
        let count = larger.0.len();
        let mut sums = zeros(2 * count);
        let reduced = descend(top(larger), top(smaller), 1 << 32);
        for (sum, (_, cofactors)) in sums.chunks_mut(count).zip(reduced) {
            carryless::add_product(sum, &[cofactors & 0xffff_ffff], &larger.0);
            carryless::add_product(sum, &[cofactors >> 32], &smaller.0);
        }
        smaller.0.resize(count, 0);
        for (poly, sum) in [larger, smaller].into_iter().zip(sums.chunks(count)) {
            poly.0.copy_from_slice(sum);
            poly.trim();
        }
    }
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
