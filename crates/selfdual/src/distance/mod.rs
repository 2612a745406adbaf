//! The least weight in a code, or outside a subcode, by whichever method is cheapest.

mod answer;
mod choice;
mod job;
mod methods;
mod sampling;
mod symmetry;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

pub use self::answer::Distance;
use self::job::Job;
use crate::{Code, Error, Progress, Shard, WordSearch};

/// The search for a minimum distance, with a witness and a proof that no word is lighter.
///
/// It starts with a fraction of a second of light words from random information sets, and then runs
/// the method that it estimates to be cheapest. The answer does not depend on the number of threads.
///
/// ```
/// use selfdual::{Code, Field};
///
/// let golay = Code::golay(Field::Ternary);
/// let row = Code::new(Field::Ternary, [Vec::from_iter(golay.generator()[0].digits())])?;
/// let distance = golay.distance_search().outside(&row).run()?;
/// assert!(distance.value() == 6 && !row.contains(distance.witness()));
/// # Ok::<(), selfdual::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct DistanceSearch<'a> {
    words: WordSearch<'a>,
    subcode: Option<&'a Code>,
    /// Whether the words are (x | z | x + z), and the caller is told of (x | z) and its qubits.
    is_tripled: bool,
}

impl<'a> DistanceSearch<'a> {
    pub(crate) fn new(words: WordSearch<'a>) -> Self {
        Self {
            words,
            subcode: None,
            is_tripled: false,
        }
    }

    pub(crate) fn tripled(self) -> Self {
        Self {
            is_tripled: true,
            ..self
        }
    }

    /// Counts only the words that are not in `subcode`.
    pub fn outside(self, subcode: &'a Code) -> Self {
        Self {
            subcode: Some(subcode),
            ..self
        }
    }

    /// Does one share of the work; see [`Distance::place`]. A shard's lower bound holds once all
    /// shards have reached it.
    pub fn shard(self, shard: Shard) -> Self {
        Self {
            words: self.words.shard(shard),
            ..self
        }
    }

    /// As [`WordSearch::on_progress`]. Each report has the bounds.
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self {
            words: self.words.on_progress(callback),
            ..self
        }
    }

    /// As [`WordSearch::budget`].
    pub fn budget(self, steps: u64) -> Self {
        Self {
            words: self.words.budget(steps),
            ..self
        }
    }

    /// Finds the distance.
    ///
    /// # Errors
    /// [`Error::Cancelled`] and [`Error::OutOfReach`], both with the bounds and the lightest word
    /// found; [`Error::ZeroCode`]; [`Error::NotAProperSubcode`].
    pub fn run(&self) -> Result<Distance, Error> {
        let job = self.job(None)?;
        choice::prove(&job)?;
        Ok(job.distance())
    }

    fn job(&self, ceiling: Option<usize>) -> Result<Job<'_>, Error> {
        Job::new(&self.words, self.subcode, self.is_tripled, ceiling)
    }

    /// Whether a word weighs `limit` or less. It stops at the first.
    pub(crate) fn finds_word_within(&self, limit: usize) -> Result<bool, Error> {
        let job = self.job(Some(limit))?;
        choice::prove(&job)?;
        Ok(job.distance().value <= limit)
    }
}

/// # Minimum distance
impl Code {
    /// The minimum distance with progress, cancelling, shards or a budget, or outside a subcode.
    pub fn distance_search(&self) -> DistanceSearch<'_> {
        DistanceSearch::new(self.search())
    }
}
