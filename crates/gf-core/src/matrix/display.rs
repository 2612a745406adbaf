//! Matrices as text.

use alloc::string::String;
use alloc::{vec, vec::Vec};
use core::fmt;

use crate::algebra::text_like;
use crate::{Matrix, Ring};

/// One bracketed row a line, with the columns aligned; `{:#}` shows entries by their numbers.
impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |entry: &R::Elem| text_like(f, self.ring.wrap(entry.clone()));
        let cells: Vec<String> = self.entries.iter().map(show).collect();
        let mut widths = vec![0; self.cols];
        for (index, cell) in cells.iter().enumerate() {
            widths[index % self.cols] = cell.len().max(widths[index % self.cols]);
        }
        for row in 0..self.rows {
            f.write_str(if row == 0 { "[" } else { "\n[" })?;
            for (col, (cell, width)) in cells[row * self.cols..].iter().zip(&widths).enumerate() {
                let separator = if col == 0 { "" } else { ", " };
                write!(f, "{separator}{}{cell}", " ".repeat(width - cell.len()))?;
            }
            f.write_str("]")?;
        }
        Ok(())
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} x {} over {:?}\n{self}",
            self.rows, self.cols, self.ring
        )
    }
}
