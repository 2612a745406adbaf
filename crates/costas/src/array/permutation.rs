//! A square array with one dot in each row and column.

use alloc::{vec, vec::Vec};

use crate::{Dot, Error};

/// A permutation f of `0..n`, seen as an array with a dot in column f(i) of each row i.
///
/// It may or may not be Costas: [`CostasArray`](crate::CostasArray) is the type that always is.
/// Permutations compare as their lists of columns do.
///
/// ```
/// use costas::Permutation;
///
/// let pattern: Permutation = "[2, 1, 4, 3]".parse()?;
/// assert_eq!(pattern.columns(), [1, 0, 3, 2]);
/// assert_eq!((pattern.is_costas(), pattern.repeats()), (false, 2));
/// # Ok::<(), costas::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Vec<usize>", into = "Vec<usize>")
)]
pub struct Permutation {
    columns: Vec<usize>,
}

impl Permutation {
    /// The permutation with the given column, counted from 0, in each row.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] and [`Error::Repeated`].
    pub fn new(columns: impl Into<Vec<usize>>) -> Result<Self, Error> {
        let columns = columns.into();
        check_distinct(&columns, columns.len(), 0)?;
        Ok(Self { columns })
    }

    /// Like [`new`](Self::new), with the columns counted from 1.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] and [`Error::Repeated`].
    pub fn from_one_based(columns: impl Into<Vec<usize>>) -> Result<Self, Error> {
        let mut columns = columns.into();
        check_distinct(&columns, columns.len(), 1)?;
        for column in &mut columns {
            *column -= 1;
        }
        Ok(Self { columns })
    }

    /// For columns that are a permutation by construction.
    pub(crate) fn trusted(columns: Vec<usize>) -> Self {
        Self { columns }
    }

    /// The number of rows, of columns and of dots.
    pub fn order(&self) -> usize {
        self.columns.len()
    }

    /// The column of each row's dot, counted from 0: the tone numbers of the hop pattern.
    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// The column of each row's dot, counted from 1.
    pub fn to_one_based(&self) -> Vec<usize> {
        self.columns.iter().map(|column| column + 1).collect()
    }

    /// The dots, from the top row down.
    pub fn dots(&self) -> impl ExactSizeIterator<Item = Dot> + DoubleEndedIterator + Clone {
        self.columns
            .iter()
            .enumerate()
            .map(|(row, &column)| Dot { row, column })
    }

    /// The frequency sent in each time slot: `base` + f(i) · `spacing`.
    ///
    /// ```
    /// let ft8 = costas::CostasArray::new([3, 1, 4, 0, 6, 5, 2])?;
    /// let hertz: Vec<f64> = ft8.tones(1500.0, 6.25).collect();
    /// assert_eq!(hertz[..4], [1518.75, 1506.25, 1525.0, 1500.0]);
    /// # Ok::<(), costas::Error>(())
    /// ```
    pub fn tones(&self, base: f64, spacing: f64) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.columns
            .iter()
            .map(move |&column| base + column as f64 * spacing)
    }
}

/// Checks that `values` are distinct columns of an array whose first column is numbered `least`.
pub(crate) fn check_distinct(values: &[usize], order: usize, least: usize) -> Result<(), Error> {
    let mut taken = vec![false; order];
    for (index, &value) in values.iter().enumerate() {
        let column = value.checked_sub(least);
        let Some(is_taken) = column.and_then(|column| taken.get_mut(column)) else {
            let greatest = (order + least).saturating_sub(1);
            return Err(Error::OutOfRange {
                index,
                value,
                least,
                greatest,
            });
        };
        if core::mem::replace(is_taken, true) {
            let first = values.iter().take_while(|&&other| other != value).count();
            return Err(Error::Repeated {
                value,
                first,
                second: index,
            });
        }
    }
    Ok(())
}

/// As [`Permutation::new`].
impl TryFrom<Vec<usize>> for Permutation {
    type Error = Error;

    fn try_from(columns: Vec<usize>) -> Result<Self, Error> {
        Self::new(columns)
    }
}

/// The columns, counted from 0.
impl From<Permutation> for Vec<usize> {
    fn from(permutation: Permutation) -> Self {
        permutation.columns
    }
}
