//! The parameters of each family.

use super::added_dots::{Corner, Diagonal, rotated, with_corner, with_diagonal_ends};
use super::parents::{Parent, without_rows};
use crate::{Family, Permutation, Symmetry};

/// A [`Family`] with its parameters. With a field it makes a [`Recipe`](crate::Recipe).
///
/// The definitions count rows and columns from 1, as the literature does. Removing a dot deletes
/// its row and column. An element of GF(pᵏ) is given by its number in [`gf_core`]: the base-p digits
/// are its coefficients, with the constant term lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// G2 with β = α.
    L2 {
        /// The primitive element α.
        alpha: u64,
    },
    /// L2 with α² + α = 1, less (1, 2) and (2, 1).
    T4 {
        /// The primitive element α.
        alpha: u64,
    },
    /// f(i) = j where αⁱ + βʲ = 1.
    G2 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
    },
    /// G2 with α + β = 1, less (1, 1).
    G3 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
    },
    /// G2 with α + β = 1 and α² + 1/β = 1, less (1, 1) and (2, q − 2).
    G4 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
    },
    /// As G4, and less (q − 2, 2) too.
    G5 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
    },
    /// G2 with α + β = 1 in characteristic 2, less (1, 1) and (2, 2).
    G4Even {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
    },
    /// L2 with α + α = 1, less (1, 1).
    L3 {
        /// The primitive element α.
        alpha: u64,
    },
    /// f(i) = α^(i − 1 + c) mod p.
    W1 {
        /// The primitive element α.
        alpha: u64,
        /// The offset c, below p − 1.
        offset: usize,
    },
    /// The transpose of W1.
    W1Log {
        /// The primitive element α.
        alpha: u64,
        /// The offset c, below p − 1.
        offset: usize,
    },
    /// W1 with c = 0, less (1, 1).
    W2 {
        /// The primitive element α.
        alpha: u64,
    },
    /// W1 with α = 2 and c = 0, less (1, 1) and (2, 2).
    W3,
    /// W1 and a new dot in a corner.
    W0 {
        /// The primitive element α.
        alpha: u64,
        /// The offset c, below p − 1.
        offset: usize,
        /// Where the new dot goes.
        corner: Corner,
    },
    /// G2 and a new dot in a corner.
    G1 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
        /// Where the new dot goes.
        corner: Corner,
    },
    /// G2 and new dots in two opposite corners.
    G0 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
        /// The diagonal whose ends get the dots.
        diagonal: Diagonal,
    },
    /// W1 and a new top left dot, with the columns then rotated.
    RW0 {
        /// The primitive element α.
        alpha: u64,
        /// The offset c, below p − 1.
        offset: usize,
        /// How far the dots move left, below p.
        column_shift: usize,
    },
    /// G2 and a new top left dot, with the rows and columns then rotated.
    RG1 {
        /// The primitive element α.
        alpha: u64,
        /// The primitive element β.
        beta: u64,
        /// How far the dots move up, below q − 1.
        row_shift: usize,
        /// How far the dots move left, below q − 1.
        column_shift: usize,
    },
}

impl Construction {
    /// The family that it belongs to.
    pub fn family(self) -> Family {
        match self {
            Self::L2 { .. } => Family::L2,
            Self::T4 { .. } => Family::T4,
            Self::G2 { .. } => Family::G2,
            Self::G3 { .. } => Family::G3,
            Self::G4 { .. } => Family::G4,
            Self::G5 { .. } => Family::G5,
            Self::G4Even { .. } => Family::G4Even,
            Self::L3 { .. } => Family::L3,
            Self::W1 { .. } => Family::W1,
            Self::W1Log { .. } => Family::W1Log,
            Self::W2 { .. } => Family::W2,
            Self::W3 => Family::W3,
            Self::W0 { .. } => Family::W0,
            Self::G1 { .. } => Family::G1,
            Self::G0 { .. } => Family::G0,
            Self::RW0 { .. } => Family::RW0,
            Self::RG1 { .. } => Family::RG1,
        }
    }

    /// The array that it starts from.
    pub(super) fn parent(self) -> Parent {
        match self {
            Self::L2 { alpha } | Self::T4 { alpha } | Self::L3 { alpha } => {
                Parent::Golomb { alpha, beta: alpha }
            }
            Self::G2 { alpha, beta }
            | Self::G3 { alpha, beta }
            | Self::G4 { alpha, beta }
            | Self::G5 { alpha, beta }
            | Self::G4Even { alpha, beta }
            | Self::G1 { alpha, beta, .. }
            | Self::G0 { alpha, beta, .. }
            | Self::RG1 { alpha, beta, .. } => Parent::Golomb { alpha, beta },
            Self::W1 { alpha, offset }
            | Self::W1Log { alpha, offset }
            | Self::W0 { alpha, offset, .. }
            | Self::RW0 { alpha, offset, .. } => Parent::Welch { alpha, offset },
            Self::W2 { alpha } => Parent::Welch { alpha, offset: 0 },
            Self::W3 => Parent::Welch {
                alpha: 2,
                offset: 0,
            },
        }
    }

    /// Makes the array out of its `parent`, given that the family's condition holds.
    pub(super) fn derive(self, parent: &Permutation) -> Permutation {
        match self {
            Self::L2 { .. } | Self::G2 { .. } | Self::W1 { .. } => parent.clone(),
            Self::W1Log { .. } => parent.transform(Symmetry::Transpose),
            Self::G3 { .. } | Self::L3 { .. } | Self::W2 { .. } => without_rows(parent, &[0]),
            Self::T4 { .. } | Self::G4 { .. } | Self::G4Even { .. } | Self::W3 => {
                without_rows(parent, &[0, 1])
            }
            Self::G5 { .. } => without_rows(parent, &[0, 1, parent.order() - 1]),
            Self::W0 { corner, .. } | Self::G1 { corner, .. } => with_corner(parent, corner),
            Self::G0 { diagonal, .. } => with_diagonal_ends(parent, diagonal),
            Self::RW0 { column_shift, .. } => {
                rotated(&with_corner(parent, Corner::TopLeft), 0, column_shift)
            }
            Self::RG1 {
                row_shift,
                column_shift,
                ..
            } => rotated(
                &with_corner(parent, Corner::TopLeft),
                row_shift,
                column_shift,
            ),
        }
    }
}
