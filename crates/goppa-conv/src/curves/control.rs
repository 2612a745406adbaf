//! Splitting and watching a long search.

use alloc::format;
use core::fmt;
use core::str::FromStr;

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
        if (1..=count).contains(&index) {
            Ok(Self { index, count })
        } else {
            Err(Error::InvalidShard {
                text: format!("{index}/{count}"),
            })
        }
    }

    /// Whether `task` falls to this shard when tasks are dealt out in turn.
    pub(super) fn owns(self, task: u64) -> bool {
        task % self.count == self.index - 1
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
        Self::new(number(index)?, number(count)?).map_err(|_| invalid())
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
    pub(super) done: u64,
    pub(super) total: u64,
}

impl Progress {
    /// The candidates examined.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The candidates in this shard.
    pub fn total(&self) -> u64 {
        self.total
    }
}
