//! Between packed matrices and [`Matrix`].

use super::PackedMatrix;
use crate::error::Error;
use crate::{FiniteField, Matrix};

impl<const P: u8> PackedMatrix<P> {
    /// Packs a matrix over any representation of GF(`P`).
    ///
    /// # Errors
    /// [`Error::MixedFields`] if its field has another order.
    pub fn from_matrix<F: FiniteField>(matrix: &Matrix<F>) -> Result<Self, Error> {
        Self::check_field(matrix.ring())?;
        Ok(Self::pack(matrix))
    }

    /// Unpacks into a matrix over `field`.
    ///
    /// # Errors
    /// [`Error::MixedFields`] unless `field` has order `P`; [`Error::TooLarge`].
    pub fn to_matrix<F: FiniteField>(&self, field: &F) -> Result<Matrix<F>, Error> {
        Self::check_field(field)?;
        let mut matrix = Matrix::zero(field, self.rows, self.cols)?;
        self.unpack_into(&mut matrix);
        Ok(matrix)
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

    pub(crate) fn pack<F: FiniteField>(matrix: &Matrix<F>) -> Self {
        let mut packed = Self::blank(matrix.rows(), matrix.cols());
        for (row, entries) in matrix.iter_rows().enumerate() {
            let mut words = packed.words_of_mut(row).iter_mut();
            for digit in 1..P {
                let marked = matrix.ring().from_i64(digit.into());
                for (chunk, word) in entries.chunks(64).zip(&mut words) {
                    *word = chunk
                        .iter()
                        .rfold(0, |bits, entry| bits << 1 | u64::from(*entry == marked));
                }
            }
        }
        packed
    }

    /// Overwrites a matrix of the same shape.
    pub(crate) fn unpack_into<F: FiniteField>(&self, matrix: &mut Matrix<F>) {
        let elements = [0, 1, 2, 3].map(|digit| matrix.ring().from_i64(digit));
        for row in 0..self.rows {
            let (ones, twos) = super::planes::split::<P>(self.words_of(row));
            for (index, chunk) in matrix.row_mut(row).chunks_mut(64).enumerate() {
                let (ones, twos) = (ones[index], twos.get(index).copied().unwrap_or(0));
                for (bit, entry) in chunk.iter_mut().enumerate() {
                    *entry = elements[((ones >> bit & 1) | (twos >> bit & 1) << 1) as usize];
                }
            }
        }
    }
}
