//! Everything that can be refused, and why.

use alloc::string::String;
use core::fmt;

use crate::FrameKind;

/// Why a request, a word or a stream was refused.
///
/// In a stream the header is frame 0, and the frames after it count from 1.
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
    #[error("there is no {code}: the length must be a multiple of {multiple}, at least {least}")]
    InvalidLength {
        /// The code asked for.
        code: Code,
        /// The least length at which it exists.
        least: usize,
        /// What every length must be a multiple of.
        multiple: usize,
    },
    /// The request is past a stated limit.
    #[error("{what} is limited to {limit}, and {requested} was asked for")]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// The value asked for.
        requested: usize,
        /// The greatest value allowed.
        limit: usize,
    },
    /// A payload or a received word has the wrong number of bits.
    #[error("the {code} needs {expected} bits here, not {actual}")]
    WrongSize {
        /// The code in use.
        code: Code,
        /// The bits needed.
        expected: usize,
        /// The bits given.
        actual: usize,
    },
    /// The input of a [`Block`](crate::Block) has more symbols of one sign than of the other.
    #[error("the {code} needs a balanced input, and this one sums to {sum}")]
    Unbalanced {
        /// The code in use.
        code: Code,
        /// The sum of the symbols.
        sum: i64,
    },
    /// A received word has a non-zero moment, and no allowed correction removes it.
    #[error("the {code} is damaged: its moments are not zero")]
    Damaged {
        /// The code in use.
        code: Code,
    },
    /// The moments are zero, but a counter is out of range or a part is unbalanced.
    #[error("the word is spectral-null, but the {code} never encodes to it")]
    NotACodeword {
        /// The code in use.
        code: Code,
    },
    /// A sample is zero or not a number.
    #[error("sample {index} is neither positive nor negative")]
    AmbiguousSample {
        /// Its position, from 0.
        index: usize,
    },
    /// The input does not start with the stream's signature.
    #[error("not a spectral-null stream: frame 0 lacks the signature")]
    NotAContainer,
    /// The stream was written in a later format.
    #[error("frame 0 names format version {version}, which this release cannot read")]
    UnknownVersion {
        /// The version in the header.
        version: u8,
    },
    /// The input ends before the stream does.
    #[error("the stream is cut short in frame {frame}")]
    Truncated {
        /// The first frame that is not whole.
        frame: u64,
    },
    /// A frame cannot be decoded, or the checksum over a range of frames fails.
    #[error("the stream is damaged in {}", FrameRange(*first_frame, *last_frame))]
    Corrupt {
        /// The first frame that may hold the damage.
        first_frame: u64,
        /// The last such frame; equal to the first when the frame is known.
        last_frame: u64,
    },
    /// The input goes on after the end of the stream.
    #[error("data follows frame {frame}, which ends the stream")]
    TrailingData {
        /// The last frame of the stream.
        frame: u64,
    },
}

impl Error {
    pub(crate) fn check_limit(
        what: &'static str,
        requested: usize,
        limit: usize,
    ) -> Result<(), Self> {
        if requested <= limit {
            return Ok(());
        }
        Err(Self::TooLarge {
            what,
            requested,
            limit,
        })
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    /// Wraps the error: as `UnexpectedEof` for a truncated stream, otherwise as `InvalidData`.
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Truncated { .. } => std::io::ErrorKind::UnexpectedEof,
            _ => std::io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}

/// The frame or block that an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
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

impl Code {
    pub(crate) fn check_length(self, least: usize, multiple: usize) -> Result<(), Error> {
        let (Self::Frame { length, .. } | Self::Block { length }) = self;
        if length >= least && length.is_multiple_of(multiple) {
            return Ok(());
        }
        Err(Error::InvalidLength {
            code: self,
            least,
            multiple,
        })
    }

    pub(crate) fn check_size(self, expected: usize, actual: usize) -> Result<(), Error> {
        if actual == expected {
            return Ok(());
        }
        Err(Error::WrongSize {
            code: self,
            expected,
            actual,
        })
    }
}

impl fmt::Display for Code {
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
