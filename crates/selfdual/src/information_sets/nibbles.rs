//! A table laid out for AVX2, which has no instruction that counts bits.
//!
//! Each byte holds four bits of one entry: four binary columns, or two ternary ones. One shuffle
//! then looks up the distance on those columns for 32 entries, in under half the instructions that
//! counting the bits of a difference would take.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};

use crate::Field;
use crate::lanes::{LANES, Table};

/// The words that each loaded block is compared with; more would not fit the registers of AVX2.
pub const BATCH: usize = 4;
/// The entries in one vector: two blocks of a [`Table`].
const WIDTH: usize = 2 * LANES;
/// Two vectors share each lookup that is loaded, since loads would otherwise set the pace.
const GROUP: usize = 2 * WIDTH;
const BLOCKS_PER_GROUP: usize = GROUP / LANES;
const NIBBLES_PER_PLANE: usize = 8;
/// Wider excerpts would take too much memory, and their distances would not fit a byte.
const MAX_PLANES: usize = 7;

/// For each nibble of the excerpts and each word of a batch, the distance to each value of the nibble.
pub type Lookups = Vec<[[u8; WIDTH]; BATCH]>;

pub struct NibbleTable {
    field: Field,
    nibbles: usize,
    /// The bits of the last nibble that belong to its columns.
    last_mask: u8,
    /// By group of entries, then by nibble.
    groups: Vec<[u8; GROUP]>,
}

impl NibbleTable {
    /// The first `columns` of a table in this layout, if that is faster at `level`.
    pub fn new(level: Level, table: &Table, columns: usize) -> Option<Self> {
        let field = table.field();
        let nibbles = (columns * usize::from(field.units())).div_ceil(4).max(1);
        if !is_avx2(level) || nibbles > MAX_PLANES * NIBBLES_PER_PLANE {
            return None;
        }
        let mut groups = vec![[0; GROUP]; table.len().div_ceil(GROUP) * nibbles];
        dispatch!(level, _simd => fill(&mut groups, nibbles, table));
        let last_columns = columns - (nibbles - 1) * 4 / usize::from(field.units());
        let low = (1 << last_columns) - 1;
        let last_mask = if field == Field::Binary {
            low
        } else {
            low | low << 2
        };
        for last in groups.iter_mut().skip(nibbles - 1).step_by(nibbles) {
            *last = last.map(|nibble| nibble & last_mask);
        }
        Some(Self {
            field,
            nibbles,
            last_mask,
            groups,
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
            let mask = if index + 1 == self.nibbles {
                self.last_mask
            } else {
                15
            };
            for (word, lookup) in lookups.iter_mut().enumerate() {
                let value = nibble(
                    self.field,
                    targets[first][word],
                    targets[second][word],
                    index,
                );
                *lookup = distances[usize::from(value & mask & 15)];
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
        let mut wanted = u64::MAX << (blocks.start % BLOCKS_PER_GROUP * LANES);
        for group in blocks.start / BLOCKS_PER_GROUP..blocks.end.div_ceil(BLOCKS_PER_GROUP) {
            let mut distances = [[u8x32::splat(simd, 0); 2]; BATCH];
            for (entries, lookups) in self.groups[group * self.nibbles..].iter().zip(lookups) {
                let first = u8x32::from_slice(simd, &entries[..WIDTH]);
                let second = u8x32::from_slice(simd, &entries[WIDTH..]);
                for (distances, lookup) in distances.iter_mut().zip(lookups) {
                    let lookup = u8x32::from_slice(simd, lookup);
                    distances[0] += lookup.swizzle_dyn_within_blocks(first);
                    distances[1] += lookup.swizzle_dyn_within_blocks(second);
                }
            }
            let [a, b, c, d] = distances;
            let first = a[0].min(b[0]).min(c[0].min(d[0]));
            let second = a[1].min(b[1]).min(c[1].min(d[1]));
            if first.min(second).simd_le(threshold).any_true() {
                let near = first.simd_le(threshold).to_bitmask()
                    | second.simd_le(threshold).to_bitmask() << WIDTH;
                if near & wanted != 0 {
                    let lane = (near & wanted).trailing_zeros() as usize;
                    let block = BLOCKS_PER_GROUP * group + lane / LANES;
                    return (block < blocks.end).then_some(block);
                }
            }
            wanted = u64::MAX;
        }
        None
    }
}

#[inline(always)]
fn fill(groups: &mut [[u8; GROUP]], nibbles: usize, table: &Table) {
    let field = table.field();
    for (group, by_nibble) in groups.chunks_mut(nibbles).enumerate() {
        for (index, bytes) in by_nibble.iter_mut().enumerate() {
            let (first, second) = planes_of(field, index);
            let entries = table.plane(first)[group * GROUP..]
                .iter()
                .zip(&table.plane(second)[group * GROUP..]);
            for (byte, (&ones, &twos)) in bytes.iter_mut().zip(entries) {
                *byte = nibble(field, ones, twos, index);
            }
        }
    }
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn is_avx2(level: Level) -> bool {
    // A build may turn levels off, which only a dispatch heeds.
    matches!(dispatch!(level, simd => simd.level()), Level::Avx2(_))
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
