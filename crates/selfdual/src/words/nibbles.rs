//! A table laid out for AVX2, which has no instruction that counts bits.
//!
//! Each byte holds four bits of one entry: four binary columns, or two ternary ones. One shuffle
//! then looks up the distance on those columns for 32 entries, in under half the instructions that
//! counting the bits of a difference would take.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, u8x32};

use super::scan::BATCH;
use crate::Field;
use crate::table::{LANES, Table};

/// The entries in one vector: two blocks of a [`Table`].
const WIDTH: usize = 2 * LANES;
const NIBBLES_PER_PLANE: usize = 8;
/// Wider excerpts would take too much memory, and their distances would not fit a byte.
const MAX_PLANES: usize = 7;

/// For each nibble of the excerpts and each word of a batch, the distance to each value of the nibble.
pub type Lookups = Vec<[[u8; WIDTH]; BATCH]>;

pub struct NibbleTable {
    field: Field,
    nibbles: usize,
    /// By pair of blocks, then by nibble.
    vectors: Vec<[u8; WIDTH]>,
}

impl NibbleTable {
    /// The table in this layout, if that is faster at `level`.
    pub fn new(level: Level, table: &Table, planes: usize) -> Option<Self> {
        if !is_avx2(level) || planes > MAX_PLANES {
            return None;
        }
        let (field, nibbles) = (table.field(), planes * NIBBLES_PER_PLANE);
        let mut vectors = vec![[0; WIDTH]; table.len().div_ceil(WIDTH) * nibbles];
        for (pair, vectors) in vectors.chunks_mut(nibbles).enumerate() {
            for (index, vector) in vectors.iter_mut().enumerate() {
                let (first, second) = planes_of(field, index);
                let entries = table.plane(first)[pair * WIDTH..]
                    .iter()
                    .zip(&table.plane(second)[pair * WIDTH..]);
                for (byte, (&ones, &twos)) in vector.iter_mut().zip(entries) {
                    *byte = nibble(field, ones, twos, index);
                }
            }
        }
        Some(Self {
            field,
            nibbles,
            vectors,
        })
    }

    /// Sets `lookups` for a batch of words, given plane by plane.
    #[inline(always)]
    pub fn aim(&self, targets: &[[u32; BATCH]], lookups: &mut Lookups) {
        let distances = if self.field == Field::Binary {
            &BINARY_DISTANCES
        } else {
            &TERNARY_DISTANCES
        };
        lookups.resize(self.nibbles, [[0; WIDTH]; BATCH]);
        for (index, lookups) in lookups.iter_mut().enumerate() {
            let (first, second) = planes_of(self.field, index);
            for (word, lookup) in lookups.iter_mut().enumerate() {
                *lookup = distances[usize::from(nibble(
                    self.field,
                    targets[first][word],
                    targets[second][word],
                    index,
                ))];
            }
        }
    }

    /// The first block of sixteen entries with one within `threshold` of a word of the batch.
    #[inline(always)]
    pub fn next_near_block<S: Simd>(
        &self,
        simd: S,
        blocks: Range<usize>,
        lookups: &Lookups,
        threshold: u32,
    ) -> Option<usize> {
        let threshold = threshold.min(u8::MAX.into()) as u8;
        let mut wanted = u64::MAX << (blocks.start % 2 * LANES);
        for pair in blocks.start / 2..blocks.end.div_ceil(2) {
            let mut distances = [u8x32::splat(simd, 0); BATCH];
            for (vector, lookups) in self.vectors[pair * self.nibbles..].iter().zip(lookups) {
                let values = u8x32::from_slice(simd, vector);
                for (distance, lookup) in distances.iter_mut().zip(lookups) {
                    *distance += u8x32::from_slice(simd, lookup).swizzle_dyn_within_blocks(values);
                }
            }
            let [a, b, c, d] = distances;
            let near = a.min(b).min(c.min(d)).simd_le(threshold).to_bitmask() & wanted;
            if near != 0 {
                let block = 2 * pair + near.trailing_zeros() as usize / LANES;
                return (block < blocks.end).then_some(block);
            }
            wanted = u64::MAX;
        }
        None
    }
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn is_avx2(level: Level) -> bool {
    matches!(level, Level::Avx2(_))
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
fn is_avx2(_level: Level) -> bool {
    false
}

/// The planes of the 1s and of the 2s that hold a nibble.
#[inline(always)]
fn planes_of(field: Field, nibble: usize) -> (usize, usize) {
    let plane = nibble / NIBBLES_PER_PLANE;
    match field {
        Field::Binary => (plane, plane),
        Field::Ternary => (plane & !1, plane | 1),
    }
}

#[inline(always)]
fn nibble(field: Field, ones: u32, twos: u32, index: usize) -> u8 {
    match field {
        Field::Binary => (ones >> (index % 8 * 4)) as u8 & 15,
        Field::Ternary => {
            (ones >> (index % 16 * 2) & 3 | (twos >> (index % 16 * 2) & 3) << 2) as u8
        }
    }
}

static BINARY_DISTANCES: [[u8; WIDTH]; 16] = distances(Field::Binary);
static TERNARY_DISTANCES: [[u8; WIDTH]; 16] = distances(Field::Ternary);

/// The distance between any two nibbles, once for each half of a vector.
const fn distances(field: Field) -> [[u8; WIDTH]; 16] {
    let mut table = [[0; WIDTH]; 16];
    let mut cell = 0;
    while cell < 16 * WIDTH {
        let differing = (cell / WIDTH) ^ (cell % 16);
        let columns = match field {
            Field::Binary => differing,
            Field::Ternary => (differing | differing >> 2) & 3,
        };
        table[cell / WIDTH][cell % WIDTH] = columns.count_ones() as u8;
        cell += 1;
    }
    table
}
