//! Operations on one row of digits modulo `P`, held as `P` − 1 bit planes of equal length, one
//! after the other. Plane d − 1 marks the digits d. Bits past the last digit are zero.

use fearless_simd::{Level, dispatch};

use super::trit_word::add_planes;
use crate::error::{Error, check_element};

/// The words that a row of `len` digits takes.
#[inline]
pub(super) const fn words_for<const P: u8>(len: usize) -> usize {
    const { assert!(P == 2 || P == 3, "only GF(2) and GF(3) are packed") };
    len.div_ceil(64) * (P as usize - 1)
}

#[inline]
pub(super) fn check_digit<const P: u8>(digit: u8) -> Result<(), Error> {
    check_element(digit.into(), P.into())
}

#[inline]
pub(super) const fn negate<const P: u8>(digit: u8) -> u8 {
    (P - digit) % P
}

/// The planes of the ones and of the twos; the second is empty over GF(2).
#[inline(always)]
pub(super) fn split<const P: u8>(row: &[u64]) -> (&[u64], &[u64]) {
    row.split_at(row.len() / usize::from(P - 1))
}

#[inline]
pub(super) fn get<const P: u8>(row: &[u64], index: usize) -> u8 {
    let (ones, twos) = split::<P>(row);
    let bit = |plane: &[u64]| (plane[index / 64] >> (index % 64) & 1) as u8;
    if P == 2 {
        bit(ones)
    } else {
        bit(ones) | bit(twos) << 1
    }
}

#[inline]
pub(super) fn set<const P: u8>(row: &mut [u64], index: usize, digit: u8) {
    let plane_words = row.len() / usize::from(P - 1);
    for plane in 0..usize::from(P - 1) {
        let word = &mut row[plane * plane_words + index / 64];
        *word = (*word & !(1 << (index % 64))) | u64::from(digit >> plane & 1) << (index % 64);
    }
}

#[inline]
pub(super) fn negate_row<const P: u8>(row: &mut [u64]) {
    if P == 3 {
        let (ones, twos) = row.split_at_mut(row.len() / 2);
        ones.swap_with_slice(twos);
    }
}

/// `target += factor · source`.
#[inline(always)]
pub(super) fn add_scaled<const P: u8>(target: &mut [u64], factor: u8, source: &[u64]) {
    if factor == 0 {
        return;
    }
    if P == 2 {
        return target
            .iter_mut()
            .zip(source)
            .for_each(|(sum, term)| *sum ^= term);
    }
    let (ones, twos) = split::<P>(source);
    let (ones, twos) = if factor == 1 {
        (ones, twos)
    } else {
        (twos, ones)
    };
    let (sum_ones, sum_twos) = target.split_at_mut(ones.len());
    for (sum, term) in sum_ones.iter_mut().zip(sum_twos).zip(ones.iter().zip(twos)) {
        (*sum.0, *sum.1) = add_planes((*sum.0, *sum.1), (*term.0, *term.1));
    }
}

/// The planes are disjoint, so this is the number of set bits.
pub(super) fn weight(level: Level, row: &[u64]) -> usize {
    dispatch!(level, _ => count_shared(row, row))
}

pub(super) fn dot<const P: u8>(level: Level, left: &[u64], right: &[u64]) -> u8 {
    let sum = dispatch!(level, _ => {
        let ((left_ones, left_twos), (right_ones, right_twos)) = (split::<P>(left), split::<P>(right));
        let opposite = count_shared(left_ones, right_twos) + count_shared(left_twos, right_ones);
        count_shared(left, right) + 2 * opposite
    });
    (sum % usize::from(P)) as u8
}

#[inline(always)]
fn count_shared(left: &[u64], right: &[u64]) -> usize {
    let mut count = 0;
    for (a, b) in left.iter().zip(right) {
        count += (a & b).count_ones() as usize;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;
    use crate::{PackedVector, simd};

    fn levels_match_digits<const P: u8>() {
        let mut random = SplitMix64::default();
        for len in (0..=130).chain([255, 256, 257, 511, 512, 513, 1100, 2047, 2048, 2049, 4200]) {
            let mut draw = || -> Vec<u8> {
                (0..len)
                    .map(|_| (random.next_u64() % u64::from(P)) as u8)
                    .collect()
            };
            let (left, right) = (draw(), draw());
            let pack = |digits| PackedVector::<P>::from_digits(digits).unwrap().words;
            let products: usize = left
                .iter()
                .zip(&right)
                .map(|(a, b)| usize::from(a * b))
                .sum();
            for level in simd::all_levels() {
                let nonzero = left.iter().filter(|&&digit| digit != 0).count();
                assert_eq!(weight(level, &pack(&left)), nonzero, "{level:?}, {len}");
                let product = dot::<P>(level, &pack(&left), &pack(&right));
                assert_eq!(
                    usize::from(product),
                    products % usize::from(P),
                    "{level:?}, {len}"
                );
            }
        }
    }

    #[test]
    fn every_level_counts_as_the_digits_do() {
        levels_match_digits::<2>();
        levels_match_digits::<3>();
    }
}
