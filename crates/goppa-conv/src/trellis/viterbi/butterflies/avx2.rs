//! Symmetric butterflies on AVX2, whose shuffles do not cross the two halves of a vector.
//!
//! In the natural order of states, parting the even from the odd takes three shuffles for each
//! vector. Here it takes two, because the states lie otherwise. A state's lowest three bits,
//! reversed, give its place in a half, bit 4 gives the half, and the others give the vector.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use arch::{
    __m256i, _mm256_add_epi16, _mm256_cmpgt_epi16, _mm256_min_epi16, _mm256_movemask_epi8,
    _mm256_packs_epi16, _mm256_permute2x128_si256, _mm256_shuffle_epi8, _mm256_sub_epi16,
    _mm256_unpackhi_epi16, _mm256_unpacklo_epi16,
};
use fearless_simd::{Avx2, i16x16, kernel, prelude::*, u8x16, u8x32};

use super::patterns::PatternCosts;

/// Shuffles that reverse the lowest three bits of a place: among 16-bit costs, and among bytes.
const REVERSE_COSTS: [u8; 16] = [0, 1, 8, 9, 4, 5, 12, 13, 2, 3, 10, 11, 6, 7, 14, 15];
const REVERSE_BYTES: [u8; 16] = [0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15];

#[inline(always)]
fn in_both_halves(avx2: Avx2, shuffle: [u8; 16]) -> __m256i {
    u8x32::block_splat(u8x16::from_slice(avx2, &shuffle)).into()
}

kernel!(
    /// The two lower halves, and the two upper halves.
    #[inline(always)]
    fn transpose(avx2: Avx2, first: __m256i, second: __m256i) -> [__m256i; 2] {
        [
            _mm256_permute2x128_si256::<0x20>(first, second),
            _mm256_permute2x128_si256::<0x31>(first, second),
        ]
    }
);

kernel!(
    /// Takes vectors from the natural order to this module's, or back.
    #[inline(always)]
    fn reorder<const VECTORS: usize>(
        avx2: Avx2,
        vectors: [__m256i; VECTORS],
    ) -> [__m256i; VECTORS] {
        let (mut vectors, reverse) = (vectors, in_both_halves(avx2, REVERSE_COSTS));
        for pair in vectors.as_chunks_mut::<2>().0 {
            let [lower, upper] = transpose(avx2, pair[0], pair[1]);
            *pair = [
                _mm256_shuffle_epi8(lower, reverse),
                _mm256_shuffle_epi8(upper, reverse),
            ];
        }
        vectors
    }
);

kernel!(
    /// The cheaper costs of 32 states, with their choices written to `decisions` in natural order.
    #[inline(always)]
    fn select(
        avx2: Avx2,
        even: [__m256i; 2],
        odd: [__m256i; 2],
        decisions: &mut [u8; 4],
    ) -> [__m256i; 2] {
        let choices = _mm256_packs_epi16(
            _mm256_cmpgt_epi16(even[0], odd[0]),
            _mm256_cmpgt_epi16(even[1], odd[1]),
        );
        let choices = _mm256_shuffle_epi8(choices, in_both_halves(avx2, REVERSE_BYTES));
        *decisions = _mm256_movemask_epi8(choices).to_le_bytes();
        [
            _mm256_min_epi16(even[0], odd[0]),
            _mm256_min_epi16(even[1], odd[1]),
        ]
    }
);

kernel!(
    /// Does what the portable kernel does in registers, for `VECTORS` = 4, 8 or 16.
    #[inline]
    pub(super) fn run<const VECTORS: usize>(
        avx2: Avx2,
        patterns: &PatternCosts,
        picks: &[i16],
        costs: &mut [i16],
        rows: &mut [u8],
    ) {
        let load = |values: &[i16]| -> [__m256i; VECTORS] {
            core::array::from_fn(|vector| {
                i16x16::from_slice(avx2, &values[16 * vector..][..16]).into()
            })
        };
        let (mut old, picks) = (reorder(avx2, load(costs)), reorder(avx2, load(picks)));
        for (table, row) in patterns.tables().zip(rows.chunks_exact_mut(2 * VECTORS)) {
            let table = i16x16::block_splat(table.simd_into(avx2)).into();
            let (mut new, row) = (old, row.as_chunks_mut::<4>().0);
            // 64 old states make 32 butterflies.
            for (low, &[first, second, third, fourth]) in old.as_chunks::<4>().0.iter().enumerate()
            {
                let even = transpose(
                    avx2,
                    _mm256_unpacklo_epi16(first, second),
                    _mm256_unpacklo_epi16(third, fourth),
                );
                let odd = transpose(
                    avx2,
                    _mm256_unpackhi_epi16(first, second),
                    _mm256_unpackhi_epi16(third, fourth),
                );
                let cost = [
                    _mm256_shuffle_epi8(table, picks[2 * low]),
                    _mm256_shuffle_epi8(table, picks[2 * low + 1]),
                ];
                let plus = |[one, two]: [__m256i; 2]| {
                    [
                        _mm256_add_epi16(one, cost[0]),
                        _mm256_add_epi16(two, cost[1]),
                    ]
                };
                let minus = |[one, two]: [__m256i; 2]| {
                    [
                        _mm256_sub_epi16(one, cost[0]),
                        _mm256_sub_epi16(two, cost[1]),
                    ]
                };
                let (high, pairs) = (low + VECTORS / 4, new.as_chunks_mut::<2>().0);
                pairs[low] = select(avx2, plus(even), minus(odd), &mut row[low]);
                pairs[high] = select(avx2, minus(even), plus(odd), &mut row[high]);
            }
            old = new;
        }
        for (vector, slots) in reorder(avx2, old)
            .into_iter()
            .zip(costs.chunks_exact_mut(16))
        {
            i16x16::simd_from(avx2, vector).store_slice(slots);
        }
    }
);
