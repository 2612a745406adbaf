//! The units modulo an integer.

use alloc::{vec, vec::Vec};

use super::{factor, gcd, inverse_mod, prime_factors, totient};
use crate::algebra::plain::power;
use crate::error::{Error, check_limit};

/// `base` to the power `exponent`, modulo `modulus`.
///
/// # Errors
/// [`Error::DivisionByZero`] if `modulus` is 0.
pub fn pow_mod(base: u64, exponent: u64, modulus: u64) -> Result<u64, Error> {
    let base = base.checked_rem(modulus).ok_or(Error::DivisionByZero)?;
    Ok(power(1 % modulus, &base, exponent, |&a, &b| {
        mul_mod(a, b, modulus)
    }))
}

/// The least n ≥ 1 with `value`ⁿ ≡ 1, or `None` unless `value` is a unit of a nonzero `modulus`.
pub fn multiplicative_order(value: u64, modulus: u64) -> Option<u64> {
    let is_one = |exponent| pow_mod(value, exponent, modulus) == Ok(1 % modulus);
    (modulus != 0 && gcd(value, modulus) == 1).then(|| order_dividing(totient(modulus), is_one))
}

/// The least primitive root. Only 2, 4, pᵏ and 2pᵏ, for an odd prime p, have one.
pub fn primitive_root(modulus: u64) -> Option<u64> {
    let units = match factor(modulus).ok()?[..] {
        [(2, 1 | 2)] => return Some(modulus - 1),
        [(prime @ 3.., exponent)] | [(2, 1), (prime, exponent)] => {
            prime.pow(exponent - 1) * (prime - 1)
        }
        _ => return None,
    };
    let primes = prime_factors(units);
    (2..modulus).find(|&root| {
        gcd(root, modulus) == 1
            && primes
                .iter()
                .all(|(prime, _)| pow_mod(root, units / prime, modulus) != Ok(1))
    })
}

/// The Jacobi symbol (`value` / `modulus`): −1, 0 or 1. For a prime it is Legendre's.
///
/// # Errors
/// [`Error::NotCoprime`] if `modulus` is even.
pub fn jacobi(value: impl Into<i128>, mut modulus: u64) -> Result<i8, Error> {
    if modulus.is_multiple_of(2) {
        return Err(Error::NotCoprime { value: 2, modulus });
    }
    let mut value = value.into().rem_euclid(modulus.into()) as u64;
    let mut negative = false;
    while value != 0 {
        let twos = value.trailing_zeros();
        value >>= twos;
        negative ^= twos % 2 == 1 && matches!(modulus % 8, 3 | 5);
        negative ^= value % 4 == 3 && modulus % 4 == 3;
        (value, modulus) = (modulus % value, value);
    }
    Ok(match (modulus, negative) {
        (1, false) => 1,
        (1, true) => -1,
        _ => 0,
    })
}

/// The orbits {s, sq, sq², …} of the residues modulo `modulus` under multiplication by `q`.
///
/// Each starts with its least member, and they are sorted by it.
///
/// ```
/// let cosets = gf_core::integer::cyclotomic_cosets(2, 7)?;
/// assert_eq!(cosets, [vec![0], vec![1, 2, 4], vec![3, 6, 5]]);
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`] if `modulus` is 0, [`Error::TooLarge`] if it is above 2²⁶, and
/// [`Error::NotCoprime`] if it shares a factor with `q`.
pub fn cyclotomic_cosets(q: u64, modulus: u64) -> Result<Vec<Vec<u64>>, Error> {
    let multiplier = q.checked_rem(modulus).ok_or(Error::DivisionByZero)?;
    check_limit("the modulus of the cosets", modulus.into(), 1 << 26)?;
    if gcd(q, modulus) != 1 {
        return Err(Error::NotCoprime { value: q, modulus });
    }
    let mut seen = vec![false; modulus as usize];
    let mut cosets = Vec::new();
    for mut member in 0..modulus {
        let mut coset = Vec::new();
        while !core::mem::replace(&mut seen[member as usize], true) {
            coset.push(member);
            member = member * multiplier % modulus;
        }
        if !coset.is_empty() {
            cosets.push(coset);
        }
    }
    Ok(cosets)
}

fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// The order of a group element, given a multiple of it and a test of "this power is 1".
pub(crate) fn order_dividing(multiple: u64, is_one: impl Fn(u64) -> bool) -> u64 {
    let mut order = multiple;
    for (prime, _) in prime_factors(multiple) {
        while order.is_multiple_of(prime) && is_one(order / prime) {
            order /= prime;
        }
    }
    order
}

/// Joins two congruences, each a reduced residue and its modulus, or finds that they conflict.
/// The least common multiple of the moduli must fit a word.
pub(crate) fn combine_congruences(
    (residue, modulus): (u64, u64),
    (other_residue, other_modulus): (u64, u64),
) -> Option<(u64, u64)> {
    let shared = gcd(modulus, other_modulus);
    let gap =
        (i128::from(other_residue) - i128::from(residue)).rem_euclid(other_modulus.into()) as u64;
    if !gap.is_multiple_of(shared) {
        return None;
    }
    let growth = other_modulus / shared;
    let steps = mul_mod(gap / shared, inverse_mod(modulus / shared, growth)?, growth);
    Some((residue + steps * modulus, modulus * growth))
}
