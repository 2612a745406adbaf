//! Sums and products of matrices.

use alloc::{vec, vec::Vec};

use super::compact::{Compact, layout_for};
use super::{Matrix, check_size};
use crate::Ring;
use crate::error::{Error, check_addressable, check_length, check_same_ring, check_shapes};
use crate::operators::ring_operators;

impl<R: Ring> Matrix<R> {
    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] and [`Error::MixedFields`].
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.plus_multiple(&self.ring.one(), other)
    }

    /// `self − other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] and [`Error::MixedFields`].
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.plus_multiple(&self.ring.from_i64(-1), other)
    }

    /// `self · other`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`], [`Error::MixedFields`] and [`Error::TooLarge`].
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, self.cols == other.rows)?;
        check_size::<R>(self.rows, other.cols)?;
        let (ring, mut entries) = (&self.ring, Vec::new());
        if let Some(layout) = layout_for(ring, other.rows, other.cols) {
            let product = Compact::new(&layout, self).try_mul(&Compact::new(&layout, other))?;
            product.expand(&layout, ring.zero(), &mut entries);
        } else if other.cols > 0 {
            check_addressable::<&[R::Elem]>(self.rows.max(other.rows) as u128)?;
            entries.resize(self.rows * other.cols, ring.zero());
            let mut targets: Vec<_> = entries.chunks_mut(other.cols).collect();
            let rows: Vec<_> = other.iter_rows().collect();
            ring.add_combinations(&mut targets, &self.entries, &rows);
        }
        Self::new(ring, self.rows, other.cols, entries)
    }

    /// This matrix times a column vector.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the vector has an entry for each column.
    pub fn mul_vector(&self, vector: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        check_length(self.cols, vector.len())?;
        Ok(self
            .iter_rows()
            .map(|row| self.ring.dot(row, vector))
            .collect())
    }

    /// A row vector times this matrix: the codeword of a message, if this is a generator matrix.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a factor for each row, and on a 32-bit target
    /// [`Error::TooLarge`] from 2²⁸ rows on.
    pub fn combine_rows(&self, factors: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        check_length(self.rows, factors.len())?;
        check_addressable::<&[R::Elem]>(self.rows as u128)?;
        let mut sum = vec![self.ring.zero(); self.cols];
        self.ring
            .add_combination(&mut sum, factors, &self.iter_rows().collect::<Vec<_>>());
        Ok(sum)
    }

    /// This matrix times the constant `factor`.
    #[must_use]
    pub fn scaled(&self, factor: &R::Elem) -> Self {
        let mut product = self.clone();
        self.ring.scale(&mut product.entries, factor);
        product
    }

    fn negated(&self) -> Self {
        self.map(&self.ring, |entry| self.ring.neg(entry))
    }

    fn plus_multiple(&self, factor: &R::Elem, other: &Self) -> Result<Self, Error> {
        self.check_operand(other, (self.rows, self.cols) == (other.rows, other.cols))?;
        let mut sum = self.clone();
        self.ring
            .add_scaled(&mut sum.entries, factor, &other.entries);
        Ok(sum)
    }

    fn check_operand(&self, other: &Self, shapes_fit: bool) -> Result<(), Error> {
        check_same_ring(&self.ring, &other.ring)?;
        check_shapes((self.rows, self.cols), (other.rows, other.cols), shapes_fit)
    }
}

ring_operators!([R: Ring] Matrix<R>);
