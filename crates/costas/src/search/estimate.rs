//! The cost of a search, after Knuth (1975): a random way down its tree, and then the time of the
//! subtree there, multiplied by the choices on the way.

use alloc::vec::Vec;
use core::time::Duration;
use std::time::Instant;

use super::kernel;
use super::tasks::Tasks;

/// Subtrees of this many open rows take microseconds at any order.
const FEWEST_OPEN_ROWS: usize = 10;
/// Shorter subtrees would leave the vectors emptier than they are in a task.
const SUBTREE_SECONDS: f64 = 1e-3;
/// The probes that tell if a depth is shallow enough, and the fewest that make an estimate.
const TRIALS: u32 = 8;

/// What a search would cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    seconds: f64,
    standard_error: f64,
}

impl Estimate {
    /// The time on one core.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The standard error of the sampling, in seconds.
    pub fn standard_error(&self) -> f64 {
        self.standard_error
    }

    pub(super) fn per(self, shards: u64) -> Self {
        Self {
            seconds: self.seconds / shards as f64,
            standard_error: self.standard_error / shards as f64,
        }
    }
}

pub(super) fn sample(tasks: &Tasks<'_>, sampling: Duration) -> Estimate {
    let (start, mut prober) = (Instant::now(), Prober { tasks, random: 1 });
    let mut depth = (tasks.open_rows().saturating_sub(FEWEST_OPEN_ROWS)).max(tasks.split_rows);
    while depth > tasks.split_rows {
        let trials = (0..TRIALS).map(|_| prober.probe(depth).seconds);
        if trials.sum::<f64>() >= f64::from(TRIALS) * SUBTREE_SECONDS {
            break;
        }
        depth -= 1;
    }

    let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
    while count < TRIALS.into() || start.elapsed() < sampling {
        let Probe { seconds, weight } = prober.probe(depth);
        count += 1.0;
        sum += seconds * weight;
        squares += (seconds * weight).powi(2);
    }
    let variance = (squares - sum * sum / count).max(0.0) / (count - 1.0);
    Estimate {
        seconds: sum / count,
        standard_error: (variance / count).sqrt(),
    }
}

/// The time of a subtree, and how many it stands for.
#[derive(Default)]
struct Probe {
    seconds: f64,
    weight: f64,
}

struct Prober<'a> {
    tasks: &'a Tasks<'a>,
    /// The state of a linear congruential generator.
    random: u64,
}

impl Prober<'_> {
    fn probe(&mut self, depth: usize) -> Probe {
        let (tasks, mut chosen, mut weight) = (self.tasks, Vec::new(), 1.0);
        for _ in 0..depth {
            let mut columns: Vec<_> = tasks.next_columns(&chosen).collect();
            columns.retain(|&column| tasks.may_go_on(&[&chosen[..], &[column]].concat()));
            if columns.is_empty() {
                return Probe::default();
            }
            weight *= columns.len() as f64;
            chosen.push(columns[self.below(columns.len())]);
        }
        let (allowed, start) = (tasks.allowed_after(&chosen), Instant::now());
        drop(kernel::solve(
            kernel::level(),
            &tasks.plan,
            &allowed,
            &|| Ok(()),
        ));
        let seconds = start.elapsed().as_secs_f64();
        Probe { seconds, weight }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random = (self.random.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (((self.random >> 32) * bound as u64) >> 32) as usize
    }
}
