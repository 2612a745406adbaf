//! Dense matrices over any ring.

mod arithmetic;
mod compact;
mod display;
mod elimination;
mod solve;

use alloc::{vec, vec::Vec};
use core::hash::{Hash, Hasher};
use core::ops::{Index, IndexMut};

use crate::error::{Error, check_addressable, check_length, check_limit};
use crate::{FiniteField, Ring};
pub(crate) use elimination::gauss_jordan;
pub(crate) use solve::free_columns;

const MAX_ENTRIES: u128 = 1 << 30;

/// A dense matrix over a ring, stored row by row, of at most 2³⁰ entries, and on a 32-bit target of
/// less than 2 GiB.
///
/// Products and elimination go through bit planes over GF(2) and GF(3), and through bytes over GF(4)
/// to GF(256) in characteristic 2. [`PackedMatrix`](crate::PackedMatrix) stays in bit planes, and so
/// takes a fraction of the memory.
///
/// ```
/// use gf_core::{Fp, Matrix};
///
/// let matrix = Matrix::from_ints(&Fp::<7>, [[1, 2, 3], [4, 5, 6]])?;
/// assert_eq!(matrix.rref().to_ints(), [[1, 0, 6], [0, 1, 2]]);
/// let kernel = matrix.kernel()?;
/// assert!((&matrix * kernel.transpose()).is_zero());
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// # Panics
/// Indexing by `(row, column)` panics outside the matrix. The operators panic on different rings
/// or shapes that do not fit; [`try_add`](Self::try_add), [`try_sub`](Self::try_sub) and
/// [`try_mul`](Self::try_mul) return the error instead.
#[derive(Clone)]
pub struct Matrix<R: Ring> {
    ring: R,
    rows: usize,
    cols: usize,
    entries: Vec<R::Elem>,
}

/// An empty dimension counts as 1, so that the other is bounded too.
pub(crate) fn check_size<R: Ring>(rows: usize, cols: usize) -> Result<(), Error> {
    let entries = rows.max(1) as u128 * cols.max(1) as u128;
    check_limit("the number of entries", entries, MAX_ENTRIES)?;
    check_addressable::<R::Elem>(entries)
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these `entries`, row by row.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are `rows` · `cols` of them; [`Error::TooLarge`].
    pub fn new(ring: &R, rows: usize, cols: usize, entries: Vec<R::Elem>) -> Result<Self, Error> {
        check_size::<R>(rows, cols)?;
        check_length(rows * cols, entries.len())?;
        Ok(Self {
            ring: ring.clone(),
            rows,
            cols,
            entries,
        })
    }

    /// The matrix whose entry at (row, column) is `entry(row, column)`, called row by row.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn from_fn(
        ring: &R,
        rows: usize,
        cols: usize,
        entry: impl FnMut(usize, usize) -> R::Elem,
    ) -> Result<Self, Error> {
        check_size::<R>(rows, cols)?;
        Ok(Self::tabulate(ring, rows, cols, entry))
    }

    /// The matrix with these rows; 0 × 0 if there are none.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] if a row is not as long as the first; [`Error::TooLarge`].
    pub fn from_rows(
        ring: &R,
        rows: impl IntoIterator<Item: AsRef<[R::Elem]>>,
    ) -> Result<Self, Error> {
        let (mut count, mut cols, mut entries) = (0, None, Vec::new());
        for row in rows {
            let row = row.as_ref();
            check_length(*cols.get_or_insert(row.len()), row.len())?;
            count += 1;
            check_size::<R>(count, row.len())?;
            entries.extend_from_slice(row);
        }
        Self::new(ring, count, cols.unwrap_or(0), entries)
    }

    /// The matrix of zeros.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn zero(ring: &R, rows: usize, cols: usize) -> Result<Self, Error> {
        check_size::<R>(rows, cols)?;
        Self::new(ring, rows, cols, vec![ring.zero(); rows * cols])
    }

    /// The identity matrix.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn identity(ring: &R, size: usize) -> Result<Self, Error> {
        Self::from_fn(ring, size, size, |row, col| {
            if row == col { ring.one() } else { ring.zero() }
        })
    }

    fn tabulate(
        ring: &R,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> R::Elem,
    ) -> Self {
        let mut entries = Vec::with_capacity(rows * cols);
        for row in 0..rows {
            entries.extend((0..cols).map(|col| entry(row, col)));
        }
        Self {
            ring: ring.clone(),
            rows,
            cols,
            entries,
        }
    }

    /// The ring of the entries.
    #[inline]
    pub fn ring(&self) -> &R {
        &self.ring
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

    /// All entries, row by row.
    #[inline]
    pub fn entries(&self) -> &[R::Elem] {
        &self.entries
    }

    /// The entry at (`row`, `col`), or `None` outside the matrix.
    #[inline]
    pub fn get(&self, row: usize, col: usize) -> Option<&R::Elem> {
        (row < self.rows && col < self.cols).then(|| &self.entries[row * self.cols + col])
    }

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    #[track_caller]
    pub fn row(&self, row: usize) -> &[R::Elem] {
        assert!(row < self.rows, "no row {row} among {}", self.rows);
        &self.entries[row * self.cols..][..self.cols]
    }

    /// One row, to change.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    #[track_caller]
    pub fn row_mut(&mut self, row: usize) -> &mut [R::Elem] {
        assert!(row < self.rows, "no row {row} among {}", self.rows);
        &mut self.entries[row * self.cols..][..self.cols]
    }

    /// The rows, from the top.
    pub fn iter_rows(&self) -> impl DoubleEndedIterator<Item = &[R::Elem]> + ExactSizeIterator {
        (0..self.rows).map(|row| self.row(row))
    }

    /// Exchanges two rows.
    ///
    /// # Panics
    /// If either does not exist.
    pub fn swap_rows(&mut self, first: usize, second: usize) {
        let (upper, lower) = (first.min(second), first.max(second));
        assert!(lower < self.rows, "no row {lower} among {}", self.rows);
        if upper < lower {
            let (above, below) = self.entries.split_at_mut(lower * self.cols);
            above[upper * self.cols..][..self.cols].swap_with_slice(&mut below[..self.cols]);
        }
    }

    /// Keeps at most the first `rows` rows, as after [`row_reduce`](Self::row_reduce) for a basis.
    pub fn truncate_rows(&mut self, rows: usize) {
        self.rows = self.rows.min(rows);
        self.entries.truncate(self.rows * self.cols);
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|entry| self.ring.is_zero(entry))
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::tabulate(&self.ring, self.cols, self.rows, |row, col| {
            self[(col, row)].clone()
        })
    }

    /// The matrix over another `ring` that has the image of each entry.
    pub fn map<S: Ring>(&self, ring: &S, image: impl FnMut(&R::Elem) -> S::Elem) -> Matrix<S> {
        let entries = self.entries.iter().map(image).collect();
        Matrix {
            ring: ring.clone(),
            rows: self.rows,
            cols: self.cols,
            entries,
        }
    }
}

impl<F: FiniteField> Matrix<F> {
    /// The matrix whose rows have entries with these numbers.
    ///
    /// # Errors
    /// [`Error::NotAnElement`], and those of [`from_rows`](Self::from_rows).
    pub fn from_ints(
        field: &F,
        rows: impl IntoIterator<Item: AsRef<[u64]>>,
    ) -> Result<Self, Error> {
        let convert = |row: &[u64]| row.iter().map(|&number| field.from_int(number)).collect();
        let rows: Result<Vec<Vec<_>>, _> =
            rows.into_iter().map(|row| convert(row.as_ref())).collect();
        Self::from_rows(field, rows?)
    }

    /// The numbers of the entries, by rows.
    pub fn to_ints(&self) -> Vec<Vec<u64>> {
        let convert = |row: &[F::Elem]| row.iter().map(|entry| self.ring.to_int(entry)).collect();
        self.iter_rows().map(convert).collect()
    }
}

impl<R: Ring> Index<(usize, usize)> for Matrix<R> {
    type Output = R::Elem;

    #[inline]
    #[track_caller]
    fn index(&self, (row, col): (usize, usize)) -> &R::Elem {
        &self.row(row)[col]
    }
}

impl<R: Ring> IndexMut<(usize, usize)> for Matrix<R> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, (row, col): (usize, usize)) -> &mut R::Elem {
        &mut self.row_mut(row)[col]
    }
}

impl<R: Ring> PartialEq for Matrix<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.cols) == (other.rows, other.cols)
            && self.ring == other.ring
            && self.entries == other.entries
    }
}

impl<R: Ring> Eq for Matrix<R> {}

impl<R: Ring> Hash for Matrix<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.cols, &self.entries).hash(state);
    }
}
