//! Between bits and signal levels.

use alloc::vec::Vec;
use core::cmp::Ordering;

use bitvec::prelude::{BitSlice, BitVec, Msb0};

use crate::Error;

/// The symbols as samples of any signed type: +1 for a set bit, −1 for a clear one.
///
/// ```
/// use spectral_null::{bitvec::prelude::*, to_samples};
///
/// assert_eq!(to_samples::<f32>(bits![u8, Msb0; 1, 0, 0, 1]), [1.0, -1.0, -1.0, 1.0]);
/// ```
pub fn to_samples<T: From<i8>>(word: &BitSlice<u8, Msb0>) -> Vec<T> {
    let level = |plus| T::from(if plus { 1 } else { -1 });
    word.iter().by_vals().map(level).collect()
}

/// The signs of received samples as bits: set for a positive sample, clear for a negative one.
///
/// ```
/// use spectral_null::{bitvec::prelude::*, from_samples};
///
/// assert_eq!(from_samples(&[0.8, -1.3, -0.1, 1.0])?, bits![1, 0, 0, 1]);
/// # Ok::<(), spectral_null::Error>(())
/// ```
///
/// # Errors
/// [`Error::AmbiguousSample`] at the first sample that is zero or not a number, and on a 32-bit
/// target [`Error::TooLarge`] for 2²⁹ samples or more, which no bit string there can hold.
pub fn from_samples<T: From<i8> + PartialOrd>(samples: &[T]) -> Result<BitVec<u8, Msb0>, Error> {
    let limit = BitSlice::<u8, Msb0>::MAX_BITS;
    Error::check_limit("number of samples", samples.len() as u128, limit as u128)?;
    let zero = T::from(0);
    let decide = |(index, sample): (usize, &T)| match sample.partial_cmp(&zero) {
        Some(Ordering::Greater) => Ok(true),
        Some(Ordering::Less) => Ok(false),
        _ => Err(Error::AmbiguousSample { index }),
    };
    samples.iter().enumerate().map(decide).collect()
}
