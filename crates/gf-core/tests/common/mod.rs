//! Seeded inputs for the tests.
#![allow(dead_code, reason = "each test file uses a part")]

/// The generator of Steele, Lea and Flood (2014), with its state as the seed.
pub struct SplitMix64(pub u64);

impl SplitMix64 {
    /// A number below `bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (bits ^ (bits >> 31)) % bound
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
