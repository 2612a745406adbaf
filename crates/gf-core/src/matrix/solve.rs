//! Linear algebra over a field.

use alloc::{vec, vec::Vec};

use super::Matrix;
use super::compact::{Compact, layout_for};
use crate::error::{Error, check_addressable, check_length, square_size};
use crate::{Field, Poly};

impl<F: Field> Matrix<F> {
    /// Brings the matrix to reduced row echelon form, and returns the pivot column of each nonzero
    /// row. The zero rows stay, at the bottom.
    pub fn row_reduce(&mut self) -> Vec<usize> {
        let Some(layout) = layout_for(&self.ring, self.rows, self.cols) else {
            return F::row_reduce(self);
        };
        let mut compact = Compact::new(&layout, self);
        let (pivots, _) = compact.row_reduce();
        compact.expand(&layout, self.ring.zero(), &mut self.entries);
        pivots
    }

    /// The reduced row echelon form. [`row_reduce`](Self::row_reduce) also gives the pivots.
    #[must_use]
    pub fn rref(&self) -> Self {
        let mut reduced = self.clone();
        reduced.row_reduce();
        reduced
    }

    /// The dimension of the row space.
    pub fn rank(&self) -> usize {
        match layout_for(&self.ring, self.rows, self.cols) {
            Some(layout) => Compact::new(&layout, self).row_reduce().0.len(),
            None => self.clone().row_reduce().len(),
        }
    }

    /// A basis, as rows, of the vectors v with A·v = 0: a generator matrix of the dual code.
    ///
    /// There is a row for each column without a pivot, with 1 there and 0 in the other such columns.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the basis would have more than 2³⁰ entries.
    pub fn kernel(&self) -> Result<Self, Error> {
        let mut reduced = self.clone();
        let pivots = reduced.row_reduce();
        let mut basis = Self::zero(&self.ring, self.cols - pivots.len(), self.cols)?;
        for (index, free) in free_columns(&pivots, self.cols).enumerate() {
            basis[(index, free)] = self.ring.one();
            for (row, &pivot) in pivots.iter().enumerate() {
                basis[(index, pivot)] = self.ring.neg(&reduced[(row, free)]);
            }
        }
        Ok(basis)
    }

    /// The determinant, which is 1 for the 0 × 0 matrix.
    ///
    /// # Errors
    /// [`Error::NotSquare`].
    pub fn determinant(&self) -> Result<F::Elem, Error> {
        square_size(self.rows, self.cols)?;
        let Some(layout) = layout_for(&self.ring, self.rows, self.cols) else {
            return Ok(F::determinant(self));
        };
        let (_, number) = Compact::new(&layout, self).row_reduce();
        let mut determinant = self.ring.zero();
        layout
            .convert
            .widen(core::slice::from_mut(&mut determinant), &[number]);
        Ok(determinant)
    }

    /// The characteristic polynomial det(x·I − A), in cubic time.
    ///
    /// ```
    /// use gf_core::{Fp, Matrix};
    ///
    /// let matrix = Matrix::from_ints(&Fp::<7>, [[1, 2], [3, 4]])?;
    /// assert_eq!(matrix.characteristic_polynomial()?.to_string(), "x^2 + 2x + 5");
    /// # Ok::<(), gf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotSquare`].
    pub fn characteristic_polynomial(&self) -> Result<Poly<F>, Error> {
        square_size(self.rows, self.cols)?;
        Ok(Poly::characteristic(
            &self.ring,
            &self.iter_rows().collect::<Vec<_>>(),
        ))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::NotSquare`] and [`Error::Singular`].
    pub fn inverse(&self) -> Result<Self, Error> {
        let size = square_size(self.rows, self.cols)?;
        let mut augmented = self.beside(&Self::identity(&self.ring, size)?)?;
        let rank = augmented
            .row_reduce()
            .partition_point(|&pivot| pivot < size);
        if rank < size {
            return Err(Error::Singular { size, rank });
        }
        Self::from_rows(&self.ring, augmented.iter_rows().map(|row| &row[size..]))
    }

    /// The solution v of A·v = `values` that is 0 in the columns without a pivot. Adding the row
    /// space of [`kernel`](Self::kernel) gives all the others.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each row; [`Error::NoSolution`].
    pub fn solve(&self, values: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        check_length(self.rows, values.len())?;
        let mut augmented = self.beside(&Self::new(&self.ring, self.rows, 1, values.to_vec())?)?;
        let mut solution = vec![self.ring.zero(); self.cols];
        for (row, pivot) in augmented.row_reduce().into_iter().enumerate() {
            *solution.get_mut(pivot).ok_or(Error::NoSolution)? =
                augmented[(row, self.cols)].clone();
        }
        Ok(solution)
    }

    /// This may pass the limit on entries, so that every matrix can be inverted.
    fn beside(&self, right: &Self) -> Result<Self, Error> {
        let count = self.entries.len() + right.entries.len();
        check_addressable::<F::Elem>(count as u128)?;
        let mut entries = Vec::with_capacity(count);
        for (left, right) in self.iter_rows().zip(right.iter_rows()) {
            entries.extend_from_slice(left);
            entries.extend_from_slice(right);
        }
        Ok(Self {
            ring: self.ring.clone(),
            rows: self.rows,
            cols: self.cols + right.cols,
            entries,
        })
    }
}

/// The columns that are not among the sorted `pivots`.
pub(crate) fn free_columns(pivots: &[usize], cols: usize) -> impl Iterator<Item = usize> {
    (0..cols).filter(|col| pivots.binary_search(col).is_err())
}
