//! `S(t, 3)` for `t ≤ 32`, listed by matching the moments of two halves.

use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

use once_cell::race::OnceBox;

/// The words of `S(len, 3)` in ascending order, for a multiple of 4 up to 32.
///
/// Each list is made once for the whole program; the longest takes 140 kB.
pub(crate) fn third_order_words(len: usize) -> &'static [u32] {
    static LISTS: [OnceBox<Vec<u32>>; 9] = [const { OnceBox::new() }; 9];
    LISTS[len / 4].get_or_init(|| Box::new(list(len)))
}

fn list(len: usize) -> Vec<u32> {
    let half = len / 2;
    let mut endings: Vec<(i64, u32)> = packed_moments(0..half).into_iter().zip(0..).collect();
    endings.sort_unstable();
    let mut words = Vec::new();
    for (moments, beginning) in packed_moments(half..len).into_iter().zip(0_u32..) {
        let first = endings.partition_point(|ending| ending.0 < -moments);
        let fitting = endings[first..]
            .iter()
            .take_while(|ending| ending.0 == -moments);
        words.extend(fitting.map(|ending| beginning << half | ending.1));
    }
    words
}

/// `σ_0 + 2^16·σ_1 + 2^32·σ_2` of every pattern on the given bit places, in numerical order.
fn packed_moments(places: Range<usize>) -> Vec<i64> {
    places.fold(vec![0], |sums, place| {
        let term = 1 + ((place as i64) << 16) + (((place * place) as i64) << 32);
        let with_minus = sums.iter().map(|sum| sum - term);
        with_minus
            .chain(sums.iter().map(|sum| sum + term))
            .collect()
    })
}
