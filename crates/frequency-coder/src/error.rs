//! What can go wrong.

use core::fmt;

/// Why a call failed.
///
/// A `position` counts symbols and an `offset` counts bytes of a container, both from 0 at the
/// start of the stream. Both run on through joined containers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An alphabet has fewer than two symbols.
    #[error("an alphabet needs at least 2 symbols, not {alphabet}")]
    AlphabetTooSmall {
        /// The number of symbols asked for.
        alphabet: u32,
    },
    /// The window exponent is 0, which would leave the window empty.
    #[error("the window exponent must be at least 1")]
    EmptyWindow,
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
    /// The allocator refused the memory for a model's counts, or for decoded data.
    #[error("no memory for {bytes} bytes")]
    OutOfMemory {
        /// The size of the request.
        bytes: u64,
    },
    /// A symbol is not below the size of the alphabet.
    #[error("symbol {symbol} at position {position} is outside the alphabet 0..{alphabet}")]
    SymbolOutOfRange {
        /// Where the symbol would have stood.
        position: u64,
        /// The symbol.
        symbol: u32,
        /// The number of symbols in the alphabet.
        alphabet: u32,
    },
    /// The type to decode into cannot hold every symbol of the alphabet.
    #[error("symbols of an alphabet of {alphabet} do not fit in u{bits}")]
    SymbolTypeTooNarrow {
        /// The number of symbols in the alphabet.
        alphabet: u32,
        /// The width of the type.
        bits: u32,
    },
    /// The bytes written or read so far end inside a symbol of several bytes.
    #[error("the bytes end inside the symbol at position {position}, which takes {symbol_bytes}")]
    PartialSymbol {
        /// The incomplete symbol's place.
        position: u64,
        /// The bytes of a whole symbol.
        symbol_bytes: usize,
    },
    /// A bare code stops short: more input could complete the symbol.
    #[error("the code ends inside the symbol at position {position}")]
    TruncatedCode {
        /// The first symbol that was not decoded.
        position: u64,
    },
    /// A bare code goes on in a way that no encoder writes.
    #[error("the code is invalid at the symbol at position {position}")]
    InvalidCode {
        /// The first symbol that was not decoded.
        position: u64,
    },
    /// The input does not start with the container's signature.
    #[error("not a frequency-coder container")]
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
        /// The start of the damaged part.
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
    /// The type to decode into is narrower than the values of a container of version 2.
    #[error("values of type u{width} do not fit in u{bits}")]
    ValuesTooWide {
        /// The bits of the container's values.
        width: u32,
        /// The bits of the type.
        bits: u32,
    },
    /// [`Params`](crate::Params) were asked of a container of version 2.
    #[error("the container's model has no alphabet size and no window")]
    NoParams,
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
    /// The header names a code, an alphabet, a window or a width that does not exist.
    #[error("impossible header")]
    Header,
    /// A block's header gives sizes that no encoder writes.
    #[error("impossible block header")]
    BlockHeader,
    /// A block's body is not the code of as many symbols as its header says.
    #[error("invalid coded bits")]
    CodedBits,
    /// A part fails its CRC, or a block's header its check.
    #[error("wrong checksum")]
    Checksum,
    /// The count or the CRC at the end does not match the decoded symbols.
    #[error("the summary does not match the symbols")]
    Summary,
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
            Error::Truncated { .. } | Error::TruncatedCode { .. } => ErrorKind::UnexpectedEof,
            Error::InvalidCode { .. }
            | Error::NotAContainer
            | Error::UnknownVersion { .. }
            | Error::Corrupt { .. }
            | Error::TrailingData { .. }
            | Error::LimitExceeded { .. } => ErrorKind::InvalidData,
            Error::OutOfMemory { .. } => ErrorKind::OutOfMemory,
            Error::AlphabetTooSmall { .. }
            | Error::EmptyWindow
            | Error::TooLarge { .. }
            | Error::SymbolOutOfRange { .. }
            | Error::SymbolTypeTooNarrow { .. }
            | Error::PartialSymbol { .. }
            | Error::ValuesTooWide { .. }
            | Error::NoParams
            | Error::AlreadyFinished => ErrorKind::InvalidInput,
        };
        Self::new(kind, error)
    }
}

/// What one of the [`Limits`](crate::Limits) counts, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// The decoder's own memory.
    Memory,
    /// The decoded data.
    Output,
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Memory => "memory",
            Self::Output => "output",
        })
    }
}
