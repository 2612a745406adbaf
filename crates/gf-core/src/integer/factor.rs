//! Factoring by trial division and Pollard's rho, and what follows from it.

use alloc::{vec, vec::Vec};

use super::primality::TRIAL_DIVISORS;
use super::{Montgomery, gcd, is_prime};
use crate::Error;

/// The prime factors of `n`, rising, each once with its exponent. 1 has none.
///
/// # Errors
/// [`Error::FactorOfZero`] for 0.
pub fn factor(n: u64) -> Result<Vec<(u64, u32)>, Error> {
    if n == 0 {
        return Err(Error::FactorOfZero);
    }
    Ok(prime_factors(n))
}

/// The divisors of `n`, rising.
///
/// # Errors
/// [`Error::FactorOfZero`] for 0.
pub fn divisors(n: u64) -> Result<Vec<u64>, Error> {
    let mut divisors = vec![1];
    for (prime, exponent) in factor(n)? {
        for index in 0..divisors.len() * exponent as usize {
            divisors.push(divisors[index] * prime);
        }
    }
    divisors.sort_unstable();
    Ok(divisors)
}

/// The prime p and the exponent k ≥ 1 with `n` = pᵏ, if there are such.
pub fn prime_power(n: u64) -> Option<(u64, u32)> {
    if is_prime(n) {
        return Some((n, 1));
    }
    match factor(n).ok()?[..] {
        [power] => Some(power),
        _ => None,
    }
}

/// Euler's φ: how many of 1, …, `n` are coprime to `n`.
pub fn totient(n: u64) -> u64 {
    let primes = factor(n).unwrap_or_default();
    primes
        .iter()
        .fold(n, |count, (prime, _)| count / prime * (prime - 1))
}

/// [`factor`] for an `n` that is known not to be 0.
pub(crate) fn prime_factors(mut n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::new();
    if n.is_multiple_of(2) {
        factors.push((2, n.trailing_zeros()));
        n >>= n.trailing_zeros();
    }
    for divisor in TRIAL_DIVISORS {
        if divisor.prime * divisor.prime > n {
            break;
        }
        while let Some(quotient) = divisor.divide(n) {
            record(&mut factors, divisor.prime);
            n = quotient;
        }
    }
    if n > 1 {
        split_fully(n, &mut factors);
    }
    factors
}

fn record(factors: &mut Vec<(u64, u32)>, prime: u64) {
    match factors.binary_search_by_key(&prime, |&(known, _)| known) {
        Ok(index) => factors[index].1 += 1,
        Err(index) => factors.insert(index, (prime, 1)),
    }
}

/// Records the factors of an `n` that is prime or has no factor below 2¹⁰.
fn split_fully(n: u64, factors: &mut Vec<(u64, u32)>) {
    if n < 1 << 20 || is_prime(n) {
        return record(factors, n);
    }
    let divisor = proper_divisor(n);
    split_fully(divisor, factors);
    split_fully(n / divisor, factors);
}

fn proper_divisor(composite: u64) -> u64 {
    let root = composite.isqrt();
    if root * root == composite {
        return root;
    }
    let ring = Montgomery::new(composite);
    // A walk can close its cycle modulo all factors at once; only another constant helps then.
    (1..composite)
        .find_map(|constant| rho(&ring, constant))
        .expect("some walk separates the factors")
}

/// Steps whose differences share one gcd.
const STEPS_PER_GCD: u64 = 256;

/// Pollard's rho on x → x² − `constant`, with the cycle search of Brent (1980).
fn rho(ring: &Montgomery, constant: u64) -> Option<u64> {
    let step = |x| ring.sub(ring.mul(x, x), constant);
    let mut walker = 2;
    let mut stretch = 16;
    loop {
        let anchor = walker;
        let batch = STEPS_PER_GCD.min(stretch);
        for _ in 0..stretch / batch {
            let batch_start = walker;
            let mut product = ring.one;
            for _ in 0..batch {
                walker = step(walker);
                product = ring.mul(product, anchor.abs_diff(walker));
            }
            if gcd(product, ring.modulus) > 1 {
                // The batch may hold several factors: go through it again, a step at a time.
                return core::iter::successors(Some(step(batch_start)), |&x| Some(step(x)))
                    .map(|x| gcd(anchor.abs_diff(x), ring.modulus))
                    .find(|&divisor| divisor > 1)
                    .filter(|&divisor| divisor < ring.modulus);
            }
        }
        stretch *= 2;
    }
}
