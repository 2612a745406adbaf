//! The two precisions of a sample.

use std::fmt::Debug;

use num_complex::{Complex, Complex64};

pub(crate) use self::sealed::Precision;
use crate::error::Error;

/// `f32` or `f64`: the type of a sample's two parts. It is sealed.
pub trait Real: Copy + Debug + Default + Send + Sync + 'static + Precision {}

impl Real for f32 {}
impl Real for f64 {}

mod sealed {
    use std::sync::Arc;

    use bytemuck::Pod;
    use fearless_simd::SimdFloatElement;
    use num_complex::Complex;
    use rustfft::{Fft, FftDirection, FftNum};

    use crate::series;

    pub trait Precision: FftNum + SimdFloatElement + Pod {
        #[doc(hidden)]
        const ROUNDING: f64;
        #[doc(hidden)]
        fn narrow(value: f64) -> Self;
        #[doc(hidden)]
        fn widen(self) -> f64;
        /// Not generic, so that rustfft's kernels are compiled here and not in every user's crate.
        #[doc(hidden)]
        fn plan(len: usize, direction: FftDirection) -> Arc<dyn Fft<Self>>;
        /// j^`quarters` · exp(j·`rest`·`unit`), for an angle within ±π/4.
        #[doc(hidden)]
        fn turned(quarters: u32, rest: i32, unit: f64) -> Complex<Self>;
    }

    #[cfg(not(test))]
    fn transform<T: FftNum>(len: usize, direction: FftDirection) -> Arc<dyn Fft<T>> {
        // The SSE kernels are a third of rustfft's time to compile, and only CPUs without AVX run them.
        if cfg!(all(debug_assertions, target_arch = "x86_64")) {
            return match rustfft::FftPlannerAvx::new() {
                Ok(mut planner) => planner.plan_fft(len, direction),
                Err(()) => rustfft::FftPlannerScalar::new().plan_fft(len, direction),
            };
        }
        rustfft::FftPlanner::new().plan_fft(len, direction)
    }

    /// Two rounds of plain sums. The planner's kernels take longer to compile than all of this
    /// crate, and the unit tests are of our own; those in `tests/` run both together.
    #[cfg(test)]
    fn transform<T: FftNum>(len: usize, direction: FftDirection) -> Arc<dyn Fft<T>> {
        use rustfft::algorithm::{Dft, MixedRadix};

        let width = (1..=len.isqrt()).rfind(|&width| len.is_multiple_of(width));
        let width = width.unwrap_or(1);
        let plain = |len| Arc::new(Dft::new(len, direction));
        Arc::new(MixedRadix::new(plain(width), plain(len / width)))
    }

    impl Precision for f32 {
        const ROUNDING: f64 = f32::EPSILON as f64;
        #[inline(always)]
        fn narrow(value: f64) -> Self {
            value as f32
        }
        #[inline(always)]
        fn widen(self) -> f64 {
            self.into()
        }
        #[inline(never)]
        fn plan(len: usize, direction: FftDirection) -> Arc<dyn Fft<Self>> {
            transform(len, direction)
        }
        #[inline(always)]
        fn turned(quarters: u32, rest: i32, unit: f64) -> Complex<Self> {
            series::turned_f32(quarters, rest as f32 * unit as f32)
        }
    }

    impl Precision for f64 {
        const ROUNDING: f64 = f64::EPSILON;
        #[inline(always)]
        fn narrow(value: f64) -> Self {
            value
        }
        #[inline(always)]
        fn widen(self) -> f64 {
            self
        }
        #[inline(never)]
        fn plan(len: usize, direction: FftDirection) -> Arc<dyn Fft<Self>> {
            transform(len, direction)
        }
        #[inline(always)]
        fn turned(quarters: u32, rest: i32, unit: f64) -> Complex<Self> {
            series::turned_f64(quarters.into(), f64::from(rest) * unit)
        }
    }
}

#[inline(always)]
pub(crate) fn narrow<T: Real>(sample: Complex64) -> Complex<T> {
    Complex::new(T::narrow(sample.re), T::narrow(sample.im))
}

#[inline(always)]
pub(crate) fn widen<T: Real>(sample: Complex<T>) -> Complex64 {
    Complex::new(sample.re.widen(), sample.im.widen())
}

/// Powers whose sums and reciprocals stay within `f64`. Those of all finite `f32` samples do.
const USABLE_POWERS: std::ops::Range<f64> = 1e-280..1e280;

/// The sample, or 0 in place of one that is not finite or has no usable power.
#[inline(always)]
pub(crate) fn usable<T: Real>(sample: Complex<T>) -> Complex64 {
    let sample = widen(sample);
    if USABLE_POWERS.contains(&sample.norm_sqr()) {
        sample
    } else {
        Complex64::ZERO
    }
}

pub(crate) fn energy(samples: &[Complex64]) -> f64 {
    samples.iter().map(Complex::norm_sqr).sum()
}

pub(crate) fn zeros<T: Real>(len: usize) -> Vec<Complex<T>> {
    vec![Complex::default(); len]
}

/// The samples over their largest part, so that no power overflows, and that divisor.
pub(crate) fn normalized<T: Real>(samples: &[Complex<T>]) -> Result<(Vec<Complex64>, f64), Error> {
    let wide = samples.iter().map(|&sample| widen(sample));
    if let Some(index) = wide.clone().position(|sample| !sample.is_finite()) {
        return Err(Error::NotFinite { index });
    }
    let parts = wide
        .clone()
        .map(|sample| sample.re.abs().max(sample.im.abs()));
    let largest = parts.fold(0.0, f64::max);
    if largest == 0.0 {
        return Err(Error::Silent);
    }
    Ok((wide.map(|sample| sample / largest).collect(), largest))
}
