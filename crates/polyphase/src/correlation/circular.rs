//! Circular correlation with a fixed reference: the engine of every correlator.
//!
//! A correlation needs its spectra in no particular order. So a large transform is split, without
//! transposing, into blocks that fit the cache, and each block goes through rustfft, the product
//! and rustfft's inverse while it is there.

use std::fmt;
use std::sync::Arc;

use fearless_simd::{Simd, dispatch};
use num_complex::Complex;
use rustfft::{Fft, FftDirection};

use super::lanes::Lanes;
use super::step::{Radix, Step};
use crate::real::{Real, zeros};
use crate::simd::level;

/// Blocks up to this size, that of an L1 cache, go to rustfft whole.
const BLOCK_BYTES: usize = 32 << 10;
const CACHE_LINE_BYTES: usize = 64;

/// Samples that start on a cache line, so that no vector load straddles two.
struct Aligned<T>(Vec<Complex<T>>);

impl<T: Real> Aligned<T> {
    const SLACK: usize = CACHE_LINE_BYTES / size_of::<Complex<T>>();

    fn new(len: usize) -> Self {
        Self(zeros(len + Self::SLACK))
    }

    fn range(&self) -> std::ops::Range<usize> {
        let start = self
            .0
            .as_ptr()
            .align_offset(CACHE_LINE_BYTES)
            .min(Self::SLACK);
        start..start + self.0.len() - Self::SLACK
    }

    fn samples(&mut self) -> &mut [Complex<T>] {
        let range = self.range();
        &mut self.0[range]
    }
}

impl<T: Real> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        let samples = &self.0[self.range()];
        let mut copy = Self::new(samples.len());
        copy.samples().copy_from_slice(samples);
        copy
    }
}

/// What clones share.
struct Plan<T> {
    /// From the whole size down to the last before the blocks.
    steps: Vec<Step<T>>,
    forward: Arc<dyn Fft<T>>,
    inverse: Arc<dyn Fft<T>>,
    /// 1/size, which the inverse transform leaves out.
    scale: T,
}

impl<T: Real> Plan<T> {
    fn new(size: usize) -> Self {
        let (mut steps, mut block) = (Vec::new(), size);
        while block * size_of::<Complex<T>>() > BLOCK_BYTES {
            // Fives go first, and blocks keep a factor of 4: rustfft's vectors need the twos.
            let radix = if block.is_multiple_of(5) {
                Radix::Five
            } else if block.is_multiple_of(16) {
                Radix::Four
            } else {
                break;
            };
            steps.push(Step::new(block, radix));
            block /= radix as usize;
        }
        Self {
            steps,
            forward: T::plan(block, FftDirection::Forward),
            inverse: T::plan(block, FftDirection::Inverse),
            scale: T::narrow(1.0 / size as f64),
        }
    }

    /// Transforms `source`, padded with zeros, into `data`; without a source, `data` itself.
    fn transform(
        &self,
        depth: usize,
        source: Option<&[Complex<T>]>,
        data: &mut [Complex<T>],
        scratch: &mut [Complex<T>],
    ) {
        let Some(step) = self.steps.get(depth) else {
            if let Some(source) = source {
                let (front, padding) = data.split_at_mut(source.len());
                front.copy_from_slice(source);
                padding.fill(Complex::default());
            }
            return self.forward.process_with_scratch(data, scratch);
        };
        step.split(source, data);
        for row in data.chunks_exact_mut(step.row_len()) {
            self.transform(depth + 1, None, row, scratch);
        }
    }

    /// Like [`transform`](Self::transform), and on through the product and the inverse.
    fn correlate(
        &self,
        depth: usize,
        source: Option<&[Complex<T>]>,
        data: &mut [Complex<T>],
        spectrum: &[Complex<T>],
        scratch: &mut [Complex<T>],
    ) {
        let Some(step) = self.steps.get(depth) else {
            self.transform(depth, source, data, scratch);
            dispatch!(level(), simd => multiply_by_conjugate(simd, data, spectrum, self.scale));
            return self.inverse.process_with_scratch(data, scratch);
        };
        step.split(source, data);
        let rows = data.chunks_exact_mut(step.row_len());
        for (row, spectrum) in rows.zip(spectrum.chunks_exact(step.row_len())) {
            self.correlate(depth + 1, None, row, spectrum, scratch);
        }
        step.join(data);
    }
}

#[inline(always)]
fn multiply_by_conjugate<S: Simd, T: Real>(
    simd: S,
    data: &mut [Complex<T>],
    spectrum: &[Complex<T>],
    scale: T,
) {
    let lanes = Lanes::<S, T>::LEN;
    let (whole, rest) = data.split_at_mut(data.len() - data.len() % lanes);
    for (bins, references) in whole
        .chunks_exact_mut(lanes)
        .zip(spectrum.chunks_exact(lanes))
    {
        let references = Lanes::load(simd, references).scaled(scale);
        Lanes::load(simd, bins)
            .times_conjugate(references)
            .store(bins);
    }
    for (bin, reference) in rest.iter_mut().zip(&spectrum[whole.len()..]) {
        *bin *= reference.conj().scale(scale);
    }
}

/// Computes Σ x\[(k + t) mod size\]·conj(y\[k\]) for inputs x and a reference y, padded with zeros.
#[derive(Clone)]
pub(crate) struct Circular<T: Real> {
    plan: Arc<Plan<T>>,
    /// The reference's transform, in the order that the plan leaves it.
    spectrum: Aligned<T>,
    work: Aligned<T>,
    scratch: Aligned<T>,
}

impl<T: Real> Circular<T> {
    pub(crate) fn new(size: usize, reference: &[Complex<T>]) -> Self {
        let plan = Plan::new(size);
        let scratch_len = plan
            .forward
            .get_inplace_scratch_len()
            .max(plan.inverse.get_inplace_scratch_len());
        let mut circular = Self {
            plan: Arc::new(plan),
            spectrum: Aligned::new(size),
            work: Aligned::new(size),
            scratch: Aligned::new(scratch_len),
        };
        circular.set_reference(reference);
        circular
    }

    pub(crate) fn size(&self) -> usize {
        self.work.range().len()
    }

    pub(crate) fn set_reference(&mut self, reference: &[Complex<T>]) {
        self.plan.transform(
            0,
            Some(reference),
            self.spectrum.samples(),
            self.scratch.samples(),
        );
    }

    /// The correlation at lags `0..size`.
    pub(crate) fn correlate(&mut self, input: &[Complex<T>]) -> &[Complex<T>] {
        let work = self.work.samples();
        self.plan.correlate(
            0,
            Some(input),
            work,
            self.spectrum.samples(),
            self.scratch.samples(),
        );
        work
    }

    /// Writes the correlation of `source`, or else of `data` itself, to `data`, of the full size.
    pub(crate) fn correlate_into(
        &mut self,
        source: Option<&[Complex<T>]>,
        data: &mut [Complex<T>],
    ) {
        self.plan.correlate(
            0,
            source,
            data,
            self.spectrum.samples(),
            self.scratch.samples(),
        );
    }
}

impl<T: Real> fmt::Debug for Circular<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Circular")
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::real::{narrow, widen};
    use crate::simd::for_each_level;
    use crate::zadoff_chu;

    #[test]
    fn split_transforms_match_the_definition_at_every_level() {
        let reference = zadoff_chu(7, 3, 1).unwrap().to_vec::<f64>().unwrap();
        for size in [2304, 4400, 15_625, 20_480, 1 << 15] {
            let input = zadoff_chu(size as u64, 7, 2).unwrap().to_vec().unwrap();
            for_each_level(|| {
                let mut circular = Circular::new(size, &reference);
                assert!(!circular.plan.steps.is_empty());
                for (lag, value) in circular.correlate(&input).iter().enumerate() {
                    let term = |at: usize| input[(at + lag) % size] * reference[at].conj();
                    assert!((value - (0..7).map(term).sum::<Complex64>()).norm() < 1e-12);
                }
                let narrowed = |samples: &[Complex64]| {
                    samples
                        .iter()
                        .copied()
                        .map(narrow::<f32>)
                        .collect::<Vec<_>>()
                };
                let mut single = Circular::new(size, &narrowed(&reference));
                let pairs = single
                    .correlate(&narrowed(&input))
                    .iter()
                    .zip(circular.correlate(&input));
                for (&single, double) in pairs {
                    assert!((widen(single) - double).norm() < 2e-5);
                }
            });
        }
    }
}
