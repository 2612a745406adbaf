//! Ways to make a larger permutation, which need not be Costas, out of an array.

use alloc::vec::Vec;

use crate::Permutation;

/// A corner of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Corner {
    /// The first row and the first column.
    TopLeft,
    /// The first row and the last column.
    TopRight,
    /// The last row and the first column.
    BottomLeft,
    /// The last row and the last column.
    BottomRight,
}

/// A diagonal of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Diagonal {
    /// From top left to bottom right.
    Main,
    /// From top right to bottom left.
    Anti,
}

pub(super) fn with_corner(parent: &Permutation, corner: Corner) -> Permutation {
    let is_left = matches!(corner, Corner::TopLeft | Corner::BottomLeft);
    let is_top = matches!(corner, Corner::TopLeft | Corner::TopRight);
    let mut columns = Vec::with_capacity(parent.order() + 1);
    columns.extend(
        parent
            .columns()
            .iter()
            .map(|column| column + usize::from(is_left)),
    );
    let edge = |is_first| if is_first { 0 } else { parent.order() };
    columns.insert(edge(is_top), edge(is_left));
    Permutation::trusted(columns)
}

pub(super) fn with_diagonal_ends(parent: &Permutation, diagonal: Diagonal) -> Permutation {
    let (top, bottom) = match diagonal {
        Diagonal::Main => (Corner::TopLeft, Corner::BottomRight),
        Diagonal::Anti => (Corner::TopRight, Corner::BottomLeft),
    };
    with_corner(&with_corner(parent, top), bottom)
}

/// Moves the dots up and left on a torus, by shifts that are below the order.
pub(super) fn rotated(pattern: &Permutation, row_shift: usize, column_shift: usize) -> Permutation {
    let (above, below) = pattern.columns().split_at(row_shift);
    let moved = |&column| cyclic_difference(column, column_shift, pattern.order());
    Permutation::trusted(below.iter().chain(above).map(moved).collect())
}

/// `to` − `from` modulo `period`, for numbers below it.
pub(super) fn cyclic_difference(to: usize, from: usize, period: usize) -> usize {
    to + if to < from { period } else { 0 } - from
}
