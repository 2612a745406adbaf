//! Finding the light words of a code.

use std::sync::Mutex;

use crate::goal::EveryWord;
use crate::information_sets::Stages;
use crate::threads::lock;
use crate::word_search::STEPS;
use crate::{Code, DistanceSearch, Error, Word, WordSearch};

impl WordSearch<'_> {
    /// A word of the least weight other than 0.
    ///
    /// The lightest of the shards' words has the least weight; a shard's own lower bound holds once
    /// all shards have reached it.
    ///
    /// # Errors
    /// [`Error::ZeroCode`], [`Error::Cancelled`] with the bounds, and [`Error::TooLarge`] once a
    /// fraction of a second has found no word light enough to bring the proof within the budget.
    /// [`DistanceSearch`] has the bounds in that case too.
    pub fn lightest_word(&self) -> Result<Word, Error> {
        let distance = DistanceSearch::new(self.clone()).run();
        Ok(distance.map_err(as_too_large)?.witness().clone())
    }

    /// Whether no word but 0 is lighter than `distance`. It stops at the first one that is, and
    /// holds if it holds in every shard.
    ///
    /// # Errors
    /// Those of [`lightest_word`](Self::lightest_word), without bounds.
    pub fn has_distance_at_least(&self, distance: usize) -> Result<bool, Error> {
        let limit = distance.saturating_sub(1).min(self.code.length());
        let is_found = DistanceSearch::new(self.clone()).finds_word_within(limit);
        Ok(!is_found.map_err(as_too_large)?)
    }

    /// All words of weight 1 to `max_weight`, by weight and then by digits. Each is in one shard.
    ///
    /// # Errors
    /// [`Error::Cancelled`]; [`Error::TooLarge`] past the budget, or past 2^29 / max(n, 128) words.
    pub fn words_up_to(&self, max_weight: usize) -> Result<Vec<Word>, Error> {
        let mut words = self.normalized_words_up_to(max_weight)?;
        if self.code.field().units() == 2 {
            words.extend_from_within(..);
            let half = words.len() / 2;
            words[half..]
                .iter_mut()
                .for_each(|word| *word = word.clone().scaled(2));
        }
        words.sort_unstable_by(|a, b| (a.weight(), a).cmp(&(b.weight(), b)));
        Ok(words)
    }

    /// Those of [`words_up_to`](Self::words_up_to) that start with a 1, in no fixed order.
    pub(crate) fn normalized_words_up_to(&self, max_weight: usize) -> Result<Vec<Word>, Error> {
        let most = (1 << 29) / self.code.length().max(128) as u128;
        let words = Mutex::new(Vec::new());
        self.for_each_word(max_weight, |word| {
            let mut words = lock(&words);
            words.push(word.normalized());
            let count = words.len() as u128 * u128::from(self.code.field().units());
            Error::check_limit("a lower bound on the light words", count, most)
        })?;
        Ok(std::mem::take(&mut *lock(&words)))
    }

    /// Passes one of each pair ±w of weight 1 to `max_weight` to `take`.
    pub(crate) fn for_each_word(
        &self,
        max_weight: usize,
        take: impl Fn(Word) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        if self.code.dimension() == 0 {
            return Ok(());
        }
        let limit = max_weight.min(self.code.length());
        let mut stages = Stages::for_listing(self.code, limit);
        self.check_budget(stages.steps(self, limit))?;
        stages.run(self, &EveryWord { limit, take }, f64::INFINITY)
    }
}

fn as_too_large(error: Error) -> Error {
    match error {
        Error::OutOfReach { steps, budget, .. } => Error::TooLarge {
            what: STEPS,
            requested: steps,
            limit: budget.into(),
        },
        other => other,
    }
}

/// # Light words
impl Code {
    /// The least weight of a word other than 0.
    ///
    /// # Errors
    /// Those of [`WordSearch::lightest_word`].
    pub fn minimum_distance(&self) -> Result<usize, Error> {
        Ok(self.lightest_word()?.weight())
    }

    /// A word whose weight is the minimum distance.
    ///
    /// # Errors
    /// Those of [`WordSearch::lightest_word`].
    pub fn lightest_word(&self) -> Result<Word, Error> {
        self.search().lightest_word()
    }

    /// Whether the minimum distance is at least `distance`, which is quicker to tell than its value.
    ///
    /// # Errors
    /// Those of [`WordSearch::has_distance_at_least`].
    pub fn has_distance_at_least(&self, distance: usize) -> Result<bool, Error> {
        self.search().has_distance_at_least(distance)
    }

    /// All words of weight 1 to `max_weight`, by weight and then by digits.
    ///
    /// # Errors
    /// Those of [`WordSearch::words_up_to`].
    pub fn words_up_to(&self, max_weight: usize) -> Result<Vec<Word>, Error> {
        self.search().words_up_to(max_weight)
    }
}
