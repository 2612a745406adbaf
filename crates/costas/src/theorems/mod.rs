//! Theorems 1 to 4 of Golomb (1992): the fields in which T4 and G4 occur, for any q below 2⁶⁴.
//!
//! ```
//! use costas::theorems;
//!
//! assert!(theorems::is_t4_candidate(29) && !theorems::has_t4(29)?);
//! assert_eq!(theorems::t4_alphas(41)?, [6, 34]);
//! assert_eq!(theorems::g4_pairs(41)?, [(7, 35), (35, 7)]);
//! # Ok::<(), costas::Error>(())
//! ```

mod census;

use alloc::{vec, vec::Vec};

use gf_core::integer::{is_prime, prime_power};
use gf_core::{FiniteField, Gf, PrimeField};

use crate::{Dot, Error, Family};
pub use census::{PrimeCensus, PrimeCounts};

/// Theorem 1: whether q is 4, 5, 9 or a prime ≡ ±1 mod 10. T4 needs that, but it is not enough.
pub fn is_t4_candidate(q: u64) -> bool {
    matches!(q, 4 | 5 | 9) || (matches!(q % 10, 1 | 9) && is_prime(q))
}

/// Whether T4 occurs in GF(q). For a prime: whether it has a Fibonacci primitive root.
///
/// # Errors
/// [`Error::NotAPrimePower`].
pub fn has_t4(q: u64) -> Result<bool, Error> {
    Ok(!t4_alphas(q)?.is_empty())
}

/// Theorem 3: G4 occurs in GF(q) for q = 4, 5 and 9, and for the T4 primes ≡ 1 or 9 mod 20.
///
/// # Errors
/// [`Error::NotAPrimePower`].
pub fn has_g4(q: u64) -> Result<bool, Error> {
    Ok(has_t4(q)? && t4_implies_g4(q))
}

fn t4_implies_g4(q: u64) -> bool {
    matches!(q, 4 | 5) || matches!(q % 20, 1 | 9)
}

/// The primitive α with α² + α = 1, rising, as numbers of elements of `Gf::new(q)`.
///
/// # Errors
/// [`Error::NotAPrimePower`].
pub fn t4_alphas(q: u64) -> Result<Vec<u64>, Error> {
    primitive_golden_roots(q, 1)
}

/// Theorem 2: the (α, β) that give G4, rising, as numbers of elements of `Gf::new(q)`.
///
/// They are the two roots of x² − x − 1, if both are primitive. For q = 5 the roots coincide.
///
/// # Errors
/// [`Error::NotAPrimePower`].
pub fn g4_pairs(q: u64) -> Result<Vec<(u64, u64)>, Error> {
    Ok(match primitive_golden_roots(q, -1)?[..] {
        [first, second] => vec![(first, second), (second, first)],
        [double] if q == 5 => vec![(double, double)],
        _ => Vec::new(),
    })
}

/// Theorem 4: six dots, counted from 0, whose transposes are dots too. First come the two on the
/// diagonal, then the two pairs.
///
/// They are dots of the **G2 parent** of a G4 array modulo `p`, and not, as the paper has it, of the
/// G4 array. If p ≡ 1 mod 3 the parent has two more, on the diagonal at (p − 1)/6 and 5(p − 1)/6,
/// counted from 1.
///
/// # Errors
/// [`Error::NotPrime`], [`Error::ConditionFails`] unless `p` is a G4 prime above 5, and
/// [`Error::TooLarge`] if it does not fit a `usize`.
pub fn g4_parent_dots(p: u64) -> Result<[Dot; 6], Error> {
    if !is_prime(p) {
        return Err(Error::NotPrime { q: p });
    }
    if p <= 5 || !has_g4(p)? {
        let condition = "a prime above 5 at which both roots of x^2 - x - 1 are primitive";
        return Err(Error::ConditionFails {
            family: Family::G4,
            q: p,
            condition,
        });
    }
    crate::error::check_limit("the prime", p, usize::MAX as u64)?;
    let p = p as usize;
    let (below_half, above_half) = ((p - 3) / 2, p.div_ceil(2));
    let dots = [
        (1, 1),
        (below_half, below_half),
        (2, p - 2),
        (p - 2, 2),
        (above_half, p - 3),
        (p - 3, above_half),
    ];
    Ok(dots.map(|(row, column)| Dot {
        row: row - 1,
        column: column - 1,
    }))
}

/// The primitive ones of the [`golden_roots`] in GF(q). Only GF(4) and GF(9) get tables.
fn primitive_golden_roots(q: u64, linear: i64) -> Result<Vec<u64>, Error> {
    fn roots_in(field: &impl FiniteField, linear: i64) -> Vec<u64> {
        let mut roots = golden_roots(field, linear);
        roots.retain(|&root| {
            field
                .from_int(root)
                .is_ok_and(|root| field.is_primitive(&root))
        });
        roots
    }

    let roots = match prime_power(q) {
        None => None,
        Some(_) if !is_t4_candidate(q) => Some(Vec::new()),
        Some((_, 1)) => PrimeField::new(q)
            .ok()
            .map(|field| roots_in(&field, linear)),
        Some(_) => Gf::new(q).ok().map(|field| roots_in(&field, linear)),
    };
    roots.ok_or(Error::NotAPrimePower { q })
}

/// The numbers of the distinct roots of x² + `linear`·x − 1, rising, for `linear` = ±1.
pub(crate) fn golden_roots(field: &impl FiniteField, linear: i64) -> Vec<u64> {
    let roots = if field.characteristic() == 2 {
        // The polynomial is x² + x + 1, whose roots are the elements of order 3.
        let units = field.order() - 1;
        let cube_root = |thirds| field.pow(&field.generator(), units / 3 * thirds);
        units.is_multiple_of(3).then(|| [1, 2].map(cube_root))
    } else {
        let root = |radical| {
            field.div(
                &field.sub(&radical, &field.from_i64(linear)),
                &field.from_i64(2),
            )
        };
        let radical = field.sqrt(&field.from_i64(5));
        radical.and_then(|radical| Some([root(radical)?, root(field.neg(&radical))?]))
    };
    let mut numbers: Vec<_> = roots
        .iter()
        .flatten()
        .map(|root| field.to_int(root))
        .collect();
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}
