//! The choice of an instruction set at run time.

use fearless_simd::{Level, dispatch};

/// The most lanes of 32 bits in a vector, at any level.
pub(crate) const MAX_LANES: usize = 16;

/// The widest vectors of this machine.
#[inline]
pub(crate) fn level() -> Level {
    let level = Level::new();
    #[cfg(test)]
    let level = LEVEL_UNDER_TEST.get().unwrap_or(level);
    level
}

/// Runs `work` with the widest vectors. Rust fuses no operations, so every level gives the same bits.
///
/// It, and what it calls, must be `#[inline(always)]` to get them. It must also be a `move` closure:
/// a value read through a reference might change at each store, which keeps the loop scalar.
#[inline]
pub(crate) fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    dispatch!(level(), _ => work())
}

#[cfg(test)]
thread_local! {
    static LEVEL_UNDER_TEST: std::cell::Cell<Option<Level>> = const { std::cell::Cell::new(None) };
}

/// Runs `check` with each instruction set that this machine has.
#[cfg(test)]
pub(crate) fn for_each_level(check: impl Fn()) {
    #[cfg(target_arch = "x86_64")]
    let between = [
        Level::new().as_sse4_2().map(Level::Sse4_2),
        Level::new().as_avx2().map(Level::Avx2),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let between = [];
    for level in between.into_iter().chain([Some(Level::baseline()), None]) {
        LEVEL_UNDER_TEST.set(level);
        check();
    }
}
