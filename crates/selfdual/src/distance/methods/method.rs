//! The shape that all methods have, and what each says of its cost.

use crate::distance::job::Job;
use crate::{Error, Shard};

pub trait Method {
    /// What [`finish`](Self::finish) would take if no lighter word turned up.
    fn estimate(&self, job: &Job) -> Estimate;

    /// Raises the lower bound as far as it can in about this time, alike in every shard.
    fn warm_up(&mut self, _job: &Job, _time: f64) -> Result<(), Error> {
        Ok(())
    }

    /// Does the shard's part of the proof.
    fn finish(&mut self, job: &Job) -> Result<(), Error>;
}

/// The cost of all shards together.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    /// In words scanned on one plane of 32 columns, each about 0.04 ns.
    pub time: f64,
    /// What the budget counts.
    pub steps: f64,
    pub course: Course,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// The lower bound rises on the way.
    Deepening,
    /// Nothing is proved until the end.
    AtOnce,
    /// Likewise, and shards cannot share the work.
    Undivided,
}

impl Estimate {
    /// The time until all shards are done, times their number.
    pub fn time_in(&self, shard: Shard) -> f64 {
        match self.course {
            Course::Undivided => self.time * shard.count() as f64,
            _ => self.time,
        }
    }

    pub fn time_if_deepening(&self) -> f64 {
        match self.course {
            Course::Deepening => self.time,
            _ => f64::INFINITY,
        }
    }

    pub fn steps_of_one(&self, shard: Shard) -> f64 {
        match self.course {
            Course::Undivided => self.steps,
            _ => self.steps / shard.count() as f64,
        }
    }
}
