//! Byte slices times constants, 64 bytes at a time.

use core::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};

use super::multiplier::Multiplier;

pub(super) const BLOCK: usize = 64;

/// Shorter slices are done sooner a byte at a time than copied into a block.
const MIN_PADDED_LENGTH: usize = 24;

/// Targets that share one pass over the rows. Their sums take half of AVX2's registers.
pub(super) const GROUP: usize = 4;

/// The rows and columns of one pass, which stay in the first cache for the next group.
const ROWS_PER_PASS: usize = 32;
const COLS_PER_PASS: usize = 1024;

/// `target += Σ multipliers[i] · sources[i]`, on slices of one length.
#[inline]
pub(super) fn add_products<const N: usize>(
    level: Level,
    target: &mut [u8],
    multipliers: [&Multiplier; N],
    sources: [&[u8]; N],
) {
    if target.len() >= MIN_PADDED_LENGTH {
        return add_block_products(level, target, multipliers, sources);
    }
    for (multiplier, source) in multipliers.into_iter().zip(sources) {
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum ^= multiplier.times(term);
        }
    }
}

#[inline(never)]
fn add_block_products<const N: usize>(
    level: Level,
    target: &mut [u8],
    multipliers: [&Multiplier; N],
    sources: [&[u8]; N],
) {
    dispatch!(level, simd => {
        // Copies, which the stores cannot change, stay in registers.
        let multipliers = multipliers.map(|multiplier| *multiplier);
        update(simd, target, sources, #[inline(always)] |mut sum, terms| {
            for index in 0..N {
                sum ^= multipliers[index].times_vector::<_, 2>(terms[index]);
            }
            sum
        });
    });
}

/// `target *= multiplier`.
pub(super) fn scale(level: Level, target: &mut [u8], multiplier: &Multiplier) {
    if target.len() < MIN_PADDED_LENGTH {
        return target
            .iter_mut()
            .for_each(|byte| *byte = multiplier.times(*byte));
    }
    dispatch!(level, simd => {
        let multiplier = *multiplier;
        update(simd, target, [], #[inline(always)] |bytes, []| multiplier.times_vector::<_, 2>(bytes));
    });
}

/// `targets[t] += Σⱼ multipliers[factors[t · rows.len() + j]] · rows[j]`, on slices of one length,
/// which is at least a [`BLOCK`]. The targets come in groups. With `NIBBLES` of 1, every byte must be below 16.
pub(super) fn add_combinations<const NIBBLES: usize>(
    level: Level,
    multipliers: &[Multiplier; 256],
    groups: &mut [[&mut [u8]; GROUP]],
    factors: &[u8],
    rows: &[&[u8]],
) {
    let (len, count) = (rows.first().map_or(0, |row| row.len()), rows.len());
    for (band, rows) in rows.chunks(ROWS_PER_PASS).enumerate() {
        let factors_of = |target: usize| &factors[target * count + band * ROWS_PER_PASS..];
        for start in (0..len).step_by(COLS_PER_PASS) {
            let pass = Pass::<NIBBLES> {
                multipliers,
                rows,
                cols: start..len.min(start + COLS_PER_PASS),
            };
            for (index, group) in groups.iter_mut().enumerate() {
                let factors = core::array::from_fn(|at| factors_of(index * GROUP + at));
                dispatch!(level, simd => pass.add_to(simd, group, factors));
            }
        }
    }
}

/// Some columns of some rows.
struct Pass<'a, const NIBBLES: usize> {
    multipliers: &'a [Multiplier; 256],
    rows: &'a [&'a [u8]],
    cols: Range<usize>,
}

impl<const NIBBLES: usize> Pass<'_, NIBBLES> {
    #[inline(always)]
    fn add_to<S: Simd>(
        &self,
        simd: S,
        targets: &mut [&mut [u8]; GROUP],
        mut factors: [&[u8]; GROUP],
    ) {
        let (rows, multipliers) = (self.rows, self.multipliers);
        for factors in &mut factors {
            *factors = &factors[..rows.len()];
        }
        for wanted in self.cols.clone().step_by(BLOCK) {
            // A last, short block moves back over bytes that are done, and adds nothing to those.
            let start = wanted.min(self.cols.end - BLOCK);
            let mut sums = [u8x64::splat(simd, 0); GROUP];
            for (index, row) in rows.iter().enumerate() {
                let term = u8x64::from_slice(simd, block(row, start));
                for (sum, factors) in sums.iter_mut().zip(&factors) {
                    *sum ^=
                        multipliers[usize::from(factors[index])].times_vector::<S, NIBBLES>(term);
                }
            }
            let fresh = u8x64::from_slice(simd, block(&ZEROS_THEN_ONES, BLOCK - (wanted - start)));
            for (target, sum) in targets.iter_mut().zip(sums) {
                let bytes = &mut target[start..start + BLOCK];
                (u8x64::from_slice(simd, bytes) ^ (sum & fresh)).store_slice(bytes);
            }
        }
    }
}

static ZEROS_THEN_ONES: [u8; 2 * BLOCK] = {
    let mut bytes = [0; 2 * BLOCK];
    bytes
        .split_at_mut(BLOCK)
        .1
        .copy_from_slice(&[u8::MAX; BLOCK]);
    bytes
};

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
    &bytes[start..start + BLOCK].as_chunks().0[0]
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
    use crate::simd;

    /// Shift and add, with no table.
    fn plain_product(modulus: u16, a: u8, b: u8) -> u8 {
        let product = (0..8).rev().fold(0, |sum: u16, bit| {
            let doubled = (sum << 1).min(sum << 1 ^ modulus);
            doubled ^ u16::from(a * (b >> bit & 1))
        });
        product as u8
    }

    fn multipliers(modulus: u16) -> [Multiplier; 256] {
        core::array::from_fn(|factor| {
            let image = |bit: usize| plain_product(modulus, factor as u8, 1 << bit);
            Multiplier::new(core::array::from_fn(image))
        })
    }

    fn draw(random: &mut SplitMix64, len: usize, bits: u32) -> Vec<u8> {
        (0..len)
            .map(|_| (random.next_u64() >> (64 - bits)) as u8)
            .collect()
    }

    #[test]
    fn every_level_scales_as_shift_and_add_does() {
        let mut random = SplitMix64::default();
        for modulus in [0x11d, 0x11b] {
            let multipliers = multipliers(modulus);
            let lengths = (0..=330).chain([4095, 4096, 4097]);
            for (len, offset) in lengths.flat_map(|len| [(len, 0), (len, len % 67)]) {
                // The bytes around the target must not change.
                let [start, row] = [(); 2].map(|()| draw(&mut random, len + 80, 8));
                let (factor, source, place) = (len as u8, &row[3..][..len], offset..offset + len);
                let (mut product, mut sum) = (start.clone(), start.clone());
                for (index, &term) in place.clone().zip(source) {
                    product[index] = plain_product(modulus, factor, start[index]);
                    sum[index] ^= plain_product(modulus, factor, term);
                }
                let multiplier = &multipliers[usize::from(factor)];
                for level in simd::all_levels() {
                    let (mut scaled, mut added) = (start.clone(), start.clone());
                    scale(level, &mut scaled[place.clone()], multiplier);
                    add_products(level, &mut added[place.clone()], [multiplier], [source]);
                    // The second and fourth terms cancel, and the third is zero.
                    let (mut of_four, other) = (start.clone(), &row[5..][..len]);
                    let four = [
                        multiplier,
                        &multipliers[7],
                        &multipliers[0],
                        &multipliers[7],
                    ];
                    add_products(
                        level,
                        &mut of_four[place.clone()],
                        four,
                        [source, other, other, other],
                    );
                    assert_eq!(of_four, sum, "{level:?}, {place:?}");
                    assert_eq!([&scaled, &added], [&product, &sum], "{level:?}, {place:?}");
                }
            }
        }
    }

    #[test]
    fn every_level_combines_as_shift_and_add_does() {
        let mut random = SplitMix64::default();
        for modulus in [0x11d_u16, 0x13] {
            let (multipliers, bits) = (multipliers(modulus), modulus.ilog2());
            let add = if bits == 4 {
                add_combinations::<1>
            } else {
                add_combinations::<2>
            };
            for len in [64, 65, 127, 128, 129, 1023, 1024, 1025, 2100] {
                for (targets, count) in [(4, 0), (4, 1), (4, 32), (8, 33), (4, 70)] {
                    let [start, entries, factors] = [targets * len, count * len, targets * count]
                        .map(|len| draw(&mut random, len, bits));
                    let rows: Vec<_> = entries.chunks(len).collect();
                    let mut expected = start.clone();
                    for (index, &factor) in factors.iter().enumerate() {
                        let sums = &mut expected[index / count * len..];
                        for (sum, &term) in sums.iter_mut().zip(rows[index % count]) {
                            *sum ^= plain_product(modulus, factor, term);
                        }
                    }
                    for level in simd::all_levels() {
                        let mut sums = start.clone();
                        let mut targets: Vec<_> = sums.chunks_mut(len).collect();
                        add(
                            level,
                            &multipliers,
                            targets.as_chunks_mut().0,
                            &factors,
                            &rows,
                        );
                        assert_eq!(sums, expected, "{level:?}, {count} rows of {len}");
                    }
                }
            }
        }
    }
}
