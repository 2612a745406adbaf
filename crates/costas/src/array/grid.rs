//! Drawing arrays.

use core::fmt::{self, Write};

use crate::{CostasArray, Dot, Permutation};

/// A grid of `X` and `.`, with row 0 on top and no line end after the last row.
impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for dot in self.dots() {
            if dot.row > 0 {
                f.write_char('\n')?;
            }
            (0..dot.column).try_for_each(|_| f.write_str(". "))?;
            f.write_char('X')?;
            (dot.column + 1..self.order()).try_for_each(|_| f.write_str(" ."))?;
        }
        Ok(())
    }
}

/// The grid of its [`Permutation`].
impl fmt::Display for CostasArray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Permutation::fmt(self, f)
    }
}

/// `(row, column)`, counted from 0.
impl fmt::Display for Dot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.row, self.column)
    }
}
