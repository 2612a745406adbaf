//! A sieve for the rotations that Rickard's families try.
//!
//! On the torus, the vector from the new dot to some other may equal the vector between two old
//! dots. Cutting the torus open keeps the two equal unless one wraps round an edge and the other
//! does not. So each such clash strikes out a whole set of cuts at once, about a third of them.

use alloc::vec::Vec;
use core::array;

use super::MAX_SEARCHED_ORDER;
use super::added_dots::cyclic_difference;
use crate::Permutation;

/// Bit t stands for the cut that makes column t the first.
type Cuts = [u64; MAX_SEARCHED_ORDER.div_ceil(64)];

/// Two vectors that are equal on the torus. One starts at the new dot, (0, 0).
struct Clash {
    lag: usize,
    /// The row at which the other starts.
    start: usize,
    /// The column cuts under which just one of them wraps round.
    parting_cuts: Cuts,
}

/// The pairs (row shift, column shift), with the first below `row_shifts`, that no clash rules out.
/// They include every rotation of `pattern` that is Costas, and few others.
///
/// `pattern` has its new dot at (0, 0), and an order of at most [`MAX_SEARCHED_ORDER`].
pub(super) fn promising_shifts(pattern: &Permutation, row_shifts: usize) -> Vec<(usize, usize)> {
    let period = pattern.order();
    // A few dozen clashes nearly always settle it, so they are found only when needed.
    let mut unseen = (1..period).flat_map(|lag| clashes_at(pattern.columns(), lag));
    let mut seen = Vec::new();
    let mut shifts = Vec::new();
    for row_shift in 0..row_shifts {
        let wraps = |row, lag| cyclic_difference(row, row_shift, period) + lag >= period;
        let mut cuts = cuts_below(period);
        for index in 0.. {
            if index == seen.len() {
                seen.extend(unseen.next());
            }
            let Some(clash) = seen.get(index) else {
                let left = (0..period).filter(|cut| cuts[cut / 64] >> (cut % 64) & 1 == 1);
                shifts.extend(left.map(|column_shift| (row_shift, column_shift)));
                break;
            };
            if wraps(0, clash.lag) == wraps(clash.start, clash.lag) {
                cuts = array::from_fn(|word| cuts[word] & clash.parting_cuts[word]);
                if cuts == Cuts::default() {
                    break;
                }
            }
        }
    }
    shifts
}

fn clashes_at(columns: &[usize], lag: usize) -> impl Iterator<Item = Clash> {
    let period = columns.len();
    (1..period).filter_map(move |start| {
        let (from, to) = (
            columns[start],
            columns[cyclic_difference(start, period - lag, period)],
        );
        (cyclic_difference(to, from, period) == columns[lag]).then(|| {
            let (new, old) = (wrapping_cuts(0, columns[lag]), wrapping_cuts(from, to));
            Clash {
                lag,
                start,
                parting_cuts: array::from_fn(|word| new[word] ^ old[word]),
            }
        })
    })
}

/// The cuts under which column `to` comes before column `from`. Bits past the period mean nothing.
fn wrapping_cuts(from: usize, to: usize) -> Cuts {
    let (up_to_from, up_to_to) = (cuts_below(from + 1), cuts_below(to + 1));
    let uncut = if to < from { u64::MAX } else { 0 };
    array::from_fn(|word| uncut ^ up_to_from[word] ^ up_to_to[word])
}

fn cuts_below(end: usize) -> Cuts {
    array::from_fn(|word| !u64::MAX.unbounded_shl(end.saturating_sub(64 * word) as u32))
}
