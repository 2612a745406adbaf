//! Weighing every word of a code.
//!
//! The first rows are tabulated in all combinations, the next are walked in Gray order, and the
//! coefficients of the last number the tasks.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fearless_simd::dispatch;
use fearless_simd::prelude::*;
use num_bigint::BigUint;

use crate::table::{Excerpt, Table};
use crate::threads::{self, lock};
use crate::{Code, Error, Field, WordSearch};

/// Counting a weight costs about this many times as much as comparing it with a limit.
const STEPS_PER_COUNT: f64 = 16.0;
/// Neighbouring words often weigh the same; counted apart, they do not wait for each other.
const HISTOGRAMS: usize = 4;

/// The steps for a code of the length and field of `code` and the given dimension.
pub fn steps(code: &Code, dimension: usize) -> f64 {
    let words =
        f64::from(code.field().order()).powi(dimension as i32) / f64::from(code.field().units());
    words * (STEPS_PER_COUNT + (code.length() / 32) as f64)
}

/// The weight distribution of the search's share of `code`.
pub fn all_words(search: &WordSearch, code: &Code) -> Result<Vec<BigUint>, Error> {
    search.check_budget(steps(code, code.dimension()))?;
    let (field, order) = (code.field(), u64::from(code.field().order()));
    let columns = (0..code.length()).collect::<Vec<_>>();
    let zero = Excerpt::zero(field, columns.len());
    let rows: Vec<_> = code
        .generator()
        .iter()
        .map(|row| Excerpt::new(row, &columns))
        .collect();

    // The table fills half of the first-level cache, and a task takes some milliseconds.
    let table_len = (4096 / zero.planes().len() as u64).max(100);
    let (tabulated, rest) = rows.split_at(rows.len().min(table_len.ilog(order) as usize));
    let (walked, numbering) = rest.split_at((rest.len() / 2).min(4096_u64.ilog(order) as usize));
    let table = all_combinations(field, &zero, tabulated);
    let tasks = u128::from(order).saturating_pow(numbering.len() as u32);
    Error::check_limit("the number of tasks", tasks, u64::MAX.into())?;

    let share = search.shard.share_of(tasks as u64);
    let totals = Mutex::new(vec![0_u128; code.length() + 1]);
    let finished = AtomicU64::new(0);
    threads::try_for_each(share, |round| {
        let (start, multiplicity) = task_start(field, &zero, numbering, search.shard.task(round));
        if multiplicity > 0 {
            let counts =
                dispatch!(search.level, simd => walk(simd, &table, start, walked, code.length()));
            for (total, counts) in lock(&totals).iter_mut().zip(counts) {
                *total += u128::from(multiplicity) * u128::from(counts.iter().sum::<u32>());
            }
        }
        search
            .observer
            .report(finished.fetch_add(1, Relaxed) + 1, share, || None)
    })?;
    Ok(lock(&totals).iter().map(|&total| total.into()).collect())
}

fn all_combinations(field: Field, zero: &Excerpt, rows: &[Excerpt]) -> Table {
    rows.iter()
        .fold(Table::of(std::slice::from_ref(zero)), |table, row| {
            let mut larger = Table::with_capacity(zero, table.len() * usize::from(field.order()));
            let mut multiple = zero.clone();
            for _ in 0..field.order() {
                larger.extend_shifted(&table, table.len(), &multiple);
                multiple.add_scaled(1, row);
            }
            larger
        })
}

/// The combination of `rows` by the digits of `task`, and how often its words count: a task whose
/// leading digit is 1 also stands for its negative.
fn task_start(field: Field, zero: &Excerpt, rows: &[Excerpt], mut task: u64) -> (Excerpt, u8) {
    let (mut start, mut multiplicity) = (zero.clone(), 1);
    for row in rows {
        let digit = (task % u64::from(field.order())) as u8;
        task /= u64::from(field.order());
        if digit != 0 {
            start.add_scaled(digit, row);
            multiplicity = if digit == 1 { field.units() } else { 0 };
        }
    }
    (start, multiplicity)
}

/// Counts by weight the differences between the table and `word` plus each combination of `rows`.
#[inline(always)]
fn walk<S: Simd>(
    simd: S,
    table: &Table,
    mut word: Excerpt,
    rows: &[Excerpt],
    length: usize,
) -> Vec<[u32; HISTOGRAMS]> {
    let order = u32::from(table.field().order());
    let mut counts = vec![[0; HISTOGRAMS]; length + 1];
    for step in 1..=order.pow(rows.len() as u32) {
        let weights = table.distances_to(simd, &word);
        let (groups, rest) = weights.as_chunks::<HISTOGRAMS>();
        for group in groups {
            for (histogram, &weight) in group.iter().enumerate() {
                counts[weight as usize][histogram] += 1;
            }
        }
        for &weight in rest {
            counts[weight as usize][0] += 1;
        }
        // The modular Gray code: step s adds the row numbered by the trailing zero digits of s.
        let trailing_zeros = (1..=rows.len() as u32)
            .take_while(|&digits| step.is_multiple_of(order.pow(digits)))
            .count();
        if let Some(row) = rows.get(trailing_zeros) {
            word.add_scaled(1, row);
        }
    }
    counts
}
