//! Linear algebra on packed matrices.

use alloc::vec::Vec;

use fearless_simd::dispatch;

use super::matrix::check_words;
use super::{PackedMatrix, PackedVector, four_russians, planes, product};
use crate::error::{Error, check_length, check_shapes, square_size};
use crate::matrix::free_columns;
use crate::operators::ring_operators;
use crate::simd;

/// With fewer rows, a table of row combinations costs more than it saves.
const MIN_TABLE_ROWS: usize = 64;

/// With fewer bits set in the average word, adding the rows that they name beats the tables.
const MIN_TABLE_WEIGHT: usize = 4;

impl<const P: u8> PackedMatrix<P> {
    /// Brings the matrix to reduced row echelon form, and returns the pivot column of each nonzero
    /// row. The zero rows stay, at the bottom.
    pub fn row_reduce(&mut self) -> Vec<usize> {
        self.eliminate().0
    }

    /// [`row_reduce`](Self::row_reduce), which also gives the determinant that a square matrix had.
    pub(crate) fn eliminate(&mut self) -> (Vec<usize>, u8) {
        let (pivots, is_negated) = if self.rows >= MIN_TABLE_ROWS && four_russians::fits(self) {
            four_russians::row_reduce(simd::level(), self)
        } else {
            self.row_reduce_plain()
        };
        let unit = if is_negated { P - 1 } else { 1 };
        let determinant = if pivots.len() == self.rows { unit } else { 0 };
        (pivots, determinant)
    }

    /// Returns the pivots, and whether the determinant has been negated.
    pub(super) fn row_reduce_plain(&mut self) -> (Vec<usize>, bool) {
        let mut is_negated = false;
        let stride = planes::words_for::<P>(self.cols);
        let mut pivots = Vec::with_capacity(self.rows.min(self.cols));
        for col in 0..self.cols {
            let rank = pivots.len();
            let Some(found) = (rank..self.rows).find(|&row| self.get(row, col) != 0) else {
                continue;
            };
            self.swap_rows(rank, found);
            is_negated ^= rank != found;
            let (above, rest) = self.words.split_at_mut(rank * stride);
            let (source, below) = rest.split_at_mut(stride);
            if planes::get::<P>(source, col) == 2 {
                planes::negate_row::<P>(source);
                is_negated ^= true;
            }
            for target in above
                .chunks_exact_mut(stride)
                .chain(below.chunks_exact_mut(stride))
            {
                let factor = planes::negate::<P>(planes::get::<P>(target, col));
                planes::add_scaled::<P>(target, factor, source);
            }
            pivots.push(col);
        }
        (pivots, is_negated)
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
        self.clone().row_reduce().len()
    }

    /// A basis, as rows, of the vectors v with A·v = 0; the same as [`Matrix::kernel`]'s.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the basis would have more than 2³⁶ digits.
    ///
    /// [`Matrix::kernel`]: crate::Matrix::kernel
    pub fn kernel(&self) -> Result<Self, Error> {
        let mut reduced = self.clone();
        let pivots = reduced.row_reduce();
        let mut basis = Self::zero(self.cols - pivots.len(), self.cols)?;
        for (index, free) in free_columns(&pivots, self.cols).enumerate() {
            basis.set(index, free, 1);
            for (row, &pivot) in pivots.iter().enumerate() {
                basis.set(index, pivot, planes::negate::<P>(reduced.get(row, free)));
            }
        }
        Ok(basis)
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::NotSquare`] and [`Error::Singular`].
    pub fn inverse(&self) -> Result<Self, Error> {
        let size = square_size(self.rows, self.cols)?;
        let mut augmented = self.widened(size)?;
        (0..size).for_each(|row| augmented.set(row, size + row, 1));
        let rank = augmented
            .row_reduce()
            .partition_point(|&pivot| pivot < size);
        if rank < size {
            return Err(Error::Singular { size, rank });
        }
        Self::from_fn(size, size, |row, col| augmented.get(row, size + col))
    }

    /// The solution v of A·v = `values` that is 0 in the columns without a pivot.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each row; [`Error::NoSolution`].
    pub fn solve(&self, values: &PackedVector<P>) -> Result<PackedVector<P>, Error> {
        check_length(self.rows, values.len)?;
        let mut augmented = self.widened(1)?;
        for (row, value) in values.digits().enumerate() {
            augmented.set(row, self.cols, value);
        }
        let pivots = augmented.row_reduce();
        if pivots.last() == Some(&self.cols) {
            return Err(Error::NoSolution);
        }
        let mut solution = PackedVector::zero(self.cols)?;
        for (row, pivot) in pivots.into_iter().enumerate() {
            solution.set(pivot, augmented.get(row, self.cols));
        }
        Ok(solution)
    }

    /// A copy with `extra` columns of zeros on the right.
    fn widened(&self, extra: usize) -> Result<Self, Error> {
        check_words::<P>(self.rows, self.cols + extra)?;
        let mut wide = Self::blank(self.rows, self.cols + extra);
        let (old_words, new_words) = (self.cols.div_ceil(64), wide.cols.div_ceil(64));
        for plane in 0..self.rows * usize::from(P - 1) {
            wide.words[plane * new_words..][..old_words]
                .copy_from_slice(&self.words[plane * old_words..][..old_words]);
        }
        Ok(wide)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut transpose = Self::blank(self.cols, self.rows);
        let (across, down) = (self.cols.div_ceil(64), self.rows.div_ceil(64));
        for plane in 0..usize::from(P - 1) {
            for (band, word) in (0..down).flat_map(|band| (0..across).map(move |word| (band, word)))
            {
                let mut square = [0; 64];
                for (bits, row) in square.iter_mut().zip(64 * band..self.rows) {
                    *bits = self.words_of(row)[plane * across + word];
                }
                transpose_square(&mut square);
                for (bits, row) in square.into_iter().zip(64 * word..self.cols) {
                    transpose.words_of_mut(row)[plane * down + band] = bits;
                }
            }
        }
        transpose
    }

    /// This matrix times a column vector: the syndrome, if this is a parity-check matrix.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the vector has a digit for each column.
    pub fn mul_vector(&self, vector: &PackedVector<P>) -> Result<PackedVector<P>, Error> {
        check_length(self.cols, vector.len)?;
        let mut product = PackedVector::zero(self.rows)?;
        let level = simd::level();
        for row in 0..self.rows {
            product.set(
                row,
                planes::dot::<P>(level, self.words_of(row), &vector.words),
            );
        }
        Ok(product)
    }

    /// A row vector times this matrix: the codeword of a message, if this is a generator matrix.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a factor for each row.
    pub fn combine_rows(&self, factors: &PackedVector<P>) -> Result<PackedVector<P>, Error> {
        check_length(self.rows, factors.len)?;
        let mut sum = PackedVector::zero(self.cols)?;
        self.add_combination(&mut sum.words, &factors.words);
        Ok(sum)
    }

    /// `self · other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] and [`Error::TooLarge`].
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, self.cols == other.rows)?;
        let mut product = Self::zero(self.rows, other.cols)?;
        let level = simd::level();
        let is_sparse = || planes::weight(level, &self.words) / MIN_TABLE_WEIGHT < self.words.len();
        if self.rows >= MIN_TABLE_ROWS && !is_sparse() {
            product::multiply(level, &mut product, self, other);
            return Ok(product);
        }
        for row in 0..self.rows {
            other.add_combination(product.words_of_mut(row), self.words_of(row));
        }
        Ok(product)
    }

    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`].
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.plus_multiple(1, other)
    }

    /// `self − other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`].
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.plus_multiple(P - 1, other)
    }

    fn negated(&self) -> Self {
        let mut negative = self.clone();
        (0..self.rows).for_each(|row| planes::negate_row::<P>(negative.words_of_mut(row)));
        negative
    }

    fn plus_multiple(&self, factor: u8, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, (self.rows, self.cols) == (other.rows, other.cols))?;
        let mut sum = self.clone();
        for row in 0..self.rows {
            planes::add_scaled::<P>(sum.words_of_mut(row), factor, other.words_of(row));
        }
        Ok(sum)
    }

    /// Adds the rows to `sum`, each times its digit in `factors`.
    fn add_combination(&self, sum: &mut [u64], factors: &[u64]) {
        let (ones, twos) = planes::split::<P>(factors);
        dispatch!(simd::level(), _ => for (factor, plane) in [(1, ones), (2, twos)] {
            for (index, mut bits) in plane.iter().copied().enumerate() {
                while bits != 0 {
                    let row = 64 * index + bits.trailing_zeros() as usize;
                    planes::add_scaled::<P>(sum, factor, self.words_of(row));
                    bits &= bits - 1;
                }
            }
        });
    }

    fn check_operand(&self, other: &Self, shapes_fit: bool) -> Result<(), Error> {
        check_shapes((self.rows, self.cols), (other.rows, other.cols), shapes_fit)
    }
}

ring_operators!([const P: u8] PackedMatrix<P>);

/// Transposes 64 × 64 bits by exchanging the off-diagonal quarters of ever smaller squares.
fn transpose_square(square: &mut [u64; 64]) {
    for size in [32, 16, 8, 4, 2, 1] {
        let low_halves = u64::MAX / ((1 << size) + 1);
        for upper in (0..64).filter(|row| row & size == 0) {
            let change = (square[upper] >> size ^ square[upper + size]) & low_halves;
            square[upper] ^= change << size;
            square[upper + size] ^= change;
        }
    }
}
