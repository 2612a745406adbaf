//! The words that hold phases while a run is computed.

use fearless_simd::{Select, Simd, SimdBase, SimdIntElement};

use crate::modular::sub_mod;

/// `u32`, for twice the lanes when the modulus is at most 2³¹, or `u64`.
pub(super) trait Word: SimdIntElement {
    fn truncated(value: u64) -> Self;
    /// `self` − `other`, modulo `modulus`.
    fn minus(self, other: Self, modulus: Self) -> Self;
    /// [`minus`](Self::minus) in each lane.
    fn lanes_minus<S: Simd>(
        left: Self::Native<S>,
        right: Self::Native<S>,
        modulus: Self,
    ) -> Self::Native<S>;
}

impl Word for u32 {
    #[inline(always)]
    fn truncated(value: u64) -> Self {
        value as u32
    }

    #[inline(always)]
    fn minus(self, other: Self, modulus: Self) -> Self {
        let difference = self.wrapping_sub(other);
        difference.min(difference.wrapping_add(modulus))
    }

    #[inline(always)]
    fn lanes_minus<S: Simd>(left: S::u32s, right: S::u32s, modulus: Self) -> S::u32s {
        let difference = left - right;
        difference.min(difference + modulus)
    }
}

impl Word for u64 {
    #[inline(always)]
    fn truncated(value: u64) -> Self {
        value
    }

    #[inline(always)]
    fn minus(self, other: Self, modulus: Self) -> Self {
        sub_mod(self, other, modulus)
    }

    #[inline(always)]
    fn lanes_minus<S: Simd>(left: S::u64s, right: S::u64s, modulus: Self) -> S::u64s {
        let difference = left - right;
        left.simd_lt(right).select(difference + modulus, difference)
    }
}
