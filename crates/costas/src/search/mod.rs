//! Exhaustive enumeration.

#[cfg(feature = "std")]
mod estimate;
mod kernel;
mod lanes;
mod plan;
mod tasks;

use alloc::sync::Arc;
use alloc::{vec, vec::Vec};
use core::iter::Sum;
use core::ops::{Add, ControlFlow};

#[cfg(feature = "std")]
pub use self::estimate::Estimate;
use self::plan::MAX_ORDER;
use self::tasks::Tasks;
use crate::array::check_distinct;
use crate::control::{Control, Progress, Pulse};
use crate::error::{Error, check_limit};
use crate::{CostasArray, Shard};

/// What an [`Enumeration`] counted. The counts of its shards add up to those of the whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// The number of [`arrays`](Enumeration::arrays).
    pub arrays: u64,
    /// The number of [`classes`](Enumeration::classes).
    pub classes: u64,
    /// How many of those classes hold a symmetric array.
    pub symmetric_classes: u64,
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            arrays: self.arrays + other.arrays,
            classes: self.classes + other.classes,
            symmetric_classes: self.symmetric_classes + other.symmetric_classes,
        }
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}

/// A search through all Costas arrays of an order up to 32.
///
/// Each further order takes about five times as long. With the feature `rayon` the search runs in
/// the current pool, and its result is the same on any number of threads.
///
/// ```
/// use costas::{Counts, Enumeration, Shard};
///
/// let whole = Enumeration::new(10).count()?;
/// assert_eq!((whole.arrays, whole.classes, whole.symmetric_classes), (2160, 277, 14));
///
/// let mut merged = Counts::default();
/// for index in 1..=3 {
///     merged = merged + Enumeration::new(10).shard(Shard::new(index, 3)?).count()?;
/// }
/// assert_eq!(merged, whole);
///
/// let completions = Enumeration::new(8).prefix([6, 4]).arrays()?;
/// assert_eq!(completions[0].columns(), [6, 4, 0, 1, 3, 7, 2, 5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is searched until `count`, `arrays` or `classes` is called"]
pub struct Enumeration<'a> {
    order: usize,
    prefix: Vec<usize>,
    /// The number that `prefix` gives the first column.
    prefix_base: usize,
    symmetric: bool,
    control: Control<'a>,
}

/// The arrays that one solution of a task stands for.
struct Find {
    arrays: Vec<CostasArray>,
    /// The members of their class, rising, if it is counted with them.
    class: Option<Vec<CostasArray>>,
}

impl<'a> Enumeration<'a> {
    /// A search for all arrays of `order`.
    pub fn new(order: usize) -> Self {
        let control = Control::default();
        Self {
            order,
            prefix: Vec::new(),
            prefix_base: 0,
            symmetric: false,
            control,
        }
    }

    /// Keeps to the arrays that start with `columns`, counted from 0.
    ///
    /// A prefix that already repeats a vector has no completion, which is not an error.
    pub fn prefix(mut self, columns: impl Into<Vec<usize>>) -> Self {
        (self.prefix, self.prefix_base) = (columns.into(), 0);
        self
    }

    /// Like [`prefix`](Self::prefix), with the columns counted from 1.
    pub fn prefix_one_based(mut self, columns: impl Into<Vec<usize>>) -> Self {
        (self.prefix, self.prefix_base) = (columns.into(), 1);
        self
    }

    /// Keeps to the arrays that are their own transpose, which is a far shorter search.
    pub fn symmetric(mut self) -> Self {
        self.symmetric = true;
        self
    }

    /// Keeps to one share of the search. Each array and each class falls to exactly one shard.
    ///
    /// Run all the shards of a search with one version of this crate.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.control.shard = shard;
        self
    }

    /// Calls `callback` at the start, after each task and several times a second within one, from
    /// any of the threads. `Break` cancels the search.
    pub fn on_progress(
        mut self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        self.control.callback = Some(Arc::new(callback));
        self
    }

    /// Counts the arrays and their classes.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above order 32; [`Error::PrefixTooLong`], [`Error::OutOfRange`] and
    /// [`Error::Repeated`] for a bad prefix; [`Error::Cancelled`].
    pub fn count(&self) -> Result<Counts, Error> {
        let count = |find: Find| Counts {
            arrays: find.arrays.len() as u64,
            classes: find.class.is_some().into(),
            symmetric_classes: find
                .class
                .iter()
                .flatten()
                .any(|array| array.is_symmetric())
                .into(),
        };
        self.run(count, Add::add)
    }

    /// Lists the arrays, rising.
    ///
    /// # Errors
    /// Those of [`count`](Self::count).
    pub fn arrays(&self) -> Result<Vec<CostasArray>, Error> {
        self.list(|find| find.arrays)
    }

    /// Lists the canonical form of each class, rising.
    ///
    /// With a prefix, a class is listed if its least member starts with it (in a
    /// [`symmetric`](Self::symmetric) search, its least symmetric member). So the prefixes of one
    /// length share out the classes just as they do the arrays.
    ///
    /// # Errors
    /// Those of [`count`](Self::count).
    pub fn classes(&self) -> Result<Vec<CostasArray>, Error> {
        self.list(|find| find.class.into_iter().flatten().take(1).collect())
    }

    /// Estimates the time of [`count`](Self::count) on one core like this one, from random subtrees of
    /// the search that are run for about `sampling` in all. That is wall time, so other load on the
    /// machine raises the estimate.
    ///
    /// ```
    /// let estimate = costas::Enumeration::new(24).estimate(std::time::Duration::from_millis(100))?;
    /// assert!(estimate.seconds() > 3600.0);
    /// # Ok::<(), costas::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`count`](Self::count), but for [`Error::Cancelled`]: the callback is not called.
    /// [`Error::NoClock`] on `wasm32-unknown-unknown`.
    #[cfg(feature = "std")]
    pub fn estimate(&self, sampling: core::time::Duration) -> Result<Estimate, Error> {
        let prefix = self.checked_prefix()?;
        if cfg!(all(target_family = "wasm", target_os = "unknown")) {
            return Err(Error::NoClock);
        }
        let tasks = Tasks::new(self.order, &prefix, self.symmetric);
        Ok(estimate::sample(&tasks, sampling).per(self.control.shard.count()))
    }

    fn list(&self, pick: fn(Find) -> Vec<CostasArray>) -> Result<Vec<CostasArray>, Error> {
        let mut arrays = self.run(pick, |mut left, right| {
            left.extend(right);
            left
        })?;
        arrays.sort_unstable();
        Ok(arrays)
    }

    fn run<T: Default + Send>(
        &self,
        summarise: fn(Find) -> T,
        merge: fn(T, T) -> T,
    ) -> Result<T, Error> {
        let prefix = self.checked_prefix()?;
        let tasks = Tasks::new(self.order, &prefix, self.symmetric);
        let work = |task, pulse: Pulse<'_>| {
            let Some(allowed) = tasks.allowed(task) else {
                return Ok(T::default());
            };
            let solutions = kernel::solve(kernel::level(), &tasks.plan, &allowed, pulse)?;
            let arrays = solutions.into_iter().map(CostasArray::trusted);
            let finds = arrays.filter_map(|array| self.interpret(&tasks, array));
            Ok(finds.map(summarise).fold(T::default(), merge))
        };
        self.control.run(tasks.len(), work, merge)
    }

    fn interpret(&self, tasks: &Tasks<'_>, array: CostasArray) -> Option<Find> {
        let class = array.class();
        if tasks.by_class {
            let is_first = tasks.is_representative(&array);
            return is_first.then(|| Find {
                arrays: class.clone(),
                class: Some(class),
            });
        }
        let least = class
            .iter()
            .find(|member| !self.symmetric || member.is_symmetric());
        Some(Find {
            class: (least == Some(&array)).then_some(class),
            arrays: vec![array],
        })
    }

    /// The prefix counted from 0, once the request is known to be sound.
    fn checked_prefix(&self) -> Result<Vec<usize>, Error> {
        let (order, length) = (self.order, self.prefix.len());
        check_limit("the order to enumerate", order as u64, MAX_ORDER as u64)?;
        if length > order {
            return Err(Error::PrefixTooLong { length, order });
        }
        check_distinct(&self.prefix, order, self.prefix_base)?;
        Ok(self
            .prefix
            .iter()
            .map(|column| column - self.prefix_base)
            .collect())
    }
}
