//! Slices of GF(2ᵏ), for k ≤ 16, times a constant.
//!
//! The low and the high bytes of 64 elements are gathered in a vector each. The product is linear in
//! them, so each of its bytes is the sum of two maps of bytes.

use fearless_simd::{Level, dispatch, prelude::*, u8x64, u16x32, u64x8};

use crate::bytes::Multiplier;
use crate::word::Word;

pub(super) const BLOCK: usize = 64;

/// Adds to `target` the image of `source` under the linear map that takes bit i to `images[i]`.
/// Does only whole blocks, and returns the number of entries in them.
pub(super) fn add_images<W: Word>(
    level: Level,
    target: &mut [W],
    images: [u16; 16],
    source: &[W],
) -> usize {
    let map = |from: usize, to: usize| {
        Multiplier::new(core::array::from_fn(|bit| {
            images[8 * from + bit].to_le_bytes()[to]
        }))
    };
    let maps = [[map(0, 0), map(1, 0)], [map(0, 1), map(1, 1)]];
    let (sums, terms) = (target.as_chunks_mut().0, source.as_chunks().0);
    dispatch!(level, simd => for (sum, term) in sums.iter_mut().zip(terms) {
        add_block(simd, sum, &maps, term);
    });
    BLOCK * sums.len()
}

/// `maps[to][from]` takes one byte of an element to its part in one byte of the image.
#[inline(always)]
fn add_block<S: Simd, W: Word>(
    simd: S,
    sum: &mut [W; BLOCK],
    maps: &[[Multiplier; 2]; 2],
    term: &[W; BLOCK],
) {
    let (first, second) = term.split_at(BLOCK / 2);
    let [low, high] = exchange_bytes([gather(simd, first), gather(simd, second)]);
    let (low, high): (u8x64<S>, u8x64<S>) = (low.bitcast(), high.bitcast());
    let mut image = [u16x32::splat(simd, 0); 2];
    for (byte, [of_low, of_high]) in image.iter_mut().zip(maps) {
        *byte = (of_low.times_vector::<S, 2>(low) ^ of_high.times_vector::<S, 2>(high)).bitcast();
    }
    for (half, image) in sum.chunks_exact_mut(BLOCK / 2).zip(exchange_bytes(image)) {
        let image: u64x8<S> = image.bitcast();
        for (entries, shift) in half.as_chunks_mut().0.iter_mut().zip([0, 16, 32, 48]) {
            let words: [u64; 8] = (load(simd, entries) ^ ((image >> shift) & 0xffff)).into();
            *entries = words.map(W::new);
        }
    }
}

/// Interleaves four runs of 8 elements.
#[inline(always)]
fn gather<S: Simd, W: Word>(simd: S, entries: &[W]) -> u16x32<S> {
    let mut gathered = u64x8::splat(simd, 0);
    for (run, shift) in entries.as_chunks().0.iter().zip([0, 16, 32, 48]) {
        gathered |= load(simd, run) << shift;
    }
    gathered.bitcast()
}

/// Turns two vectors into their low bytes and their high bytes, and those back again.
#[inline(always)]
fn exchange_bytes<S: Simd>([first, second]: [u16x32<S>; 2]) -> [u16x32<S>; 2] {
    [
        (first & 0x00ff) | (second << 8),
        (first >> 8) | (second & 0xff00),
    ]
}

#[inline(always)]
fn load<S: Simd, W: Word>(simd: S, entries: &[W; 8]) -> u64x8<S> {
    entries.map(W::get).simd_into(simd)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;
    use crate::simd;

    #[test]
    fn every_level_sums_the_images_of_the_bits() {
        let mut random = SplitMix64::default();
        for len in [0, 63, 64, 65, 127, 128, 200] {
            let images: [u16; 16] = core::array::from_fn(|_| random.next_u64() as u16);
            let mut draw = || -> Vec<_> { (0..len).map(|_| random.next_u64() >> 48).collect() };
            let (start, source) = (draw(), draw());
            let (mut expected, whole) = (start.clone(), len - len % BLOCK);
            for (sum, term) in expected[..whole].iter_mut().zip(&source) {
                for (bit, image) in images.into_iter().enumerate() {
                    *sum ^= u64::from(image) * (term >> bit & 1);
                }
            }
            for level in simd::all_levels() {
                let mut sum = start.clone();
                assert_eq!(add_images(level, &mut sum, images, &source), whole);
                assert_eq!(sum, expected, "{level:?}, {len}");
            }
        }
    }
}
