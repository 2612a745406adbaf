//! The closed form behind every sequence: rows of integer chirps.

use fearless_simd::{Simd, SimdBase};
use gf_core::integer::gcd;

use super::word::Word;
use crate::modular::{add_mod, mul_mod, residue};
use crate::simd::MAX_LANES;

/// With k = i·`width` + l, the phase of sample k is, modulo `modulus`,
///
/// `constant` + i·`row_step` + l·(`slope` + i·`row_slope`) + `curvature`·l(l − 1)/2.
///
/// Zadoff-Chu sequences have a single row; Frank's and its kin have no curvature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Law {
    pub(super) modulus: u64,
    pub(super) width: u64,
    constant: u64,
    slope: u64,
    curvature: u64,
    row_step: u64,
    row_slope: u64,
}

impl Law {
    /// The quadratic whose phases at 0, 1 and 2 are those of `phase`.
    pub(crate) fn chirp(modulus: u64, phase: impl Fn(u64) -> i128) -> Self {
        let [first, second, third] = [0, 1, 2].map(phase);
        Self {
            modulus,
            width: u64::MAX,
            constant: residue(first, modulus),
            slope: residue(second - first, modulus),
            curvature: residue(third - 2 * second + first, modulus),
            row_step: 0,
            row_slope: 0,
        }
    }

    /// The law that is linear in both row and column, and agrees with `phase` where each is 0 or 1.
    pub(crate) fn grid(modulus: u64, width: u64, phase: impl Fn(i128, i128) -> i128) -> Self {
        let slope_of = |row| phase(row, 1) - phase(row, 0);
        Self {
            modulus,
            width,
            constant: residue(phase(0, 0), modulus),
            slope: residue(slope_of(0), modulus),
            curvature: 0,
            row_step: residue(phase(1, 0) - phase(0, 0), modulus),
            row_slope: residue(slope_of(1) - slope_of(0), modulus),
        }
    }

    fn map(self, change: impl Fn(u64) -> u64) -> Self {
        Self {
            modulus: change(self.modulus),
            width: self.width,
            constant: change(self.constant),
            slope: change(self.slope),
            curvature: change(self.curvature),
            row_step: change(self.row_step),
            row_slope: change(self.row_slope),
        }
    }

    /// The same angles over the least modulus.
    pub(super) fn reduced(self) -> Self {
        let terms = [
            self.constant,
            self.slope,
            self.curvature,
            self.row_step,
            self.row_slope,
        ];
        let common = terms.into_iter().fold(self.modulus, gcd);
        self.map(|term| term / common)
    }

    /// The same angles over a multiple of the modulus.
    pub(super) fn over(self, modulus: u64) -> Self {
        self.map(|term| term * (modulus / self.modulus))
    }

    /// Adds k·`step` to phase k.
    pub(super) fn ramped(mut self, step: u64) -> Self {
        let modulus = self.modulus;
        self.slope = add_mod(self.slope, step, modulus);
        if self.width != u64::MAX {
            self.row_step = add_mod(self.row_step, mul_mod(step, self.width, modulus), modulus);
        }
        self
    }

    pub(super) fn phase(&self, index: u64) -> u64 {
        self.phase_and_step(index).0
    }

    /// The phase at `index`, and what the next one in its row adds.
    fn phase_and_step(&self, index: u64) -> (u64, u64) {
        let modulus = self.modulus;
        let plus = |sum, term, times| add_mod(sum, mul_mod(term, times, modulus), modulus);
        let (row, column) = (index / self.width, index % self.width);
        let slope = plus(self.slope, self.row_slope, row);
        // l(l − 1)/2, with the even factor halved.
        let triangle = mul_mod(column / 2, column.saturating_sub(1) | 1, modulus);
        let linear = plus(plus(self.constant, self.row_step, row), slope, column);
        (
            plus(linear, self.curvature, triangle),
            plus(slope, self.curvature, column),
        )
    }

    #[inline(always)]
    pub(super) fn write_phases<S: Simd, W: Word>(
        &self,
        simd: S,
        mut start: u64,
        mut phases: &mut [W],
    ) {
        while !phases.is_empty() {
            let count = (self.width - start % self.width).min(phases.len() as u64);
            let (row, rest) = phases.split_at_mut(count as usize);
            self.write_row(simd, start, row);
            (start, phases) = (start + count, rest);
        }
    }

    /// Second differences of a quadratic are constant at any stride, so sums alone continue it,
    /// with one recurrence in each lane.
    #[inline(always)]
    fn write_row<S: Simd, W: Word>(&self, simd: S, start: u64, phases: &mut [W]) {
        let (modulus, lanes) = (self.modulus, <W::Native<S>>::LEN);
        let (mut phase, mut step) = self.phase_and_step(start);
        let (head, tail) = phases.split_at_mut(phases.len().min(2 * lanes));
        for slot in head.iter_mut() {
            *slot = W::truncated(phase);
            phase = add_mod(phase, step, modulus);
            step = add_mod(step, self.curvature, modulus);
        }
        if tail.is_empty() {
            return;
        }
        let bend = mul_mod(self.curvature, (lanes * lanes) as u64, modulus);
        let bend = <W::Native<S>>::splat(simd, W::truncated(bend));
        let modulus = W::truncated(modulus);
        let first = <W::Native<S>>::from_slice(simd, &head[..lanes]);
        let mut latest = <W::Native<S>>::from_slice(simd, &head[lanes..]);
        // The strides are kept negated: subtraction is the cheaper modular operation.
        let mut strides = W::lanes_minus::<S>(first, latest, modulus);
        let mut chunks = tail.chunks_exact_mut(lanes);
        loop {
            strides = W::lanes_minus::<S>(strides, bend, modulus);
            latest = W::lanes_minus::<S>(latest, strides, modulus);
            let Some(chunk) = chunks.next() else { break };
            latest.store_slice(chunk);
        }
        // Through a copy: a slice of `latest` itself would keep it in memory all through the loop.
        let mut last = [W::default(); MAX_LANES];
        latest.store_slice(&mut last[..lanes]);
        let rest = chunks.into_remainder();
        rest.copy_from_slice(&last[..rest.len()]);
    }
}
