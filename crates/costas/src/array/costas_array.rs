//! The permutation that is known to be Costas.

use alloc::vec::Vec;
use core::ops::Deref;

use crate::{Error, Permutation, Symmetry};

/// A [`Permutation`] in which no two pairs of dots are joined by the same vector.
///
/// Every value has been checked or comes from a proven construction. It has all the methods of
/// [`Permutation`], and its symmetries are again of this type.
///
/// ```
/// use costas::{CostasArray, Error};
///
/// let array = CostasArray::from_one_based([1, 3, 2])?;
/// assert_eq!(array.to_string(), "X . .\n. . X\n. X .");
/// assert!(matches!(CostasArray::new([0, 1, 2]), Err(Error::NotCostas { .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Permutation", into = "Permutation")
)]
pub struct CostasArray(Permutation);

impl CostasArray {
    /// The array with the given column, counted from 0, in each row.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] or [`Error::Repeated`] for what is no permutation, and
    /// [`Error::NotCostas`] with two equal vectors.
    pub fn new(columns: impl Into<Vec<usize>>) -> Result<Self, Error> {
        Permutation::new(columns)?.try_into()
    }

    /// Like [`new`](Self::new), with the columns counted from 1.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn from_one_based(columns: impl Into<Vec<usize>>) -> Result<Self, Error> {
        Permutation::from_one_based(columns)?.try_into()
    }

    /// For a permutation that is Costas by construction.
    pub(crate) fn trusted(permutation: Permutation) -> Self {
        Self(permutation)
    }

    /// The image under `symmetry`.
    #[must_use]
    pub fn transform(&self, symmetry: Symmetry) -> Self {
        Self(self.0.transform(symmetry))
    }

    /// The distinct images under the eight symmetries, rising.
    ///
    /// From order 3 on there are four if one of them is symmetric, and otherwise eight.
    pub fn class(&self) -> Vec<Self> {
        self.0.class().into_iter().map(Self).collect()
    }

    /// The least member of the [`class`](Self::class).
    #[must_use]
    pub fn canonical(&self) -> Self {
        Self(self.0.canonical())
    }
}

impl Deref for CostasArray {
    type Target = Permutation;

    fn deref(&self) -> &Permutation {
        &self.0
    }
}

/// Fails as [`Permutation::check`] does.
impl TryFrom<Permutation> for CostasArray {
    type Error = Error;

    fn try_from(permutation: Permutation) -> Result<Self, Error> {
        permutation.check()?;
        Ok(Self(permutation))
    }
}

impl From<CostasArray> for Permutation {
    fn from(array: CostasArray) -> Self {
        array.0
    }
}
