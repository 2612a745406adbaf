//! All self-dual codes of a length, found as neighbours of each other and proved complete by the
//! mass formula.

mod cosets;
mod family;
mod kneser;
mod walk;

use std::ops::ControlFlow;

use num_bigint::BigUint;

pub use self::family::Family;
use crate::control::Observer;
use crate::{Code, Error, Progress, threads};

/// The search for one code from each class of the self-dual codes of a length.
///
/// It goes from neighbour to neighbour (Kneser, 1957), and ends when the classes found hold exactly
/// as many codes as the mass formula says there are. Memory is in proportion to the list.
///
/// ```
/// use selfdual::{Family, SelfDualSearch};
///
/// let classes = SelfDualSearch::new(Family::DoublyEven, 24)?.classes()?;
/// assert_eq!(classes.len(), 9);
/// assert_eq!(classes[8].distance(), 8);
/// assert_eq!(*classes[8].group_order(), 244_823_040_u32.into());
/// # Ok::<(), selfdual::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SelfDualSearch<'a> {
    family: Family,
    length: usize,
    observer: Observer<'a>,
}

/// A class of codes that are equivalent under monomial maps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeClass {
    code: Code,
    distance: usize,
    group_order: BigUint,
}

impl CodeClass {
    /// The code that is the [canonical form](Code::canonical_form) of all in the class.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The minimum distance.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The number of automorphisms, which over GF(3) include −1.
    pub fn group_order(&self) -> &BigUint {
        &self.group_order
    }
}

impl<'a> SelfDualSearch<'a> {
    /// The search for one family and length.
    ///
    /// # Errors
    /// [`Error::NoSuchCode`] if the family has no code of this length, and [`Error::TooLarge`] past
    /// length 36 for binary codes, 40 for doubly even ones and 24 for ternary ones.
    pub fn new(family: Family, length: usize) -> Result<Self, Error> {
        family.check_length(length)?;
        Ok(Self {
            family,
            length,
            observer: Observer::default(),
        })
    }

    /// Calls `callback` often, from any thread. If it breaks, the search ends with
    /// [`Error::Cancelled`].
    ///
    /// The number of classes is not known beforehand. [`Progress`] counts those whose neighbours have
    /// been tried, out of those found, and starts again if they need a further round.
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self {
            observer: Observer::new(callback),
            ..self
        }
    }

    /// The complete list, by rising distance, then by falling group order, and then by code. It does
    /// not depend on the number of threads.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    ///
    /// # Panics
    /// If the classes cannot be made to meet the mass formula, which would be a bug.
    pub fn classes(&self) -> Result<Vec<CodeClass>, Error> {
        let found = walk::all_classes(self.family, self.length, &self.observer)?;
        let distances = threads::try_map(found.len() as u64, |index| {
            found[index as usize].0.minimum_distance()
        })?;
        let describe = |((code, group_order), distance)| CodeClass {
            code,
            distance,
            group_order,
        };
        let mut classes: Vec<_> = found.into_iter().zip(distances).map(describe).collect();
        classes.sort_unstable_by(|a, b| {
            (a.distance, &b.group_order, &a.code).cmp(&(b.distance, &a.group_order, &b.code))
        });
        Ok(classes)
    }
}
