//! The ways of asking for a search agree with each other.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::Duration;

use costas::{CostasArray, Counts, Enumeration, Error, Shard};

/// Checks that `parts` share out the arrays, classes and counts of `whole`.
fn assert_parts_merge(whole: &Enumeration<'_>, parts: &[Enumeration<'_>]) {
    for list in [Enumeration::arrays, Enumeration::classes] {
        let mut merged: Vec<_> = parts.iter().flat_map(|part| list(part).unwrap()).collect();
        merged.sort();
        assert_eq!(Ok(merged), list(whole));
    }
    assert_eq!(
        parts
            .iter()
            .map(Enumeration::count)
            .sum::<Result<Counts, _>>(),
        whole.count()
    );
}

fn canonical_forms(arrays: &[CostasArray]) -> Vec<CostasArray> {
    Vec::from_iter(
        arrays
            .iter()
            .map(CostasArray::canonical)
            .collect::<BTreeSet<_>>(),
    )
}

#[test]
fn lists_and_counts_agree() {
    for order in 0..=11 {
        let all = Enumeration::new(order);
        let arrays = all.arrays().unwrap();
        assert!(arrays.is_sorted_by(|left, right| left < right));
        assert!(
            arrays
                .iter()
                .all(|array| array.order() == order && array.is_costas())
        );
        assert_eq!(all.classes(), Ok(canonical_forms(&arrays)));
        assert_eq!(all.count().unwrap().arrays, arrays.len() as u64);

        let symmetric: Vec<_> = arrays
            .into_iter()
            .filter(|array| array.is_symmetric())
            .collect();
        let search = all.symmetric();
        assert_eq!(search.classes(), Ok(canonical_forms(&symmetric)));
        assert_eq!(search.arrays(), Ok(symmetric));
    }
}

#[test]
fn prefixes_share_out_a_search() {
    for order in 1..=10 {
        for whole in [Enumeration::new(order), Enumeration::new(order).symmetric()] {
            let parts: Vec<_> = (0..order)
                .map(|first| whole.clone().prefix([first]))
                .collect();
            assert_parts_merge(&whole, &parts);
        }
    }
}

#[test]
fn merged_shards_equal_one_run() {
    for order in [0, 1, 3, 9, 10] {
        let all = Enumeration::new(order);
        for whole in [
            all.clone().symmetric(),
            all.clone().prefix(&[0][..order.min(1)]),
            all,
        ] {
            for count in [2, 7, 100] {
                let shard = |index| whole.clone().shard(Shard::new(index, count).unwrap());
                assert_parts_merge(&whole, &(1..=count).map(shard).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn threads_do_not_change_the_result() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| Enumeration::new(11).arrays())
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn large_arrays_are_found_from_their_first_rows() {
    for order in [18, 27, 31] {
        let (array, _) = costas::construct(order).unwrap();
        for length in [order / 2, order] {
            let found = Enumeration::new(order)
                .prefix(&array.columns()[..length])
                .arrays()
                .unwrap();
            assert!(found.contains(&array) && found.iter().all(|other| other.is_costas()));
        }
    }
    // Order 32 fills a lane. These rows of an array of order 30 have no completion there.
    let (array, _) = costas::construct(30).unwrap();
    assert_eq!(
        Enumeration::new(32).prefix(&array.columns()[..18]).arrays(),
        Ok(vec![])
    );
}

#[test]
fn progress_runs_from_nothing_to_everything() {
    let seen = Mutex::new(Vec::new());
    let search = Enumeration::new(9).on_progress(|progress| {
        seen.lock()
            .unwrap()
            .push((progress.done(), progress.total()));
        ControlFlow::Continue(())
    });
    assert_eq!(search.count().unwrap().arrays, 760);
    let seen = seen.lock().unwrap();
    let total = seen[0].1;
    assert!(total > 1);
    assert_eq!((seen[0].0, seen.iter().max()), (0, Some(&(total, total))));
}

#[test]
fn an_endless_task_can_be_cancelled() {
    let calls = AtomicUsize::new(0);
    let search =
        Enumeration::new(32).on_progress(|_| match calls.fetch_add(1, Ordering::Relaxed) {
            0..8 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
    assert_eq!(search.count(), Err(Error::Cancelled));
}

#[test]
fn bad_requests_are_refused() {
    assert!(matches!(
        Enumeration::new(33).count(),
        Err(Error::TooLarge {
            requested: 33,
            limit: 32,
            ..
        })
    ));
    let with = |prefix: &[usize]| Enumeration::new(3).prefix_one_based(prefix).count();
    assert_eq!(
        with(&[1, 2, 3, 4]),
        Err(Error::PrefixTooLong {
            length: 4,
            order: 3
        })
    );
    assert_eq!(
        with(&[2, 2]),
        Err(Error::Repeated {
            value: 2,
            first: 0,
            second: 1
        })
    );
    assert_eq!(
        with(&[0]),
        Err(Error::OutOfRange {
            index: 0,
            value: 0,
            least: 1,
            greatest: 3
        })
    );
    assert_eq!(with(&[1, 2, 3]), Ok(Counts::default()));
    let last = Shard::new(u64::MAX, u64::MAX).unwrap();
    assert_eq!(
        Enumeration::new(5).shard(last).count(),
        Ok(Counts::default())
    );
}

/// With so many rows open, tasks come from the digits of their numbers as well as from a list.
#[test]
fn finely_cut_shards_add_up_to_the_completions_of_longer_prefixes() {
    let (array, _) = costas::construct(31).unwrap();
    let start = &array.columns()[..12];
    let longer = (0..31)
        .filter(|column| !start.contains(column))
        .flat_map(|column| {
            let search = Enumeration::new(31).prefix([start, &[column]].concat());
            search.arrays().unwrap()
        });
    let shard = |index| {
        Enumeration::new(31)
            .prefix(start)
            .shard(Shard::new(index, 4).unwrap())
    };
    let mut merged: Vec<_> = (1..=4)
        .flat_map(|index| shard(index).arrays().unwrap())
        .collect();
    merged.sort();
    assert!(merged.contains(&array));
    assert_eq!(merged, longer.collect::<Vec<_>>());
}

#[test]
fn the_highest_orders_have_billions_of_tasks_but_list_few() {
    let total = AtomicU64::new(0);
    let search = Enumeration::new(32).on_progress(|progress| {
        total.store(progress.total(), Ordering::Relaxed);
        ControlFlow::Break(())
    });
    let used = allocation_counter::measure(|| assert_eq!(search.count(), Err(Error::Cancelled)));
    assert!(
        total.load(Ordering::Relaxed) > 1_000_000_000 && used.bytes_max < 1 << 20,
        "{used:?}"
    );
}

/// No time is asserted, but only that one search is taken for far longer than another.
#[cfg(feature = "std")]
#[test]
fn estimates_grow_with_the_order() {
    let estimate = |order| Enumeration::new(order).estimate(Duration::from_millis(50));
    let [none, short, long] = [0, 12, 24].map(|order| estimate(order).unwrap());
    assert!(long.seconds() > 1000.0 * short.seconds() && long.standard_error() > 0.0);
    assert!(none.seconds().is_finite() && none.standard_error().is_finite());
    assert!(matches!(estimate(33), Err(Error::TooLarge { .. })));
}
