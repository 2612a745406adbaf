//! An enumeration and its result, as the records of its shards hold them.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::OnceLock;

use anyhow::Result;
use costas::{CostasArray, Enumeration, Error, Shard};
use serde::{Deserialize, Serialize};
use tool_support::work::{Report, Search};

use crate::listing::write_list;

/// All that decides what a search prints.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub order: usize,
    pub prefix: Vec<usize>,
    /// The number of the first column, in `prefix` and in the output.
    pub base: usize,
    pub symmetric: bool,
    pub wanted: Wanted,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Wanted {
    Counts,
    Arrays,
    Classes,
}

/// The counts or the list, whichever is wanted.
#[derive(Default, Serialize, Deserialize)]
pub struct Found {
    arrays: u64,
    classes: u64,
    symmetric_classes: u64,
    /// Rising, with columns from 0.
    listed: Vec<Vec<usize>>,
}

impl Search for Request {
    const COMMAND: &str = "enumerate";
    type Share = Found;

    fn cut(&self) -> Result<String> {
        Ok(format!("first rows 1, {} tasks", self.tasks()?))
    }
}

impl Request {
    pub fn enumeration<'a>(&self) -> Enumeration<'a> {
        let all = Enumeration::new(self.order);
        let search = match self.base {
            0 => all.prefix(&*self.prefix),
            _ => all.prefix_one_based(&*self.prefix),
        };
        if self.symmetric {
            search.symmetric()
        } else {
            search
        }
    }

    /// The tasks of the whole search, which it reports before it starts on the first.
    pub fn tasks(&self) -> Result<u64> {
        let total = OnceLock::new();
        let search = self.enumeration().on_progress(|progress| {
            total.get_or_init(|| progress.total());
            ControlFlow::Break(())
        });
        match search.count() {
            Ok(_) | Err(Error::Cancelled) => Ok(total.get().copied().unwrap_or(0)),
            Err(refusal) => Err(refusal.into()),
        }
    }

    pub fn run(&self, shard: Shard, report: Report) -> Result<Found> {
        let search = self.enumeration().shard(shard).on_progress(|progress| {
            report(progress.done(), progress.total());
            ControlFlow::Continue(())
        });
        Ok(match self.wanted {
            Wanted::Arrays => Found::listing(&search.arrays()?),
            Wanted::Classes => Found::listing(&search.classes()?),
            Wanted::Counts => {
                let counts = search.count()?;
                Found {
                    arrays: counts.arrays,
                    classes: counts.classes,
                    symmetric_classes: counts.symmetric_classes,
                    listed: Vec::new(),
                }
            }
        })
    }
}

impl Found {
    fn listing(arrays: &[CostasArray]) -> Self {
        Self {
            listed: arrays.iter().map(|array| array.columns().into()).collect(),
            ..Self::default()
        }
    }

    pub fn merge(shares: impl Iterator<Item = Result<Self>>) -> Result<Self> {
        let mut merged = Self::default();
        for share in shares {
            let share = share?;
            merged.arrays += share.arrays;
            merged.classes += share.classes;
            merged.symmetric_classes += share.symmetric_classes;
            merged.listed.extend(share.listed);
        }
        merged.listed.sort_unstable();
        Ok(merged)
    }

    pub fn show(&self, wanted: Wanted, base: usize, out: &mut dyn Write) -> io::Result<()> {
        let (count_key, key) = match wanted {
            Wanted::Arrays => ("arrays", "array"),
            Wanted::Classes => ("classes", "class"),
            Wanted::Counts => {
                writeln!(out, "arrays: {}", self.arrays)?;
                writeln!(out, "classes: {}", self.classes)?;
                return writeln!(out, "symmetric classes: {}", self.symmetric_classes);
            }
        };
        writeln!(out, "{count_key}: {}", self.listed.len())?;
        let mut lists = self.listed.iter();
        lists.try_for_each(|columns| write_list(out, key, columns, base))
    }
}
