//! Splitting, watching and cancelling long searches.

use alloc::format;
use alloc::sync::Arc;
use core::fmt;
use core::ops::ControlFlow;
use core::str::FromStr;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::Error;

/// Share `I` of `N` of a search, written `I/N` and counted from 1.
///
/// The shares do not depend on the machine or the number of threads, and together make the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Share `index` of `count`.
    ///
    /// # Errors
    /// [`Error::InvalidShard`] unless 1 ≤ `index` ≤ `count`.
    pub fn new(index: u64, count: u64) -> Result<Self, Error> {
        let shard = (1..=count)
            .contains(&index)
            .then_some(Self { index, count });
        shard.ok_or_else(|| Error::InvalidShard {
            text: format!("{index}/{count}"),
        })
    }
}

/// The whole search, `1/1`.
impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let invalid = || Error::InvalidShard { text: text.into() };
        let number = |part: &str| part.trim().parse().map_err(|_| invalid());
        let (index, count) = text.split_once('/').ok_or_else(invalid)?;
        Self::new(number(index)?, number(count)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    done: u64,
    total: u64,
}

impl Progress {
    /// The tasks that are finished.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The tasks in this shard of the search.
    pub fn total(&self) -> u64 {
        self.total
    }
}

type Callback<'a> = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a;

/// What a long task calls now and then, to learn whether it is cancelled.
pub(crate) type Pulse<'a> = &'a dyn Fn() -> Result<(), Error>;

/// The settings that all searches share.
#[derive(Clone, Default)]
pub(crate) struct Control<'a> {
    pub shard: Shard,
    pub callback: Option<Arc<Callback<'a>>>,
}

impl Control<'_> {
    /// Deals the tasks `0..tasks` to the shards in turn, runs ours, and merges their results.
    pub fn run<T: Default + Send>(
        &self,
        tasks: usize,
        work: impl Fn(usize, Pulse<'_>) -> Result<T, Error> + Sync,
        merge: impl Fn(T, T) -> T + Sync,
    ) -> Result<T, Error> {
        let Shard { index, count } = self.shard;
        let total = (tasks as u64).saturating_sub(index - 1).div_ceil(count);
        let (finished, cancelled) = (AtomicUsize::new(0), AtomicBool::new(false));
        let pulse = || {
            let done = finished.load(Relaxed) as u64;
            if !cancelled.load(Relaxed)
                && let Some(callback) = &self.callback
                && callback(Progress { done, total }).is_break()
            {
                cancelled.store(true, Relaxed);
            }
            if cancelled.load(Relaxed) {
                Err(Error::Cancelled)
            } else {
                Ok(())
            }
        };
        let run_round = |round: usize| {
            let result = work((round as u64 * count + (index - 1)) as usize, &pulse)?;
            finished.fetch_add(1, Relaxed);
            pulse().map(|()| result)
        };

        pulse()?;
        let rounds = 0..total as usize;
        #[cfg(feature = "rayon")]
        {
            use rayon::prelude::*;
            // Tasks differ in length, so each is open to stealing.
            let results = rounds.into_par_iter().with_max_len(1).map(run_round);
            results.try_reduce(T::default, |left, right| Ok(merge(left, right)))
        }
        #[cfg(not(feature = "rayon"))]
        rounds
            .map(run_round)
            .try_fold(T::default(), |merged, next| Ok(merge(merged, next?)))
    }
}

impl fmt::Debug for Control<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("shard", &self.shard)
            .finish_non_exhaustive()
    }
}
