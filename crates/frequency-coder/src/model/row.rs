//! Sixteen running sums, changed and searched as one vector.

use fearless_simd::prelude::*;
use fearless_simd::{SimdIntElement, u16x16, u32x16};

use crate::Symbol;

/// The bits of a symbol that one level of the tree resolves.
pub(super) const DIGIT_BITS: u32 = 4;
pub(super) const FAN_OUT: usize = 1 << DIGIT_BITS;

/// An integer type for running sums.
pub(crate) trait Sum: Symbol + SimdIntElement + 'static {
    type Vector<S: Simd>: SimdInt<S, Element = Self, Array = [Self; FAN_OUT]>;
    /// Whether a tree may have levels between its root and its leaves.
    const DEEP: bool;
    /// Row `d` is 1 in the lanes from `d` on, and 0 before.
    const STEPS: &'static [Row<Self>; FAN_OUT + 1];
}

impl Sum for u16 {
    type Vector<S: Simd> = u16x16<S>;
    const DEEP: bool = false;
    const STEPS: &'static [Row<Self>; FAN_OUT + 1] = &steps(0, 1);
}

impl Sum for u32 {
    type Vector<S: Simd> = u32x16<S>;
    const DEEP: bool = true;
    const STEPS: &'static [Row<Self>; FAN_OUT + 1] = &steps(0, 1);
}

const fn steps<T: Copy>(zero: T, one: T) -> [Row<T>; FAN_OUT + 1] {
    let mut rows = [Row([zero; FAN_OUT]); FAN_OUT + 1];
    let mut first = FAN_OUT;
    while first > 0 {
        first -= 1;
        rows[first] = rows[first + 1];
        rows[first].0[first] = one;
    }
    rows
}

/// Running sums in rising order, within one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Row<T>(pub(super) [T; FAN_OUT]);

impl<T: Sum> Row<T> {
    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> u32 {
        self.0[lane].into()
    }

    /// The sum in the lane before `lane`, or 0 if there is none.
    #[inline(always)]
    pub(super) fn before(&self, lane: usize) -> u32 {
        // A mask from a table, because the compiler turns any test of `lane` into a branch.
        const KEEP: [u32; FAN_OUT] = steps(0, u32::MAX)[1].0;
        self.get(lane.wrapping_sub(1) % FAN_OUT) & KEEP[lane]
    }

    /// The number of sums that are at most `target`.
    pub(super) fn rank(&self, target: u32) -> usize {
        self.0.iter().filter(|&&sum| sum.into() <= target).count()
    }

    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S) -> T::Vector<S> {
        SimdBase::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub(super) fn store<S: Simd>(&mut self, sums: T::Vector<S>) {
        sums.store_array(&mut self.0);
    }

    /// Adds 1 to the lanes from `first` on.
    #[inline(always)]
    pub(super) fn raise<S: Simd>(&mut self, simd: S, first: usize) {
        self.store::<S>(self.load(simd) + T::STEPS[first].load(simd));
    }

    /// Takes 1 from the lanes from `first` on.
    #[inline(always)]
    pub(super) fn lower<S: Simd>(&mut self, simd: S, first: usize) {
        self.store::<S>(self.load(simd) - T::STEPS[first].load(simd));
    }
}

/// The [rank](Row::rank) of `target`, and the sums with 1 added to those above it.
///
/// The new sums come from the comparison itself, so they do not wait for the rank.
#[inline(always)]
pub(super) fn rank_and_raise<S: Simd, T: Sum>(
    simd: S,
    sums: T::Vector<S>,
    target: u32,
) -> (usize, T::Vector<S>) {
    let reached = sums.simd_le(T::Vector::<S>::simd_from(simd, T::truncate(target)));
    let rank = reached.to_bitmask().count_ones() as usize;
    (rank, reached.select(sums, sums + T::truncate(1)))
}
