//! Step B1: the moments of any cyclic shift of a balanced word, and the search among the shifts.

use fearless_simd::{dispatch, prelude::*};

use super::Slots;
use super::sweep::{SWEEP, Sweep};
use crate::packed::simd::level;
use crate::packed::{Bits, MAX_LANES, Moments, PrefixSums, Workspace};

/// Below this, leaps cost more than the sweep that replaces them, as they shrink near the bound.
const SHORTEST_LEAP: usize = 32;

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
        dispatch!(level(), simd => self.search(simd, bound))
    }

    /// Leaps while `σ_2` is far from the bound, and sweeps when it is near.
    #[inline(always)]
    fn search<S: Simd>(self, simd: S, bound: i64) -> (usize, Moments) {
        let mut moments = self.shifted(0).moments(simd);
        let side = if moments.second < 0 { -1 } else { 1 };
        let gauge = |moments: Moments| {
            (
                i128::from(side) * moments.second - i128::from(bound),
                side * moments.first,
            )
        };
        // From here on as if σ_2 were positive.
        let (mut margin, mut first) = gauge(moments);
        let mut shift = 0;
        while margin > 0 {
            let fall = self.steepest_fall(first);
            if self.word.len() < SWEEP || margin > fall.after(SHORTEST_LEAP) {
                shift += fall.shifts_to_lose(margin);
                (margin, first) = gauge(self.shifted(shift).moments(simd));
                continue;
            }
            let sweep = Sweep::new(simd, self.word, self.slots, shift, side);
            let mut narrow = margin as i64;
            for (&hop_first, &hop_second) in sweep.first.iter().zip(&sweep.second) {
                narrow += 2 * first + i64::from(hop_second);
                first += i64::from(hop_first);
                shift += 1;
                if narrow <= 0 {
                    break;
                }
            }
            margin = narrow.into();
        }
        moments.first = side * first;
        moments.second = i128::from(side) * (margin + i128::from(bound));
        (shift, moments)
    }

    /// A shift adds `2σ_1` to `σ_2`, give or take the hops `G` over reserved indexes, and moves `σ_1`
    /// by at most `B = 2n − L`. So `k` shifts lower `σ_2` by at most `Bk² + (G − 2σ_1)k`.
    #[inline(always)]
    fn steepest_fall(self, first: i64) -> Fall {
        Fall {
            quadratic: (2 * self.slots.word_len - self.word.len()) as i64,
            linear: self.slots.hop_bound - 2 * first,
        }
    }
}

/// The most that `σ_2` can fall, as a polynomial in the number of shifts.
#[derive(Clone, Copy)]
struct Fall {
    quadratic: i64,
    linear: i64,
}

impl Fall {
    #[inline(always)]
    fn after(self, shifts: usize) -> i128 {
        ((self.quadratic * shifts as i64 + self.linear) * shifts as i64).into()
    }

    /// A lower bound, at least 1, on the shifts that it takes to fall by `margin`.
    #[inline(always)]
    fn shifts_to_lose(self, margin: i128) -> usize {
        // Rounding errors stay far below the one shift that rounding down gives away.
        let (quadratic, linear) = (self.quadratic as f64, self.linear as f64);
        let root = libm::sqrt(linear * linear + 4.0 * quadratic * margin as f64);
        (((root - linear) / (2.0 * quadratic)) as usize).max(1)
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
    pub(super) fn moments<S: Simd>(self, simd: S) -> Moments {
        let Rotations {
            word,
            slots,
            totals,
            ..
        } = self.of;
        let (len, start) = (word.len() as i64, self.start as i64);

        // First as if every run had the offset of the last.
        let offset = slots.runs.last().map_or(0, |run| run.offset);
        let first = totals.first + len * self.skipped.0;
        let second = totals.second
            + i128::from(len) * i128::from(2 * self.skipped.1 + len * self.skipped.0)
            + i128::from(2 * (offset - start)) * i128::from(first);

        let (excess_first, excess_second) = self.excess_of_gaps(simd);
        Moments {
            sum: 0,
            first: first - excess_first,
            second: second - i128::from(excess_second),
        }
    }

    /// What `σ_1` and `σ_2` lose as each gap moves everything before it down by its width.
    #[inline(always)]
    fn excess_of_gaps<S: Simd>(self, simd: S) -> (i64, i64) {
        let Rotations {
            word,
            prefix_sums,
            slots,
            totals,
        } = self.of;
        let (len, start, lanes) = (word.len() as u64, self.start as u64, S::u64s::LEN);
        let skipped_sum = self.skipped.0 as u64;
        let skipped_weighted = (self.skipped.1 - self.start as i64 * self.skipped.0) as u64;
        let [mut first, mut second] = [S::u64s::splat(simd, 0); 2];
        for gaps in &slots.gaps {
            for lane in (0..MAX_LANES).step_by(lanes) {
                let slot = S::u64s::from_slice(simd, &gaps.slot[lane..][..lanes]);
                let width = S::u64s::from_slice(simd, &gaps.width[lane..][..lanes]);
                let offsets = S::u64s::from_slice(simd, &gaps.offsets[lane..][..lanes]);

                // `before(slot)`, in each lane.
                let end = slot + start;
                let wraps = end.simd_gt(len);
                let end = wraps.select(end - len, end);
                let (sum, weighted) = prefix_sums.before_each(simd, word, end);
                let weighted = weighted - (end - slot) * sum - skipped_weighted;
                let weighted = wraps.select(weighted + totals.first as u64, weighted);
                let sum = sum - skipped_sum;

                first += width * sum;
                second += width * ((weighted << 1) + offsets * sum);
            }
        }
        (first.reduce_sum() as i64, second.reduce_sum() as i64)
    }
}
