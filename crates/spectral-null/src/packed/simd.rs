//! The choice of instruction set.

use fearless_simd::{Level, dispatch};

/// The best level of this machine; without `std`, the one that the compiler flags promise.
#[inline]
pub(crate) fn level() -> Level {
    #[cfg(test)]
    if let Some(forced) = testing::FORCED.get() {
        return forced;
    }
    Level::try_detect().unwrap_or(Level::baseline())
}

/// Runs plain code compiled for [`level`], for its population counts and vectorised loops.
///
/// The closure and what it calls must be `#[inline(always)]` to get those instructions.
#[inline]
pub(crate) fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    dispatch!(level(), _ => work())
}

#[cfg(test)]
pub(crate) mod testing {
    use alloc::vec;
    use core::cell::Cell;

    use fearless_simd::Level;

    std::thread_local! {
        pub(super) static FORCED: Cell<Option<Level>> = const { Cell::new(None) };
    }

    /// Runs `check` once at each level that this machine has.
    pub(crate) fn at_every_level(mut check: impl FnMut()) {
        let best = super::level();
        let mut levels = vec![Level::baseline()];
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        {
            levels.extend(best.as_sse4_2().map(Level::Sse4_2));
            levels.extend(best.as_avx2().map(Level::Avx2));
        }
        levels.push(best);
        for level in levels {
            FORCED.set(Some(level));
            check();
        }
        FORCED.set(None);
    }
}
