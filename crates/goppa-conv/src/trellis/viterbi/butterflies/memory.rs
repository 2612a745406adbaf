//! The kernel for any number of states and outputs, and for either type of cost. A branch costs the
//! magnitudes of the values that it contradicts.
//!
//! The code is linear, so the outputs in a vector's lanes are those of the first vector plus one
//! pattern of bits. A block therefore computes a vector of costs for each pattern, and every
//! butterfly looks its own up. The outputs are taken in groups, to keep the patterns few.

use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::kernel::{Costs, Kernel, StateCosts, is_symmetric, least, pattern};
use super::lanes::{Cost, Lanes, select};
use super::layout::Exchange;
use crate::Trellis;

/// The entries of a group's table, which any byte can index.
const PATTERNS: usize = 1 << u8::BITS;
/// The values that are converted to costs at once.
const RUN: usize = 1024;

#[derive(Clone, Debug)]
struct Group {
    outputs: Range<usize>,
    /// What each corner of a butterfly adds to its pattern.
    corners: [u8; 4],
}

#[derive(Clone)]
pub(super) struct InMemory<S: Simd, V: Lanes<S>> {
    costs: Costs<S, V>,
    outputs: usize,
    is_symmetric: bool,
    groups: Vec<Group>,
    /// For each phase and output, 1 in the lanes of the first vector that send a 1.
    lane_bits: Vec<V>,
    /// For each phase, group and pair of vectors, the pattern that it adds to the first.
    patterns: Vec<u8>,
    /// For each group, the costs of its patterns in the present block.
    tables: Vec<[V; PATTERNS]>,
    values: Vec<V::Element>,
    /// The blocks whose cost a sum can hold, and those left until it must be centred.
    capacity: usize,
    until_centring: usize,
}

impl<S: Simd, V: Lanes<S, Element: From<i8>>> InMemory<S, V> {
    pub fn new(simd: S, trellis: &Trellis, capacity: usize) -> Self {
        let (costs, outputs) = (Costs::<S, V>::new(simd, trellis, 1.0), trellis.outputs());
        let layout = costs.layout;
        // About as many patterns as vectors. Sums of floats depend on the groups, so the width of
        // this CPU's vectors must have no say.
        let largest = (layout.memory / 2 + 1).clamp(2, u8::BITS as usize);
        let size = outputs.div_ceil(outputs.div_ceil(largest));
        let added = |branch, outputs: &Range<usize>| {
            pattern(trellis, branch, outputs.clone()) ^ pattern(trellis, 0, outputs.clone())
        };
        let group = |first: usize| {
            let outputs = first..outputs.min(first + size);
            let corners = layout.corners().map(|corner| added(corner, &outputs));
            Group { outputs, corners }
        };
        let groups: Vec<_> = (0..outputs).step_by(size).map(group).collect();

        let zero = V::splat(simd, Cost::ZERO);
        let (mut lane_bits, mut patterns) = (Vec::new(), Vec::new());
        let (lane_end, index_end) = (V::LEN.ilog2(), layout.butterflies().ilog2());
        for phase in 0..layout.period() {
            let lanes = layout.branches(phase, 0..lane_end as usize);
            for output in 0..outputs {
                let mut bits = zero;
                for (bit, &branch) in bits.as_mut_slice().iter_mut().zip(&lanes) {
                    *bit = (trellis.output(branch)[output] as i8).into();
                }
                lane_bits.push(bits);
            }
            let pairs = layout.branches(phase, lane_end as usize..index_end as usize);
            for group in &groups {
                patterns.extend(pairs.iter().map(|&branch| added(branch, &group.outputs)));
            }
        }
        Self {
            costs,
            outputs,
            is_symmetric: is_symmetric(trellis),
            tables: vec![[zero; PATTERNS]; groups.len()],
            groups,
            lane_bits,
            patterns,
            values: Vec::new(),
            capacity,
            until_centring: capacity,
        }
    }
}

impl<S: Simd, V: Lanes<S>> InMemory<S, V> {
    /// Advances by the blocks of `self.values`.
    fn advance(&mut self, rows: &mut [u8]) {
        self.costs.simd.vectorize(
            #[inline(always)]
            || match (self.is_symmetric, self.groups.len()) {
                (true, 1) => self.run_blocks::<true, true>(rows),
                (true, _) => self.run_blocks::<true, false>(rows),
                (false, _) => self.run_blocks::<false, false>(rows),
            },
        );
    }

    #[inline(always)]
    fn run_blocks<const SYMMETRIC: bool, const ONE_GROUP: bool>(&mut self, rows: &mut [u8]) {
        let layout = self.costs.layout;
        let phase_patterns = self.groups.len() * self.costs.pairs.len();
        for (block, row) in rows.chunks_exact_mut(layout.row_bytes()).enumerate() {
            let phase = self.costs.phase;
            self.fill_tables(block);
            let pairs = &mut self.costs.pairs[..];
            let patterns = &self.patterns[phase * phase_patterns..][..phase_patterns];
            let step = Step::<V, SYMMETRIC, ONE_GROUP> {
                first_table: &self.tables[0],
                first_corners: self.groups[0].corners,
                tables: &self.tables,
                groups: &self.groups,
                patterns,
                pairs: pairs.len(),
            };
            match layout.exchange(phase) {
                Exchange::Queue if layout.spare() == 0 => step.within_pairs(
                    pairs,
                    row,
                    #[inline(always)]
                    |pair| V::interleave_blocks(pair, 0),
                ),
                Exchange::Queue => step.within_pairs(
                    &mut pairs[..1],
                    row,
                    #[inline(always)]
                    |pair| V::interleave_blocks(pair, layout.spare()),
                ),
                Exchange::Slot(bit) if const { 1 << V::WORKING < V::LEN } && 1 << bit < V::LEN => {
                    step.within_pairs(
                        pairs,
                        row,
                        #[inline(always)]
                        |pair| V::swap_blocks(pair, bit),
                    );
                }
                Exchange::Slot(bit) => step.across_pairs(pairs, row, (1 << bit) / V::LEN),
            }
            self.costs.phase = if phase + 1 == layout.period() {
                0
            } else {
                phase + 1
            };
            self.until_centring -= 1;
            if self.until_centring == 0 {
                self.centre();
            }
        }
    }

    /// Doubles each group's table with each of its outputs.
    #[inline(always)]
    fn fill_tables(&mut self, block: usize) {
        let simd = self.costs.simd;
        let values = &self.values[block * self.outputs..][..self.outputs];
        let lane_bits = &self.lane_bits[self.costs.phase * self.outputs..][..self.outputs];
        for (group, table) in self.groups.iter().zip(&mut self.tables) {
            let mut known = 1;
            for output in group.outputs.clone() {
                let [zero, one] = Cost::of_bits(values[output]);
                let (zero, one) = (V::splat(simd, zero), V::splat(simd, one));
                let sends_zero = lane_bits[output].simd_eq(V::splat(simd, Cost::ZERO));
                let (kept, flipped) = (sends_zero.select(zero, one), sends_zero.select(one, zero));
                if known == 1 {
                    (table[0], table[1]) = (kept, flipped);
                } else {
                    let (lower, upper) = table.split_at_mut(known);
                    for (sum, other) in lower.iter_mut().zip(upper) {
                        (*sum, *other) = (sum.plus(kept), sum.plus(flipped));
                    }
                }
                known *= 2;
            }
        }
    }

    /// Lowers the least cost to the floor. By now every state has been reached.
    #[inline(always)]
    fn centre(&mut self) {
        let (simd, least) = (self.costs.simd, least(&self.costs.pairs));
        let excess = V::splat(simd, least) - V::splat(simd, Cost::FLOOR);
        for vector in self.costs.pairs.as_flattened_mut() {
            *vector -= excess;
        }
        self.costs.offset += least.into() - V::Element::FLOOR.into();
        self.until_centring = self.capacity - self.costs.layout.memory;
    }
}

// Without the tables, which are scratch space, and whose printing is slow to compile for each vector.
impl<S: Simd, V: Lanes<S>> fmt::Debug for InMemory<S, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("InMemory")
            .field("groups", &self.groups)
            .finish_non_exhaustive()
    }
}

/// The butterflies of one block.
struct Step<'a, V, const SYMMETRIC: bool, const ONE_GROUP: bool> {
    first_table: &'a [V; PATTERNS],
    first_corners: [u8; 4],
    tables: &'a [[V; PATTERNS]],
    groups: &'a [Group],
    /// Group by group, and pair by pair.
    patterns: &'a [u8],
    pairs: usize,
}

impl<V, const SYMMETRIC: bool, const ONE_GROUP: bool> Step<'_, V, SYMMETRIC, ONE_GROUP> {
    /// For an exchange that stays within each pair of vectors.
    #[inline(always)]
    fn within_pairs<S: Simd>(
        &self,
        pairs: &mut [[V; 2]],
        row: &mut [u8],
        exchange: impl Fn([V; 2]) -> [V; 2],
    ) where
        V: Lanes<S>,
    {
        let rows = row.chunks_exact_mut(V::LEN / 4);
        for (index, ((pair, row), &pattern)) in
            pairs.iter_mut().zip(rows).zip(self.patterns).enumerate()
        {
            *pair = self.butterflies(exchange(*pair), index, pattern, row);
        }
    }

    /// For an exchange between the pairs that are `distance` apart.
    #[inline(always)]
    fn across_pairs<S: Simd>(&self, pairs: &mut [[V; 2]], row: &mut [u8], distance: usize)
    where
        V: Lanes<S>,
    {
        let bytes = V::LEN / 4;
        let (row, patterns) = (
            &mut row[..pairs.len() * bytes],
            &self.patterns[..pairs.len()],
        );
        let mut first = 0;
        while first + distance < pairs.len() {
            let second = first + distance;
            let (even, odd) = (pairs[first], pairs[second]);
            for (side, index) in [(0, first), (1, second)] {
                let row = &mut row[index * bytes..][..bytes];
                pairs[index] =
                    self.butterflies([even[side], odd[side]], index, patterns[index], row);
            }
            // The next index in which the bit `distance` is clear.
            first = (second + 1) & !distance;
        }
    }

    #[inline(always)]
    fn butterflies<S: Simd>(
        &self,
        [even, odd]: [V; 2],
        index: usize,
        first_pattern: u8,
        row: &mut [u8],
    ) -> [V; 2]
    where
        V: Lanes<S>,
    {
        let mut costs = Self::look_up(self.first_table, first_pattern, self.first_corners);
        if !ONE_GROUP {
            for (number, (table, group)) in self.tables.iter().zip(self.groups).enumerate().skip(1)
            {
                let pattern = self.patterns[number * self.pairs + index];
                let terms = Self::look_up(table, pattern, group.corners);
                for (cost, term) in costs.iter_mut().zip(terms) {
                    *cost = cost.plus(term);
                }
            }
        }
        let [even_low, odd_low, mut even_high, mut odd_high] = costs;
        if SYMMETRIC {
            (even_high, odd_high) = (odd_low, even_low);
        }
        select(
            [even.plus(even_low), even.plus(even_high)],
            [odd.plus(odd_low), odd.plus(odd_high)],
            row,
        )
    }

    #[inline(always)]
    fn look_up(table: &[V; PATTERNS], pattern: u8, corners: [u8; 4]) -> [V; 4]
    where
        V: Copy,
    {
        let at = |corner: u8| table[usize::from(pattern ^ corner)];
        [at(0), at(corners[1]), at(corners[2]), at(corners[3])]
    }
}

impl<T: Copy, S: Simd, V: Lanes<S, Element: From<T>>> Kernel<T> for InMemory<S, V> {
    fn reset(&mut self, start: Option<usize>) {
        self.costs.reset(start, Cost::FLOOR, Cost::UNREACHABLE);
        self.until_centring = self.capacity;
    }

    fn run(&mut self, values: &[T], rows: &mut [u8]) {
        let blocks = RUN.div_ceil(self.outputs);
        let rows = rows.chunks_mut(blocks.saturating_mul(self.costs.layout.row_bytes()));
        for (values, rows) in values.chunks(blocks * self.outputs).zip(rows) {
            self.values.clear();
            (self.values).extend(values.iter().map(|&value| V::Element::from(value)));
            self.advance(rows);
        }
    }

    fn costs(&self) -> &dyn StateCosts {
        &self.costs
    }

    fn duplicate(&self) -> Box<dyn Kernel<T>> {
        Box::new(self.clone())
    }
}
