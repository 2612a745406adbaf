//! What the model tells a coder of a symbol.

use core::ops::Range;

/// A symbol's slice `[C(s), C(s) + f(s))` of the total.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Interval {
    pub(crate) start: u32,
    pub(crate) count: u32,
}

impl Interval {
    pub(super) fn range(self) -> Range<u32> {
        self.start..self.end()
    }

    #[inline(always)]
    pub(crate) fn end(self) -> u32 {
        self.start + self.count
    }
}
