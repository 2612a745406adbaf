//! Everything that can be refused, and why.

use alloc::string::String;
use core::fmt;

use crate::FrameKind;

/// Why a request, a word or a container was refused.
///
/// An `offset` counts bytes of a container from 0. Its header is frame 0, and the frames after it
/// count from 1, later headers too. Through joined containers the offset runs on, and the frames count anew in each.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Frames and counts exist for the orders 1, 2 and 3 only.
    #[error("order {order} is not supported: choose 1, 2 or 3")]
    UnsupportedOrder {
        /// The order asked for.
        order: u32,
    },
    /// The text is not the name of a [`FrameKind`].
    #[error("no frame is called {name:?}: choose knuth, enumerative, second-order, tail or flat")]
    UnknownFrameKind {
        /// The text.
        name: String,
    },
    /// The code does not exist at this length.
    #[error("there is no {subject}: the length must be a multiple of {multiple}, at least {least}")]
    InvalidLength {
        /// The frame or block asked for.
        subject: Subject,
        /// The least length at which it exists.
        least: usize,
        /// What every length must be a multiple of.
        multiple: usize,
    },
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
    /// A payload or a received word has the wrong number of bits.
    #[error("the {subject} needs {expected} bits here, not {found}")]
    LengthMismatch {
        /// The frame or block in use.
        subject: Subject,
        /// The bits needed.
        expected: usize,
        /// The bits given.
        found: usize,
    },
    /// The input of a [`Block`](crate::Block) has more symbols of one sign than of the other.
    #[error("the {subject} needs a balanced input, and this one sums to {sum}")]
    Unbalanced {
        /// The frame or block in use.
        subject: Subject,
        /// The sum of the symbols.
        sum: i64,
    },
    /// A received word has a non-zero moment, and no allowed correction removes it.
    #[error("the {subject} is damaged: its moments are not zero")]
    Damaged {
        /// The frame or block in use.
        subject: Subject,
    },
    /// The moments are zero, but a counter is out of range or a part is unbalanced.
    #[error("the word is spectral-null, but the {subject} never encodes to it")]
    NotACodeword {
        /// The frame or block in use.
        subject: Subject,
    },
    /// A sample is zero or not a number.
    #[error("sample {index} is neither positive nor negative")]
    AmbiguousSample {
        /// Its position, from 0.
        index: usize,
    },
    /// The input does not start with the container's signature.
    #[error("not a spectral-null container")]
    NotAContainer,
    /// The container has a format version that this release does not know.
    #[error("the container has format version {version}, which this release cannot read")]
    UnknownVersion {
        /// The version in the header.
        version: u8,
    },
    /// The container is sound as far as it goes, but its end is missing.
    #[error("the container is cut short after {offset} bytes, in frame {frame}")]
    Truncated {
        /// The length of the input.
        offset: u64,
        /// The first frame that is not whole.
        frame: u64,
    },
    /// A part of the container is damaged.
    #[error(
        "the container is damaged at byte {offset}, in {}: {damage}",
        FrameRange(*first_frame, *last_frame)
    )]
    Corrupt {
        /// The byte in which `first_frame` starts.
        offset: u64,
        /// The check that failed.
        damage: Damage,
        /// The first frame that may hold the damage.
        first_frame: u64,
        /// The last such frame; equal to the first when the frame is known.
        last_frame: u64,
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
    /// The header names a frame that does not exist.
    #[error("impossible header")]
    Header,
    /// A frame is no codeword, and no allowed correction makes it one.
    #[error("invalid coded bits")]
    CodedBits,
    /// A packet claims more data than any holds, or is not filled up with zeros.
    #[error("impossible packet")]
    Packet,
    /// The header or a packet fails its CRC.
    #[error("wrong checksum")]
    Checksum,
    /// A sound packet is not the one that is due.
    #[error("a packet is lost, repeated or out of place")]
    Sequence,
}

/// Wraps the error, which a downcast gives back. The kind is `UnexpectedEof` for input that stops
/// short, `InvalidData` for other bad input, and `InvalidInput` for a bad request.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        use std::io::ErrorKind;
        let kind = match error {
            Error::Truncated { .. } => ErrorKind::UnexpectedEof,
            Error::Damaged { .. }
            | Error::NotACodeword { .. }
            | Error::AmbiguousSample { .. }
            | Error::NotAContainer
            | Error::UnknownVersion { .. }
            | Error::Corrupt { .. }
            | Error::TrailingData { .. }
            | Error::LimitExceeded { .. } => ErrorKind::InvalidData,
            _ => ErrorKind::InvalidInput,
        };
        Self::new(kind, error)
    }
}

/// The frame or block that an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// A [`Frame`](crate::Frame).
    Frame {
        /// Its construction.
        kind: FrameKind,
        /// Its length in symbols.
        length: usize,
    },
    /// A [`Block`](crate::Block).
    Block {
        /// Its length in symbols.
        length: usize,
    },
}

impl Subject {
    pub(crate) fn check_length(self, least: usize, multiple: usize) -> Result<(), Error> {
        let (Self::Frame { length, .. } | Self::Block { length }) = self;
        if length >= least && length.is_multiple_of(multiple) {
            return Ok(());
        }
        Err(Error::InvalidLength {
            subject: self,
            least,
            multiple,
        })
    }

    pub(crate) fn check_size(self, expected: usize, found: usize) -> Result<(), Error> {
        if found == expected {
            return Ok(());
        }
        Err(Error::LengthMismatch {
            subject: self,
            expected,
            found,
        })
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frame { kind, length } => write!(f, "{kind} frame of {length} symbols"),
            Self::Block { length } => write!(f, "block of {length} symbols"),
        }
    }
}

struct FrameRange(u64, u64);

impl fmt::Display for FrameRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(first, last) if first == last => write!(f, "frame {first}"),
            Self(first, last) => write!(f, "frames {first} to {last}"),
        }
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
