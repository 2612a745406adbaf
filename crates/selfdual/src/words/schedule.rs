//! Which messages to try next, and what the ones tried so far prove.

use super::information::Cover;
use crate::{Code, Field};

/// What setting up a stage costs, in messages.
const STAGE_OVERHEAD: f64 = 20_000.0;

/// All messages of one weight on one information set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    pub set: usize,
    pub weight: usize,
}

/// The message weights that have been exhausted on each information set.
#[derive(Clone)]
pub struct Schedule {
    /// The number of messages of each weight, up to sign.
    messages: Vec<f64>,
    borrowed: Vec<usize>,
    exhausted: Vec<usize>,
    divisor: usize,
}

impl Schedule {
    pub fn new(code: &Code, cover: &Cover) -> Self {
        Self {
            messages: messages_by_weight(code.field(), code.dimension()),
            borrowed: cover.sets.iter().map(|set| set.borrowed.len()).collect(),
            exhausted: vec![0; cover.sets.len()],
            divisor: code.weight_divisor(),
        }
    }

    pub fn messages(&self, stage: Stage) -> f64 {
        self.messages[stage.weight]
    }

    pub fn total_messages(&self, stages: &[Stage]) -> f64 {
        stages.iter().map(|&stage| self.messages(stage)).sum()
    }

    pub fn exhausted(&self, set: usize) -> usize {
        self.exhausted[set]
    }

    pub fn complete(&mut self, stage: Stage) {
        self.exhausted[stage.set] = stage.weight;
    }

    /// The least weight that a word not yet seen has on the own columns of a set.
    pub fn floor(&self, set: usize) -> usize {
        (self.exhausted[set] + 1).saturating_sub(self.borrowed[set])
    }

    /// The least weight of a word not yet seen, or `usize::MAX` if there is none.
    pub fn lower_bound(&self) -> usize {
        if self.exhausted.contains(&self.dimension()) {
            return usize::MAX;
        }
        let sum: usize = (0..self.exhausted.len()).map(|set| self.floor(set)).sum();
        sum.next_multiple_of(self.divisor)
    }

    /// The greatest weight up to `limit` that a word can have.
    pub fn round_down(&self, limit: usize) -> usize {
        limit - limit % self.divisor
    }

    /// Cheap stages after which every word of weight up to `limit` has been seen.
    ///
    /// Either the bound is raised where that costs least, one step at a time, or the first set is
    /// run to its end, which wins for long codes of low rate.
    pub fn plan(&self, limit: usize) -> Vec<Stage> {
        let to_the_end = || self.stages(0, self.dimension());
        let mut allowance = self.cost(to_the_end());
        let mut future = self.clone();
        let mut plan = Vec::new();
        while future.lower_bound() <= limit {
            let (cost, set) = future.cheapest_step();
            allowance -= cost;
            if allowance < 0.0 {
                return to_the_end().collect();
            }
            for stage in future.step(set) {
                plan.push(stage);
                future.complete(stage);
            }
        }
        plan
    }

    /// Drops the stages at the end of a plan that a lower `limit` does not need.
    pub fn shorten(&self, plan: &mut Vec<Stage>, limit: usize) {
        let mut future = self.clone();
        plan.retain(|&stage| {
            let is_needed = future.lower_bound() <= limit;
            future.complete(stage);
            is_needed
        });
    }

    fn cheapest_step(&self) -> (f64, usize) {
        let steps = (0..self.exhausted.len()).map(|set| (self.cost(self.step(set)), set));
        steps
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .expect("a code has an information set")
    }

    /// The stages that raise the floor of a set by one.
    fn step(&self, set: usize) -> impl Iterator<Item = Stage> + use<> {
        self.stages(set, self.borrowed[set].max(self.exhausted[set] + 1))
    }

    fn stages(&self, set: usize, last_weight: usize) -> impl Iterator<Item = Stage> + use<> {
        (self.exhausted[set] + 1..=last_weight).map(move |weight| Stage { set, weight })
    }

    fn cost(&self, stages: impl Iterator<Item = Stage>) -> f64 {
        stages
            .map(|stage| self.messages(stage) + STAGE_OVERHEAD)
            .sum()
    }

    fn dimension(&self) -> usize {
        self.messages.len() - 1
    }
}

/// C(k, w)·(q − 1)^(w − 1) for each weight w, held below a ceiling so that sums stay finite.
fn messages_by_weight(field: Field, dimension: usize) -> Vec<f64> {
    let units = f64::from(field.units());
    let mut count = 1.0 / units;
    let mut counts = vec![0.0];
    for weight in 1..=dimension {
        count = count * units * (dimension + 1 - weight) as f64 / weight as f64;
        counts.push(count.min(1e100));
    }
    counts
}
