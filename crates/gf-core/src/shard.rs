//! Splitting a long search between machines, in one way for every crate built on this one.

use alloc::format;
use core::fmt;
use core::str::FromStr;

use crate::Error;

/// Share `I` of `N` of a search, written `I/N` and counted from 1.
///
/// A search numbers its tasks and deals them to the shards in turn. So the shares do not depend on
/// the machine or the number of threads, and together make the whole.
///
/// ```
/// let shard: gf_core::Shard = "2/3".parse()?;
/// let tasks = (0..shard.share_of(8)).map(|round| shard.task(round));
/// assert!(tasks.eq([1, 4, 7]));
/// # Ok::<(), gf_core::Error>(())
/// ```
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
        if !(1..=count).contains(&index) {
            let text = format!("{index}/{count}");
            return Err(Error::InvalidShard { text });
        }
        Ok(Self { index, count })
    }

    /// The `I` of `I/N`.
    pub fn index(self) -> u64 {
        self.index
    }

    /// The `N` of `I/N`.
    pub fn count(self) -> u64 {
        self.count
    }

    /// How many of the tasks `0..tasks` are dealt to this shard.
    pub fn share_of(self, tasks: u64) -> u64 {
        tasks.saturating_sub(self.index - 1).div_ceil(self.count)
    }

    /// The task that this shard is dealt in `round`, counted from 0; at most `u64::MAX`.
    pub fn task(self, round: u64) -> u64 {
        round
            .saturating_mul(self.count)
            .saturating_add(self.index - 1)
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
