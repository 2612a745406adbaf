//! A bound on work, which is estimated before it is done.

use core::num::Saturating;

use crate::error::{Error, check_limit};

/// Work, in steps of roughly a nanosecond. The count is the same on every machine.
pub(crate) type Steps = Saturating<u64>;

pub(crate) fn steps(count: usize) -> Steps {
    Saturating(count as u64)
}

/// Work that will overrun the budget unless it ends early may take one part in this many.
const PARTS: u64 = 100;

pub(crate) struct Budget {
    /// No count passes `u64::MAX`, which is therefore no limit.
    limit: u64,
    spent: Steps,
}

impl Budget {
    pub(crate) fn new(limit: u64) -> Self {
        Self {
            limit,
            spent: Saturating(0),
        }
    }

    /// Pays for work that is about to be done.
    pub(crate) fn spend(&mut self, work: Steps) -> Result<(), Error> {
        self.spent += work;
        self.check(self.spent)
    }

    /// Pays for the `next` piece of a job that may end after it, or go on to take `at_worst`.
    pub(super) fn venture(&mut self, next: Steps, at_worst: Steps) -> Result<(), Error> {
        if (self.spent + next).0 > self.limit / PARTS {
            self.foresee(at_worst)?;
        }
        self.spend(next)
    }

    /// Refuses now the work that will be paid for piece by piece, if all of it is too much.
    pub(super) fn foresee(&self, work: Steps) -> Result<(), Error> {
        self.check(self.spent + work)
    }

    fn check(&self, total: Steps) -> Result<(), Error> {
        check_limit(
            "the estimated number of steps",
            total.0.into(),
            self.limit.into(),
        )
    }
}
