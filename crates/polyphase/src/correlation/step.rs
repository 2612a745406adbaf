//! One step of a transform, without reordering.

use fearless_simd::{Simd, dispatch};
use num_complex::Complex;
use rustfft::FftDirection;

use super::butterflies::{Butterfly, Five, Four};
use super::lanes::Lanes;
use crate::real::{Real, narrow};
use crate::sequence::Circle;
use crate::simd::{MAX_LANES, level};

/// The number of rows that a step makes.
#[derive(Clone, Copy)]
pub(super) enum Radix {
    Four = 4,
    Five = 5,
}

/// Turns a transform of one size into those of its rows, and back.
pub(super) struct Step<T> {
    radix: Radix,
    row_len: usize,
    /// exp(2πj·k/size) for each column k, rounded up to whole vectors. Their powers
    /// are cheaper to compute than to load.
    twiddles: Vec<Complex<T>>,
}

impl<T: Real> Step<T> {
    pub(super) fn new(size: usize, radix: Radix) -> Self {
        let (circle, row_len) = (Circle::new(size as u64), size / radix as usize);
        let columns = 0..row_len.next_multiple_of(MAX_LANES) as u64;
        let twiddles = columns.map(|phase| narrow(circle.point(phase))).collect();
        Self {
            radix,
            row_len,
            twiddles,
        }
    }

    pub(super) fn row_len(&self) -> usize {
        self.row_len
    }

    /// Decimation in frequency: row i then transforms to the bins that are i modulo the radix.
    ///
    /// It reads `source`, padded with zeros, or else `data` itself.
    pub(super) fn split(&self, source: Option<&[Complex<T>]>, data: &mut [Complex<T>]) {
        match self.radix {
            Radix::Four => {
                dispatch!(level(), simd => self.sweep(simd, Four, FftDirection::Forward, source, data));
            }
            Radix::Five => {
                dispatch!(level(), simd => self.sweep(simd, Five, FftDirection::Forward, source, data));
            }
        }
    }

    /// Undoes [`split`](Self::split), but for a factor of the radix.
    pub(super) fn join(&self, data: &mut [Complex<T>]) {
        match self.radix {
            Radix::Four => {
                dispatch!(level(), simd => self.sweep(simd, Four, FftDirection::Inverse, None, data));
            }
            Radix::Five => {
                dispatch!(level(), simd => self.sweep(simd, Five, FftDirection::Inverse, None, data));
            }
        }
    }

    #[inline(always)]
    fn sweep<S: Simd, const RADIX: usize>(
        &self,
        simd: S,
        butterfly: impl Butterfly<RADIX>,
        direction: FftDirection,
        source: Option<&[Complex<T>]>,
        data: &mut [Complex<T>],
    ) {
        let (row_len, lanes) = (self.row_len, Lanes::<S, T>::LEN);
        for (column, twiddles) in (0..row_len)
            .step_by(lanes)
            .zip(self.twiddles.chunks_exact(lanes))
        {
            let twiddle = Lanes::load(simd, twiddles);
            // The last vector of a row may run into the next; those lanes are not stored.
            let mut points = [twiddle; RADIX];
            for (row, point) in points.iter_mut().enumerate() {
                *point = Lanes::load_padded(simd, source.unwrap_or(data), row * row_len + column);
            }
            let points = match direction {
                FftDirection::Forward => butterfly.split(points, twiddle),
                FftDirection::Inverse => butterfly.join(points, twiddle),
            };
            if column + lanes <= row_len {
                for (row, point) in points.iter().enumerate() {
                    point.store(&mut data[row * row_len + column..]);
                }
            } else {
                for (point, row) in points.iter().zip(data.chunks_exact_mut(row_len)) {
                    point.store_clipped(&mut row[column..]);
                }
            }
        }
    }
}
