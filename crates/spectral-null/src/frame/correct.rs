//! Error correction from the moments alone.
//!
//! Two words of `S(n, k)` differ in at least `2k` places. Half of each moment of a received word
//! is the sum of `x_j·j^l` over the flipped places, which locates up to `k − 1` of them.

use crate::packed::{Bits, Moments};
use crate::steps::position;

/// Flips fewer than `order` symbols to bring the word into `S(n, order)`, and returns how many.
pub(super) fn correct(word: &mut Bits, order: u32) -> Option<usize> {
    if order == 1 {
        return (word.sum() == 0).then_some(0);
    }
    let moments = word.centred_moments();
    if moments.vanish(order) {
        return Some(0);
    }
    // Divisions round; `flip` accepts only places that really account for the moments.
    let (sum, first, second) = (
        i128::from(moments.sum / 2),
        i128::from(moments.first / 2),
        moments.second / 2,
    );
    match (order, sum) {
        (_, 1 | -1) => flip(word, moments, order, &[sum * first]),
        (3, 2 | -2) => {
            let (total, squares) = (first * sum.signum(), second * sum.signum());
            let distance = (2 * squares - total * total)
                .checked_isqrt()
                .filter(|&root| root > 0)?;
            let lower = (total - distance) / 2;
            flip(word, moments, order, &[lower, lower + distance])
        }
        (3, 0) => {
            let minus = (second.checked_div(first)? - first) / 2;
            flip(word, moments, order, &[minus, minus + first])
        }
        _ => None,
    }
}

/// Flips the symbols at distinct indexes; `None` unless that makes the moments zero.
fn flip(word: &mut Bits, mut moments: Moments, order: u32, indexes: &[i128]) -> Option<usize> {
    let half = word.len() / 2;
    for &index in indexes {
        if !(-(half as i128)..half as i128).contains(&index) {
            return None;
        }
        let place = position(half, index as i64);
        moments.add(index as i64, -2 * word.sign(place));
        word.set(place, !word.get(place));
    }
    moments.vanish(order).then_some(indexes.len())
}
