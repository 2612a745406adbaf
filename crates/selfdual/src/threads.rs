//! Running numbered tasks on the threads at hand.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use crate::Error;

/// Runs tasks `0..count`, started in that order, until all are done or one fails.
pub fn try_for_each(
    count: u64,
    task: impl Fn(u64) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let next = AtomicU64::new(0);
    let failure = OnceLock::new();
    let work = || {
        while failure.get().is_none() {
            let index = next.fetch_add(1, Relaxed);
            if index >= count {
                break;
            }
            if let Err(error) = task(index) {
                failure.get_or_init(|| error);
            }
        }
    };
    if count > 1 {
        on_each_thread(&work);
    } else {
        work();
    }
    failure.into_inner().map_or(Ok(()), Err)
}

/// Like [`try_for_each`], and returns the results in the order of their tasks.
pub fn try_map<T: Send>(
    count: u64,
    task: impl Fn(u64) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let results = Mutex::new(Vec::new());
    try_for_each(count, |index| {
        let result = task(index)?;
        lock(&results).push((index, result));
        Ok(())
    })?;
    let mut results = std::mem::take(&mut *lock(&results));
    results.sort_unstable_by_key(|&(index, _)| index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// The results of a few tasks that cannot fail, in order.
pub fn map<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        (0..count).into_par_iter().map(task).collect()
    }
    #[cfg(not(feature = "rayon"))]
    (0..count).map(task).collect()
}

/// Locks without regard to poison: the panic behind it reaches the caller through its own thread.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(feature = "rayon")]
fn on_each_thread(work: &(dyn Fn() + Sync)) {
    // The caller works too, so that a short job does not wait for a thread to wake.
    rayon::in_place_scope(|scope| {
        for _ in 1..rayon::current_num_threads() {
            scope.spawn(|_| work());
        }
        work();
    });
}

#[cfg(not(feature = "rayon"))]
fn on_each_thread(work: &(dyn Fn() + Sync)) {
    work();
}
