//! The counts, as a 16-way tree of running sums.
//!
//! The paper's sums `D` form a binary tree. This one gives the same `C(s)` and `f(s)` in a quarter
//! of the levels. It leaves out the padding symbols `n..L`: they come last and never change.

use alloc::vec::Vec;

use super::Interval;
use super::guesses::Guesses;
use super::row::{DIGIT_BITS, FAN_OUT, Row, Sum};
use crate::{Error, Params};

/// Lane `j` of the root or a branch holds the counts below its children before `j`. Lane `j` of a
/// leaf holds the counts of its symbols up to and including `j`, so that it gives both ends of an
/// interval.
#[derive(Clone)]
pub(crate) struct Tree<T> {
    pub(super) root: Row<T>,
    /// The levels between root and leaves, from the top.
    pub(super) branches: Vec<Vec<Row<T>>>,
    pub(super) leaves: Vec<Row<T>>,
    /// Used while there are no branches.
    pub(super) guesses: Guesses,
}

/// The row and the lane of `symbol` on the level whose lanes each cover `2^shift` symbols.
#[inline(always)]
pub(super) fn place(symbol: u32, shift: u32) -> (usize, usize) {
    let child = (symbol >> shift) as usize;
    (child / FAN_OUT, child % FAN_OUT)
}

/// The root's shift in a tree with this many levels of branches.
#[inline(always)]
pub(super) fn root_shift(branch_levels: usize) -> u32 {
    DIGIT_BITS * (branch_levels as u32 + 1)
}

fn branch_levels(params: Params) -> usize {
    ((params.alphabet() - 1).ilog2() / DIGIT_BITS).saturating_sub(1) as usize
}

fn rows_on_level(params: Params, shift: u32) -> usize {
    place(params.alphabet() - 1, shift).0 + 1
}

/// The bytes that a tree takes on the heap.
pub(super) fn memory(params: Params) -> u64 {
    let level = |height| rows_on_level(params, DIGIT_BITS * height as u32) as u64;
    // One more row for each level pays for the list of levels.
    let rows: u64 = (0..=branch_levels(params))
        .map(|height| level(height) + 1)
        .sum();
    rows * size_of::<Row<u32>>() as u64
}

/// One level of the tree for the starting window, in which the first `w mod n` symbols stand once
/// more than the others.
fn starting_level<T: Sum>(params: Params, shift: u32) -> Result<Vec<Row<T>>, Error> {
    let alphabet = params.alphabet();
    let least = 1 + params.window_len() / alphabet;
    let favoured = params.window_len() % alphabet;
    let counts_before = |symbol: u32| symbol.min(alphabet) * least + symbol.min(favoured);
    let own_count = usize::from(shift == 0);
    let row = |index: usize| {
        let first_symbol = |lane: usize| ((index * FAN_OUT + lane) as u32) << shift;
        let base = counts_before(first_symbol(0));
        Row(core::array::from_fn(|lane| {
            T::truncate(counts_before(first_symbol(lane + own_count)) - base)
        }))
    };

    let len = rows_on_level(params, shift);
    let mut rows = Vec::new();
    rows.try_reserve_exact(len)
        .map_err(|_| Error::OutOfMemory {
            bytes: memory(params),
        })?;
    rows.extend((0..len).map(row));
    Ok(rows)
}

impl<T: Sum> Tree<T> {
    pub(super) fn new(params: Params) -> Result<Self, Error> {
        let levels = branch_levels(params);
        debug_assert!(T::DEEP || levels == 0);
        let branch = |height| starting_level(params, DIGIT_BITS * height as u32);
        Ok(Self {
            leaves: starting_level(params, 0)?,
            branches: (1..=levels).rev().map(branch).collect::<Result<_, _>>()?,
            root: starting_level(params, root_shift(levels))?[0],
            guesses: Guesses::new(params),
        })
    }

    /// The interval of a symbol of the alphabet.
    pub(super) fn interval(&self, symbol: u32) -> Interval {
        let mut shift = root_shift(self.branches.len());
        let mut start = self.root.get(place(symbol, shift).1);
        for level in &self.branches {
            shift -= DIGIT_BITS;
            let (row, lane) = place(symbol, shift);
            start += level[row].get(lane);
        }
        let (row, lane) = place(symbol, 0);
        self.leaves[row].interval(lane, start)
    }

    /// The symbol whose interval holds `target`, which is below the sum of all counts.
    pub(super) fn find(&self, target: u32) -> (u32, Interval) {
        let mut row = self.root.rank(target) - 1;
        let mut start = self.root.get(row);
        for level in &self.branches {
            let lane = level[row].rank(target - start) - 1;
            start += level[row].get(lane);
            row = row * FAN_OUT + lane;
        }
        let leaf = &self.leaves[row];
        let lane = leaf.rank(target - start);
        ((row * FAN_OUT + lane) as u32, leaf.interval(lane, start))
    }
}

impl<T: Sum> Row<T> {
    /// The interval of the symbol in `lane` of a leaf whose first symbol's interval is at `start`.
    #[inline(always)]
    pub(super) fn interval(&self, lane: usize, start: u32) -> Interval {
        let before = self.before(lane);
        Interval {
            start: start + before,
            count: self.get(lane) - before,
        }
    }
}
