//! `σ_2` at 64 consecutive shifts at once, for where it is too near zero to skip shifts.
//!
//! A shift adds `2σ_1` to `σ_2`, but for the symbols that hop from the end of one run to the start
//! of the next (the paper's section 3.3). The symbols that make one hop in 64 shifts are 64
//! consecutive bits, which serve as a mask over 64 lanes.

use fearless_simd::{i32x16, mask32x16, prelude::*};

use super::Slots;
use crate::packed::{Bits, LIMB};

/// The shifts in a sweep, and the shortest word that can be swept.
pub(super) const SWEEP: usize = LIMB;
const LANES: usize = 16;

/// What each of 64 shifts adds to `σ_1`, and to `σ_2` beyond `2σ_1`.
pub(super) struct Sweep {
    pub(super) first: [i32; SWEEP],
    pub(super) second: [i32; SWEEP],
}

impl Sweep {
    /// The shifts that follow the first `done` of `word`, or of its negation if `side` is −1.
    #[inline(always)]
    pub(super) fn new<S: Simd>(
        simd: S,
        word: &Bits,
        slots: &Slots,
        done: usize,
        side: i64,
    ) -> Self {
        let len = word.len();
        let negation = if side < 0 { u64::MAX } else { 0 };
        // Every symbol starts as −1, and a set bit then adds its term twice.
        let (all_first, all_second) = slots.hop_totals;
        let mut first = [i32x16::splat(simd, -all_first); SWEEP / LANES];
        let mut second = [i32x16::splat(simd, -all_second); SWEEP / LANES];
        let back = (2 * len - done - (SWEEP - 1)) % len;
        for hop in &slots.hops {
            let start = hop.slot + back;
            let symbols =
                cyclic_window(word, if start < len { start } else { start - len }) ^ negation;
            for part in 0..SWEEP / LANES {
                let plus = mask32x16::from_bitmask(simd, symbols >> (LANES * part));
                first[part] = plus.select(first[part] + 2 * hop.first, first[part]);
                second[part] = plus.select(second[part] + 2 * hop.second, second[part]);
            }
        }
        let mut sweep = Self {
            first: [0; SWEEP],
            second: [0; SWEEP],
        };
        for part in 0..SWEEP / LANES {
            first[part].store_slice(&mut sweep.first[LANES * part..][..LANES]);
            second[part].store_slice(&mut sweep.second[LANES * part..][..LANES]);
        }
        sweep
    }
}

#[inline(always)]
fn cyclic_window(word: &Bits, start: usize) -> u64 {
    match word.len() - start {
        LIMB.. => word.window(start),
        before_end => word.window(start) & !(u64::MAX >> before_end) | word.window(0) >> before_end,
    }
}
