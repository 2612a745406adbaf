//! The kernel for a trellis, a type of soft value and a CPU.

use alloc::boxed::Box;
use core::fmt::Debug;

use fearless_simd::{Level, dispatch, f64x4, f64x8, i16x8, prelude::*};

use super::kernel::{Kernel, blocks_that_fit};
use super::memory::InMemory;
use super::registers::{InRegisters, Words};
use crate::Trellis;

/// A type of soft value.
pub(in crate::trellis) trait Soft:
    Copy + Debug + Default + Into<f64> + 'static
{
    /// The kernel for a binary trellis with one input and some memory.
    fn kernel(trellis: &Trellis, level: Level) -> Box<dyn Kernel<Self>>;
}

impl Soft for f32 {
    fn kernel(trellis: &Trellis, level: Level) -> Box<dyn Kernel<Self>> {
        dispatch!(level, simd => in_floats(simd, trellis))
    }
}

impl Soft for i8 {
    fn kernel(trellis: &Trellis, level: Level) -> Box<dyn Kernel<Self>> {
        if blocks_that_fit(trellis) <= trellis.memory() {
            return dispatch!(level, simd => in_floats(simd, trellis));
        }
        // Through `dispatch!`, which leaves out the levels that the build has turned off.
        let level = dispatch!(level, simd => simd.level());
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        return on_x86(trellis, level);
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        dispatch!(level, simd => in_narrow_words(simd, trellis))
    }
}

fn in_floats<T: Copy, S: Simd>(simd: S, trellis: &Trellis) -> Box<dyn Kernel<T>>
where
    f64: From<T>,
{
    if const { S::f64s::LEN >= 8 } && trellis.states() >= 16 {
        Box::new(InMemory::<S, f64x8<S>>::new(simd, trellis, usize::MAX))
    } else {
        Box::new(InMemory::<S, f64x4<S>>::new(simd, trellis, usize::MAX))
    }
}

fn in_memory<S: Simd, V: Words<S>>(simd: S, trellis: &Trellis) -> Box<dyn Kernel<i8>> {
    Box::new(InMemory::<S, V>::new(
        simd,
        trellis,
        blocks_that_fit(trellis),
    ))
}

fn in_narrow_words<S: Simd>(simd: S, trellis: &Trellis) -> Box<dyn Kernel<i8>> {
    InRegisters::<S, i16x8<S>>::boxed::<1>(simd, trellis)
        .or_else(|| InRegisters::<S, i16x8<S>>::boxed::<2>(simd, trellis))
        .or_else(|| InRegisters::<S, i16x8<S>>::boxed::<4>(simd, trellis))
        .unwrap_or_else(|| in_memory::<S, i16x8<S>>(simd, trellis))
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn on_x86(trellis: &Trellis, level: Level) -> Box<dyn Kernel<i8>> {
    use fearless_simd::{i16x16, i16x32};

    // With one pair of the widest vectors, each block would wait for the last one's shuffles.
    if let Some(simd) = level.as_avx512()
        && trellis.states() >= 128
    {
        InRegisters::<_, i16x32<_>>::boxed::<2>(simd, trellis)
            .or_else(|| InRegisters::<_, i16x32<_>>::boxed::<4>(simd, trellis))
            .or_else(|| InRegisters::<_, i16x32<_>>::boxed::<8>(simd, trellis))
            .unwrap_or_else(|| in_memory::<_, i16x32<_>>(simd, trellis))
    } else if let Some(simd) = level.as_avx2()
        && trellis.states() >= 32
    {
        InRegisters::<_, i16x16<_>>::boxed::<1>(simd, trellis)
            .or_else(|| InRegisters::<_, i16x16<_>>::boxed::<2>(simd, trellis))
            .or_else(|| InRegisters::<_, i16x16<_>>::boxed::<4>(simd, trellis))
            .or_else(|| InRegisters::<_, i16x16<_>>::boxed::<8>(simd, trellis))
            .unwrap_or_else(|| in_memory::<_, i16x16<_>>(simd, trellis))
    } else if let Some(simd) = level.as_sse4_2() {
        in_narrow_words(simd, trellis)
    } else if let Some(simd) = level.as_sse2() {
        // There is no byte shuffle.
        in_memory::<_, i16x8<_>>(simd, trellis)
    } else {
        dispatch!(level, simd => in_floats(simd, trellis))
    }
}
