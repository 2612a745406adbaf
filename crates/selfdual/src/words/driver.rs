//! The algorithm of Brouwer and Zimmermann: stages are run until no word not yet seen can be light
//! enough to matter.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::WordSearch;
use super::goal::Goal;
use super::information::Cover;
use super::schedule::{Schedule, Stage};
use super::sweep::Sweep;
use crate::{Bounds, Error, Shard, threads};

/// Every shard runs stages of fewer messages in full, so that all start from one good word.
const COMMON_STAGE: f64 = 65_536.0;
/// The steps spent on finding a light word before the rest is held against the budget.
const WARM_UP: f64 = 4e9;

/// A search under way.
pub struct Driver<'a> {
    search: &'a WordSearch<'a>,
    cover: Cover,
    schedule: Schedule,
    /// The messages of the completed stages.
    done: f64,
    min_filter_width: usize,
}

impl<'a> Driver<'a> {
    /// Prepares to search a code other than the zero code.
    pub fn new(search: &'a WordSearch<'a>) -> Self {
        let cover = Cover::new(search.code);
        let schedule = Schedule::new(search.code, &cover);
        Self {
            search,
            cover,
            schedule,
            done: 0.0,
            min_filter_width: 0,
        }
    }

    /// The steps that it takes to see every word of weight up to `limit`.
    pub fn steps_to_see(&self, limit: usize) -> f64 {
        self.messages(&self.schedule.plan(limit)) * self.search.steps_per_word()
    }

    /// Shows `goal` every word within its limit.
    pub fn run(mut self, goal: &dyn Goal) -> Result<(), Error> {
        let mut planned_for = self.limit(goal);
        let mut plan = self.schedule.plan(planned_for);
        // Shards find different words, and must keep to one plan from the first stage they split.
        let mut may_replan = true;
        while self.schedule.lower_bound() <= self.limit(goal) {
            if may_replan && self.limit(goal) < planned_for {
                planned_for = self.limit(goal);
                plan = self.schedule.plan(planned_for);
            }
            let remaining = self.messages(&plan);
            let stage = plan.remove(0);
            let messages = self.schedule.messages(stage);
            let steps_per_word = self.search.steps_per_word();
            if !goal.is_adaptive()
                || (self.done + messages) * steps_per_word > WARM_UP.min(self.search.budget as f64)
            {
                self.search
                    .check_budget((self.done + remaining) * steps_per_word)?;
            }
            let is_common = goal.is_adaptive() && may_replan && messages < COMMON_STAGE;
            let shard = if is_common {
                Shard::default()
            } else {
                self.search.shard
            };
            may_replan &= shard.count() == 1;
            self.run_stage(stage, shard, remaining, goal)?;
        }
        Ok(())
    }

    fn run_stage(
        &mut self,
        stage: Stage,
        shard: Shard,
        remaining: f64,
        goal: &dyn Goal,
    ) -> Result<(), Error> {
        let WordSearch {
            code,
            level,
            ref observer,
            ..
        } = *self.search;
        let sweep = Sweep::new(
            code,
            &self.cover,
            &self.schedule,
            stage,
            self.limit(goal),
            self.min_filter_width,
        );
        let messages = self.schedule.messages(stage);
        let lower_bound = self.schedule.lower_bound();
        let bounds = || {
            goal.witness().map(|witness| Bounds {
                lower: lower_bound.min(witness.weight()),
                witness,
            })
        };

        let rounds = shard.share_of(sweep.tasks());
        let finished = AtomicU64::new(0);
        threads::try_for_each(rounds, |round| {
            sweep.run(level, shard.task(round), goal)?;
            let fraction = (finished.fetch_add(1, Relaxed) + 1) as f64 / rounds as f64;
            observer.report(
                (self.done + fraction * messages) as u64,
                (self.done + remaining) as u64,
                bounds,
            )
        })?;

        if let Some(width) = sweep.failed_width() {
            self.min_filter_width = 2 * width;
        }
        goal.end_stage();
        self.schedule.complete(stage);
        self.done += messages;
        Ok(())
    }

    fn limit(&self, goal: &dyn Goal) -> usize {
        self.schedule.round_down(goal.limit(0))
    }

    fn messages(&self, stages: &[Stage]) -> f64 {
        stages
            .iter()
            .map(|&stage| self.schedule.messages(stage))
            .sum()
    }
}
