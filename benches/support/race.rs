//! One task, timed for our code and for its peers in one criterion group.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};

/// Criterion with short runs, which the command line can lengthen.
pub fn criterion() -> Criterion {
    Criterion::default()
        .sample_size(20)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args()
}

/// Prints a ratio (above 1: ours is better) on a line that `cargo xtask speed` picks up.
pub fn report_ratio(crate_name: &str, task: &str, peer: &str, ratio: f64, target: Option<f64>) {
    let target = target.map(|target| target.to_string()).unwrap_or_default();
    println!("ratio\t{crate_name}\t{task}\t{peer}\t{ratio:.3}\t{target}");
}

/// The criterion group `race/CRATE/TASK`: ours runs first, and each peer then reports a ratio.
///
/// Each side counts with its fastest sample, the one that other load disturbed least.
pub struct Race<'a> {
    group: BenchmarkGroup<'a, WallTime>,
    crate_name: &'static str,
    task: String,
    /// Seconds a call; `None` until measured, and when the command line filters the task out.
    ours: Option<f64>,
}

impl<'a> Race<'a> {
    /// Opens the group for one task.
    pub fn new(criterion: &'a mut Criterion, crate_name: &'static str, task: &str) -> Self {
        let mut group = criterion.benchmark_group(format!("race/{crate_name}/{task}"));
        group.sampling_mode(SamplingMode::Flat);
        Self {
            group,
            crate_name,
            task: task.to_owned(),
            ours: None,
        }
    }

    /// Takes the fewest samples that criterion allows, for calls of a tenth of a second or more.
    pub fn few_samples(&mut self) -> &mut Self {
        self.group.sample_size(10);
        self
    }

    /// Times our code.
    pub fn ours<T>(&mut self, routine: impl FnMut() -> T) -> &mut Self {
        self.ours = self.fastest("ours", routine);
        self
    }

    /// Times a peer and reports its time over ours, beside the ratio that we aim for.
    pub fn peer<T>(
        &mut self,
        name: &str,
        target: impl Into<Option<f64>>,
        routine: impl FnMut() -> T,
    ) -> &mut Self {
        if let Some(seconds) = self.fastest(name, routine) {
            self.report(name, target.into(), seconds);
        }
        self
    }

    /// Like [`peer`](Self::peer) for one that takes many seconds: a single run, outside criterion.
    pub fn peer_once<T>(
        &mut self,
        name: &str,
        target: impl Into<Option<f64>>,
        routine: impl FnOnce() -> T,
    ) -> &mut Self {
        if self.ours.is_some() {
            let start = Instant::now();
            black_box(routine());
            self.report(name, target.into(), start.elapsed().as_secs_f64());
        }
        self
    }

    fn report(&self, peer: &str, target: Option<f64>, seconds: f64) {
        if let Some(ours) = self.ours {
            report_ratio(self.crate_name, &self.task, peer, seconds / ours, target);
        }
    }

    fn fastest<T>(&mut self, name: &str, mut routine: impl FnMut() -> T) -> Option<f64> {
        let mut samples = Vec::new();
        self.group.bench_function(name, |bencher| {
            bencher.iter_custom(|calls| {
                let start = Instant::now();
                for _ in 0..calls {
                    black_box(routine());
                }
                let elapsed = start.elapsed();
                samples.push((calls, elapsed.as_secs_f64() / calls as f64));
                elapsed
            });
        });
        // The warm-up starts with runs too short for the clock; the samples proper come last.
        let &(sample_calls, _) = samples.last()?;
        let full = samples.iter().filter(|&&(calls, _)| calls >= sample_calls);
        full.map(|&(_, seconds)| seconds).reduce(f64::min)
    }
}

impl std::fmt::Debug for Race<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "race/{}/{}", self.crate_name, self.task)
    }
}
