//! Backtracking with look-ahead, one partial array to each SIMD lane.
//!
//! A node at depth d is n words, one for each step of the [`Plan`]: the first d are the columns of
//! its dots, and the rest are the sets of columns still allowed in the open rows. Each depth has a
//! short stack of nodes, stored word by word, so a vector of nodes is extended without a branch
//! that depends on any of them.

use alloc::{vec, vec::Vec};

use fearless_simd::{Level, dispatch, prelude::*};

use super::plan::{OpenRow, Plan};
use super::{ColumnSet, MAX_ORDER};
use crate::control::Pulse;
use crate::{Error, Permutation};

/// Some tens of milliseconds of work.
const BATCHES_PER_PULSE: u32 = 1 << 17;

/// The Costas permutations that have the dot of each row in that row's set of `allowed` columns.
pub(super) fn solve(
    level: Level,
    plan: &Plan,
    allowed: &[ColumnSet],
    pulse: Pulse<'_>,
) -> Result<Vec<Permutation>, Error> {
    if plan.order() == 0 {
        return Ok(vec![Permutation::default()]);
    }
    dispatch!(level, simd => solve_simd(simd, plan, allowed, pulse))
}

#[inline(always)]
fn solve_simd<S: Simd>(
    simd: S,
    plan: &Plan,
    allowed: &[ColumnSet],
    pulse: Pulse<'_>,
) -> Result<Vec<Permutation>, Error> {
    // Only AVX-512 can shift and compress 16-bit lanes in one instruction.
    if S::u16s::LEN == 32 && plan.order() <= 16 {
        Stacks::<S, S::u16s>::new(simd, plan, allowed).exhaust(pulse)
    } else {
        Stacks::<S, S::u32s>::new(simd, plan, allowed).exhaust(pulse)
    }
}

/// A lane: a column, or a set of them.
trait Word: Copy + Into<u32> {
    fn narrow(value: u32) -> Self;
}

impl Word for u16 {
    fn narrow(value: u32) -> Self {
        value as Self
    }
}

impl Word for u32 {
    fn narrow(value: u32) -> Self {
        value
    }
}

struct Stacks<'a, S: Simd, V: SimdInt<S>> {
    simd: S,
    plan: &'a Plan,
    /// By depth, then word, then node, with room for two vectors of nodes.
    words: Vec<V::Element>,
    /// The number of nodes at each depth.
    heights: [usize; MAX_ORDER + 1],
    /// The words of the children being made.
    children: [V; MAX_ORDER],
}

impl<'a, S: Simd, V: SimdInt<S, Element: Word>> Stacks<'a, S, V> {
    const CAPACITY: usize = 2 * V::LEN;

    #[inline(always)]
    fn new(simd: S, plan: &'a Plan, allowed: &[ColumnSet]) -> Self {
        let (order, zero) = (plan.order(), Word::narrow(0));
        let mut words = vec![zero; (order + 1) * order * Self::CAPACITY];
        for (step, &row) in plan.rows.iter().enumerate() {
            words[step * Self::CAPACITY] = Word::narrow(allowed[row]);
        }
        let mut heights = [0; MAX_ORDER + 1];
        heights[0] = usize::from(!allowed.contains(&0));
        Self {
            simd,
            plan,
            words,
            heights,
            children: [V::splat(simd, zero); MAX_ORDER],
        }
    }

    /// Always works at the greatest depth that can fill a vector, or failing that at the least
    /// that has any node. So deeper stacks hold less than a vector, and have room for one more.
    #[inline(always)]
    fn exhaust(mut self, pulse: Pulse<'_>) -> Result<Vec<Permutation>, Error> {
        let order = self.plan.order();
        let mut found = Vec::new();
        let mut batches = 0u32;
        for shallowest in 0..order {
            let mut depth = shallowest;
            while depth > shallowest || self.heights[depth] > 0 {
                if depth > shallowest && self.heights[depth] < V::LEN {
                    depth -= 1;
                    continue;
                }
                self.extend(depth);
                if depth + 1 == order {
                    self.take_complete(&mut found);
                } else {
                    depth += 1;
                }
                batches = batches.wrapping_add(1);
                if batches.is_multiple_of(BATCHES_PER_PULSE) {
                    pulse()?;
                }
            }
        }
        Ok(found)
    }

    /// Gives each of the top nodes at `depth` the least column left for its next row. Children
    /// that pass the look-ahead go one deeper, and parents with columns left go back.
    #[inline(always)]
    fn extend(&mut self, depth: usize) {
        let (simd, plan) = (self.simd, self.plan);
        let order = plan.order();
        let (zero, one) = (self.splat(0), self.splat(1));
        let bottom = self.heights[depth].saturating_sub(V::LEN);
        let lanes = self.heights[depth] - bottom;
        let occupied = V::Mask::from_bitmask(simd, (1 << lanes) - 1);

        let stack_len = order * Self::CAPACITY;
        let start = depth * stack_len + bottom;
        let candidates = self.load(start + depth * Self::CAPACITY);
        let untried = candidates & (candidates - one);
        let chosen = candidates ^ untried;
        let returning = occupied & untried.simd_ne(zero);
        for step in 0..order {
            let place = start + step * Self::CAPACITY;
            let word = self.load(place);
            self.children[step % MAX_ORDER] = word;
            let kept = if step == depth { untried } else { word };
            self.store(place, kept.compress(returning));
        }
        self.heights[depth] = bottom + returning.to_bitmask().count_ones() as usize;

        self.children[depth] = (chosen - one).count_ones();
        let viable = occupied & self.look_ahead(depth, chosen);
        let start = (depth + 1) * stack_len + self.heights[depth + 1];
        for step in 0..order {
            let word = self.children[step % MAX_ORDER];
            self.store(start + step * Self::CAPACITY, word.compress(viable));
        }
        self.heights[depth + 1] += viable.to_bitmask().count_ones() as usize;
    }

    /// Strikes from the children's open rows what their new dot forbids. Tells which children
    /// still have a cell in every open row and in every open column.
    #[inline(always)]
    fn look_ahead(&mut self, depth: usize, chosen: V) -> V::Mask {
        let (plan, zero) = (self.plan, self.splat(0));
        let open_rows = &plan.open_rows[depth];
        let (mut least, mut reachable) = (!zero, zero);
        for (step, open) in (depth + 1..).zip(open_rows) {
            let mut allowed = self.children[step % MAX_ORDER] & !(chosen | self.forbidden(open));
            if plan.symmetric {
                // This row takes the new dot's row as its column exactly if it is that dot's column.
                let mirror = self.splat(1 << plan.rows[depth]);
                let is_mirror_row = chosen.simd_eq(self.splat(1 << open.row));
                allowed &= is_mirror_row.select(mirror, !mirror);
            }
            self.children[step % MAX_ORDER] = allowed;
            least = least.min(allowed);
            reachable |= allowed;
        }
        least.simd_ne(zero)
            & reachable
                .count_ones()
                .simd_eq(self.splat(open_rows.len() as u32))
    }

    /// The columns of `open` that would complete a parallelogram with the new dot.
    #[inline(always)]
    fn forbidden(&self, open: &OpenRow) -> V {
        let (zero, one) = (self.splat(0), self.splat(1));
        let width = self.splat(V::Element::BITS as u32);
        let mut forbidden = zero;
        for triple in &open.triples {
            let [first, second] = triple.added;
            // A column left of the array wraps round to a large one.
            let column = self.column(first) + self.column(second) - self.column(triple.subtracted);
            forbidden |= column.simd_lt(width).select(one << column, zero);
        }
        forbidden
    }

    #[inline(always)]
    fn column(&self, step: u8) -> V {
        self.children[usize::from(step) % MAX_ORDER]
    }

    #[inline(always)]
    fn take_complete(&mut self, found: &mut Vec<Permutation>) {
        let order = self.plan.order();
        let stack = &self.words[order * order * Self::CAPACITY..];
        for node in 0..core::mem::take(&mut self.heights[order]) {
            let mut columns = vec![0; order];
            for (step, &row) in self.plan.rows.iter().enumerate() {
                let column: u32 = stack[step * Self::CAPACITY + node].into();
                columns[row] = column as usize;
            }
            found.push(Permutation::trusted(columns));
        }
    }

    #[inline(always)]
    fn splat(&self, value: u32) -> V {
        V::splat(self.simd, Word::narrow(value))
    }

    #[inline(always)]
    fn load(&self, place: usize) -> V {
        V::from_slice(self.simd, &self.words[place..][..V::LEN])
    }

    #[inline(always)]
    fn store(&mut self, place: usize, word: V) {
        word.store_slice(&mut self.words[place..][..V::LEN]);
    }
}

#[cfg(test)]
mod tests {
    use super::super::plan::centre_out;
    use super::*;

    fn levels() -> Vec<Level> {
        let best = Level::try_detect().unwrap_or(Level::baseline());
        let mut levels = vec![best];
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        levels.extend(
            [
                best.as_sse4_2().map(Level::Sse4_2),
                best.as_avx2().map(Level::Avx2),
            ]
            .into_iter()
            .flatten(),
        );
        levels.push(Level::baseline());
        levels
    }

    /// The definition: appends, rising, every way to continue `columns` with no vector repeated.
    fn plain(columns: &mut Vec<usize>, allowed: &[ColumnSet], found: &mut Vec<Permutation>) {
        let row = columns.len();
        if row == allowed.len() {
            return found.push(Permutation::new(columns.clone()).unwrap());
        }
        for column in (0..allowed.len()).filter(|column| allowed[row] >> column & 1 == 1) {
            let repeats = |lag| {
                (lag..row)
                    .any(|end| columns[end] + columns[row - lag] == column + columns[end - lag])
            };
            if !columns.contains(&column) && !(1..row).any(repeats) {
                columns.push(column);
                plain(columns, allowed, found);
                columns.pop();
            }
        }
    }

    fn assert_all_levels_agree(allowed: &[ColumnSet]) {
        let order = allowed.len();
        let mut all = Vec::new();
        plain(&mut Vec::new(), allowed, &mut all);
        assert!(!all.is_empty());
        for symmetric in [false, true] {
            let wanted = all
                .iter()
                .filter(|array| !symmetric || array.is_symmetric());
            let wanted: Vec<_> = wanted.cloned().collect();
            for rows in [centre_out(order), (0..order).collect()] {
                let plan = Plan::new(rows, symmetric);
                for level in levels() {
                    let mut found = solve(level, &plan, allowed, &|| Ok(())).unwrap();
                    found.sort();
                    assert_eq!(found, wanted, "order {order}, {level:?}");
                }
            }
        }
    }

    #[test]
    fn every_level_finds_all_small_arrays() {
        for order in 0..=9 {
            assert_all_levels_agree(&vec![(1 << order) - 1; order]);
        }
    }

    #[test]
    fn every_level_completes_arrays_that_fill_a_lane() {
        for order in [15, 16, 17, 24, 30, 31] {
            let (array, _) = crate::construct(order).unwrap();
            let mut allowed: Vec<_> = array.columns().iter().map(|column| 1 << column).collect();
            allowed[order - 7..].fill(ColumnSet::MAX >> (32 - order));
            assert_all_levels_agree(&allowed);
        }
    }
}
