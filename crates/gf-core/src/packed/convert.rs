//! Between packed matrices and [`Matrix`].

use alloc::vec::Vec;

use super::matrix::check_words;
use super::{PackedMatrix, planes};
use crate::error::Error;
use crate::layout::Convert;
use crate::matrix::check_size;
use crate::{FiniteField, Matrix, Ring};

impl<const P: u8> PackedMatrix<P> {
    /// Packs a matrix over any representation of GF(`P`).
    ///
    /// # Errors
    /// [`Error::MixedFields`] if its field has another order, and on a 32-bit target
    /// [`Error::TooLarge`] if the result or its transpose would take 2 GiB.
    pub fn from_matrix<F: FiniteField>(matrix: &Matrix<F>) -> Result<Self, Error> {
        let field = matrix.ring();
        Self::check_field(field)?;
        check_words::<P>(matrix.rows(), matrix.cols())?;
        check_words::<P>(matrix.cols(), matrix.rows())?;
        match field.layout() {
            Some(layout) => Ok(Self::pack(layout.convert, matrix)),
            None => Self::from_fn(matrix.rows(), matrix.cols(), |row, col| {
                field.to_int(&matrix[(row, col)]) as u8
            }),
        }
    }

    /// Unpacks into a matrix over `field`.
    ///
    /// # Errors
    /// [`Error::MixedFields`] unless `field` has order `P`; [`Error::TooLarge`].
    pub fn to_matrix<F: FiniteField>(&self, field: &F) -> Result<Matrix<F>, Error> {
        Self::check_field(field)?;
        let Some(layout) = field.layout() else {
            let elements = [0, 1, 2].map(|digit| field.from_i64(digit));
            let entry = |row, col| elements[usize::from(self.get(row, col))];
            return Matrix::from_fn(field, self.rows, self.cols, entry);
        };
        check_size::<F>(self.rows, self.cols)?;
        let mut entries = Vec::new();
        self.unpack(layout.convert, &mut entries);
        Matrix::new(field, self.rows, self.cols, entries)
    }

    fn check_field(field: &impl FiniteField) -> Result<(), Error> {
        if field.order() != u64::from(P) {
            return Err(Error::MixedFields {
                left: alloc::format!("GF({P})"),
                right: alloc::format!("{field:?}"),
            });
        }
        Ok(())
    }

    pub(crate) fn pack<R: Ring>(convert: &dyn Convert<R::Elem>, matrix: &Matrix<R>) -> Self {
        let mut packed = Self::blank(matrix.rows(), matrix.cols());
        let mut planes = packed.words.chunks_mut(matrix.cols().div_ceil(64).max(1));
        for entries in matrix.iter_rows() {
            for (digit, plane) in (1..P).zip(&mut planes) {
                convert.pack(plane, entries, digit);
            }
        }
        packed
    }

    /// Puts the entries in place of those in `entries`.
    pub(crate) fn unpack<E>(&self, convert: &dyn Convert<E>, entries: &mut Vec<E>) {
        entries.clear();
        entries.reserve_exact(self.rows * self.cols);
        for row in 0..self.rows {
            let (ones, twos) = planes::split::<P>(self.words_of(row));
            convert.unpack(entries, self.cols, ones, twos);
        }
    }
}
