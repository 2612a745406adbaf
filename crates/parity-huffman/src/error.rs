//! Why a request was refused, or where damage was found.

use core::fmt;

use crate::CodeKind;

/// Everything that can go wrong in this crate. Bit positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message explains its fields")]
pub enum Error {
    #[error("a code needs at least one symbol")]
    NoSymbols,
    /// A request is past a stated limit.
    #[error("{what} {requested} is past the limit of {limit}")]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// Its value in the request.
        requested: u128,
        /// The greatest value allowed.
        limit: u128,
    },
    #[error("symbol {symbol} has the weight {weight}; it must be positive and finite")]
    InvalidWeight { symbol: usize, weight: f64 },
    #[error("{found} weights were given for {expected} symbols")]
    LengthMismatch { expected: usize, found: usize },
    #[error("no penalty has b = {b} and d = {d}; it needs b > -1 and d > -inf")]
    InvalidPenalty { b: f64, d: f64 },
    #[error("{symbols} symbols need codewords of {needed} bits, but the limit is {limit}")]
    LimitTooSmall {
        symbols: usize,
        limit: u32,
        needed: u32,
    },

    #[error("symbol {symbol} has a codeword of no bits")]
    EmptyCodeword { symbol: usize },
    #[error("the lengths fit no {kind} code: too many codewords have {length} bits or fewer")]
    LengthsDoNotFit { kind: CodeKind, length: u32 },
    #[error("{character:?} at index {index} of a codeword is neither 0 nor 1")]
    NotABit { index: usize, character: char },
    #[error("the codeword of symbol {prefix} is a prefix of that of symbol {symbol}")]
    NotPrefixFree { prefix: usize, symbol: usize },
    #[error("not a parity code: there are even and odd codewords of {length} bits")]
    NotAParityCode { length: u32 },

    #[error("symbol {symbol} at index {index} of the message has no codeword")]
    UnknownSymbol { index: usize, symbol: u32 },
    #[error("a code of {symbols} symbols cannot be decoded into {bits}-bit integers")]
    SymbolTypeTooNarrow { symbols: usize, bits: u32 },
    /// The bits `start..=position` lead to an error leaf.
    #[error("error detected at bit {position}: no codeword begins as the bits from {start} do")]
    InvalidCodeword { start: u64, position: u64 },
    /// `position` is the length of the input.
    #[error(
        "error detected at bit {position}: the input ends inside the codeword from bit {start}"
    )]
    IncompleteCodeword { start: u64, position: u64 },
    /// `position` is the length of the input.
    #[error("error detected at bit {position}: the input ends after {found} of {expected} symbols")]
    MissingSymbols {
        position: u64,
        found: usize,
        expected: usize,
    },
    #[error("error detected at bit {position}: a one follows the last symbol")]
    NonZeroPadding { position: u64 },

    #[error("not a parity-huffman container")]
    NotAContainer,
    /// The container has a format version that this release does not know.
    #[error("the container has format version {version}, which this release cannot read")]
    UnknownVersion {
        /// The version in the header.
        version: u8,
    },
    /// The container is sound as far as it goes, but its end is missing.
    #[error("the container is cut short after {offset} bytes")]
    Truncated {
        /// The length of the input.
        offset: u64,
    },
    /// A part of the container is damaged.
    #[error("the container is damaged at byte {offset}: {damage}")]
    Corrupt {
        /// The start of the damaged part, or the byte in which the code detected an error.
        offset: u64,
        /// The check that failed.
        damage: Damage,
    },
    /// Bytes follow a complete container.
    #[error("other data follows the container, which ends after {offset} bytes")]
    TrailingData {
        /// The length of the container, or of all the joined ones.
        offset: u64,
    },
    /// Decoding would go past one of the caller's [`Limits`](crate::Limits).
    #[error("the container needs {needed} bytes of {resource}, past the limit of {limit}")]
    LimitExceeded {
        /// What the limit counts.
        resource: Resource,
        /// The least limit with which decoding would have gone on.
        needed: u64,
        /// The limit.
        limit: u64,
    },
    /// A `Writer` was given data after `try_finish`.
    #[error("the container is finished and takes no more data")]
    AlreadyFinished,
    /// The allocator refused the memory for decoded data, or the target cannot address it.
    #[error("no memory for {bytes} bytes")]
    OutOfMemory {
        /// The size of the request.
        bytes: u64,
    },
}

impl Error {
    /// Refuses a `requested` size past `limit`.
    pub(crate) fn check_limit(
        what: &'static str,
        requested: u128,
        limit: u128,
    ) -> Result<(), Self> {
        if requested > limit {
            return Err(Self::TooLarge {
                what,
                requested,
                limit,
            });
        }
        Ok(())
    }
}

/// The check that a damaged container failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Damage {
    /// A block's header gives a tag or sizes that no encoder writes.
    #[error("impossible block header")]
    BlockHeader,
    /// A block's code lengths or stream sizes are impossible.
    #[error("impossible code table")]
    CodeTable,
    /// The code itself detected an error.
    #[error("invalid coded bits, detected at bit {position}")]
    CodedBits {
        /// Where it did, in bits from the start of the input.
        position: u64,
    },
    /// A block or its header fails its CRC or check. The offset is the start of the block.
    #[error("wrong checksum")]
    Checksum,
}

impl Damage {
    pub(crate) fn at(self, offset: u64) -> Error {
        let damage = self;
        Error::Corrupt { offset, damage }
    }
}

/// Wraps the error, which a downcast gives back. The kind is `UnexpectedEof` for input that stops
/// short, `InvalidData` for other bad input, and `InvalidInput` for a bad request.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        use std::io::ErrorKind;
        let kind = match error {
            Error::Truncated { .. }
            | Error::IncompleteCodeword { .. }
            | Error::MissingSymbols { .. } => ErrorKind::UnexpectedEof,
            Error::InvalidCodeword { .. }
            | Error::NonZeroPadding { .. }
            | Error::NotAContainer
            | Error::UnknownVersion { .. }
            | Error::Corrupt { .. }
            | Error::TrailingData { .. }
            | Error::LimitExceeded { .. } => ErrorKind::InvalidData,
            Error::OutOfMemory { .. } => ErrorKind::OutOfMemory,
            _ => ErrorKind::InvalidInput,
        };
        Self::new(kind, error)
    }
}

/// What one of the [`Limits`](crate::Limits) counts, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// The decoded data.
    Output,
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Output => "output",
        })
    }
}
