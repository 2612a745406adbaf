//! Zadoff-Chu sequences, their DFT, and Popović's generalization.

use gf_core::integer::{gcd, inverse_mod, jacobi};

use crate::error::{Error, MAX_HELD, MAX_LENGTH, check_size};
use crate::modular::{mul_mod, residue};
use crate::sequence::{Law, Sequence};

pub(super) fn check_root(root: i64, modulus: u64) -> Result<(), Error> {
    if gcd(root.unsigned_abs(), modulus) != 1 {
        return Err(Error::RootNotCoprime { root, modulus });
    }
    Ok(())
}

pub(super) fn check_modulator(length: u64, modulator: u64) -> Result<(), Error> {
    check_size("modulator length", modulator, MAX_HELD)?;
    if !length.is_multiple_of(modulator * modulator) {
        return Err(Error::ModulatorLength { modulator, length });
    }
    Ok(())
}

/// −r·k·(k + c + 2q) over 2N, for an index k below 2⁶³.
fn phase(length: u64, root: i64, offset: i64, index: u64) -> i128 {
    let modulus = 2 * length;
    let shifted = index + length % 2 + 2 * residue(offset, length);
    -i128::from(mul_mod(
        residue(root, modulus),
        mul_mod(index, shifted, modulus),
        modulus,
    ))
}

/// k·(k + c + 2q) is the same at k and at −c − 2q − k.
fn mirror(length: u64, offset: i128) -> i128 {
    -i128::from(length % 2) - 2 * offset
}

/// The Zadoff-Chu sequence a\[k\] = exp(−jπ·r·k·(k + c + 2q)/N), where c = N mod 2.
///
/// It is perfect for either parity of the `length` N.
///
/// - The `root` r counts modulo N for odd N, but modulo 2N for even N. The conjugate is root −r,
///   which for even N is not root N − r.
/// - The `offset` q, usually 0, counts modulo N. It is a cyclic shift *and* a constant phase:
///   sample k is a₀\[k + q\]·conj(a₀\[q\]), where a₀ has offset 0.
///
/// # Errors
/// [`Error::Zero`] for N = 0, [`Error::TooLarge`] past 2⁶¹, and [`Error::RootNotCoprime`].
pub fn zadoff_chu(length: u64, root: i64, offset: i64) -> Result<Sequence, Error> {
    check_size("length", length, MAX_LENGTH)?;
    check_root(root, length)?;
    let law = Law::chirp(2 * length, |index| phase(length, root, offset, index));
    Ok(Sequence::from_law(length, law).mirrored(mirror(length, offset.into())))
}

/// `count` samples from `start` on of the endless repetition of a valid sequence with offset 0.
pub(crate) fn zadoff_chu_window(length: u64, root: i64, start: u64, count: u64) -> Sequence {
    let law = Law::chirp(2 * length, |index| phase(length, root, 0, start + index));
    let window = Sequence::from_law(count, law);
    if count == length {
        return window.mirrored(mirror(length, start.into()));
    }
    window
}

/// The DFT, divided by √N, of x\[k\] = a\[(k + `shift`) mod N\], where a is
/// [`zadoff_chu`]`(length, root, 0)` and N is odd.
///
/// The DFT is X\[n\] = Σ x\[k\]·exp(−2πj·nk/N). It is a chirp again, so no transform is run and the
/// phases are exact. This is what a PRACH transmitter maps onto its subcarriers.
///
/// # Errors
/// Those of [`zadoff_chu`], and [`Error::EvenLength`].
pub fn zadoff_chu_dft(length: u64, root: i64, shift: i64) -> Result<Sequence, Error> {
    check_size("length", length, MAX_LENGTH)?;
    let symbol = jacobi(-2 * i128::from(root), length).map_err(|_| Error::EvenLength { length })?;
    let inverse = inverse_mod(residue(root, length), length).ok_or(Error::RootNotCoprime {
        root,
        modulus: length,
    })?;
    // X[n]/√N = ε·(−2r | N)·a[(N − 1)/2]·conj(a[n/r])·exp(2πj·Cn/N), with ε = 1 or j as N mod 4 is
    // 1 or 3. Over 4N, a quarter turn is N.
    let quarter_turns = i128::from(length % 4 == 3) + i128::from(1 - symbol);
    let chirp = |index| 2 * phase(length, root, 0, index);
    let constant = quarter_turns * i128::from(length) + chirp(length / 2);
    let law = Law::chirp(4 * length, |bin| {
        constant - chirp(inverse * bin) + 4 * i128::from(shift) * i128::from(bin)
    });
    // The phase is a constant plus n·(n + r + 2Cr)/2r.
    let skew = mul_mod(
        residue(root, length),
        residue(2 * i128::from(shift) + 1, length),
        length,
    );
    Ok(Sequence::from_law(length, law).mirrored(-i128::from(skew)))
}

/// Popović's generalized chirp-like sequence x\[k\] = a\[k\]·b\[k mod m\], where a is
/// [`zadoff_chu`]`(length, root, offset)` and b is the `modulator`, of length m.
///
/// It is perfect whatever b is. Two of the same N and m, with roots r and u, have a periodic
/// cross-correlation of magnitude √N at every lag exactly when gcd(r − u, N) = 1.
/// [`ComplexGcl`](crate::ComplexGcl) takes a modulator whose phases are not rational.
///
/// ```
/// use polyphase::{Sequence, gcl, is_perfect};
///
/// let modulator = Sequence::from_phases(8, &[5, 2, 7])?;
/// assert!(is_perfect(&gcl(45, 4, 0, &modulator)?)?);
/// # Ok::<(), polyphase::Error>(())
/// ```
///
/// # Errors
/// Those of [`zadoff_chu`], [`Error::ModulatorLength`] unless m² divides N, [`Error::TooLarge`] for
/// m past 2²⁴, and [`Error::DenominatorOverflow`].
pub fn gcl(length: u64, root: i64, offset: i64, modulator: &Sequence) -> Result<Sequence, Error> {
    let carrier = zadoff_chu(length, root, offset)?;
    check_modulator(length, modulator.len())?;
    carrier.modulated(modulator)
}
