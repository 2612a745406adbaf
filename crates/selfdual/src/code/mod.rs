//! Linear codes and the words and maps that belong to them.

mod checks;
pub(crate) mod echelon;
mod families;
mod monomial;
mod word;

pub use monomial::Monomial;
pub use word::{Field, Word};
pub(crate) use word::{limb, set_bits};

use self::checks::GivenChecks;
use crate::Error;

/// A linear code over GF(2) or GF(3).
///
/// Two codes are equal if they have the same words, whatever matrices they came from.
///
/// ```
/// use selfdual::{Code, Field};
///
/// let code = Code::new(Field::Ternary, [[1, 1, 1, 0], [0, 1, 2, 1], [1, 2, 0, 1]])?;
/// assert_eq!((code.length(), code.dimension()), (4, 2));
/// assert_eq!(code.dual(), code);
/// # Ok::<(), selfdual::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code {
    field: Field,
    length: usize,
    /// In reduced row echelon form, without zero rows.
    rows: Vec<Word>,
    checks: GivenChecks,
}

/// The rows of a matrix: at least one, of one length, which is not 0.
pub(crate) fn words_of(
    field: Field,
    rows: impl IntoIterator<Item = impl AsRef<[u8]>>,
) -> Result<Vec<Word>, Error> {
    let mut words: Vec<Word> = Vec::new();
    for (row, digits) in rows.into_iter().enumerate() {
        let found = digits.as_ref().len();
        let expected = words.first().map_or(found, Word::length);
        if found != expected {
            return Err(Error::RaggedRows {
                row,
                expected,
                found,
            });
        }
        words.push(Word::checked(field, digits.as_ref(), row)?);
    }
    match words.first().map(Word::length) {
        None | Some(0) => Err(Error::EmptyMatrix),
        Some(_) => Ok(words),
    }
}

impl Code {
    /// The greatest length of a code: 4096.
    pub const MAX_LENGTH: usize = word::MAX_LENGTH;

    /// The code that the rows of digits span. They may be dependent.
    ///
    /// # Errors
    /// [`Error::EmptyMatrix`], [`Error::RaggedRows`], [`Error::DigitOutsideField`], and
    /// [`Error::TooLarge`] past [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn new(
        field: Field,
        rows: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Self, Error> {
        let words = words_of(field, rows)?;
        Ok(Self::spanned_by(field, words[0].length(), words))
    }

    pub(crate) fn spanned_by(
        field: Field,
        length: usize,
        rows: impl IntoIterator<Item = Word>,
    ) -> Self {
        let mut rows = Vec::from_iter(rows);
        let rank = echelon::take_pivots(&mut rows, 0, 0..length).len();
        rows.truncate(rank);
        Self {
            field,
            length,
            rows,
            checks: GivenChecks::default(),
        }
    }

    pub(crate) fn check_length(length: usize) -> Result<(), Error> {
        word::check_length(length)
    }

    /// The alphabet.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of coordinates, n.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The dimension, k.
    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The k rows of the generator matrix in reduced row echelon form.
    pub fn generator(&self) -> &[Word] {
        &self.rows
    }

    /// The column of each row's leading 1.
    pub(crate) fn pivots(&self) -> impl Iterator<Item = usize> + '_ {
        self.rows.iter().filter_map(Word::leading_column)
    }

    /// Whether `word` belongs to the code. One of another length or field does not.
    pub fn contains(&self, word: &Word) -> bool {
        if (word.field(), word.length()) != (self.field, self.length) {
            return false;
        }
        let mut remainder = word.clone();
        for (pivot, row) in self.pivots().zip(&self.rows) {
            remainder.clear_column(pivot, row);
        }
        remainder.weight() == 0
    }

    /// The words orthogonal to the code.
    #[must_use]
    pub fn dual(&self) -> Self {
        let mut row_with_pivot = vec![None; self.length];
        for (pivot, row) in self.pivots().zip(&self.rows) {
            row_with_pivot[pivot] = Some(row);
        }
        // [I | A] has the dual [−Aᵀ | I].
        let check = |free: usize| {
            Word::from_fn(self.field, self.length, |column| {
                match row_with_pivot[column] {
                    Some(row) => self.field.negate(row.digit(free)),
                    None => u8::from(column == free),
                }
            })
        };
        let free_columns = (0..self.length).filter(|&column| row_with_pivot[column].is_none());
        Self::spanned_by(self.field, self.length, free_columns.map(check))
    }

    /// Whether the code lies in its dual.
    pub fn is_self_orthogonal(&self) -> bool {
        let mut rows = self.rows.iter().enumerate();
        rows.all(|(index, row)| {
            self.rows[..=index]
                .iter()
                .all(|other| row.is_orthogonal_to(other))
        })
    }

    /// Whether the code is its own dual.
    pub fn is_self_dual(&self) -> bool {
        2 * self.dimension() == self.length && self.is_self_orthogonal()
    }

    /// The greatest of 1, 2 and 4 that divides all weights, or over GF(3) of 1 and 3.
    pub(crate) fn weight_divisor(&self) -> usize {
        let divides_rows = |divisor| {
            self.rows
                .iter()
                .all(|row| row.weight().is_multiple_of(divisor))
        };
        match self.field {
            Field::Binary if divides_rows(4) && self.is_self_orthogonal() => 4,
            Field::Binary if divides_rows(2) => 2,
            Field::Ternary if self.is_self_orthogonal() => 3,
            _ => 1,
        }
    }
}

/// # Parity checks
impl Code {
    /// The code of all words that are orthogonal to the rows of digits. They may be dependent.
    ///
    /// The rows are kept as they are. If they are sparse, as in an LDPC code, the search for the
    /// minimum distance uses that.
    ///
    /// ```
    /// use selfdual::{Code, Field};
    ///
    /// let checks = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]];
    /// let hamming = Code::from_checks(Field::Binary, checks)?;
    /// assert_eq!((hamming.dimension(), hamming.minimum_distance()?), (4, 3));
    /// # Ok::<(), selfdual::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn from_checks(
        field: Field,
        rows: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Self, Error> {
        let checks = words_of(field, rows)?;
        Ok(Self::checked_by(field, checks[0].length(), checks))
    }

    pub(crate) fn checked_by(field: Field, length: usize, checks: Vec<Word>) -> Self {
        let mut code = Self::spanned_by(field, length, checks.iter().cloned()).dual();
        code.checks = GivenChecks::new(checks);
        code
    }

    pub(crate) fn given_checks(&self) -> Option<&[Word]> {
        self.checks.rows()
    }
}
