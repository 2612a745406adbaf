//! The crate's error, and the checks that several modules share.

/// The longest sequence. Four times it, the denominator of a Zadoff-Chu DFT, still fits a word.
pub(crate) const MAX_LENGTH: u64 = 1 << 61;
/// The most samples in a vector that we allocate and return: 1 GiB in `f64`.
pub(crate) const MAX_RETURNED: u64 = 1 << 26;
/// The longest modulator, and the longest input of a transform or of an exact lobe.
pub(crate) const MAX_HELD: u64 = 1 << 24;

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A length, order or denominator is 0, or a slice is empty.
    #[error("the {what} must be at least 1")]
    Zero {
        /// The quantity that is 0.
        what: &'static str,
    },
    /// The root shares a factor with the length, so the sequence would not be perfect.
    #[error("root {root} is not coprime to {modulus}")]
    RootNotCoprime {
        /// The root as given.
        root: i64,
        /// The length, or the order m of a generalized Frank sequence.
        modulus: u64,
    },
    /// The square of the modulator's length does not divide the sequence's.
    #[error("the square of the modulator length {modulator} does not divide the length {length}")]
    ModulatorLength {
        /// The modulator's length m.
        modulator: u64,
        /// The sequence's length N.
        length: u64,
    },
    /// A value of a complex modulator lies off the unit circle.
    #[error("modulator value {index} has magnitude {magnitude}, not 1")]
    NotUnitMagnitude {
        /// Its position in the modulator.
        index: usize,
        /// Its magnitude.
        magnitude: f64,
    },
    /// P2 was asked for with an odd order.
    #[error("a P2 code needs an even order, not {order}")]
    OddOrder {
        /// The order m.
        order: u64,
    },
    /// The closed-form DFT was asked for with an even length.
    #[error("the closed-form DFT needs an odd length, not {length}")]
    EvenLength {
        /// The length N.
        length: u64,
    },
    /// A sequence or buffer has the wrong length.
    #[error("the {what} has {found} samples where {expected} are needed")]
    LengthMismatch {
        /// The sequence or buffer at fault.
        what: &'static str,
        /// The length that it must have.
        expected: u64,
        /// The length that it has.
        found: u64,
    },
    /// A run of samples goes past the end of the sequence.
    #[error("{count} samples from index {start} go past the end of a sequence of {length}")]
    PastTheEnd {
        /// The first index asked for.
        start: u64,
        /// How many samples were asked for.
        count: u64,
        /// The sequence's length.
        length: u64,
    },
    /// Sarwate's bound was asked for with fewer than two sequences.
    #[error("the bound needs at least 2 sequences, not {count}")]
    TooFewSequences {
        /// The number of sequences K.
        count: u64,
    },
    /// Two denominators have no common multiple below 2⁶⁴.
    #[error("the denominators {first} and {second} have no common multiple below 2^64")]
    DenominatorOverflow {
        /// One denominator.
        first: u64,
        /// The other.
        second: u64,
    },
    /// An integer parameter, such as a cellular one, is out of range.
    #[error("the {what} is {value}, but must be {allowed}")]
    OutOfRange {
        /// The parameter.
        what: &'static str,
        /// Its value.
        value: i128,
        /// The values that it may take.
        allowed: &'static str,
    },
    /// A real parameter, such as a threshold, is NaN or out of range.
    #[error("the {what} is {value}, but must be {allowed}")]
    RealOutOfRange {
        /// The parameter.
        what: &'static str,
        /// Its value.
        value: f64,
        /// The values that it may take.
        allowed: &'static str,
    },
    /// A sample of a reference, or of a sequence to be measured, is NaN or infinite.
    #[error("sample {index} is not finite")]
    NotFinite {
        /// Its position.
        index: usize,
    },
    /// A reference, or a sequence to be measured, is all zeros.
    #[error("every sample is zero")]
    Silent,
    /// The request is past a stated limit.
    #[error("the {what} is {requested}, above the limit of {limit}")]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// Its value, or `u64::MAX` if that overflows.
        requested: u128,
        /// The largest value allowed.
        limit: u128,
    },
}

pub(crate) fn check_limit(what: &'static str, requested: u64, limit: u64) -> Result<(), Error> {
    if requested > limit {
        return Err(Error::TooLarge {
            what,
            requested: requested.into(),
            limit: limit.into(),
        });
    }
    Ok(())
}

/// Accepts `1..=limit`.
pub(crate) fn check_size(what: &'static str, size: u64, limit: u64) -> Result<(), Error> {
    if size == 0 {
        return Err(Error::Zero { what });
    }
    check_limit(what, size, limit)
}

pub(crate) fn check_len(what: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found != expected {
        return Err(Error::LengthMismatch {
            what,
            expected: expected as u64,
            found: found as u64,
        });
    }
    Ok(())
}

pub(crate) fn check_range(
    what: &'static str,
    value: impl Into<i128>,
    holds: bool,
    allowed: &'static str,
) -> Result<(), Error> {
    holds.then_some(()).ok_or(Error::OutOfRange {
        what,
        value: value.into(),
        allowed,
    })
}

pub(crate) fn check_real(
    what: &'static str,
    value: f64,
    holds: bool,
    allowed: &'static str,
) -> Result<(), Error> {
    holds.then_some(()).ok_or(Error::RealOutOfRange {
        what,
        value,
        allowed,
    })
}
