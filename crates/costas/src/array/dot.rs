//! A cell of an array.

/// A cell of an array. Both numbers count from 0, and row 0 is on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dot {
    /// The row, or time slot.
    pub row: usize,
    /// The column, or tone.
    pub column: usize,
}

impl Dot {
    /// The row and column as papers write them, counted from 1.
    pub fn to_one_based(self) -> (usize, usize) {
        (self.row.saturating_add(1), self.column.saturating_add(1))
    }
}
