//! What all methods share while a search is under way: the lightest word, and the lower bound.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::Distance;
use crate::goal::Goal;
use crate::threads::lock;
use crate::{Bounds, Code, Error, Word, WordSearch};

/// The weight above [`TASK_BITS`] bits that hold the task plus one, or 0 for an earlier stage.
type Rank = u64;
const TASK_BITS: u32 = 50;

/// Keeps the least word by weight, stage, task and digits, which no timing of threads affects.
pub struct Job<'a> {
    pub search: &'a WordSearch<'a>,
    pub subcode: Option<&'a Code>,
    is_tripled: bool,
    /// If there is one, heavier words are of no interest, and any other ends the search.
    ceiling: Option<usize>,
    /// It divides all weights.
    pub divisor: usize,
    best: Mutex<Best>,
    /// The rank in `best`, for reading without the lock.
    rank: AtomicU64,
    lower_bound: AtomicUsize,
}

struct Best {
    rank: Rank,
    word: Word,
    /// The stage and task that found it.
    place: u128,
    stages_ended: u128,
}

impl<'a> Job<'a> {
    pub fn new(
        search: &'a WordSearch<'a>,
        subcode: Option<&'a Code>,
        is_tripled: bool,
        ceiling: Option<usize>,
    ) -> Result<Self, Error> {
        let code = search.code;
        if subcode.is_some_and(|subcode| !is_proper_subcode(subcode, code)) {
            return Err(Error::NotAProperSubcode);
        }
        let rows = code.generator().iter().filter(|row| counts(row, subcode));
        let first = rows.min_by_key(|row| row.weight()).ok_or(Error::ZeroCode)?;
        let (rank, divisor) = ((first.weight() as u64) << TASK_BITS, code.weight_divisor());
        Ok(Self {
            search,
            subcode,
            is_tripled,
            ceiling,
            divisor,
            best: Mutex::new(Best {
                rank,
                word: first.clone(),
                place: 0,
                stages_ended: 0,
            }),
            rank: AtomicU64::new(rank),
            lower_bound: AtomicUsize::new(divisor),
        })
    }

    pub fn code(&self) -> &'a Code {
        self.search.code
    }

    /// Whether `word` is one of those that are sought, whatever its weight.
    pub fn counts(&self, word: &Word) -> bool {
        counts(word, self.subcode)
    }

    /// Between stages, the greatest weight at which a word would still be news.
    pub fn open_limit(&self) -> usize {
        let limit = self.limit(0);
        limit - limit % self.divisor
    }

    pub fn lower_bound(&self) -> usize {
        self.lower_bound.load(Relaxed)
    }

    pub fn is_settled(&self) -> bool {
        self.lower_bound() > self.open_limit()
    }

    pub fn report(&self, done: f64, total: f64) -> Result<(), Error> {
        (self.search.observer).report(done.min(total) as u64, total as u64, || self.bounds())
    }

    /// The lightest word so far, in the caller's terms.
    pub fn distance(&self) -> Distance {
        let Best { word, place, .. } = &*lock(&self.best);
        let (value, witness) = if self.is_tripled {
            let pair = Word::from_fn(word.field(), word.length() / 3 * 2, |column| {
                word.digit(column)
            });
            (word.weight() / 2, pair)
        } else {
            (word.weight(), word.clone())
        };
        Distance {
            value,
            witness,
            place: *place,
        }
    }

    pub fn known_bounds(&self) -> Bounds {
        let Distance { value, witness, .. } = self.distance();
        let lower = self
            .lower_bound()
            .div_ceil(if self.is_tripled { 2 } else { 1 });
        Bounds {
            lower: lower.min(value),
            upper: value,
            witness,
        }
    }
}

impl Goal for Job<'_> {
    fn limit(&self, task: u64) -> usize {
        let rank = self.rank.load(Relaxed);
        match self.ceiling {
            Some(ceiling) if (rank >> TASK_BITS) as usize <= ceiling => 0,
            Some(ceiling) => ceiling,
            // Borrows from the weight exactly if the best word comes from before this task.
            None => ((rank - (task + 1)) >> TASK_BITS) as usize,
        }
    }

    fn accept(&self, task: u64, word: Word) -> Result<(), Error> {
        if !self.counts(&word) {
            return Ok(());
        }
        let (rank, word) = (
            (word.weight() as u64) << TASK_BITS | (task + 1),
            word.normalized(),
        );
        let mut best = lock(&self.best);
        if (rank, &word) < (best.rank, &best.word) {
            self.rank.store(rank, Relaxed);
            best.place = best.stages_ended << TASK_BITS | u128::from(task + 1);
            (best.rank, best.word) = (rank, word);
        }
        Ok(())
    }

    fn end_stage(&self, lower_bound: usize) {
        let mut best = lock(&self.best);
        best.rank = best.rank >> TASK_BITS << TASK_BITS;
        best.stages_ended += 1;
        self.rank.store(best.rank, Relaxed);
        self.lower_bound.fetch_max(lower_bound, Relaxed);
    }

    fn bounds(&self) -> Option<Bounds> {
        self.ceiling.is_none().then(|| self.known_bounds())
    }
}

fn counts(word: &Word, subcode: Option<&Code>) -> bool {
    word.weight() > 0 && !subcode.is_some_and(|subcode| subcode.contains(word))
}

fn is_proper_subcode(subcode: &Code, code: &Code) -> bool {
    (subcode.field(), subcode.length()) == (code.field(), code.length())
        && subcode.dimension() < code.dimension()
        && subcode.generator().iter().all(|row| code.contains(row))
}
