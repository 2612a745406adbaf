//! Seeded inputs.

use benches::seeded;
use gf_core::{FiniteField, Matrix, Poly};
use rand::Rng;

pub const CRATE: &str = "gf-core";
pub const PRIME_61: u64 = (1 << 61) - 31;

/// `count` numbers below `bound`.
pub fn numbers(seed: u64, count: usize, bound: u64) -> Vec<u64> {
    let mut random = seeded(seed);
    (0..count).map(|_| random.next_u64() % bound).collect()
}

pub fn elements<F: FiniteField>(field: &F, numbers: &[u64]) -> Vec<F::Elem> {
    numbers
        .iter()
        .map(|&number| field.from_int(number).unwrap())
        .collect()
}

/// A monic polynomial.
pub fn polynomial<F: FiniteField>(field: &F, seed: u64, degree: usize) -> Poly<F> {
    let lower_terms = elements(field, &numbers(seed, degree, field.order()));
    Poly::new(field, lower_terms.into_iter().chain([field.one()]))
}

pub fn matrix<F: FiniteField>(field: &F, seed: u64, rows: usize, cols: usize) -> Matrix<F> {
    let entries = elements(field, &numbers(seed, rows * cols, field.order()));
    Matrix::new(field, rows, cols, entries).unwrap()
}
