//! The hot loops: looking symbols up in the tree while the window slides.
//!
//! No level of the tree depends on a level below it. So a group of symbols can pass through one
//! level, in order, before any of them goes on to the next, and each still sees the counts that
//! its predecessors left. The cache misses and the search latencies of a group then overlap.

use alloc::vec::Vec;
use core::iter::Zip;
use core::slice::Iter;

use fearless_simd::prelude::*;

use super::Interval;
use super::guesses::Guesses;
use super::row::{DIGIT_BITS, FAN_OUT, Row, Sum, rank_and_raise};
use super::tree::{Tree, place, root_shift};

/// A tree in use by one loop. Every symbol changes the root, so its sums stay in a register.
pub(crate) struct Walker<'a, S: Simd, T: Sum> {
    simd: S,
    root_sums: T::Vector<S>,
    /// Always equal to `root_sums`; single lanes are read from here.
    root: &'a mut Row<T>,
    branches: &'a mut [Vec<Row<T>>],
    leaves: &'a mut [Row<T>],
    guesses: &'a mut Guesses,
}

impl<'a, S: Simd, T: Sum> Walker<'a, S, T> {
    #[inline(always)]
    pub(super) fn new(simd: S, tree: &'a mut Tree<T>) -> Self {
        Self {
            simd,
            root_sums: tree.root.load(simd),
            root: &mut tree.root,
            // An empty slice that the compiler knows of removes the loops over it.
            branches: if T::DEEP { &mut tree.branches } else { &mut [] },
            leaves: &mut tree.leaves,
            guesses: &mut tree.guesses,
        }
    }

    /// Counts each of `entering` in and the same place of `leaving` out, as the result is run to
    /// its end. It yields the interval that each entering symbol had just before.
    ///
    /// `starts` is scratch space of the same length.
    #[inline(always)]
    pub(super) fn encode(
        mut self,
        entering: &'a [u32],
        leaving: &'a [u32],
        starts: &'a mut [u32],
    ) -> Intervals<'a, S, T> {
        self.pass_branches(entering, leaving, starts);
        Intervals {
            walker: self,
            moves: entering.iter().zip(leaving).zip(&*starts),
        }
    }

    /// [`decode`](Self::decode) for one symbol, with the least delay until its interval is known.
    #[inline(always)]
    pub(crate) fn decode_one(&mut self, target: u32, slot: &mut u32) -> Interval {
        let shallow = self.branches.is_empty();
        if shallow {
            let guess = u32::from(*self.guesses.at(target));
            let interval = self.outer_interval(guess);
            if target.wrapping_sub(interval.start) < interval.count {
                self.slide_outer(guess, core::mem::replace(slot, guess));
                return interval;
            }
        }
        let [interval] = self.decode([target], core::array::from_mut(slot));
        if shallow {
            *self.guesses.at(target) = *slot as u8;
        }
        interval
    }

    /// Finds the next `N` symbols from a point in each one's interval, below the sum of all counts.
    ///
    /// `slots` holds the symbols that leave, and receives those that enter.
    #[inline(always)]
    pub(crate) fn decode<const N: usize>(
        &mut self,
        targets: [u32; N],
        slots: &mut [u32; N],
    ) -> [Interval; N] {
        let simd = self.simd;
        let mut rows = [0; N];
        // What is left of each target within its row.
        let mut rests = targets;

        for turn in 0..N {
            let (rank, raised) = rank_and_raise::<S, T>(simd, self.root_sums, rests[turn]);
            rows[turn] = rank - 1;
            rests[turn] -= self.root.get(rank - 1);
            self.set_root(raised, slots[turn]);
        }

        let mut shift = root_shift(self.branches.len());
        for level in &mut *self.branches {
            let level = level.as_mut_slice();
            shift -= DIGIT_BITS;
            for turn in 0..N {
                let branch = &mut level[rows[turn]];
                let (rank, raised) = rank_and_raise::<S, T>(simd, branch.load(simd), rests[turn]);
                rows[turn] = rows[turn] * FAN_OUT + rank - 1;
                rests[turn] -= branch.get(rank - 1);
                branch.store::<S>(raised);
                let (row, lane) = place(slots[turn], shift);
                level[row].lower(simd, lane + 1);
            }
        }

        let mut intervals = [Interval::default(); N];
        for turn in 0..N {
            let leaf = &mut self.leaves[rows[turn]];
            let (rank, raised) = rank_and_raise::<S, T>(simd, leaf.load(simd), rests[turn]);
            intervals[turn] = leaf.interval(rank, targets[turn] - rests[turn]);
            leaf.store::<S>(raised);
            let (row, lane) = place(slots[turn], 0);
            self.leaves[row].lower(simd, lane);
            slots[turn] = (rows[turn] * FAN_OUT + rank) as u32;
        }
        intervals
    }

    /// Takes back the last step, for a decoder that finds it was not in the input.
    #[inline(always)]
    pub(crate) fn undo(&mut self, entered: u32, left: u32) {
        self.pass_branches(&[left], &[entered], &mut [0]);
        self.slide_outer(left, entered);
    }

    /// Slides the branches over all moves, and notes their share of each interval's start.
    #[inline(always)]
    fn pass_branches(&mut self, entering: &[u32], leaving: &[u32], starts: &mut [u32]) {
        if T::DEEP {
            starts.fill(0);
        }
        let mut shift = root_shift(self.branches.len());
        for level in &mut *self.branches {
            let level = level.as_mut_slice();
            shift -= DIGIT_BITS;
            for ((&enters, &leaves), start) in entering.iter().zip(leaving).zip(&mut *starts) {
                let (row, lane) = place(enters, shift);
                *start += level[row].get(lane);
                level[row].raise(self.simd, lane + 1);
                let (row, lane) = place(leaves, shift);
                level[row].lower(self.simd, lane + 1);
            }
        }
    }

    /// The interval of `symbol` from the root and its leaf, without the branches' share.
    #[inline(always)]
    fn outer_interval(&self, symbol: u32) -> Interval {
        let (_, root_lane) = place(symbol, root_shift(self.branches.len()));
        let (row, lane) = place(symbol, 0);
        self.leaves[row].interval(lane, self.root.get(root_lane))
    }

    /// Slides the root and the leaves.
    #[inline(always)]
    fn slide_outer(&mut self, enters: u32, leaves: u32) {
        let (_, lane) = place(enters, root_shift(self.branches.len()));
        self.set_root(self.root_sums + T::STEPS[lane + 1].load(self.simd), leaves);
        let (row, lane) = place(enters, 0);
        self.leaves[row].raise(self.simd, lane);
        let (row, lane) = place(leaves, 0);
        self.leaves[row].lower(self.simd, lane);
    }

    /// Makes `raised`, less the symbol that `leaves`, the root.
    #[inline(always)]
    fn set_root(&mut self, raised: T::Vector<S>, leaves: u32) {
        let (_, lane) = place(leaves, root_shift(self.branches.len()));
        self.root_sums = raised - T::STEPS[lane + 1].load(self.simd);
        self.root.store::<S>(self.root_sums);
    }
}

/// The last pass of [`Walker::encode`]. It is lazy because it mostly waits for the leaves that it
/// has just stored, and a coder that drives it works in that time.
pub(super) struct Intervals<'a, S: Simd, T: Sum> {
    walker: Walker<'a, S, T>,
    moves: Zip<Zip<Iter<'a, u32>, Iter<'a, u32>>, Iter<'a, u32>>,
}

impl<S: Simd, T: Sum> Iterator for Intervals<'_, S, T> {
    type Item = Interval;

    #[inline(always)]
    fn next(&mut self) -> Option<Interval> {
        let ((&enters, &leaves), &branch_share) = self.moves.next()?;
        let mut interval = self.walker.outer_interval(enters);
        self.walker.slide_outer(enters, leaves);
        if T::DEEP {
            interval.start += branch_share;
        }
        Some(interval)
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.moves.size_hint()
    }
}

impl<S: Simd, T: Sum> ExactSizeIterator for Intervals<'_, S, T> {}
