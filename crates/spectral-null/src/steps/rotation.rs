//! Step B1: the moments of any cyclic shift of a balanced word, and the search among the shifts.

use super::Slots;
use crate::packed::simd::accelerated;
use crate::packed::{Bits, Moments, PrefixSums, Workspace};

/// The cyclic shifts of a balanced word `y` that is spread over slots.
#[derive(Clone, Copy)]
pub(crate) struct Rotations<'a> {
    word: &'a Bits,
    prefix_sums: &'a PrefixSums,
    pub(super) slots: &'a Slots,
    /// Of `y` itself, indexed from 0.
    totals: Moments,
}

/// One shift `z`: a period of the endless repetition of `y`.
#[derive(Clone, Copy)]
pub(super) struct Rotated<'a> {
    pub(super) of: Rotations<'a>,
    /// Where in the repetition it starts.
    start: usize,
    /// `σ_0` and `σ_1` of what comes before that.
    skipped: (i64, i64),
}

impl<'a> Rotations<'a> {
    pub(crate) fn new(space: &'a mut Workspace, slots: &'a Slots) -> Self {
        space.prefix_sums.rebuild(&space.word);
        Self {
            word: &space.word,
            prefix_sums: &space.prefix_sums,
            slots,
            totals: space.word.moments(0),
        }
    }

    /// The word with its last `shift ≤ L` symbols moved to the front.
    #[inline(always)]
    pub(super) fn shifted(self, shift: usize) -> Rotated<'a> {
        let start = self.word.len() - shift;
        Rotated {
            of: self,
            start,
            skipped: self.prefix_sums.before(self.word, start),
        }
    }

    /// The least shift at which `σ_2` is within `bound` of zero or has changed sign, with the
    /// moments there. Over all shifts `σ_2` sums to zero, so there is one.
    pub(crate) fn first_crossing(self, bound: i64) -> (usize, Moments) {
        accelerated(
            #[inline(always)]
            || {
                let (mut shift, mut side) = (0, 0);
                loop {
                    let moments = self.shifted(shift).moments();
                    if shift == 0 {
                        side = moments.second.signum();
                    }
                    let margin = side * moments.second - i128::from(bound);
                    if margin <= 0 {
                        return (shift, moments);
                    }
                    shift += self.shifts_to_lose(margin as u128, side as i64 * moments.first);
                }
            },
        )
    }

    /// A lower bound, at least 1, on the shifts that it takes a positive `σ_2` to fall by `margin`.
    ///
    /// A shift adds `2σ_1` to `σ_2`, give or take the hops `G` over reserved indexes, and moves `σ_1`
    /// by at most `B = 2n − L`. So `k` shifts lower `σ_2` by at most `Bk² + (G − 2σ_1)k`.
    #[inline(always)]
    fn shifts_to_lose(self, margin: u128, first: i64) -> usize {
        let quadratic = (2 * self.slots.word_len - self.word.len()) as u64;
        let linear = self.slots.hop_bound - 2 * first;
        let discriminant =
            u128::from(linear.unsigned_abs()).pow(2) + u128::from(4 * quadratic) * margin;
        let root = match u64::try_from(discriminant) {
            Ok(small) => small.isqrt(),
            Err(_) => discriminant.isqrt() as u64,
        };
        ((root as i64 - linear) as u64)
            .div_ceil(2 * quadratic)
            .max(1) as usize
    }
}

impl Rotated<'_> {
    /// The symbol in a slot.
    #[inline(always)]
    pub(super) fn sign(self, slot: usize) -> i64 {
        let (len, place) = (self.of.word.len(), self.start + slot);
        self.of
            .word
            .sign(if place < len { place } else { place - len })
    }

    /// `Σ z_a` and `Σ a·z_a` over the slots `a < count`.
    #[inline(always)]
    pub(super) fn before(self, count: usize) -> (i64, i64) {
        let Rotations {
            word,
            prefix_sums,
            totals,
            ..
        } = self.of;
        let end = self.start + count;
        // A whole period adds nothing to the sum, as `y` is balanced.
        let (period, period_first) = if end > word.len() {
            (word.len(), totals.first)
        } else {
            (0, 0)
        };
        let (sum, first) = prefix_sums.before(word, end - period);
        let first = first + period_first + period as i64 * sum;
        let sum = sum - self.skipped.0;
        (sum, first - self.skipped.1 - self.start as i64 * sum)
    }

    /// The moments with reserved indexes counted as 0, in time proportional to the number of runs.
    #[inline(always)]
    pub(super) fn moments(self) -> Moments {
        let Rotations {
            word,
            slots,
            totals,
            ..
        } = self.of;
        let (len, start) = (word.len() as i64, self.start as i64);

        // First as if every run had the offset of the last.
        let offset = slots.runs.last().map_or(0, |run| run.offset);
        let mut first = totals.first + len * self.skipped.0;
        let second = totals.second
            + i128::from(len) * i128::from(2 * self.skipped.1 + len * self.skipped.0)
            + i128::from(2 * (offset - start)) * i128::from(first);

        // Then each gap moves everything before it down by its width.
        let mut excess = 0;
        for [before, after] in slots.runs.array_windows() {
            let width = after.offset - before.offset;
            let (sum, weighted) = self.before(after.slots.start);
            first -= width * sum;
            excess += width * (2 * weighted + (before.offset + after.offset) * sum);
        }
        Moments {
            sum: 0,
            first,
            second: second - i128::from(excess),
        }
    }
}
