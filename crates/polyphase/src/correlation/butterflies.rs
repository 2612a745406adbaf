//! One radix-4 step of a transform, in place and without reordering.

use fearless_simd::{Simd, dispatch};
use num_complex::Complex;
use rustfft::FftDirection;

use super::lanes::Lanes;
use crate::real::Real;
use crate::sequence::Circle;
use crate::simd::{MAX_LANES, level};

/// Turns a transform of one size into four of a quarter of it, and back.
#[derive(Clone)]
pub(super) struct Step<T> {
    /// The parts of exp(2πj·k/size) for k below a quarter of the size, rounded up to whole vectors.
    /// Squares and cubes are cheaper to compute than to load.
    cosines: Vec<T>,
    sines: Vec<T>,
}

impl<T: Real> Step<T> {
    pub(super) fn new(size: usize) -> Self {
        let circle = Circle::new(size as u64);
        let count = (size / 4).next_multiple_of(MAX_LANES) as u64;
        let twiddles = (0..count).map(|phase| circle.point::<f64>(phase));
        let (cosines, sines) = twiddles
            .map(|point| (T::narrow(point.re), T::narrow(point.im)))
            .unzip();
        Self { cosines, sines }
    }

    /// Decimation in frequency: quarter q then transforms to the bins that are q modulo 4.
    pub(super) fn split(&self, data: &mut [Complex<T>]) {
        dispatch!(level(), simd => self.apply(simd, data, FftDirection::Forward));
    }

    /// Undoes [`split`](Self::split), but for a factor of 4.
    pub(super) fn join(&self, data: &mut [Complex<T>]) {
        dispatch!(level(), simd => self.apply(simd, data, FftDirection::Inverse));
    }

    #[inline(always)]
    fn apply<S: Simd>(&self, simd: S, data: &mut [Complex<T>], direction: FftDirection) {
        let (quarter, lanes) = (data.len() / 4, Lanes::<S, T>::LEN);
        let whole = quarter - quarter % lanes;
        self.sweep(simd, data, 0, whole, direction);
        if whole < quarter {
            // The ends of the quarters go through a copy that is padded to whole vectors.
            let mut ends = [[Complex::default(); MAX_LANES]; 4];
            for (end, row) in ends.iter_mut().zip(data.chunks_exact(quarter)) {
                end[..quarter - whole].copy_from_slice(&row[whole..]);
            }
            self.sweep(simd, ends.as_flattened_mut(), whole, lanes, direction);
            for (end, row) in ends.iter().zip(data.chunks_exact_mut(quarter)) {
                row[whole..].copy_from_slice(&end[..quarter - whole]);
            }
        }
    }

    /// Transforms the first `count` samples of each quarter, with the twiddles from `start` on.
    #[inline(always)]
    fn sweep<S: Simd>(
        &self,
        simd: S,
        data: &mut [Complex<T>],
        start: usize,
        count: usize,
        direction: FftDirection,
    ) {
        let (quarter, lanes) = (data.len() / 4, Lanes::<S, T>::LEN);
        let (front, back) = data.split_at_mut(2 * quarter);
        let ((zeroth, first), (second, third)) =
            (front.split_at_mut(quarter), back.split_at_mut(quarter));
        let front = zeroth[..count]
            .chunks_exact_mut(lanes)
            .zip(first.chunks_exact_mut(lanes));
        let back = second
            .chunks_exact_mut(lanes)
            .zip(third.chunks_exact_mut(lanes));
        let twiddles = self.cosines[start..]
            .chunks_exact(lanes)
            .zip(self.sines[start..].chunks_exact(lanes));
        for (((zeroth, first), (second, third)), (cosines, sines)) in front.zip(back).zip(twiddles)
        {
            let points = [
                Lanes::load(simd, zeroth),
                Lanes::load(simd, first),
                Lanes::load(simd, second),
                Lanes::load(simd, third),
            ];
            let twiddle = Lanes::from_parts(simd, cosines, sines);
            let points = match direction {
                FftDirection::Forward => split_points(points, twiddle),
                FftDirection::Inverse => join_points(points, twiddle),
            };
            points[0].store(zeroth);
            points[1].store(first);
            points[2].store(second);
            points[3].store(third);
        }
    }
}

#[inline(always)]
fn split_points<S: Simd, T: Real>(
    points: [Lanes<S, T>; 4],
    twiddle: Lanes<S, T>,
) -> [Lanes<S, T>; 4] {
    let square = twiddle * twiddle;
    let [zeroth, first, second, third] = four_point_dft(points);
    [
        zeroth,
        first.times_conjugate(twiddle),
        second.times_conjugate(square),
        third.times_conjugate(square * twiddle),
    ]
}

#[inline(always)]
fn join_points<S: Simd, T: Real>(
    [zeroth, first, second, third]: [Lanes<S, T>; 4],
    twiddle: Lanes<S, T>,
) -> [Lanes<S, T>; 4] {
    let square = twiddle * twiddle;
    // The inverse DFT is the DFT of the input read backwards.
    four_point_dft([
        zeroth,
        third * (square * twiddle),
        second * square,
        first * twiddle,
    ])
}

#[inline(always)]
fn four_point_dft<S: Simd, T: Real>(
    [zeroth, first, second, third]: [Lanes<S, T>; 4],
) -> [Lanes<S, T>; 4] {
    let (even_sum, even_difference) = (zeroth + second, zeroth - second);
    let (odd_sum, rotated) = (first + third, (first - third).times_j());
    [
        even_sum + odd_sum,
        even_difference - rotated,
        even_sum - odd_sum,
        even_difference + rotated,
    ]
}
