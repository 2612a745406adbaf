//! Products of runs of limbs: Karatsuba's method, above a plain product for each field.

use alloc::vec;

use super::{Limb, add_shifted, comb};
use crate::{TritWord, carryless, simd};

pub(crate) trait Multiply: Limb {
    /// With fewer limbs, the plain product beats Karatsuba's additions and allocations.
    const MIN_KARATSUBA_LIMBS: usize;

    /// The work for each pair of limbs in the plain product.
    const PAIR_STEPS: usize;

    fn add_plain_product(target: &mut [Self], short: &[Self], long: &[Self]);

    /// Sets `target`, which is zero and twice as long, to the square of `limbs`.
    fn square(target: &mut [Self], limbs: &[Self]) {
        add_product(target, limbs, limbs);
    }
}

/// Adds `a · b` to `target`, or as many of its low limbs as `target` has.
#[inline]
pub(crate) fn add_product<L: Multiply>(target: &mut [L], a: &[L], b: &[L]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < L::MIN_KARATSUBA_LIMBS {
        L::add_plain_product(target, short, long);
    } else {
        add_split_product(target, short, long);
    }
}

fn add_split_product<L: Multiply>(target: &mut [L], short: &[L], long: &[L]) {
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_product(target, short, long_low);
        return add_product(from_limb(target, half), short, long_high);
    }

    // (a₀ + a₁y)(b₀ + b₁y) = a₀b₀(1 + y) + a₁b₁(y + y²) + (a₀ − a₁)(b₁ − b₀)y, with y = half limbs.
    let (short_low, short_high) = short.split_at(half);
    let mut scratch = vec![L::ZERO; 2 * half];
    for (shift, a, b) in [(0, short_low, long_low), (half, short_high, long_high)] {
        add_product(&mut scratch, a, b);
        for start in [shift, shift + half] {
            add(from_limb(target, start), 1, &scratch);
        }
        scratch.fill(L::ZERO);
    }
    let (short_difference, long_difference) = scratch.split_at_mut(half);
    short_difference.copy_from_slice(short_low);
    add(short_difference, L::MINUS_ONE, short_high);
    long_difference[..long_high.len()].copy_from_slice(long_high);
    add(long_difference, L::MINUS_ONE, long_low);
    add_product(from_limb(target, half), short_difference, long_difference);
}

/// Empty if `limbs` ends before `start`.
fn from_limb<L>(limbs: &mut [L], start: usize) -> &mut [L] {
    limbs.get_mut(start..).unwrap_or_default()
}

/// `target += digit · source`, as far as both reach.
#[inline(always)]
fn add<L: Limb>(target: &mut [L], digit: u8, source: &[L]) {
    for (sum, term) in target.iter_mut().zip(source) {
        *sum = sum.plus(term.times(digit));
    }
}

impl Multiply for u64 {
    const MIN_KARATSUBA_LIMBS: usize = 24;
    const PAIR_STEPS: usize = 1;

    #[inline]
    fn add_plain_product(target: &mut [u64], short: &[u64], long: &[u64]) {
        carryless::add_product(target, short, long);
    }

    /// In characteristic 2 the mixed terms cancel.
    #[inline]
    fn square(target: &mut [u64], limbs: &[u64]) {
        for (pair, &limb) in target.chunks_mut(2).zip(limbs) {
            carryless::add_product(pair, &[limb], &[limb]);
        }
    }
}

/// With fewer terms in the short factor, a table costs more than it saves.
const MIN_TABLE_TERMS: u32 = 64;

impl Multiply for TritWord {
    const MIN_KARATSUBA_LIMBS: usize = 47;
    const PAIR_STEPS: usize = 8;

    fn add_plain_product(target: &mut [Self], short: &[Self], long: &[Self]) {
        if short.iter().map(|limb| limb.weight()).sum::<u32>() >= MIN_TABLE_TERMS {
            for (index, piece) in long.chunks(Self::MIN_KARATSUBA_LIMBS).enumerate() {
                let target = from_limb(target, index * Self::MIN_KARATSUBA_LIMBS);
                comb::add_product(simd::level(), target, short, piece);
            }
            return;
        }
        for (index, limb) in short.iter().enumerate() {
            let mut places = limb.support();
            while places != 0 {
                let place = places.trailing_zeros() as usize;
                add_shifted(from_limb(target, index), limb.digit(place), long, place);
                places &= places - 1;
            }
        }
    }
}
