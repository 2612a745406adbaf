//! Why a request was refused, or where damage was found.

use crate::{Codeword, Kind};

/// Everything that can go wrong in this crate. Bit positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message explains its fields")]
pub enum Error {
    #[error("a code needs at least one symbol")]
    NoSymbols,
    #[error("{requested} symbols are more than the {limit} that this method takes")]
    TooLarge { requested: usize, limit: usize },
    #[error("the weights add up to {total}, which does not fit 64 bits")]
    WeightOverflow { total: u128 },
    #[error("symbol {symbol} has the weight {weight}; it must be positive and finite")]
    InvalidWeight { symbol: usize, weight: f64 },
    #[error("{weights} weights were given for {symbols} symbols")]
    WeightCount { weights: usize, symbols: usize },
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
    #[error(
        "a codeword of {length} bits is longer than the {} supported; set a length limit",
        Codeword::MAX_LEN
    )]
    CodewordTooLong { length: usize },
    #[error("the lengths fit no {kind} code: too many codewords have {length} bits or fewer")]
    LengthsDoNotFit { kind: Kind, length: u32 },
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
    #[error("the container has format version {version}, which this release cannot read")]
    UnknownVersion { version: u8 },
    #[error("the container is cut short after {length} bytes")]
    Truncated { length: u64 },
    /// `position` counts bits from the start of the container; [`Damage`] says what it marks.
    #[error("the container is damaged: {damage} at bit {position} (byte {})", position / 8)]
    Corrupt { position: u64, damage: Damage },
    #[error("other data follows the container, which ends after {length} bytes")]
    TrailingData { length: u64 },
    #[error("the container holds more than the limit of {limit} bytes")]
    LimitExceeded { limit: usize },
}

/// The check that a damaged container failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Damage {
    /// A block's header fails its CRC or is impossible. The position is the header's start.
    #[error("invalid block header")]
    Header,
    /// A block's code lengths or stream sizes are impossible. The position is their start.
    #[error("invalid code table")]
    CodeTable,
    /// The code itself detected an error, at the position given.
    #[error("invalid coded bits")]
    CodedBits,
    /// The decoded data fails its CRC. The position is the start of the block.
    #[error("wrong checksum for the block")]
    Checksum,
}

/// Wraps the error, which `get_ref` and `downcast` give back.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Truncated { .. } => std::io::ErrorKind::UnexpectedEof,
            _ => std::io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
