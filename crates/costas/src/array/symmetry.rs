//! The eight symmetries of the square, acting on permutations.

use alloc::{vec, vec::Vec};

use crate::{Dot, Permutation};

/// A symmetry of the square. Each takes Costas arrays to Costas arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symmetry {
    /// Leaves every dot in place.
    Identity,
    /// Swaps top and bottom: the pattern backwards in time.
    ReverseRows,
    /// Swaps left and right: the pattern inverted in frequency.
    ReverseColumns,
    /// Reverses both rows and columns.
    HalfTurn,
    /// Reflects in the main diagonal, which gives the inverse permutation.
    Transpose,
    /// Reflects in the other diagonal.
    AntiTranspose,
    /// A quarter turn that takes the top row to the right column.
    Clockwise,
    /// A quarter turn that takes the top row to the left column.
    Anticlockwise,
}

impl Symmetry {
    /// All eight, the identity first.
    pub const ALL: [Self; 8] = [
        Self::Identity,
        Self::ReverseRows,
        Self::ReverseColumns,
        Self::HalfTurn,
        Self::Transpose,
        Self::AntiTranspose,
        Self::Clockwise,
        Self::Anticlockwise,
    ];

    fn image(self, Dot { row, column }: Dot, order: usize) -> Dot {
        let reversed = |index| order - 1 - index;
        let (row, column) = match self {
            Self::Identity => (row, column),
            Self::ReverseRows => (reversed(row), column),
            Self::ReverseColumns => (row, reversed(column)),
            Self::HalfTurn => (reversed(row), reversed(column)),
            Self::Transpose => (column, row),
            Self::AntiTranspose => (reversed(column), reversed(row)),
            Self::Clockwise => (column, reversed(row)),
            Self::Anticlockwise => (reversed(column), row),
        };
        Dot { row, column }
    }
}

impl Permutation {
    /// The image under `symmetry`.
    #[must_use]
    pub fn transform(&self, symmetry: Symmetry) -> Self {
        let mut columns = vec![0; self.order()];
        for dot in self.dots().map(|dot| symmetry.image(dot, self.order())) {
            columns[dot.row] = dot.column;
        }
        Self::trusted(columns)
    }

    /// The distinct images under the eight symmetries, rising.
    pub fn class(&self) -> Vec<Self> {
        let mut images = Vec::from(Symmetry::ALL.map(|symmetry| self.transform(symmetry)));
        images.sort_unstable();
        images.dedup();
        images
    }

    /// The least member of the [`class`](Self::class).
    #[must_use]
    pub fn canonical(&self) -> Self {
        let images = Symmetry::ALL[1..]
            .iter()
            .map(|&symmetry| self.transform(symmetry));
        images.fold(self.clone(), Ord::min)
    }

    /// Whether it is its own transpose, and so its own inverse.
    pub fn is_symmetric(&self) -> bool {
        self.dots().all(|dot| self.columns()[dot.column] == dot.row)
    }
}
