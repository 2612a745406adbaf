//! Random choices for the Las Vegas algorithms, from a fixed seed so that runs repeat.

use crate::FiniteField;
use crate::algebra::numbered;

/// The generator of Steele, Lea and Flood (2014).
#[derive(Default)]
pub(crate) struct SplitMix64(u64);

impl SplitMix64 {
    pub(crate) fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    pub(crate) fn element<F: FiniteField>(&mut self, field: &F) -> F::Elem {
        numbered(field, self.next_u64() % field.order())
    }
}
