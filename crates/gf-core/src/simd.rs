//! The choice of SIMD level.

use fearless_simd::Level;

/// The best level of this CPU, or without `std` the one that the build guarantees.
#[inline]
pub(crate) fn level() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// [`level`], but without AVX-512: for passes over long lists that are not aligned, where each vector
/// of 64 bytes would straddle two cache lines.
#[inline]
pub(crate) fn level_up_to_avx2() -> Level {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx2) = level().as_avx2() {
        return Level::Avx2(avx2);
    }
    level()
}

/// Every level that this CPU can run.
#[cfg(test)]
pub(crate) fn all_levels() -> Vec<Level> {
    let best = level();
    let mut levels = vec![best];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        levels.extend(best.as_avx2().map(Level::Avx2));
        levels.extend(best.as_sse4_2().map(Level::Sse4_2));
    }
    levels.push(Level::baseline());
    levels
}
