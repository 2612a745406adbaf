//! Complex arithmetic on a vector of samples at a time.

use std::ops::{Add, Mul, Sub};

use fearless_simd::{Simd, SimdBase, SimdFloat};
use num_complex::Complex;

use crate::real::Real;

/// One vector of real parts and one of imaginary parts.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd, T: Real> {
    re: T::Native<S>,
    im: T::Native<S>,
}

impl<S: Simd, T: Real> Lanes<S, T> {
    pub(super) const LEN: usize = <T::Native<S>>::LEN;

    /// The first [`LEN`](Self::LEN) of each part.
    #[inline(always)]
    pub(super) fn from_parts(simd: S, re: &[T], im: &[T]) -> Self {
        Self {
            re: SimdBase::from_slice(simd, &re[..Self::LEN]),
            im: SimdBase::from_slice(simd, &im[..Self::LEN]),
        }
    }

    /// The first [`LEN`](Self::LEN) samples.
    #[inline(always)]
    pub(super) fn load(simd: S, samples: &[Complex<T>]) -> Self {
        let parts: &[T] = bytemuck::cast_slice(&samples[..Self::LEN]);
        let mixed = Self::from_parts(simd, parts, &parts[Self::LEN..]);
        let (re, im) = mixed.re.deinterleave(mixed.im);
        Self { re, im }
    }

    #[inline(always)]
    pub(super) fn store(self, samples: &mut [Complex<T>]) {
        let parts: &mut [T] = bytemuck::cast_slice_mut(&mut samples[..Self::LEN]);
        let (front, back) = self.re.interleave(self.im);
        front.store_slice(&mut parts[..Self::LEN]);
        back.store_slice(&mut parts[Self::LEN..]);
    }

    #[inline(always)]
    pub(super) fn times_conjugate(self, other: Self) -> Self {
        Self {
            re: self.re.mul_add(other.re, self.im * other.im),
            im: self.im.mul_sub(other.re, self.re * other.im),
        }
    }

    #[inline(always)]
    pub(super) fn times_j(self) -> Self {
        Self {
            re: -self.im,
            im: self.re,
        }
    }

    #[inline(always)]
    pub(super) fn scaled(self, factor: T) -> Self {
        Self {
            re: self.re * factor,
            im: self.im * factor,
        }
    }
}

impl<S: Simd, T: Real> Add for Lanes<S, T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl<S: Simd, T: Real> Sub for Lanes<S, T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }
}

impl<S: Simd, T: Real> Mul for Lanes<S, T> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re.mul_sub(other.re, self.im * other.im),
            im: self.im.mul_add(other.re, self.re * other.im),
        }
    }
}
