//! One radix-4 step of a transform, in place and without reordering.

use num_complex::Complex;

use crate::real::Real;
use crate::sequence::Circle;
use crate::simd::vectorized;

/// Turns a transform of one size into four of a quarter of it, and back.
#[derive(Clone)]
pub(super) struct Step<T> {
    /// The parts of exp(−2πj·k/size) for k below a quarter of the size. Squares and cubes are
    /// cheaper to compute than to load.
    cosines: Vec<T>,
    sines: Vec<T>,
}

impl<T: Real> Step<T> {
    pub(super) fn new(size: usize) -> Self {
        let circle = Circle::new(size as u64);
        let twiddles = (0..size as u64 / 4).map(|phase| circle.point(phase));
        let (cosines, sines) = twiddles
            .map(|point| (T::narrow(point.re), T::narrow(-point.im)))
            .unzip();
        Self { cosines, sines }
    }

    /// Decimation in frequency: quarter q then transforms to the bins that are q modulo 4.
    pub(super) fn split(&self, data: &mut [Complex<T>]) {
        self.apply(
            data,
            #[inline(always)]
            |points, twiddle| {
                let square = twiddle * twiddle;
                let [zeroth, first, second, third] = four_point_dft(points);
                [
                    zeroth,
                    first * twiddle,
                    second * square,
                    third * (square * twiddle),
                ]
            },
        );
    }

    /// Undoes [`split`](Self::split), but for a factor of 4.
    pub(super) fn join(&self, data: &mut [Complex<T>]) {
        self.apply(
            data,
            #[inline(always)]
            |[zeroth, first, second, third], twiddle| {
                let twiddle = twiddle.conj();
                let square = twiddle * twiddle;
                // The inverse DFT is the DFT of the input read backwards.
                four_point_dft([
                    zeroth,
                    third * (square * twiddle),
                    second * square,
                    first * twiddle,
                ])
            },
        );
    }

    #[inline(always)]
    fn apply(
        &self,
        data: &mut [Complex<T>],
        butterfly: impl Fn([Complex<T>; 4], Complex<T>) -> [Complex<T>; 4],
    ) {
        vectorized(
            #[inline(always)]
            || {
                let quarter = self.cosines.len();
                let (cosines, sines) = (&self.cosines[..quarter], &self.sines[..quarter]);
                let (zeroth, rest) = data.split_at_mut(quarter);
                let (first, rest) = rest.split_at_mut(quarter);
                let (second, rest) = rest.split_at_mut(quarter);
                let third = &mut rest[..quarter];
                for at in 0..quarter {
                    let points = [zeroth[at], first[at], second[at], third[at]];
                    [zeroth[at], first[at], second[at], third[at]] =
                        butterfly(points, Complex::new(cosines[at], sines[at]));
                }
            },
        );
    }
}

#[inline(always)]
fn four_point_dft<T: Real>([zeroth, first, second, third]: [Complex<T>; 4]) -> [Complex<T>; 4] {
    let (even_sum, even_difference) = (zeroth + second, zeroth - second);
    let (odd_sum, odd_difference) = (first + third, first - third);
    let rotated = Complex::new(odd_difference.im, -odd_difference.re);
    [
        even_sum + odd_sum,
        even_difference + rotated,
        even_sum - odd_sum,
        even_difference - rotated,
    ]
}
