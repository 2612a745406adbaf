//! Byte slices times constants, 64 bytes at a time.
//!
//! Multiplying by a constant is linear over GF(2) under any modulus. So it is one GFNI affine
//! instruction, or the sum of two shuffles, one for each nibble (Plank, Greenan and Miller 2013).

use fearless_simd::{Level, dispatch, prelude::*, u8x16, u8x64};

const BLOCK: usize = 64;

/// Shorter slices are done sooner a byte at a time than copied into a block.
const MIN_PADDED_LENGTH: usize = 24;

/// Multiplication by one constant, in both forms.
pub(super) struct Multiplier {
    low_nibbles: [u8; 16],
    high_nibbles: [u8; 16],
    /// Byte 7 − i selects the bits whose sum is bit i of the product.
    #[cfg_attr(
        not(target_arch = "x86_64"),
        expect(dead_code, reason = "only GFNI reads it")
    )]
    bit_matrix: u64,
}

impl Multiplier {
    pub(super) fn new(times: impl Fn(usize) -> u8) -> Self {
        let columns: [u8; 8] = core::array::from_fn(|bit| times(1 << bit));
        let row = |bit| {
            columns
                .iter()
                .rfold(0, |row, column| row << 1 | (column >> bit & 1))
        };
        Self {
            low_nibbles: core::array::from_fn(&times),
            high_nibbles: core::array::from_fn(|nibble| times(nibble << 4)),
            bit_matrix: u64::from_be_bytes(core::array::from_fn(row)),
        }
    }

    #[inline]
    pub(super) fn times(&self, byte: u8) -> u8 {
        self.low_nibbles[usize::from(byte & 15)] ^ self.high_nibbles[usize::from(byte >> 4)]
    }

    #[inline(always)]
    fn times_by_shuffles<S: Simd>(&self, simd: S, bytes: u8x64<S>) -> u8x64<S> {
        let low = u8x64::block_splat(u8x16::from_slice(simd, &self.low_nibbles));
        let high = u8x64::block_splat(u8x16::from_slice(simd, &self.high_nibbles));
        low.swizzle_dyn_within_blocks(bytes & 15) ^ high.swizzle_dyn_within_blocks(bytes >> 4)
    }
}

/// `target += Σ multipliers[i] · sources[i]`, on slices of one length.
#[inline]
pub(super) fn add_products<const N: usize>(
    level: Level,
    target: &mut [u8],
    multipliers: [&Multiplier; N],
    sources: [&[u8]; N],
) {
    if target.len() < MIN_PADDED_LENGTH {
        for (multiplier, source) in multipliers.into_iter().zip(sources) {
            target
                .iter_mut()
                .zip(source)
                .for_each(|(sum, &term)| *sum ^= multiplier.times(term));
        }
        return;
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = level.as_avx512() {
        return gfni::add_products(avx512, target, multipliers, sources);
    }
    dispatch!(level, simd => update(simd, target, sources, #[inline(always)] |mut sum, terms| {
        for index in 0..N {
            sum ^= multipliers[index].times_by_shuffles(simd, terms[index]);
        }
        sum
    }));
}

/// `target *= multiplier`.
pub(super) fn scale(level: Level, target: &mut [u8], multiplier: &Multiplier) {
    if target.len() < MIN_PADDED_LENGTH {
        return target
            .iter_mut()
            .for_each(|byte| *byte = multiplier.times(*byte));
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = level.as_avx512() {
        return gfni::scale(avx512, target, multiplier);
    }
    dispatch!(level, simd => update(simd, target, [], #[inline(always)] |bytes, []| {
        multiplier.times_by_shuffles(simd, bytes)
    }));
}

#[cfg(target_arch = "x86_64")]
mod gfni {
    use core::arch::x86_64::{_mm512_gf2p8affine_epi64_epi8, _mm512_set1_epi64};

    use fearless_simd::{Avx512, kernel, prelude::*, u8x64};

    use super::{Multiplier, update};

    kernel!(
        #[inline(always)]
        fn times(avx512: Avx512, bit_matrix: u64, bytes: u8x64<Avx512>) -> u8x64<Avx512> {
            let matrix = _mm512_set1_epi64(bit_matrix as i64);
            _mm512_gf2p8affine_epi64_epi8::<0>(bytes.into(), matrix).simd_into(avx512)
        }
    );

    #[inline]
    pub(super) fn add_products<const N: usize>(
        avx512: Avx512,
        target: &mut [u8],
        multipliers: [&Multiplier; N],
        sources: [&[u8]; N],
    ) {
        let matrices = multipliers.map(|multiplier| multiplier.bit_matrix);
        avx512.vectorize(
            #[inline(always)]
            move || {
                update(
                    avx512,
                    target,
                    sources,
                    #[inline(always)]
                    move |mut sum, terms| {
                        for index in 0..N {
                            sum ^= times(avx512, matrices[index], terms[index]);
                        }
                        sum
                    },
                );
            },
        );
    }

    pub(super) fn scale(avx512: Avx512, target: &mut [u8], multiplier: &Multiplier) {
        let matrix = multiplier.bit_matrix;
        avx512.vectorize(
            #[inline(always)]
            move || {
                update(
                    avx512,
                    target,
                    [],
                    #[inline(always)]
                    move |bytes, []| times(avx512, matrix, bytes),
                );
            },
        );
    }
}

/// Replaces `target` by a bytewise function of it and the `sources`.
#[inline(always)]
fn update<S: Simd, const N: usize>(
    simd: S,
    target: &mut [u8],
    sources: [&[u8]; N],
    function: impl Fn(u8x64<S>, [u8x64<S>; N]) -> u8x64<S>,
) {
    let len = target.len();
    let Some(last_start) = len.checked_sub(BLOCK) else {
        let padded = sources.map(pad);
        let result: [u8; BLOCK] = apply(simd, &function, &pad(target), padded.each_ref()).into();
        return target.copy_from_slice(&result[..len]);
    };
    // The first and last 64 bytes are computed before anything is written and stored after
    // everything else. So the loop between can keep its stores within cache lines.
    let first = apply(
        simd,
        &function,
        block(target, 0),
        sources.map(|source| block(source, 0)),
    );
    let last_blocks = sources.map(|source| block(source, last_start));
    let last = apply(simd, &function, block(target, last_start), last_blocks);

    let aligned = BLOCK - target.as_ptr().addr() % BLOCK;
    let (blocks, _) = target[aligned..].as_chunks_mut::<BLOCK>();
    let count = blocks.len();
    let mut source_blocks: [&[[u8; BLOCK]]; N] = [&[]; N];
    for (blocks, source) in source_blocks.iter_mut().zip(sources) {
        *blocks = &source[aligned..].as_chunks().0[..count];
    }
    for (index, block) in blocks.iter_mut().enumerate() {
        let terms = source_blocks.map(|blocks| &blocks[index]);
        *block = apply(simd, &function, block, terms).into();
    }
    first.store_slice(&mut target[..BLOCK]);
    last.store_slice(&mut target[last_start..]);
}

#[inline(always)]
fn apply<S: Simd, const N: usize>(
    simd: S,
    function: &impl Fn(u8x64<S>, [u8x64<S>; N]) -> u8x64<S>,
    target: &[u8; BLOCK],
    sources: [&[u8; BLOCK]; N],
) -> u8x64<S> {
    let target = u8x64::from_slice(simd, target);
    let mut terms = [target; N];
    for (term, source) in terms.iter_mut().zip(sources) {
        *term = u8x64::from_slice(simd, source);
    }
    function(target, terms)
}

#[inline(always)]
fn block(bytes: &[u8], start: usize) -> &[u8; BLOCK] {
    &bytes[start..].as_chunks().0[0]
}

#[inline(always)]
fn pad(bytes: &[u8]) -> [u8; BLOCK] {
    let mut padded = [0; BLOCK];
    padded[..bytes.len()].copy_from_slice(bytes);
    padded
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;
    use crate::{Gf256, simd};

    /// Shift and add, with no table.
    fn plain_product(modulus: u16, a: u8, b: u8) -> u8 {
        (0..8).rev().fold(0, |sum, bit| {
            let doubled = (sum << 1) ^ ((sum >> 7) * modulus as u8);
            doubled ^ (a * (b >> bit & 1))
        })
    }

    #[test]
    fn every_level_matches_shift_and_add() {
        let mut random = SplitMix64::default();
        for modulus in [0x11d, 0x11b] {
            let field = Gf256::with_modulus(modulus).unwrap();
            let times = |a, b| plain_product(modulus, a, b);
            for (len, offset) in (0..=330)
                .chain([4095, 4096, 4097])
                .flat_map(|len| [(len, 0), (len, len % 67)])
            {
                let mut draw =
                    || -> Vec<u8> { (0..len + 80).map(|_| random.next_u64() as u8).collect() };
                let (start, rows) = (draw(), [draw(), draw(), draw(), draw()]);
                let sources = rows.each_ref().map(|row| &row[3..][..len]);
                let factors = [len as u8, start[0], start[1], start[2]];
                let multipliers = factors.map(|factor| field.multiplier(factor));
                // The bytes around the target must not change.
                let check = |run: &dyn Fn(Level, &mut [u8]), expected: &dyn Fn(usize, u8) -> u8| {
                    let mut wanted = start.clone();
                    for (index, byte) in wanted[offset..][..len].iter_mut().enumerate() {
                        *byte = expected(index, *byte);
                    }
                    for level in simd::all_levels() {
                        let mut bytes = start.clone();
                        run(level, &mut bytes[offset..][..len]);
                        assert_eq!(bytes, wanted, "{level:?}, {len} bytes from {offset}");
                    }
                };
                let term = |row: usize, index: usize| times(factors[row], sources[row][index]);
                check(
                    &|level, target| scale(level, target, multipliers[0]),
                    &|_, byte| times(factors[0], byte),
                );
                check(
                    &|level, target| add_products(level, target, [multipliers[0]], [sources[0]]),
                    &|index, byte| byte ^ term(0, index),
                );
                check(
                    &|level, target| add_products(level, target, multipliers, sources),
                    &|index, byte| (0..4).fold(byte, |sum, row| sum ^ term(row, index)),
                );
            }
        }
    }
}
