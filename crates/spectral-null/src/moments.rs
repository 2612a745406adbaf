//! Moments of any power, and membership in `S(n, k)`.

use bitvec::prelude::{BitSlice, Msb0};
use num_bigint::BigInt;

use crate::Error;
use crate::packed::Workspace;

const MAX_POWER: u128 = 1024;

/// Symbols packed at a time, so that a long word needs no copy of itself.
const PIECE: usize = 1 << 20;

/// The moment `σ_power = Σ j^power·x_j`, exactly.
///
/// A set bit is `x_j = +1` and a clear one −1. The indexes `j` of a word of length `n` start
/// at `−⌊n/2⌋`, as in the paper.
///
/// ```
/// use spectral_null::{bitvec::prelude::*, moment};
///
/// let word = bits![u8, Msb0; 1, 0, 0, 1]; // indexes −2, −1, 0, 1
/// assert_eq!(moment(word, 1)?, 0.into());
/// assert_eq!(moment(word, 2)?, (4 - 1 - 0 + 1).into());
/// # Ok::<(), spectral_null::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] for a power above 1024.
pub fn moment(word: &BitSlice<u8, Msb0>, power: u32) -> Result<BigInt, Error> {
    Error::check_limit("power", power.into(), MAX_POWER)?;
    Ok(match power {
        0..3 => low_moments(word)[power as usize].clone(),
        _ => high_moment(word, power),
    })
}

/// Whether the word lies in `S(n, order)`: whether its moments below `order` are all zero.
///
/// The answer does not depend on where the indexes start, so members can be concatenated.
///
/// ```
/// use spectral_null::{bitvec::prelude::*, is_spectral_null};
///
/// let thue_morse = [0b0110_1001_u8, 0b1001_0110].view_bits();
/// assert!(is_spectral_null(thue_morse, 4) && !is_spectral_null(thue_morse, 5));
/// ```
pub fn is_spectral_null(word: &BitSlice<u8, Msb0>, order: u32) -> bool {
    let low = low_moments(word).into_iter().take(order as usize);
    let high = (3..order).map(|power| high_moment(word, power));
    word.is_empty() || low.chain(high).all(|moment| moment == BigInt::ZERO)
}

fn low_moments(word: &BitSlice<u8, Msb0>) -> [BigInt; 3] {
    let mut space = Workspace::default();
    let mut totals = [BigInt::ZERO; 3];
    for (number, piece) in word.chunks(PIECE).enumerate() {
        space.load(piece);
        let moments = space.word.moments(0);
        let start = BigInt::from(number * PIECE) - word.len() / 2;
        totals[0] += moments.sum;
        totals[1] += &start * moments.sum + moments.first;
        totals[2] += (&start * moments.sum + 2 * moments.first) * &start + moments.second;
    }
    totals
}

fn high_moment(word: &BitSlice<u8, Msb0>, power: u32) -> BigInt {
    let mut total = BigInt::ZERO;
    // Terms gather in a machine integer for as long as they fit.
    let mut pending = 0_i128;
    for (index, plus) in (-(word.len() as i128 / 2)..).zip(word.iter().by_vals()) {
        let sign = if plus { 1 } else { -1 };
        let term = index.checked_pow(power);
        match term.and_then(|term| pending.checked_add(term.checked_mul(sign)?)) {
            Some(sum) => pending = sum,
            None => total += BigInt::from(index).pow(power) * sign + core::mem::take(&mut pending),
        }
    }
    total + pending
}
