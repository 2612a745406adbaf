//! Matrices over small fields, taken into bit planes or bytes for the length of one operation.

use alloc::vec::Vec;

use super::Matrix;
use super::elimination::gauss_jordan;
use crate::bytes::ByteField;
use crate::error::check_addressable;
use crate::layout::{Kind, Layout};
use crate::{BinaryMatrix, Error, Ring, TernaryMatrix};

/// Smaller matrices do not repay the conversions.
const MIN_ENTRIES: usize = 64;

/// No method but the conversions is generic, so that the rest is compiled once, in this crate.
pub(super) enum Compact {
    Bits(BinaryMatrix),
    Trits(TernaryMatrix),
    Bytes(Matrix<ByteField>),
}

/// The layout to compute in, if the ring has one and a matrix of this shape repays it.
pub(super) fn layout_for<R: Ring>(
    ring: &R,
    rows: usize,
    cols: usize,
) -> Option<Layout<'_, R::Elem>> {
    // A row takes up to two words however short it is, which a 32-bit target may not have.
    if rows * cols < MIN_ENTRIES || check_addressable::<[u64; 2]>(rows as u128).is_err() {
        return None;
    }
    ring.layout()
}

impl Compact {
    pub(super) fn new<R: Ring>(layout: &Layout<'_, R::Elem>, matrix: &Matrix<R>) -> Self {
        match layout.kind {
            Kind::Bits => Self::Bits(BinaryMatrix::pack(layout.convert, matrix)),
            Kind::Trits => Self::Trits(TernaryMatrix::pack(layout.convert, matrix)),
            Kind::Bytes(field) => Self::Bytes(Matrix {
                ring: field.clone(),
                rows: matrix.rows,
                cols: matrix.cols,
                entries: layout.convert.narrow(&matrix.entries),
            }),
        }
    }

    /// Puts the entries in place of those in `entries`.
    pub(super) fn expand<E: Clone>(&self, layout: &Layout<'_, E>, zero: E, entries: &mut Vec<E>) {
        match self {
            Self::Bits(matrix) => matrix.unpack(layout.convert, entries),
            Self::Trits(matrix) => matrix.unpack(layout.convert, entries),
            Self::Bytes(matrix) => {
                entries.resize(matrix.entries.len(), zero);
                layout.convert.widen(entries, &matrix.entries);
            }
        }
    }

    pub(super) fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        match (self, other) {
            (Self::Bits(left), Self::Bits(right)) => left.try_mul(right).map(Self::Bits),
            (Self::Trits(left), Self::Trits(right)) => left.try_mul(right).map(Self::Trits),
            (Self::Bytes(left), Self::Bytes(right)) => left.try_mul(right).map(Self::Bytes),
            _ => unreachable!("one field has one layout"),
        }
    }

    /// The pivots, and the number of the determinant if the matrix is square.
    pub(super) fn row_reduce(&mut self) -> (Vec<usize>, u8) {
        match self {
            Self::Bits(matrix) => matrix.eliminate(),
            Self::Trits(matrix) => matrix.eliminate(),
            Self::Bytes(matrix) => {
                let elimination = gauss_jordan(matrix);
                (elimination.pivots, elimination.determinant)
            }
        }
    }
}
