//! The slice methods of [`Ring`](crate::Ring) modulo a prime.

use fearless_simd::{Level, dispatch};

use super::combination;
use crate::algebra::plain::{assert_combination_fits, assert_same_length};
use crate::integer::Montgomery;
use crate::simd;
use crate::word::Word;

/// Shorter slices do not repay the division that prepares the SIMD loop.
const MIN_SIMD_LENGTH: usize = 16;

/// With fewer rows, one reduction for each product is no slower.
const MIN_COMBINED_ROWS: usize = 4;

#[inline]
pub(crate) fn add_scaled<W: Word>(ring: &Montgomery, target: &mut [W], factor: W, source: &[W]) {
    assert_same_length(target, source);
    if ring.modulus < 1 << 31 && target.len() >= MIN_SIMD_LENGTH {
        return add_scaled_small(simd::level(), ring, target, factor, source);
    }
    for (sum, term) in target.iter_mut().zip(source) {
        *sum = W::new(ring.add(sum.get(), ring.mul(factor.get(), term.get())));
    }
}

/// For p < 2³¹. With ⌊2³²·factor/p⌋ at hand (Shoup's method) every product is of two half words,
/// which the compiler vectorizes at each level.
fn add_scaled_small<W: Word>(
    level: Level,
    ring: &Montgomery,
    target: &mut [W],
    factor: W,
    source: &[W],
) {
    // A plain factor times a Montgomery form is a Montgomery form.
    let factor = ring.decode(factor.get());
    let ratio = ((factor << 32) / ring.modulus) as u32;
    let (factor, prime) = (factor as u32, ring.modulus as u32);
    dispatch!(level, _ => shoup_loop(target, source, factor, ratio, prime));
}

#[inline(always)]
fn shoup_loop<W: Word>(target: &mut [W], source: &[W], factor: u32, ratio: u32, prime: u32) {
    let below_prime = |value: u32| value.min(value.wrapping_sub(prime));
    for (sum, term) in target.iter_mut().zip(source) {
        let term = term.get() as u32;
        // The quotient is exact or one too small, so the product comes out below 2p.
        let quotient = ((u64::from(term) * u64::from(ratio)) >> 32) as u32;
        let product = term
            .wrapping_mul(factor)
            .wrapping_sub(quotient.wrapping_mul(prime));
        *sum = W::new(below_prime(below_prime(product).wrapping_add(sum.get() as u32)).into());
    }
}

/// Sums the products in three words and reduces once.
#[inline]
pub(crate) fn dot<W: Word>(ring: &Montgomery, left: &[W], right: &[W]) -> W {
    assert_same_length(left, right);
    let (mut sum, mut carries) = (0u128, 0);
    for (a, b) in left.iter().zip(right) {
        let carry;
        (sum, carry) = sum.overflowing_add(u128::from(a.get()) * u128::from(b.get()));
        carries += u64::from(carry);
    }
    let mut high = (sum >> 64) as u64;
    if carries > 0 || high >= ring.modulus {
        high = ring.add(ring.encode(carries), ring.mul(high, ring.one));
    }
    W::new(ring.reduce(u128::from(high) << 64 | u128::from(sum as u64)))
}

pub(crate) fn add_combination<W: Word>(
    ring: &Montgomery,
    target: &mut [W],
    factors: &[W],
    rows: &[&[W]],
) {
    assert_combination_fits(target, factors, rows);
    if rows.len() >= MIN_COMBINED_ROWS {
        return combination::add_combination(simd::level(), ring, target, factors, rows);
    }
    for (&factor, row) in factors
        .iter()
        .zip(rows)
        .filter(|(factor, _)| factor.get() != 0)
    {
        add_scaled(ring, target, factor, row);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::plain;
    use crate::random::SplitMix64;
    use crate::{PrimeField, Ring};

    #[test]
    fn every_level_matches_the_plain_loop() {
        let mut random = SplitMix64::default();
        for prime in [2, 3, 251, 65537, (1 << 31) - 1] {
            let field = PrimeField::new(prime).unwrap();
            for length in 0..=140 {
                let mut draw =
                    || -> Vec<_> { (0..length).map(|_| random.element(&field)).collect() };
                let (start, source) = (draw(), draw());
                for factor in [random.element(&field), field.from_i64(-1)] {
                    let mut expected = start.clone();
                    plain::add_scaled(&field, &mut expected, &factor, &source);
                    for level in simd::all_levels() {
                        let mut sum = start.clone();
                        add_scaled_small(level, field.montgomery(), &mut sum, factor, &source);
                        assert_eq!(sum, expected, "{field}, {level:?}, length {length}");
                    }
                }
            }
        }
    }
}
