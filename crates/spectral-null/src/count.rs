//! The size of `S(n, k)`.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use num_bigint::{BigInt, BigUint};

use crate::Error;

/// The number of words in `S(length, order)`. No code of that length and order has more.
///
/// ```
/// assert_eq!(spectral_null::count_words(32, 3)?, 34_888_u32.into());
/// # Ok::<(), spectral_null::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnsupportedOrder`] unless the order is 1, 2 or 3, and [`Error::TooLarge`] for a length
/// above 65 536, 512 or 64 in turn.
pub fn count_words(length: usize, order: u32) -> Result<BigUint, Error> {
    let (limit, multiple, count): (_, _, fn(usize) -> BigUint) = match order {
        1 => (1 << 16, 2, central_binomial),
        2 => (512, 4, second_order),
        3 => (64, 4, third_order),
        _ => return Err(Error::UnsupportedOrder { order }),
    };
    Error::check_limit("word length", length as u128, limit)?;
    Ok(if length.is_multiple_of(multiple) {
        count(length / 2)
    } else {
        BigUint::ZERO
    })
}

/// `C(2·half, half)`.
pub(crate) fn central_binomial(half: usize) -> BigUint {
    (1..=half).fold(BigUint::from(1_u8), |count, k| count * (4 * k - 2) / k)
}

/// The middle coefficient of the Gaussian binomial `Π (1 − q^(half + k)) / (1 − q^k)`, which
/// counts balanced words by their first moment.
fn second_order(half: usize) -> BigUint {
    let middle = half * half / 2;
    let mut series = vec![BigInt::ZERO; middle + 1];
    series[0] += 1;
    for k in 1..=half {
        for degree in (half + k..=middle).rev() {
            let (lower, upper) = series.split_at_mut(degree);
            upper[0] -= &lower[degree - half - k];
        }
        for degree in k..=middle {
            let (lower, upper) = series.split_at_mut(degree);
            upper[0] += &lower[degree - k];
        }
    }
    series[middle].magnitude().clone()
}

/// The moments `σ_0, σ_1, σ_2` of a half word, and how many half words have them.
type Tally = ([i32; 3], u32);

/// Matches halves on the indexes `±1, ±3, …`. Mirroring negates `σ_1` and negation all three, so a
/// right half with `(σ_0, σ_1, σ_2)` fits as many left halves as there are right halves with
/// `(−σ_0, σ_1, −σ_2)`.
fn third_order(half: usize) -> BigUint {
    let mut tallies = vec![([0; 3], 1)];
    for index in (1..2 * half as i32).step_by(2) {
        tallies = with_one_more_symbol(&tallies, index);
    }
    let words = tallies.iter().filter_map(|&([sum, first, second], count)| {
        let partner = tallies.binary_search_by_key(&[-sum, first, -second], |tally| tally.0);
        Some(u64::from(count) * u64::from(tallies[partner.ok()?].1))
    });
    words.sum::<u64>().into()
}

/// Merges the tallies for both signs at `index`; sorted lists stay sorted.
fn with_one_more_symbol(tallies: &[Tally], index: i32) -> Vec<Tally> {
    let with_sign = |sign: i32| {
        let add = move |&([sum, first, second], count): &Tally| {
            let term = sign * index;
            ([sum + sign, first + term, second + term * index], count)
        };
        tallies.iter().map(add).peekable()
    };
    let (mut minus, mut plus) = (with_sign(-1), with_sign(1));
    let mut merged = Vec::new();
    while let (Some(&left), Some(&right)) = (minus.peek(), plus.peek()) {
        merged.extend(match left.0.cmp(&right.0) {
            Ordering::Less => minus.next(),
            Ordering::Greater => plus.next(),
            Ordering::Equal => minus
                .next()
                .and(plus.next())
                .map(|_| (left.0, left.1 + right.1)),
        });
    }
    merged.extend(minus.chain(plus));
    merged
}
