//! The constructions by name, and their parameters at one length.

use core::{fmt, str::FromStr};

use crate::{Error, Subject};

pub(crate) const MAX_LENGTH: usize = 1 << 26;

/// How a [`Frame`](crate::Frame) is built. `Display` and `FromStr` use the names `knuth`, `enumerative`,
/// `second-order`, `tail` and `flat`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FrameKind {
    /// Order 1, by negating a prefix (Knuth, 1986). Even lengths from 4.
    Knuth,
    /// Order 1, by numbering all balanced words. Even lengths from 2 to 8192.
    ///
    /// No frame carries more, but the time is quadratic in the length: a long frame is
    /// far slower than [`Knuth`](Self::Knuth), for a few bits more.
    Enumerative,
    /// Order 2, by rotation and adjacent exchanges. Multiples of 4 from 20.
    SecondOrder,
    /// Order 3, the paper's: a [`Block`](crate::Block), then a tail with its counters.
    /// Multiples of 4 from 60.
    Tail,
    /// Order 3, with the counters inside and fewer reserved symbols than the paper's.
    /// Multiples of 4 from 512.
    Flat,
}

impl FrameKind {
    /// Every kind, by ascending order of the null.
    pub const ALL: &[Self] = &[
        Self::Knuth,
        Self::Enumerative,
        Self::SecondOrder,
        Self::Tail,
        Self::Flat,
    ];

    const MAX_ENUMERATIVE: usize = 8192;
    const MIN_FLAT: usize = 512;

    /// The order `k` of the spectral null.
    pub fn order(self) -> u32 {
        match self {
            Self::Knuth | Self::Enumerative => 1,
            Self::SecondOrder => 2,
            Self::Tail | Self::Flat => 3,
        }
    }

    /// Stored frames depend on this choice: it must never change.
    pub(super) fn with_most_payload(order: u32, length: usize) -> Result<Self, Error> {
        match order {
            1 if length <= Self::MAX_ENUMERATIVE => Ok(Self::Enumerative),
            1 => Ok(Self::Knuth),
            2 => Ok(Self::SecondOrder),
            3 if length < Self::MIN_FLAT => Ok(Self::Tail),
            3 => Ok(Self::Flat),
            _ => Err(Error::UnsupportedOrder { order }),
        }
    }

    pub(super) fn check_length(self, length: usize) -> Result<(), Error> {
        let (what, limit) = match self {
            Self::Enumerative => ("enumerative frame length", Self::MAX_ENUMERATIVE),
            _ => ("frame length", MAX_LENGTH),
        };
        Error::check_limit(what, length as u128, limit as u128)?;
        let (least, multiple) = match self {
            Self::Knuth => (4, 2),
            Self::Enumerative => (2, 2),
            Self::SecondOrder => (20, 4),
            Self::Tail => (60, 4),
            Self::Flat => (Self::MIN_FLAT, 4),
        };
        Subject::Frame { kind: self, length }.check_length(least, multiple)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Knuth => "knuth",
            Self::Enumerative => "enumerative",
            Self::SecondOrder => "second-order",
            Self::Tail => "tail",
            Self::Flat => "flat",
        }
    }
}

impl fmt::Display for FrameKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for FrameKind {
    type Err = Error;

    /// Ignores case, and white space around the name.
    fn from_str(name: &str) -> Result<Self, Error> {
        let kind = Self::ALL
            .iter()
            .find(|kind| kind.name().eq_ignore_ascii_case(name.trim()));
        kind.copied()
            .ok_or_else(|| Error::UnknownFrameKind { name: name.into() })
    }
}

/// The parameters that a construction takes at one length, as another implementation needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// The frame is a single numbered word: [`FrameKind::Enumerative`].
    Whole,
    /// The counters follow the data: [`FrameKind::Knuth`], [`FrameKind::SecondOrder`] and
    /// [`FrameKind::Tail`].
    #[non_exhaustive]
    Suffixed {
        /// The symbols before the counters; in a tail frame, the length `n` of the block.
        body: usize,
        /// `t`, the symbols that hold the counters.
        suffix: usize,
    },
    /// The counters lie around the centre: [`FrameKind::Flat`].
    #[non_exhaustive]
    Flat {
        /// `p`, the index pairs that cancel `σ_2`.
        pairs: usize,
        /// `r`, the mirrored pairs that cancel `σ_1`, beyond the powers of two.
        extra_mirrors: usize,
        /// `κ`, the symbols that hold the counters.
        counter_symbols: usize,
        /// `W1`: the exchanges stop at `|σ_1| ≤ W1`.
        first_moment_bound: i64,
        /// `W2`: the walk stops at `|σ_2| ≤ W2`.
        second_moment_bound: i64,
    },
}
