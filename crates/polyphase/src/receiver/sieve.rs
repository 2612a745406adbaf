//! The quick way through a block: most windows are ruled out in groups, without their energies.

use std::ops::Range;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;
use num_complex::Complex;

use crate::correlation::Lanes;
use crate::real::{Real, widen};
use crate::simd::{MAX_LANES, level};

/// Samples are summed, and windows ruled out, so many at a time.
const GROUP: usize = MAX_LANES;
/// Energies of a block at which nothing overflows or underflows in `f32`.
const SAFE_ENERGIES: Range<f64> = 1e-18..1e24;
/// A core this much fainter than its block is lost in the rounding of the running totals.
const FAINTEST_CORE: f64 = 1e-9;
/// A window this much fainter than its block is not scored to full accuracy.
const FAINTEST_HIT: f64 = 1e-4;

/// The windows that start in one run of [`GROUP`] samples all hold the same whole groups: their
/// *core*. Its energy is a floor for theirs, so a small correlation rules them all out.
#[derive(Clone, Debug)]
pub(super) struct Sieve {
    window: usize,
    groups_in_core: usize,
    /// The energy before each group, and last that of the block.
    totals: Vec<f64>,
    /// How far the transform's rounding can move the square root of a score.
    rounding: f64,
}

impl Sieve {
    pub(super) fn new(block_len: usize, window: usize) -> Self {
        Self {
            window,
            groups_in_core: (window + 1).saturating_sub(GROUP) / GROUP,
            totals: vec![0.0; block_len / GROUP + 1],
            rounding: 0.0,
        }
    }

    /// Measures a block, and tells whether it can be sifted: it is full and finite, and no part of
    /// it is far fainter than the rest.
    pub(super) fn measure<T: Real>(&mut self, block: &[Complex<T>]) -> bool {
        if self.groups_in_core == 0 || block.len() != (self.totals.len() - 1) * GROUP {
            return false;
        }
        dispatch!(level(), simd => accumulate(simd, block, &mut self.totals[1..]));
        let total = self.totals[self.totals.len() - 1];
        let cores = self.totals[self.groups_in_core..].iter().zip(&self.totals);
        // Floats that are not negative order as their bits do.
        let faintest = cores.map(|(end, start)| (end - start).to_bits()).min();
        let share = faintest.map_or(0.0, f64::from_bits) / total;
        self.rounding = 4.0 * T::ROUNDING / share.sqrt();
        SAFE_ENERGIES.contains(&total) && share > FAINTEST_CORE
    }

    /// Reports the start and energy of each window that scores above `threshold`, given its
    /// correlation in `lags`. Stops at one that is too faint to be sure of, and returns its start.
    pub(super) fn sift<T: Real>(
        &self,
        block: &[Complex<T>],
        lags: &[Complex<T>],
        threshold: f64,
        mut report: impl FnMut(usize, f64),
    ) -> Option<usize> {
        let doubtful = 0.999 * (threshold.sqrt() - self.rounding).max(0.0).powi(2);
        let last_start = block.len() - self.window;
        let faintest = FAINTEST_HIT * self.totals[self.totals.len() - 1];
        let mut groups = 0..last_start.div_ceil(GROUP) + 1;
        while let Some(group) = self.next_suspect(lags, groups.clone(), doubtful) {
            groups.start = group + 1;
            let (core, core_energy) = (
                group * GROUP..(group + self.groups_in_core) * GROUP,
                self.core_energy(group),
            );
            for start in first_start(group)..=core.start.min(last_start) {
                let power = widen(lags[start]).norm_sqr();
                if power < doubtful * core_energy {
                    continue;
                }
                let fringe = block[start..core.start]
                    .iter()
                    .chain(&block[core.end..start + self.window]);
                let energy =
                    core_energy + fringe.map(|&sample| widen(sample).norm_sqr()).sum::<f64>();
                if energy < faintest && power >= doubtful * energy {
                    return Some(start);
                }
                if power > threshold * energy {
                    report(start, energy);
                }
            }
        }
        None
    }

    #[inline(always)]
    fn core_energy(&self, group: usize) -> f64 {
        self.totals[group + self.groups_in_core] - self.totals[group]
    }

    /// The first of the `groups` in whose windows a correlation reaches `share` of the core's energy.
    /// It stands apart from `sift`, which is compiled again for each caller's closure.
    fn next_suspect<T: Real>(
        &self,
        lags: &[Complex<T>],
        groups: Range<usize>,
        share: f64,
    ) -> Option<usize> {
        dispatch!(level(), simd => self.next_suspect_with(simd, lags, groups, share))
    }

    #[inline(always)]
    fn next_suspect_with<S: Simd, T: Real>(
        &self,
        simd: S,
        lags: &[Complex<T>],
        groups: Range<usize>,
        share: f64,
    ) -> Option<usize> {
        for group in groups {
            let mut largest = <T::Native<S>>::splat(simd, T::default());
            for run in lags[first_start(group)..][..GROUP].chunks_exact(Lanes::<S, T>::LEN) {
                largest = largest.max(Lanes::load(simd, run).powers());
            }
            if largest
                .simd_ge(T::narrow(share * self.core_energy(group)))
                .any_true()
            {
                return Some(group);
            }
        }
        None
    }
}

/// The first window whose core starts with this group.
#[inline(always)]
fn first_start(group: usize) -> usize {
    (group * GROUP).saturating_sub(GROUP - 1)
}

/// Writes the energy up to the end of each group.
#[inline(always)]
fn accumulate<S: Simd, T: Real>(simd: S, block: &[Complex<T>], totals: &mut [f64]) {
    let mut total = 0.0;
    for (group, place) in block.as_chunks::<GROUP>().0.iter().zip(totals) {
        let mut squares = <T::Native<S>>::splat(simd, T::default());
        for parts in bytemuck::cast_slice::<_, T>(group).chunks_exact(<T::Native<S>>::LEN) {
            let parts = <T::Native<S>>::from_slice(simd, parts);
            squares = parts.mul_add(parts, squares);
        }
        total += squares.reduce_sum().widen();
        *place = total;
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex32;

    use super::*;
    use crate::simd::for_each_level;

    #[test]
    fn a_hit_is_found_at_every_start_and_level() {
        let block: Vec<_> = (0..256)
            .map(|index| Complex32::new(index as f32, 9.0))
            .collect();
        for_each_level(|| {
            let mut sieve = Sieve::new(256, 63);
            assert!(sieve.measure(&block));
            for (start, window) in block.windows(63).enumerate() {
                let energy: f32 = window.iter().map(Complex32::norm_sqr).sum();
                for (score, expected) in [(0.499, None), (0.501, Some((start, f64::from(energy))))]
                {
                    let (mut lags, mut hit) = ([Complex32::ZERO; 256], None);
                    lags[start].im = (score * energy).sqrt();
                    let left = sieve.sift(&block, &lags, 0.5, |start, energy| {
                        hit = Some((start, energy));
                    });
                    assert_eq!((left, hit), (None, expected));
                }
            }
        });
    }
}
