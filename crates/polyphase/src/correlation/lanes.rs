//! Complex arithmetic on a vector of samples at a time.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;
use num_complex::Complex;

use crate::real::Real;
use crate::simd::MAX_LANES;

/// Lanes move cheaply within blocks of this size.
const BLOCK_BYTES: usize = 16;

/// A byte for each byte of a block. Patterns are constants, since working them out inside each
/// kernel slows its compilation. They are not whole vectors, since the compiler does not see what a
/// load of 64 bytes holds, and would keep the blends and swizzles apart.
type Pattern = [u8; BLOCK_BYTES];

/// Marks every second run of so many bytes.
const fn odd_runs<const BYTES: usize>(run: usize) -> [u8; BYTES] {
    let (mut marks, mut byte) = ([0; BYTES], 0);
    while byte < BYTES {
        marks[byte] = 0xff * (byte / run % 2) as u8;
        byte += 1;
    }
    marks
}

/// Lane i of each block takes the block's lane `sources[i]`, modulo the lanes that a block has.
const fn taking<T>(sources: [usize; 4]) -> Pattern {
    let (mut pattern, mut byte, size) = ([0; BLOCK_BYTES], 0, size_of::<T>());
    while byte < BLOCK_BYTES {
        let source = sources[byte / size];
        pattern[byte] = ((source * size + byte % size) % BLOCK_BYTES) as u8;
        byte += 1;
    }
    pattern
}

/// One vector of real parts and one of imaginary parts. Each way to load them has its own
/// order of the lanes, and a way to store them that undoes it.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Simd, T: Real> {
    re: T::Native<S>,
    im: T::Native<S>,
}

impl<S: Simd, T: Real> Lanes<S, T> {
    pub(crate) const LEN: usize = <T::Native<S>>::LEN;
    const BLOCK_LEN: usize = BLOCK_BYTES / size_of::<T>();

    const ODD_LANES: &Pattern = &odd_runs(size_of::<T>());
    const NEIGHBOURS: &Pattern = &taking::<T>([1, 0, 3, 2]);

    /// Exchanges the odd lanes of `front` with the even ones of `back`, which undoes itself. It
    /// separates the parts without a move across 128 bits, which is slow in AVX2.
    #[inline(always)]
    fn exchange(front: T::Native<S>, back: T::Native<S>) -> (T::Native<S>, T::Native<S>) {
        (
            Self::blend_within_blocks(
                Self::ODD_LANES,
                front,
                Self::swizzle(back, Self::NEIGHBOURS),
            ),
            Self::blend_within_blocks(
                Self::ODD_LANES,
                Self::swizzle(front, Self::NEIGHBOURS),
                back,
            ),
        )
    }

    /// The first [`LEN`](Self::LEN) samples.
    #[inline(always)]
    pub(crate) fn load(simd: S, samples: &[Complex<T>]) -> Self {
        let parts: &[T] = bytemuck::cast_slice(&samples[..Self::LEN]);
        let (front, back) = parts.split_at(Self::LEN);
        let (re, im) = Self::exchange(
            SimdBase::from_slice(simd, front),
            SimdBase::from_slice(simd, back),
        );
        Self { re, im }
    }

    /// The samples from index `start` on, with zeros past their end.
    #[inline(always)]
    pub(super) fn load_padded(simd: S, samples: &[Complex<T>], start: usize) -> Self {
        if start + Self::LEN <= samples.len() {
            return Self::load(simd, &samples[start..]);
        }
        if start < samples.len() {
            return Self::load(simd, &padded(&samples[start..]));
        }
        Self::zero(simd)
    }

    #[inline(always)]
    pub(super) fn zero(simd: S) -> Self {
        let zero = SimdBase::splat(simd, T::default());
        Self { re: zero, im: zero }
    }

    /// From the place of [`LEN`](Self::LEN) samples that holds their real parts, then the others.
    #[inline(always)]
    pub(super) fn load_planes(simd: S, place: &[Complex<T>]) -> Self {
        let (re, im) = bytemuck::cast_slice(&place[..Self::LEN]).split_at(Self::LEN);
        Self {
            re: SimdBase::from_slice(simd, re),
            im: SimdBase::from_slice(simd, im),
        }
    }

    #[inline(always)]
    pub(super) fn store_planes(self, place: &mut [Complex<T>]) {
        let (re, im) = bytemuck::cast_slice_mut(&mut place[..Self::LEN]).split_at_mut(Self::LEN);
        self.re.store_slice(re);
        self.im.store_slice(im);
    }

    /// With sample i in lane i.
    #[inline(always)]
    pub(super) fn load_in_order(simd: S, samples: &[Complex<T>]) -> Self {
        let Self {
            re: front,
            im: back,
        } = Self::load_planes(simd, samples);
        let (re, im) = if Self::HAS_TWO_BLOCKS {
            let (front, back) = Self::exchange_blocks(front, back);
            Self::unzip_within_blocks(front, back)
        } else {
            front.deinterleave(back)
        };
        Self { re, im }
    }

    #[inline(always)]
    pub(super) fn store_in_order(self, samples: &mut [Complex<T>]) {
        let (re, im) = self.re.interleave(self.im);
        Self { re, im }.store_planes(samples);
    }

    /// Whether a vector is two blocks of 128 bits. Interleaving then takes two steps, of which one
    /// moves the blocks and one the lanes within them.
    const HAS_TWO_BLOCKS: bool = Self::LEN * size_of::<T>() == 2 * BLOCK_BYTES;

    /// Brings the points of each butterfly into one lane, at this `stage` of a DFT of either vector.
    #[inline(always)]
    pub(super) fn pair_up([front, back]: [Self; 2], stage: usize) -> [Self; 2] {
        Self::shuffled(
            front,
            back,
            #[inline(always)]
            |front, back| {
                if !Self::HAS_TWO_BLOCKS {
                    front.interleave(back)
                } else if stage == 0 {
                    Self::exchange_blocks(front, back)
                } else {
                    Self::zip_within_blocks(front, back)
                }
            },
        )
    }

    /// Undoes [`pair_up`](Self::pair_up).
    #[inline(always)]
    pub(super) fn part([front, back]: [Self; 2], stage: usize) -> [Self; 2] {
        Self::shuffled(
            front,
            back,
            #[inline(always)]
            |front, back| {
                if !Self::HAS_TWO_BLOCKS {
                    front.deinterleave(back)
                } else if stage == 0 {
                    Self::exchange_blocks(front, back)
                } else {
                    Self::unzip_within_blocks(front, back)
                }
            },
        )
    }

    /// Which butterfly of its DFT [`pair_up`](Self::pair_up) puts in a lane.
    pub(super) fn butterfly_in(lane: usize, stage: usize) -> usize {
        if Self::HAS_TWO_BLOCKS {
            (lane % (Self::LEN / 2)) >> stage
        } else {
            lane >> (stage + 1)
        }
    }

    #[inline(always)]
    fn shuffled(
        front: Self,
        back: Self,
        shuffle: impl Fn(T::Native<S>, T::Native<S>) -> (T::Native<S>, T::Native<S>),
    ) -> [Self; 2] {
        let (re, im) = (shuffle(front.re, back.re), shuffle(front.im, back.im));
        [Self { re: re.0, im: im.0 }, Self { re: re.1, im: im.1 }]
    }

    /// The bytes of `back` that `from_back` marks, and the others of `front`. The compiler makes one
    /// instruction of this and the swizzles before it.
    #[inline(always)]
    fn blend(from_back: S::u8s, front: T::Native<S>, back: T::Native<S>) -> T::Native<S> {
        // In bytes, since the compiler does not see through a comparison of floats.
        let simd = front.token();
        let front = S::u8s::from_slice(simd, bytemuck::cast_slice(front.as_slice()));
        let back = S::u8s::from_slice(simd, bytemuck::cast_slice(back.as_slice()));
        let mixed = front & !from_back | back & from_back;
        Bytes::from_bytes(SimdBase::from_slice(simd, mixed.as_slice()))
    }

    #[inline(always)]
    fn blend_within_blocks(
        from_back: &Pattern,
        front: T::Native<S>,
        back: T::Native<S>,
    ) -> T::Native<S> {
        let from_back = SimdBase::from_slice(front.token(), from_back);
        Self::blend(SimdBase::block_splat(from_back), front, back)
    }

    #[inline(always)]
    fn swizzle(vector: T::Native<S>, sources: &Pattern) -> T::Native<S> {
        let sources = SimdBase::from_slice(vector.token(), sources);
        vector.swizzle_dyn_within_blocks(<<T::Native<S> as Bytes>::Bytes>::block_splat(sources))
    }

    /// For vectors of two blocks.
    #[inline(always)]
    fn exchange_blocks(front: T::Native<S>, back: T::Native<S>) -> (T::Native<S>, T::Native<S>) {
        const SECOND_BLOCK: [u8; 2 * BLOCK_BYTES] = odd_runs(BLOCK_BYTES);
        let second = S::u8s::from_slice(front.token(), &SECOND_BLOCK);
        let across = Bytes::from_bytes(front.to_bytes().slide::<BLOCK_BYTES>(back.to_bytes()));
        (
            Self::blend(second, front, across),
            Self::blend(second, across, back),
        )
    }

    #[inline(always)]
    fn zip_within_blocks(front: T::Native<S>, back: T::Native<S>) -> (T::Native<S>, T::Native<S>) {
        let low = const { &taking::<T>([0, 0, 1, 1]) };
        let high = const {
            &taking::<T>(if Self::BLOCK_LEN == 4 {
                [2, 2, 3, 3]
            } else {
                [1; 4]
            })
        };
        (
            Self::blend_within_blocks(
                Self::ODD_LANES,
                Self::swizzle(front, low),
                Self::swizzle(back, low),
            ),
            Self::blend_within_blocks(
                Self::ODD_LANES,
                Self::swizzle(front, high),
                Self::swizzle(back, high),
            ),
        )
    }

    #[inline(always)]
    fn unzip_within_blocks(
        front: T::Native<S>,
        back: T::Native<S>,
    ) -> (T::Native<S>, T::Native<S>) {
        const ODD_HALVES: &Pattern = &odd_runs(BLOCK_BYTES / 2);
        let (even, odd) = const { (&taking::<T>([0, 2, 0, 2]), &taking::<T>([1, 3, 1, 3])) };
        (
            Self::blend_within_blocks(
                ODD_HALVES,
                Self::swizzle(front, even),
                Self::swizzle(back, even),
            ),
            Self::blend_within_blocks(
                ODD_HALVES,
                Self::swizzle(front, odd),
                Self::swizzle(back, odd),
            ),
        )
    }

    /// Stores the first lanes in `samples`, which is shorter than a vector.
    #[inline(always)]
    pub(super) fn store_clipped(self, samples: &mut [Complex<T>]) {
        let mut whole = [Complex::default(); MAX_LANES];
        self.store(&mut whole);
        samples.copy_from_slice(&whole[..samples.len()]);
    }

    #[inline(always)]
    pub(super) fn store(self, samples: &mut [Complex<T>]) {
        let parts: &mut [T] = bytemuck::cast_slice_mut(&mut samples[..Self::LEN]);
        let (front, back) = Self::exchange(self.re, self.im);
        front.store_slice(&mut parts[..Self::LEN]);
        back.store_slice(&mut parts[Self::LEN..]);
    }

    #[inline(always)]
    pub(crate) fn powers(self) -> T::Native<S> {
        self.re.mul_add(self.re, self.im * self.im)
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
    pub(super) fn plus_scaled(self, other: Self, factor: T) -> Self {
        Self {
            re: other.re.mul_add(factor, self.re),
            im: other.im.mul_add(factor, self.im),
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

#[cold]
#[inline(never)]
fn padded<T: Real>(samples: &[Complex<T>]) -> [Complex<T>; MAX_LANES] {
    let mut whole = [Complex::default(); MAX_LANES];
    whole[..samples.len()].copy_from_slice(samples);
    whole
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
