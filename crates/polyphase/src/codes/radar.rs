//! Frank's code, and the P codes of Lewis and Kretschmer.

use super::chirp::{check_modulator, check_root, zadoff_chu};
use crate::error::{Error, MAX_LENGTH, check_size};
use crate::sequence::{Law, Sequence};

/// The code of length m² whose sample i·m + l has the phase `phase(i, l)` over `multiple`·m.
fn square(
    order: u64,
    multiple: u64,
    phase: impl Fn(i128, i128) -> i128,
) -> Result<Sequence, Error> {
    check_size("order", order, MAX_LENGTH.isqrt())?;
    let law = Law::grid(multiple * order, order, phase);
    Ok(Sequence::from_law(order * order, law))
}

/// A generalized Frank sequence before its modulation.
pub(super) fn frank_with_root(order: u64, root: i64) -> Result<Sequence, Error> {
    let sequence = square(order, 1, |row, column| -i128::from(root) * row * column)?;
    check_root(root, order)?;
    Ok(sequence)
}

/// The Frank code of length m², for the `order` m: sample i·m + l has the phase 2π·i·l/m. It is
/// perfect.
///
/// # Errors
/// [`Error::Zero`] for m = 0, and [`Error::TooLarge`] for m² past 2⁶¹.
pub fn frank(order: u64) -> Result<Sequence, Error> {
    frank_with_root(order, -1)
}

/// Suehiro and Hatori's generalized Frank sequence of length m², for a `modulator` b of length m:
/// sample i·m + l is exp(−2πj·r·i·l/m)·b\[l\].
///
/// It is a GCL sequence, hence perfect. Two with roots r and u have a cross-correlation of
/// magnitude m at every lag exactly when gcd(r − u, m) = 1. [`frank`] has root −1.
///
/// # Errors
/// [`Error::RootNotCoprime`] unless the root is coprime to m, [`Error::TooLarge`] for m past 2²⁴,
/// and [`Error::DenominatorOverflow`].
pub fn generalized_frank(root: i64, modulator: &Sequence) -> Result<Sequence, Error> {
    frank_with_root(modulator.len(), root)?.modulated(modulator)
}

/// The P1 code of length m²: sample k = i·m + l has the phase −(π/m)(m − 1 − 2i)·k. It is perfect.
///
/// # Errors
/// As [`frank`].
pub fn p1(order: u64) -> Result<Sequence, Error> {
    let side = i128::from(order);
    square(order, 2, |row, column| {
        -(side - 1 - 2 * row) * (row * side + column)
    })
}

/// The P2 code of length m², for even m: sample i·m + l has the phase
/// (π/2m)(m − 1 − 2i)(m − 1 − 2l). It is a palindrome, and **not** perfect. Some books conjugate it.
///
/// # Errors
/// As [`frank`], and [`Error::OddOrder`].
pub fn p2(order: u64) -> Result<Sequence, Error> {
    if order % 2 == 1 {
        return Err(Error::OddOrder { order });
    }
    let centred = |index| i128::from(order) - 1 - 2 * index;
    square(order, 4, |row, column| centred(row) * centred(column))
}

/// The P3 code: sample k has the phase π·k²/N. It is perfect **only for even N** (and N = 1).
///
/// # Errors
/// [`Error::Zero`] for N = 0, and [`Error::TooLarge`] past 2⁶¹.
pub fn p3(length: u64) -> Result<Sequence, Error> {
    check_size("length", length, MAX_LENGTH)?;
    let law = Law::chirp(2 * length, |index| (index * index).into());
    Ok(Sequence::from_law(length, law))
}

/// The P4 code: sample k has the phase π·k(k − N)/N. It is the Zadoff-Chu sequence with root −1 and
/// offset ⌊N/2⌋, hence perfect.
///
/// # Errors
/// As [`p3`].
pub fn p4(length: u64) -> Result<Sequence, Error> {
    zadoff_chu(length, -1, (length / 2) as i64)
}

/// A generalized P4 code: sample k of [`p4`] times sample k mod m of the `modulator`. It is a GCL
/// sequence, hence perfect.
///
/// This is our reading of the abstract of Popović (1992): the codes' original definition was not
/// available to us.
///
/// # Errors
/// As [`gcl`](crate::gcl).
pub fn generalized_p4(length: u64, modulator: &Sequence) -> Result<Sequence, Error> {
    let carrier = p4(length)?;
    check_modulator(length, modulator.len())?;
    carrier.modulated(modulator)
}
