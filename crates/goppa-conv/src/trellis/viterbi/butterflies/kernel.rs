//! Add, compare and select for a run of blocks: a plain definition, and two SIMD forms of it.
//!
//! The outputs are taken in groups of three. A group's eight possible costs in a block fill one
//! 128-bit table, from which a byte shuffle picks the cost of each branch.

use alloc::{vec, vec::Vec};
use core::array;

use fearless_simd::{Level, dispatch, i16x8, prelude::*};

use crate::Trellis;

const GROUP: usize = 3;

/// What each value of a group adds to the cost of each pattern of its bits.
const SIGNS: [[i16; 8]; GROUP] = [
    [-1, 1, -1, 1, -1, 1, -1, 1],
    [-1, -1, 1, 1, -1, -1, 1, 1],
    [-1, -1, -1, -1, 1, 1, 1, 1],
];

/// The bytes of one block's decisions: whole words, for the traceback to load.
#[inline]
pub(super) fn row_bytes(states: usize) -> usize {
    (states / 8).max(8)
}

/// A vector of costs.
trait Costs<S: Simd>: SimdInt<S, Element = i16, Block = i16x8<S>> {}
impl<S: Simd, V: SimdInt<S, Element = i16, Block = i16x8<S>>> Costs<S> for V {}

#[derive(Clone, Debug)]
pub(super) struct Kernel {
    /// `None` selects the plain definition.
    level: Option<Level>,
    outputs: usize,
    /// For each group, each of a butterfly's four branches and each butterfly, the two bytes of
    /// its cost in the table. The branches are even to low, odd to low, even to high, odd to high.
    picks: Vec<i16>,
    /// Whether a butterfly's costs are c, −c, −c, c, as when all generators tap both ends.
    is_symmetric: bool,
    /// Scratch: the tables of a run, and the costs after a block.
    tables: Vec<[i16; 8]>,
    spare: Vec<i16>,
}

impl Kernel {
    pub fn new(trellis: &Trellis, level: Option<Level>) -> Self {
        let (states, outputs) = (trellis.states(), trellis.outputs());
        let output = |state: usize, feed: usize| {
            let newest_lowest = state.reverse_bits() >> (usize::BITS as usize - trellis.memory());
            trellis.output(2 * newest_lowest + feed)
        };
        let mut picks = Vec::with_capacity(outputs.div_ceil(GROUP) * 2 * states);
        for first in (0..outputs).step_by(GROUP) {
            for (oldest, feed) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                picks.extend((0..states / 2).map(|butterfly| {
                    let bits = output(2 * butterfly + oldest, feed)[first..]
                        .iter()
                        .take(GROUP);
                    let pattern = bits.rfold(0, |high, &bit| high << 1 | bit as u8);
                    i16::from_ne_bytes([2 * pattern, 2 * pattern + 1])
                }));
            }
        }
        let flips_all = |other: &[_]| other.iter().zip(output(0, 0)).all(|(one, two)| one != two);
        Self {
            // Fewer states do not fill two of the narrowest vectors.
            level: level.filter(|_| states >= 16),
            outputs,
            picks,
            is_symmetric: flips_all(output(1, 0)) && flips_all(output(0, 1)),
            tables: Vec::new(),
            spare: vec![0; states],
        }
    }

    /// Advances `costs` by the blocks of `values`, and writes a row of decisions for each.
    pub fn run(&mut self, values: &[i8], costs: &mut [i16], rows: &mut [u8]) {
        match self.level {
            Some(level) => dispatch!(level, simd => self.run_simd(simd, values, costs, rows)),
            None => self.run_plain(values, costs, rows),
        }
    }

    fn run_plain(&mut self, values: &[i8], costs: &mut [i16], rows: &mut [u8]) {
        let (states, half) = (costs.len(), costs.len() / 2);
        let rows = rows.chunks_exact_mut(row_bytes(states));
        for (block, row) in values.chunks_exact(self.outputs).zip(rows) {
            self.tables.clear();
            self.tables.extend(block.chunks(GROUP).map(table));
            let branch_cost = |index: usize| -> i16 {
                let groups = self.tables.iter().enumerate();
                let pattern =
                    |group: usize| self.picks[group * 2 * states + index].to_ne_bytes()[0] / 2;
                groups
                    .map(|(group, table)| table[usize::from(pattern(group)) % 8])
                    .sum()
            };
            row.fill(0);
            for (state, cost) in self.spare.iter_mut().enumerate() {
                let butterfly = state & (half - 1);
                let first = 2 * (state - butterfly) + butterfly;
                let even = costs[2 * butterfly] + branch_cost(first);
                let odd = costs[2 * butterfly + 1] + branch_cost(first + half);
                *cost = even.min(odd);
                row[state / 8] |= u8::from(even > odd) << (state % 8);
            }
            costs.copy_from_slice(&self.spare);
        }
    }

    #[inline(always)]
    fn run_simd<S: Simd>(&mut self, simd: S, values: &[i8], costs: &mut [i16], rows: &mut [u8]) {
        // A literal width lets the common rates unroll.
        match self.outputs {
            2 => self.fill_tables(simd, values, 2),
            3 => self.fill_tables(simd, values, 3),
            outputs => self.fill_tables(simd, values, outputs),
        }
        if costs.len() >= 2 * S::i16s::LEN {
            self.run_vectors::<S, S::i16s>(simd, costs, rows);
        } else {
            self.run_vectors::<S, i16x8<S>>(simd, costs, rows);
        }
    }

    #[inline(always)]
    fn fill_tables<S: Simd>(&mut self, simd: S, values: &[i8], outputs: usize) {
        let groups = outputs.div_ceil(GROUP);
        self.tables.resize(values.len() / outputs * groups, [0; 8]);
        for (tables, block) in self
            .tables
            .chunks_exact_mut(groups)
            .zip(values.chunks_exact(outputs))
        {
            for (table, group) in tables.iter_mut().zip(block.chunks(GROUP)) {
                let mut sum = i16x8::splat(simd, 0);
                for (&value, signs) in group.iter().zip(&SIGNS) {
                    sum += i16x8::from_slice(simd, signs) * i16::from(value);
                }
                sum.store_slice(table);
            }
        }
    }

    #[inline(always)]
    fn run_vectors<S: Simd, V: Costs<S>>(&mut self, simd: S, costs: &mut [i16], rows: &mut [u8]) {
        match (
            self.is_symmetric && self.outputs <= GROUP,
            costs.len() / V::LEN,
        ) {
            (true, 2) => self.run_in_registers::<S, V, 2>(simd, costs, rows),
            (true, 4) => self.run_in_registers::<S, V, 4>(simd, costs, rows),
            (true, 8) => self.run_in_registers::<S, V, 8>(simd, costs, rows),
            (true, 16) => self.run_in_registers::<S, V, 16>(simd, costs, rows),
            _ => self.run_in_memory::<S, V>(simd, costs, rows),
        }
    }

    /// For symmetric butterflies of one group, whose costs make up `VECTORS` vectors.
    #[inline(always)]
    fn run_in_registers<S: Simd, V: Costs<S>, const VECTORS: usize>(
        &self,
        simd: S,
        costs: &mut [i16],
        rows: &mut [u8],
    ) {
        let mut old = [V::splat(simd, 0); VECTORS];
        let mut picks = old;
        for vector in 0..VECTORS {
            old[vector] = load(simd, costs, vector);
            picks[vector] = load(simd, &self.picks, vector);
        }
        let rows = rows.chunks_exact_mut(row_bytes(VECTORS * V::LEN));
        for (table, row) in self.tables.iter().zip(rows) {
            let table = V::block_splat(i16x8::from_slice(simd, table));
            let mut new = old;
            for low in 0..VECTORS / 2 {
                let high = low + VECTORS / 2;
                let cost = table.swizzle_dyn_within_blocks(picks[low].to_bytes());
                let (even, odd) = old[2 * low].deinterleave(old[2 * low + 1]);
                new[low] = select(even + cost, odd - cost, row, low);
                new[high] = select(even - cost, odd + cost, row, high);
            }
            old = new;
        }
        for (vector, slots) in old.iter().zip(costs.chunks_exact_mut(V::LEN)) {
            vector.store_slice(slots);
        }
    }

    /// For any butterflies.
    #[inline(always)]
    fn run_in_memory<S: Simd, V: Costs<S>>(&mut self, simd: S, costs: &mut [i16], rows: &mut [u8]) {
        let (states, half) = (costs.len(), costs.len() / V::LEN / 2);
        let blocks = self.tables.chunks_exact(self.outputs.div_ceil(GROUP));
        let ends_in_spare = blocks.len() % 2 == 1;
        let (mut old, mut new) = (costs, &mut self.spare[..]);
        for (tables, row) in blocks.zip(rows.chunks_exact_mut(row_bytes(states))) {
            for low in 0..half {
                let first: V = load(simd, old, 2 * low);
                let (even, odd) = first.deinterleave(load::<S, V>(simd, old, 2 * low + 1));
                let mut sums = [even, odd, even, odd];
                for (group, table) in tables.iter().enumerate() {
                    let table = V::block_splat(i16x8::from_slice(simd, table));
                    for (branch, sum) in sums.iter_mut().enumerate() {
                        let picks: V = load(simd, &self.picks, (4 * group + branch) * half + low);
                        *sum += table.swizzle_dyn_within_blocks(picks.to_bytes());
                    }
                }
                for (vector, even, odd) in [(low, sums[0], sums[1]), (low + half, sums[2], sums[3])]
                {
                    select(even, odd, row, vector)
                        .store_slice(&mut new[vector * V::LEN..][..V::LEN]);
                }
            }
            core::mem::swap(&mut old, &mut new);
        }
        if ends_in_spare {
            new.copy_from_slice(old);
        }
    }
}

/// The cost of each pattern of a group's bits.
fn table(group: &[i8]) -> [i16; 8] {
    array::from_fn(|pattern| {
        group
            .iter()
            .zip(&SIGNS)
            .map(|(&value, signs)| i16::from(value) * signs[pattern])
            .sum()
    })
}

#[inline(always)]
fn load<S: Simd, V: Costs<S>>(simd: S, values: &[i16], vector: usize) -> V {
    V::from_slice(simd, &values[vector * V::LEN..][..V::LEN])
}

/// The cheaper of two costs for each state of a vector, with the choices written to `row`.
#[inline(always)]
fn select<S: Simd, V: Costs<S>>(even: V, odd: V, row: &mut [u8], vector: usize) -> V {
    let (choices, bytes) = (even.simd_gt(odd).to_bitmask().to_le_bytes(), V::LEN / 8);
    row[vector * bytes..][..bytes].copy_from_slice(&choices[..bytes]);
    even.min(odd)
}
