//! Packed matrices: building them and reaching their entries.

use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::fmt;

use super::vector::MAX_DIGITS;
use super::{PackedVector, planes};
use crate::error::{Error, check_addressable, check_length, check_limit, or_panic};

/// A matrix over GF(`P`), for `P` = 2 or 3; see [`BinaryMatrix`](crate::BinaryMatrix) and
/// [`TernaryMatrix`](crate::TernaryMatrix).
///
/// It holds up to 2³⁶ digits, each dimension counted as rounded up to a multiple of 64. On a 32-bit
/// target, it and its transpose must each take less than 2 GiB.
///
/// ```
/// use gf_core::TernaryMatrix;
///
/// let tetracode = TernaryMatrix::from_digits([[1, 0, 1, 1], [0, 1, 1, 2]])?;
/// assert_eq!(tetracode.kernel()?.rref(), tetracode); // it is self-dual
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// # Panics
/// The operators panic on shapes that do not fit; [`try_add`](Self::try_add),
/// [`try_sub`](Self::try_sub) and [`try_mul`](Self::try_mul) return the error instead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PackedMatrix<const P: u8> {
    pub(super) rows: usize,
    pub(super) cols: usize,
    /// Row after row, each laid out as [`planes`] describes.
    pub(super) words: Vec<u64>,
}

/// Counts the padding, so that the limit bounds the memory of the matrix and of its transpose.
fn check_size<const P: u8>(rows: usize, cols: usize) -> Result<(), Error> {
    let padded = |count: usize| (count.max(1) as u128).next_multiple_of(64);
    check_limit(
        "the number of digits",
        padded(rows).saturating_mul(padded(cols)),
        MAX_DIGITS,
    )?;
    check_words::<P>(rows, cols)?;
    check_words::<P>(cols, rows)
}

pub(super) fn check_words<const P: u8>(rows: usize, cols: usize) -> Result<(), Error> {
    check_addressable::<u64>(rows as u128 * planes::words_for::<P>(cols) as u128)
}

impl<const P: u8> PackedMatrix<P> {
    /// The matrix of zeros.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn zero(rows: usize, cols: usize) -> Result<Self, Error> {
        check_size::<P>(rows, cols)?;
        Ok(Self::blank(rows, cols))
    }

    /// The identity matrix.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn identity(size: usize) -> Result<Self, Error> {
        let mut matrix = Self::zero(size, size)?;
        (0..size).for_each(|index| matrix.set(index, index, 1));
        Ok(matrix)
    }

    /// The matrix whose digit at (row, column) is `digit(row, column)`, called row by row.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] for a digit of `P` or more; [`Error::TooLarge`].
    pub fn from_fn(
        rows: usize,
        cols: usize,
        mut digit: impl FnMut(usize, usize) -> u8,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zero(rows, cols)?;
        for row in 0..rows {
            let words = matrix.words_of_mut(row);
            for col in 0..cols {
                let digit = digit(row, col);
                planes::check_digit::<P>(digit)?;
                planes::set::<P>(words, col, digit);
            }
        }
        Ok(matrix)
    }

    /// The matrix with these rows; 0 × 0 if there are none.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if a row is not as long as the first; [`Error::TooLarge`].
    pub fn from_rows(
        rows: impl IntoIterator<Item: Borrow<PackedVector<P>>>,
    ) -> Result<Self, Error> {
        let mut rows = rows.into_iter().peekable();
        let mut matrix = Self::zero(0, rows.peek().map_or(0, |row| row.borrow().len))?;
        rows.try_for_each(|row| matrix.push_row(row.borrow()))?;
        Ok(matrix)
    }

    /// The matrix whose rows have these digits.
    ///
    /// # Errors
    /// [`Error::NotAnElement`], and those of [`from_rows`](Self::from_rows).
    pub fn from_digits(rows: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self, Error> {
        let packed = rows
            .into_iter()
            .map(|row| PackedVector::from_digits(row.as_ref()));
        Self::from_rows(packed.collect::<Result<Vec<_>, _>>()?)
    }

    pub(super) fn blank(rows: usize, cols: usize) -> Self {
        Self {
            rows,
            cols,
            words: vec![0; rows * planes::words_for::<P>(cols)],
        }
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Whether every digit is 0.
    pub fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The digit at (`row`, `col`).
    ///
    /// # Panics
    /// Outside the matrix.
    #[inline]
    #[track_caller]
    pub fn get(&self, row: usize, col: usize) -> u8 {
        assert!(col < self.cols, "no column {col} among {}", self.cols);
        planes::get::<P>(self.words_of(row), col)
    }

    /// Sets the digit at (`row`, `col`).
    ///
    /// # Panics
    /// Outside the matrix, or if `digit` is `P` or more.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, row: usize, col: usize, digit: u8) {
        assert!(col < self.cols, "no column {col} among {}", self.cols);
        or_panic(planes::check_digit::<P>(digit));
        planes::set::<P>(self.words_of_mut(row), col, digit);
    }

    /// A copy of one row.
    ///
    /// # Panics
    /// If there is no such row.
    #[track_caller]
    pub fn row(&self, row: usize) -> PackedVector<P> {
        PackedVector {
            len: self.cols,
            words: self.words_of(row).into(),
        }
    }

    /// Copies of the rows, from the top.
    pub fn iter_rows(
        &self,
    ) -> impl DoubleEndedIterator<Item = PackedVector<P>> + ExactSizeIterator {
        (0..self.rows).map(|row| self.row(row))
    }

    /// Adds a row at the bottom.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] and [`Error::TooLarge`].
    pub fn push_row(&mut self, row: &PackedVector<P>) -> Result<(), Error> {
        check_length(self.cols, row.len)?;
        check_size::<P>(self.rows + 1, self.cols)?;
        self.words.extend_from_slice(&row.words);
        self.rows += 1;
        Ok(())
    }

    /// Exchanges two rows.
    ///
    /// # Panics
    /// If either does not exist.
    pub fn swap_rows(&mut self, first: usize, second: usize) {
        let ranges = [self.range_of(first), self.range_of(second)];
        // The ranges overlap only if the rows are the same.
        if let Ok([first, second]) = self.words.get_disjoint_mut(ranges) {
            first.swap_with_slice(second);
        }
    }

    /// Keeps at most the first `rows` rows, as after [`row_reduce`](Self::row_reduce) for a basis.
    pub fn truncate_rows(&mut self, rows: usize) {
        self.rows = self.rows.min(rows);
        self.words
            .truncate(self.rows * planes::words_for::<P>(self.cols));
    }

    #[inline]
    #[track_caller]
    pub(super) fn range_of(&self, row: usize) -> core::ops::Range<usize> {
        assert!(row < self.rows, "no row {row} among {}", self.rows);
        let stride = planes::words_for::<P>(self.cols);
        row * stride..(row + 1) * stride
    }

    #[inline]
    #[track_caller]
    pub(super) fn words_of(&self, row: usize) -> &[u64] {
        &self.words[self.range_of(row)]
    }

    #[inline]
    #[track_caller]
    pub(super) fn words_of_mut(&mut self, row: usize) -> &mut [u64] {
        let range = self.range_of(row);
        &mut self.words[range]
    }
}

impl PackedMatrix<2> {
    /// The [`words`](PackedVector::words) of one row, without a copy.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    #[track_caller]
    pub fn row_words(&self, row: usize) -> &[u64] {
        self.words_of(row)
    }
}

impl PackedMatrix<3> {
    /// The [`planes`](PackedVector::planes) of one row, without a copy.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    #[track_caller]
    pub fn row_planes(&self, row: usize) -> (&[u64], &[u64]) {
        planes::split::<3>(self.words_of(row))
    }
}

/// One row of digits a line.
impl<const P: u8> fmt::Display for PackedMatrix<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, row) in self.iter_rows().enumerate() {
            write!(f, "{}{row}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl<const P: u8> fmt::Debug for PackedMatrix<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {} over GF({P})\n{self}", self.rows, self.cols)
    }
}
