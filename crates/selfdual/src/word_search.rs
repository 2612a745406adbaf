//! What every search among the words of a code is given: its share, its observer and its budget.

use std::ops::ControlFlow;

use fearless_simd::Level;

use crate::control::Observer;
use crate::{Code, Error, Progress, Shard};

pub(crate) const STEPS: &str = "the number of steps";

/// Questions about the weights of a code, with control over a run that may be long.
///
/// [`Code`] has each question as a method for when the defaults will do. No answer depends on the
/// number of threads.
///
/// ```
/// use std::ops::ControlFlow;
/// use selfdual::{Code, Error};
///
/// let code = Code::pless_symmetry(29)?;
/// let search = code.search().on_progress(|progress| match progress.bounds() {
///     Some(bounds) if bounds.lower() >= 12 => ControlFlow::Break(()),
///     _ => ControlFlow::Continue(()),
/// });
/// let Err(Error::Cancelled { bounds: Some(bounds) }) = search.lightest_word() else { panic!() };
/// assert_eq!((bounds.lower(), bounds.upper()), (12, 18));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct WordSearch<'a> {
    pub(crate) code: &'a Code,
    pub(crate) shard: Shard,
    pub(crate) observer: Observer<'a>,
    pub(crate) budget: u64,
    pub(crate) level: Level,
}

impl<'a> WordSearch<'a> {
    /// The steps that a search may take unless [`budget`](Self::budget) says otherwise: some hours
    /// of one core at most.
    pub const DEFAULT_BUDGET: u64 = 1 << 46;

    /// Does one share of the work. Each question says how the answers merge.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Calls `callback` often, from any thread. If it breaks, the search ends with
    /// [`Error::Cancelled`].
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self {
            observer: Observer::new(callback),
            ..self
        }
    }

    /// Refuses, with [`Error::TooLarge`], a search that would take more steps than this in one shard.
    ///
    /// A step is one word weighed on up to 128 columns, or about as long in another method.
    /// `u64::MAX` sets no budget, for a run that is to be cancelled for its bounds.
    pub fn budget(self, steps: u64) -> Self {
        Self {
            budget: steps,
            ..self
        }
    }

    pub(crate) fn steps_per_word(&self) -> f64 {
        (self.code.length() - self.code.dimension())
            .div_ceil(128)
            .max(1) as f64
    }

    /// Holds one shard's part of `steps` against the budget.
    pub(crate) fn check_budget(&self, steps: f64) -> Result<(), Error> {
        if self.budget == u64::MAX {
            return Ok(());
        }
        Error::check_limit(
            STEPS,
            (steps / self.shard.count() as f64) as u128,
            self.budget.into(),
        )
    }
}

/// # Searches among the words
impl Code {
    /// The questions about light words and weights, with progress, cancelling, shards and a budget of
    /// your own.
    pub fn search(&self) -> WordSearch<'_> {
        WordSearch {
            code: self,
            shard: Shard::default(),
            observer: Observer::default(),
            budget: WordSearch::DEFAULT_BUDGET,
            level: Level::new(),
        }
    }
}
