//! The inner loop: weighing every sum of a left entry, a middle and a right entry.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fearless_simd::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::nibbles::{BATCH, Lookups, NibbleTable};
use crate::Field;
use crate::lanes::{Excerpt, LANES, Table, ternary_sum};

/// The planes times blocks that are compared with all words before moving on: 16 KiB, which stay
/// in the first-level cache.
const STRIP: usize = 256;

/// The sums `left[i] + middle + right[j]`. The range of `i` starts on a block; that of `j` at 0.
pub struct Tile<'a> {
    pub left: &'a Table,
    pub left_range: Range<usize>,
    pub middle: &'a Excerpt,
    pub right: &'a Table,
    pub right_len: usize,
    /// Whether the last two planes, which are binary, still pass few words if they count as one.
    pub folds: bool,
    pub sieve: Option<&'a Sieve>,
}

/// The first columns of the left and the right table again, in nibbles, where that is faster.
pub struct Sieve {
    pub tables: [NibbleTable; 2],
    /// The weight that a word of interest has on the tables' other columns, at least.
    pub weight_beyond: u32,
    /// The blocks that it has let through.
    pub passes: AtomicU64,
}

/// Is told the indexes `(i, j)` of a light sum. It answers with the threshold from now on, or with
/// `None` to end the tile.
pub type Visitor<'a> = dyn FnMut(usize, usize) -> Option<u32> + 'a;

/// Visits each sum of weight at most `threshold`.
#[inline(always)]
pub fn scan<S: Simd>(simd: S, tile: &Tile, threshold: u32, visit: &mut Visitor) -> Option<()> {
    // With the field and a small number of planes as constants, the words stay in registers.
    match (tile.left.field(), tile.middle.planes().len()) {
        (Field::Binary, 1) => scan_planes(simd, Field::Binary, 1, tile, threshold, visit),
        (Field::Binary, 2) => scan_planes(simd, Field::Binary, 2, tile, threshold, visit),
        (Field::Binary, 3) => scan_planes(simd, Field::Binary, 3, tile, threshold, visit),
        (Field::Binary, planes) => scan_planes(simd, Field::Binary, planes, tile, threshold, visit),
        (Field::Ternary, 2) => scan_planes(simd, Field::Ternary, 2, tile, threshold, visit),
        (Field::Ternary, planes) => {
            scan_planes(simd, Field::Ternary, planes, tile, threshold, visit)
        }
    }
}

#[inline(always)]
fn scan_planes<S: Simd>(
    simd: S,
    field: Field,
    planes: usize,
    tile: &Tile,
    mut threshold: u32,
    visit: &mut Visitor,
) -> Option<()> {
    // The longer list fills the vectors, and the shorter is taken a few entries at a time.
    let left_is_long = tile.left_range.len() > tile.right_len;
    let sides = [
        (tile.left, tile.left_range.clone()),
        (tile.right, 0..tile.right_len),
    ];
    let [(long, long_range), (short, short_range)] = if left_is_long {
        sides
    } else {
        [sides[1].clone(), sides[0].clone()]
    };
    let mut targets: SmallVec<[[u32; BATCH]; 8]> = smallvec![[0; BATCH]; planes];
    let targets = &mut targets[..planes];
    let middle = &tile.middle.planes()[..planes];

    let nibbles = (tile.sieve).map(|sieve| &sieve.tables[usize::from(!left_is_long)]);
    let weight_beyond = tile.sieve.map_or(0, |sieve| sieve.weight_beyond);
    let (mut lookups, mut passes) = (Lookups::new(), 0);

    let blocks = long_range.start / LANES..long_range.end.div_ceil(LANES);
    let strip_len = (STRIP / planes).max(4);
    for strip in blocks.clone().step_by(strip_len) {
        let strip_end = blocks.end.min(strip + strip_len);
        for first in short_range.clone().step_by(BATCH) {
            aim(field, short, first, middle, targets);
            if let Some(nibbles) = nibbles {
                nibbles.aim(targets, &mut lookups);
            }
            let mut from = strip;
            while let Some(block) = match nibbles {
                Some(nibbles) => {
                    let threshold = threshold.checked_sub(weight_beyond)?;
                    nibbles.next_near_block(simd, from..strip_end, &lookups, threshold)
                }
                None if field == Field::Ternary => {
                    next_near_block(simd, 0, long, from..strip_end, targets, threshold)
                }
                None if tile.folds && planes >= 2 => {
                    next_near_block(simd, planes - 2, long, from..strip_end, targets, threshold)
                }
                None => next_near_block(simd, planes, long, from..strip_end, targets, threshold),
            } {
                (from, passes) = (block + 1, passes + 1);
                let distances = long.distances(simd, field, block, targets);
                for (short_index, distances) in (first..short_range.end).zip(distances) {
                    let mut lanes = distances.simd_le(threshold).to_bitmask();
                    while lanes != 0 {
                        let long_index = block * LANES + lanes.trailing_zeros() as usize;
                        lanes &= lanes - 1;
                        if long_index < long_range.end {
                            let (i, j) = if left_is_long {
                                (long_index, short_index)
                            } else {
                                (short_index, long_index)
                            };
                            threshold = visit(i, j)?;
                        }
                    }
                }
            }
        }
    }
    if let Some(sieve) = tile.sieve {
        sieve.passes.fetch_add(passes, Relaxed);
    }
    Some(())
}

/// Sets `targets` to −(entry + middle) for a batch of entries: a sum is light if its third term is
/// near that. Entries past the end of a tile are harmless, as their visits are dropped.
#[inline(always)]
fn aim(field: Field, table: &Table, first: usize, middle: &[u32], targets: &mut [[u32; BATCH]]) {
    for plane in (0..targets.len()).step_by(field.units().into()) {
        let ones = &table.plane(plane)[first..][..BATCH];
        if field == Field::Binary {
            targets[plane] = std::array::from_fn(|entry| ones[entry] ^ middle[plane]);
            continue;
        }
        let twos = &table.plane(plane + 1)[first..][..BATCH];
        for entry in 0..BATCH {
            let sum = ternary_sum(
                (ones[entry], twos[entry]),
                (middle[plane], middle[plane + 1]),
            );
            (targets[plane + 1][entry], targets[plane][entry]) = sum;
        }
    }
}

/// The first block with an entry that may be within `threshold` of a target.
#[inline(always)]
fn next_near_block<S: Simd>(
    simd: S,
    single_planes: usize,
    table: &Table,
    blocks: Range<usize>,
    targets: &[[u32; BATCH]],
    threshold: u32,
) -> Option<usize> {
    for block in blocks {
        let [a, b, c, d] = table.folded_distances(simd, single_planes, block, targets);
        if a.min(b).min(c.min(d)).simd_le(threshold).any_true() {
            return Some(block);
        }
    }
    None
}
