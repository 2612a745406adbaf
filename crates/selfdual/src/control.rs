//! Splitting, watching and cancelling long searches.

use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;

use crate::{Error, Word};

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
        if index == 0 || index > count {
            let text = format!("{index}/{count}");
            return Err(Error::InvalidShard { text });
        }
        Ok(Self { index, count })
    }

    pub(crate) fn count(self) -> u64 {
        self.count
    }

    /// How many of `tasks` fall to this shard when they are dealt out in turn.
    pub(crate) fn share_of(self, tasks: u64) -> u64 {
        tasks.saturating_sub(self.index - 1).div_ceil(self.count)
    }

    /// The task that this shard is dealt in the given round.
    pub(crate) fn task(self, round: u64) -> u64 {
        round * self.count + (self.index - 1)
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
        let shard = text.split_once('/').and_then(|(index, count)| {
            Self::new(index.trim().parse().ok()?, count.trim().parse().ok()?).ok()
        });
        shard.ok_or_else(|| Error::InvalidShard { text: text.into() })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// What is known of a minimum distance so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub(crate) lower: usize,
    pub(crate) witness: Word,
}

impl Bounds {
    /// No word but 0 is lighter than this.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the [`witness`](Self::witness).
    pub fn upper(&self) -> usize {
        self.witness.weight()
    }

    /// The lightest word found.
    pub fn witness(&self) -> &Word {
        &self.witness
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ≤ d ≤ {}", self.lower, self.upper())
    }
}

/// How far a search has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progress {
    pub(crate) done: u64,
    pub(crate) total: u64,
    pub(crate) bounds: Option<Bounds>,
}

impl Progress {
    /// The work done, in the unit of [`total`](Self::total).
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The work planned. It shrinks when a search for the minimum distance finds a lighter word.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// The bounds, in a search for the minimum distance.
    pub fn bounds(&self) -> Option<&Bounds> {
        self.bounds.as_ref()
    }
}

/// The caller's progress callback, if any.
#[derive(Clone, Default)]
pub(crate) struct Observer<'a>(Option<Arc<Callback<'a>>>);

type Callback<'a> = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a;

impl<'a> Observer<'a> {
    pub fn new(callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a) -> Self {
        Self(Some(Arc::new(callback)))
    }

    /// Tells the callback, and turns its wish to stop into [`Error::Cancelled`].
    pub fn report(
        &self,
        done: u64,
        total: u64,
        bounds: impl Fn() -> Option<Bounds>,
    ) -> Result<(), Error> {
        let Some(callback) = &self.0 else {
            return Ok(());
        };
        match callback(Progress {
            done,
            total,
            bounds: bounds(),
        }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled { bounds: bounds() }),
        }
    }
}

impl fmt::Debug for Observer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "callback" } else { "none" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_deal_out_every_task_once() {
        for (tasks, count) in [(0, 3), (2, 5), (10, 3), (12, 4)] {
            let shards = (1..=count).map(|index| Shard::new(index, count).unwrap());
            let mut dealt: Vec<_> = shards
                .flat_map(|shard| (0..shard.share_of(tasks)).map(move |round| shard.task(round)))
                .collect();
            dealt.sort_unstable();
            assert_eq!(dealt, (0..tasks).collect::<Vec<_>>());
        }
    }

    #[test]
    fn shards_are_read_as_written() {
        assert_eq!("2/7".parse::<Shard>().unwrap().to_string(), "2/7");
        for text in ["0/3", "4/3", "1/0", "1", "a/b", "-1/2", ""] {
            let refusal = Error::InvalidShard { text: text.into() };
            assert_eq!(text.parse::<Shard>(), Err(refusal));
        }
    }
}
