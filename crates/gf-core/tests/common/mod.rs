//! Seeded inputs for the tests.
#![allow(dead_code, reason = "each test file uses a part")]

use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// Draws from the generator that `rref.tsv` prescribes.
pub struct Dice(SplitMix64);

impl Dice {
    /// Starts from the state `seed`.
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::from_seed(seed.to_le_bytes()))
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    /// An element of `field`.
    pub fn element<F: gf_core::FiniteField>(&mut self, field: &F) -> F::Elem {
        field.from_int(self.below(field.order())).unwrap()
    }

    /// A matrix over `field`, drawn row by row.
    pub fn matrix<F: gf_core::FiniteField>(
        &mut self,
        field: &F,
        rows: usize,
        cols: usize,
    ) -> gf_core::Matrix<F> {
        gf_core::Matrix::from_fn(field, rows, cols, |_, _| self.element(field)).unwrap()
    }
}
