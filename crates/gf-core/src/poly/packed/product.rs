//! Products of runs of limbs: Karatsuba's method, above a plain product for each field.

use alloc::{vec, vec::Vec};

use super::{Limb, add_shifted};
use crate::{TritWord, carryless};

pub(crate) trait Multiply: Limb {
    /// With fewer limbs, the plain product beats Karatsuba's additions and allocations.
    const MIN_KARATSUBA_LIMBS: usize;

    /// The work for each pair of limbs in the plain product.
    const PAIR_STEPS: usize;

    fn add_plain_product(target: &mut [Self], short: &[Self], long: &[Self]);
}

/// Adds `a · b` to `target`, or as many of its low limbs as `target` has.
#[inline]
pub(super) fn add_product<L: Multiply>(target: &mut [L], a: &[L], b: &[L]) {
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
}

/// With fewer terms in the short factor, a table costs more than it saves.
const MIN_TABLE_TERMS: u32 = 64;

impl Multiply for TritWord {
    const MIN_KARATSUBA_LIMBS: usize = 24;
    const PAIR_STEPS: usize = 24;

    fn add_plain_product(target: &mut [Self], short: &[Self], long: &[Self]) {
        if short.iter().map(|limb| limb.weight()).sum::<u32>() >= MIN_TABLE_TERMS {
            for (index, piece) in long.chunks(Self::MIN_KARATSUBA_LIMBS).enumerate() {
                add(
                    from_limb(target, index * Self::MIN_KARATSUBA_LIMBS),
                    1,
                    &comb(short, piece),
                );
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

/// The comb method of López and Dahab (2000): the 81 multiples of `b` by four trits are tabulated, and
/// the same four places of all limbs of `a` are added before the sum moves up.
fn comb(a: &[TritWord], b: &[TritWord]) -> Vec<TritWord> {
    /// The number whose digits in base 3 are the bits of the index.
    const IN_BASE_3: [usize; 16] = [0, 1, 3, 4, 9, 10, 12, 13, 27, 28, 30, 31, 36, 37, 39, 40];
    let width = b.len() + 1;
    let mut table = vec![TritWord::ZERO; 81 * width];
    for (place, known) in [1, 3, 9, 27].into_iter().enumerate() {
        let mut term = vec![TritWord::ZERO; width];
        add_shifted(&mut term, 1, b, place);
        for key in known..3 * known {
            let (before, row) = table.split_at_mut(key * width);
            let pairs = before[(key - known) * width..].iter().zip(&term);
            for (sum, (&old, &term)) in row.iter_mut().zip(pairs) {
                *sum = old + term;
            }
        }
    }
    let mut product = vec![TritWord::ZERO; a.len() + b.len()];
    for place in (0..64).step_by(4).rev() {
        let mut lower = TritWord::ZERO;
        for limb in &mut product {
            (*limb, lower) = (limb.shifted_up(lower, 4), *limb);
        }
        for (index, limb) in a.iter().enumerate() {
            let (ones, twos) = limb.planes();
            let value = |plane: u64| IN_BASE_3[(plane >> place & 15) as usize];
            let key = value(ones) + 2 * value(twos);
            add(&mut product[index..], 1, &table[key * width..][..width]);
        }
    }
    product
}
