//! One stage: all messages of one weight on one information set.
//!
//! The rows of a message, in order, are a left part, a middle and a right part. The sums of all
//! left and right parts are tabulated; those that fit around a given middle are a prefix of each
//! table, and together they make a [`Tile`].

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fearless_simd::{Level, dispatch};
use smallvec::SmallVec;

use super::collision::{self, CollisionIndex};
use super::filter::{Filter, FilterChoice};
use super::goal::Goal;
use super::information::Cover;
use super::nibbles::NibbleTable;
use super::scan::{Tile, scan};
use super::schedule::{Schedule, Stage};
use super::subsets::{Combinations, Term};
use crate::table::{Excerpt, LANES, Table};
use crate::{Code, Error, Word, WordSearch};

/// How a stage is cut into tasks. All shards must agree on it, so it depends on sizes alone.
struct Layout {
    left: usize,
    middle: usize,
    right: usize,
    middles: u64,
    /// At most one of these two is above 1.
    middles_per_task: u64,
    tasks_per_middle: u64,
}

impl Layout {
    fn new(code: &Code, combinations: &Combinations, weight: usize) -> Self {
        let (length, rows) = (code.length() as u64, code.dimension());
        let messages = combinations.count_up_to_sign(weight, rows);
        // A table costs little beside the stage, and at most 32 MiB.
        let max_entries = (messages / 256)
            .max((messages / 8).min(4096))
            .max(2 * rows as u64)
            .min(1 << 19)
            .min((1 << 27) / length);
        let fitting = |most| {
            (1..=most)
                .take_while(|&size| combinations.count(size, rows) <= max_entries)
                .count()
        };
        let right = fitting(weight / 2);
        let left = fitting(weight - 1 - right);
        let middle = weight - left - right;

        let middles = combinations.count_up_to_sign(middle, rows - left - right);
        let per_task = (messages / 64).clamp(1 << 16, (1 << 30) / length.max(64));
        let per_middle = messages / middles;
        Self {
            left,
            middle,
            right,
            middles,
            middles_per_task: (per_task / per_middle).max(1),
            tasks_per_middle: (per_middle / per_task).max(1),
        }
    }
}

/// A stage, prepared.
pub struct Sweep<'a> {
    cover: &'a Cover,
    schedule: Schedule,
    stage: Stage,
    limit: usize,
    lower_bound: usize,
    combinations: Combinations,
    layout: Layout,
    filter: Filter,
    folds: bool,
    /// The zero word and the generator's rows on the filter's columns.
    zero: Excerpt,
    excerpts: Vec<Excerpt>,
    left: Table,
    /// Built from the rows in reverse.
    right: Table,
    nibbles: Option<[NibbleTable; 2]>,
    collisions: Option<CollisionIndex>,
    level: Level,
    expected_passes: f64,
    passes: AtomicU64,
}

impl<'a> Sweep<'a> {
    /// Prepares to find the words of weight up to `limit`, which is not below the schedule's bound.
    pub fn new(
        &WordSearch { code, level, .. }: &WordSearch,
        cover: &'a Cover,
        schedule: &Schedule,
        stage: Stage,
        limit: usize,
        min_width: usize,
    ) -> Self {
        let (field, rows) = (code.field(), code.dimension());
        let combinations = Combinations::new(field, rows, stage.weight);
        let layout = Layout::new(code, &combinations, stage.weight);

        let choice = FilterChoice::new(field, cover, schedule, stage);
        let messages = schedule.messages(stage);
        let probes =
            combinations.count_up_to_sign(stage.weight - layout.right, rows - layout.right);
        let entries = combinations.count(layout.right, rows);
        let (for_scan, for_collisions) = (
            choice.for_scan(limit, min_width),
            choice.tightest(limit, collision::MAX_WIDTH),
        );
        let width = for_collisions.columns.len();
        let allowance = messages
            * (choice.scan_cost(limit, for_scan.columns.len()) - choice.pass_cost(limit, width));
        let costs = choice.bandings(limit, width).map(|banding| {
            (
                banding.cost(field, messages, probes as f64, entries as f64),
                banding,
            )
        });
        let cheaper = costs.filter(|&(cost, _)| cost < allowance && min_width <= width);
        let banding = cheaper
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, banding)| banding);
        let filter = if banding.is_some() {
            for_collisions
        } else {
            for_scan
        };

        let zero = Excerpt::zero(field, filter.columns.len());
        let excerpts: Vec<_> = cover.sets[stage.set]
            .rows
            .iter()
            .map(|row| Excerpt::new(row, &filter.columns))
            .collect();
        let left_rows: Vec<_> = excerpts
            .iter()
            .take(rows - layout.middle - layout.right)
            .collect();
        let right_rows: Vec<_> = excerpts
            .iter()
            .skip(layout.left + layout.middle)
            .rev()
            .collect();
        let left = combinations.table(layout.left, &zero, &left_rows);
        let right = combinations.table(layout.right, &zero, &right_rows);
        let in_nibbles = |table| NibbleTable::new(level, table, zero.planes().len());
        let nibbles = banding
            .is_none()
            .then(|| Some([in_nibbles(&left)?, in_nibbles(&right)?]));
        Self {
            level,
            nibbles: nibbles.flatten(),
            cover,
            schedule: schedule.clone(),
            stage,
            limit,
            lower_bound: schedule.lower_bound(),
            collisions: banding
                .map(|banding| CollisionIndex::new(&right, zero.planes().len(), banding)),
            expected_passes: messages * filter.pass_rate(field, limit),
            folds: filter.folds(field, limit),
            passes: AtomicU64::new(0),
            combinations,
            layout,
            filter,
            zero,
            excerpts,
            left,
            right,
        }
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The limit that the filter was chosen for.
    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn tasks(&self) -> u64 {
        self.layout.middles.div_ceil(self.layout.middles_per_task) * self.layout.tasks_per_middle
    }

    /// The width of the filter, if it let through enough to slow the stage, and far more than it
    /// would of random words: the columns of a structured code can be dependent.
    pub fn failed_width(&self) -> Option<usize> {
        let tolerated =
            8.0 * self.expected_passes + self.schedule.messages(self.stage) / 1024.0 + 64.0;
        (self.passes.load(Relaxed) as f64 > tolerated).then_some(self.filter.columns.len())
    }

    pub fn run(&self, task: u64, goal: &dyn Goal) -> Result<(), Error> {
        let Layout {
            middles,
            middles_per_task,
            tasks_per_middle,
            ..
        } = self.layout;
        let first = task / tasks_per_middle * middles_per_task;
        for index in first..middles.min(first + middles_per_task) {
            let Some(threshold) = self.threshold(goal, task) else {
                break;
            };
            let terms = self
                .combinations
                .terms_up_to_sign(self.layout.middle, index);
            let terms: SmallVec<[Term; 16]> = terms
                .map(|(row, factor)| (row + self.layout.left, factor))
                .collect();
            let mut middle = self.zero.clone();
            for &(row, factor) in &terms {
                middle.add_scaled(factor, &self.excerpts[row]);
            }
            let tile = self.tile(&terms, &middle, task % tasks_per_middle);

            let (mut outcome, mut passes) = (Ok(()), 0);
            let mut visit = |left, right| {
                passes += 1;
                outcome = self.offer(self.word(left, &terms, right), goal, task);
                self.threshold(goal, task).filter(|_| outcome.is_ok())
            };
            dispatch!(self.level, simd => match &self.collisions {
                Some(index) => index.search(&tile, threshold, &mut visit),
                None => scan(simd, &tile, threshold, &mut visit),
            });
            outcome?;
            if passes > 0 {
                self.passes.fetch_add(passes, Relaxed);
            }
        }
        Ok(())
    }

    /// The most that a word of interest weighs on the filter, or `None` if there can be no such word.
    fn threshold(&self, goal: &dyn Goal, task: u64) -> Option<u32> {
        let limit = self.schedule.round_down(goal.limit(task));
        let threshold = limit.checked_sub(self.filter.weight_elsewhere)?;
        (limit >= self.lower_bound).then_some(threshold as u32)
    }

    /// One part of the tile around a middle, whose terms come last row first.
    fn tile<'t>(&'t self, terms: &[Term], middle: &'t Excerpt, part: u64) -> Tile<'t> {
        let (last_row, first_row) = (terms[0].0, terms[terms.len() - 1].0);
        let left_len = self.combinations.count(self.layout.left, first_row);
        let right_len = self
            .combinations
            .count(self.layout.right, self.excerpts.len() - 1 - last_row);
        let boundary = |part: u64| {
            let boundary =
                (left_len * part / self.layout.tasks_per_middle).next_multiple_of(LANES as u64);
            boundary.min(left_len) as usize
        };
        Tile {
            left: &self.left,
            left_range: boundary(part)..boundary(part + 1),
            middle,
            right: &self.right,
            right_len: right_len as usize,
            folds: self.folds,
            nibbles: self.nibbles.as_ref(),
        }
    }

    fn word(&self, left: usize, middle: &[Term], right: usize) -> Word {
        let rows = &self.cover.sets[self.stage.set].rows;
        let left = self.combinations.terms(self.layout.left, left as u64);
        let right = self.combinations.terms(self.layout.right, right as u64);
        let right = right.map(|(row, factor)| (rows.len() - 1 - row, factor));
        let mut word = Word::zero(rows[0].field(), rows[0].length());
        for (row, factor) in left.chain(middle.iter().copied()).chain(right) {
            word.add_scaled(factor, &rows[row]);
        }
        word
    }

    fn offer(&self, word: Word, goal: &dyn Goal, task: u64) -> Result<(), Error> {
        let mut sets = self.cover.sets.iter().enumerate();
        if word.weight() <= goal.limit(task)
            && sets.all(|(index, set)| word.overlap(&set.mask) > self.schedule.exhausted(index))
        {
            goal.accept(task, word)?;
        }
        Ok(())
    }
}
