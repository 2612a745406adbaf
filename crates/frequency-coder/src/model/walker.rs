//! The hot loops: looking symbols up in the tree while the window slides.
//!
//! No level of the tree depends on a level below it. So a group of symbols can pass through one
//! level, in order, before any of them goes on to the next, and each still sees the counts that
//! its predecessors left. The cache misses and the search latencies of a group then overlap.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::Interval;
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
        }
    }

    /// Counts each of `entering` in and the same place of `leaving` out, and notes the interval
    /// that each entering symbol had just before.
    #[inline(always)]
    pub(super) fn encode(&mut self, entering: &[u32], leaving: &[u32], intervals: &mut [Interval]) {
        let simd = self.simd;
        let top_shift = root_shift(self.branches.len());
        let moves = || entering.iter().zip(leaving);

        for ((&enters, &leaves), interval) in moves().zip(&mut *intervals) {
            let (_, lane) = place(enters, top_shift);
            let start = self.root.get(lane);
            self.set_root(self.root_sums + T::STEPS[lane + 1].load(simd), leaves);

            let (row, lane) = place(enters, 0);
            *interval = self.leaves[row].interval(lane, start);
            self.leaves[row].raise(simd, lane);
            let (row, lane) = place(leaves, 0);
            self.leaves[row].lower(simd, lane);
        }

        let mut shift = top_shift;
        for level in &mut *self.branches {
            let level = level.as_mut_slice();
            shift -= DIGIT_BITS;
            for ((&enters, &leaves), interval) in moves().zip(&mut *intervals) {
                let (row, lane) = place(enters, shift);
                interval.start += level[row].get(lane);
                level[row].raise(simd, lane + 1);
                let (row, lane) = place(leaves, shift);
                level[row].lower(simd, lane + 1);
            }
        }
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
        self.encode(&[left], &[entered], &mut [Interval::default()]);
    }

    /// Makes `raised`, less the symbol that `leaves`, the root.
    #[inline(always)]
    fn set_root(&mut self, raised: T::Vector<S>, leaves: u32) {
        let (_, lane) = place(leaves, root_shift(self.branches.len()));
        self.root_sums = raised - T::STEPS[lane + 1].load(self.simd);
        self.root.store::<S>(self.root_sums);
    }
}
