//! Vectors with one word of a node in each lane.

use fearless_simd::prelude::*;

/// A lane: a column, or a set of them.
pub(super) trait Word: Copy + Into<u32> {
    fn narrow(value: u32) -> Self;
}

impl Word for u16 {
    #[inline(always)]
    fn narrow(value: u32) -> Self {
        value as Self
    }
}

impl Word for u32 {
    #[inline(always)]
    fn narrow(value: u32) -> Self {
        value
    }
}

/// Moves the same lanes of many vectors to the front.
#[derive(Clone, Copy)]
pub(super) struct Selection<S: Simd, V: SimdInt<S>> {
    #[cfg_attr(
        not(target_arch = "x86_64"),
        expect(dead_code, reason = "only AVX2 needs it")
    )]
    simd: S,
    kept: V::Mask,
    /// The lanes to take, for AVX2, where `compress` would look them up again for each vector.
    #[cfg(target_arch = "x86_64")]
    sources: V,
}

impl<S: Simd, V: SimdInt<S, Element: Word>> Selection<S, V> {
    #[inline(always)]
    pub fn new(simd: S, kept: V::Mask) -> Self {
        Self {
            simd,
            kept,
            #[cfg(target_arch = "x86_64")]
            sources: V::from_fn(
                simd,
                #[inline(always)]
                |lane| Word::narrow(lane as u32),
            )
            .compress(kept),
        }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.kept.to_bitmask().count_ones() as usize
    }

    /// The lanes after the kept ones are arbitrary.
    #[inline(always)]
    pub fn of(self, words: V) -> V {
        #[cfg(target_arch = "x86_64")]
        if let (8, Some(avx2)) = (V::LEN, self.simd.level().as_avx2()) {
            return x86::permuted(self.simd, avx2, words, self.sources);
        }
        words.compress(self.kept)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use core::arch::x86_64::_mm256_permutevar8x32_epi32;

    use fearless_simd::{Avx2, prelude::*, u32x8};

    use super::Word;

    fearless_simd::kernel!(
        #[inline(always)]
        fn permute(avx2: Avx2, words: u32x8<Avx2>, sources: u32x8<Avx2>) -> u32x8<Avx2> {
            _mm256_permutevar8x32_epi32(words.into(), sources.into()).simd_into(avx2)
        }
    );

    /// `V` has eight lanes, so the changes of type cost nothing.
    #[inline(always)]
    pub fn permuted<S: Simd, V: SimdInt<S, Element: Word>>(
        simd: S,
        avx2: Avx2,
        words: V,
        sources: V,
    ) -> V {
        let [mut wide_words, mut wide_sources] = [[0; 8]; 2];
        for lane in 0..8 {
            wide_words[lane] = words.as_slice()[lane].into();
            wide_sources[lane] = sources.as_slice()[lane].into();
        }
        let wide = permute(
            avx2,
            wide_words.simd_into(avx2),
            wide_sources.simd_into(avx2),
        );
        V::from_fn(
            simd,
            #[inline(always)]
            |lane| Word::narrow(wide[lane]),
        )
    }
}
