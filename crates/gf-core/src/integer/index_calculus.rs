//! Discrete logarithms modulo a prime by index calculus, for subgroups too large to search.
//!
//! Each residue is ±u/v with u, v ≤ √p. Where both have only small prime factors, taking logarithms
//! gives a linear equation in those of the small primes. For p near 2⁶⁴ about one residue in 500
//! yields one.

use alloc::{vec, vec::Vec};

use super::primality::TRIAL_DIVISORS;
use super::{Montgomery, gcd};
use crate::random::SplitMix64;
use crate::{FiniteField, Matrix, PrimeField, Ring};

/// The unknowns are the logarithms of 2, of the trial divisors, and last of the target.
const UNKNOWNS: usize = TRIAL_DIVISORS.len() + 2;

/// The logarithm of the unit `target` to the base of the primitive root `generator` of `prime`,
/// modulo `subgroup_order`: an odd prime factor of `prime` − 1 that is far above [`UNKNOWNS`].
pub(crate) fn index_calculus(
    prime: u64,
    generator: u64,
    target: u64,
    subgroup_order: u64,
) -> Option<u64> {
    if target.is_multiple_of(prime) {
        return None;
    }
    let exponents = PrimeField::new(subgroup_order).ok()?;
    let ring = Montgomery::new(prime);
    // A long stride that is a primitive root, so that the walk is irregular and never repeats.
    let mut random = SplitMix64::default();
    let stride_log =
        core::iter::repeat_with(|| random.next_u64()).find(|&log| gcd(log, prime - 1) == 1)?;
    let stride = ring.encode(super::pow_mod(generator, stride_log, prime).ok()?);
    let stride_log = exponents.from_int(stride_log % subgroup_order).ok()?;

    // Throughout, residue = target · generator^offset. The logarithm of −1 is a multiple of the
    // subgroup's order, so signs drop out.
    let (mut residue, mut offset) = (target, exponents.zero());
    let mut equations: Vec<Vec<_>> = Vec::new();
    loop {
        if let Some(powers) = smooth_quotient(residue, prime) {
            let left_side = powers
                .into_iter()
                .chain([-1])
                .map(|power| exponents.from_i64(power));
            equations.push(left_side.chain([offset]).collect());
            if equations.len() >= UNKNOWNS {
                let mut system = Matrix::from_rows(&exponents, &equations).ok()?;
                // A pivot in the last unknown fixes it, whatever others are still free.
                if let Ok(row) = system.row_reduce().binary_search(&(UNKNOWNS - 1)) {
                    return Some(exponents.to_int(&system[(row, UNKNOWNS)]));
                }
            }
        }
        residue = ring.mul(residue, stride);
        offset = exponents.add(&offset, &stride_log);
    }
}

/// The powers of the small primes whose product is ±`residue`, if Euclid's u/v is made of them.
fn smooth_quotient(residue: u64, prime: u64) -> Option<Vec<i64>> {
    let (mut previous, mut numerator) = (prime, residue);
    let (mut previous_denominator, mut denominator) = (0, 1);
    while numerator
        .checked_mul(numerator)
        .is_none_or(|square| square > prime)
    {
        let quotient = previous / numerator;
        (previous, numerator) = (numerator, previous % numerator);
        (previous_denominator, denominator) =
            (denominator, previous_denominator + quotient * denominator);
    }
    // The larger is the less likely to be smooth.
    let parts = [numerator.max(denominator), numerator.min(denominator)];
    if parts
        .into_iter()
        .any(|part| remove_small_primes(part, |_, _| ()) != 1)
    {
        return None;
    }
    let mut powers = vec![0; UNKNOWNS - 1];
    remove_small_primes(numerator, |index, count| powers[index] += count);
    remove_small_primes(denominator, |index, count| powers[index] -= count);
    Some(powers)
}

/// What is left of `n` without its small prime factors; `found` hears of each by index and count.
fn remove_small_primes(mut n: u64, mut found: impl FnMut(usize, i64)) -> u64 {
    found(0, n.trailing_zeros().into());
    n >>= n.trailing_zeros();
    for (index, divisor) in TRIAL_DIVISORS.iter().enumerate() {
        while let Some(quotient) = divisor.divide(n) {
            found(index + 1, 1);
            n = quotient;
        }
    }
    n
}
