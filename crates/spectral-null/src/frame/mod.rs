//! Frames: a fixed number of payload bits in a fixed number of symbols.

mod codec;
mod construction;
mod correct;
mod counters;
mod enumerative;
mod flat;
mod flat_layout;
mod kind;
mod knuth;
#[cfg(test)]
mod reference;
mod second_order;
mod tail;

use alloc::sync::Arc;
use core::fmt;

use bitvec::prelude::{BitSlice, BitVec, Msb0};

pub use codec::Codec;
use construction::Construction;
pub(crate) use kind::MAX_LENGTH;
pub use kind::{FrameKind, Layout};

use crate::packed::Workspace;
use crate::{Error, Subject};

/// A block code that maps [`payload_len`](Self::payload_len) bits to a word of `S(length, order)`.
///
/// A frame is immutable, cheap to clone and can be shared between threads. Its calls allocate; in a
/// hot loop use a [`Codec`].
///
/// ```
/// use spectral_null::{Frame, bitvec::prelude::*};
///
/// let frame = Frame::new(3, 1024)?;
/// let payload = bitvec![u8, Msb0; 1; frame.payload_len()];
/// let mut word = frame.encode(&payload)?;
///
/// let flipped = !word[700];
/// word.set(700, flipped);
/// let decoded = frame.decode(&word)?;
/// assert_eq!((decoded.payload, decoded.corrected), (payload, 1));
/// assert!(frame.decode_exact(&word).is_err());
/// # Ok::<(), spectral_null::Error>(())
/// ```
#[derive(Clone)]
pub struct Frame {
    kind: FrameKind,
    length: usize,
    construction: Arc<dyn Construction>,
}

/// A payload, and what it took to recover it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<Payload = BitVec<u8, Msb0>> {
    /// The bits that were encoded.
    pub payload: Payload,
    /// The number of flipped symbols that were put right: less than the order.
    pub corrected: usize,
}

/// Whether a decoder may flip symbols to make the moments zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Correction {
    On,
    Off,
}

impl Frame {
    /// The greatest length of a frame or a block: `2^26` symbols.
    pub const MAX_LENGTH: usize = MAX_LENGTH;

    /// The frame of `length` symbols with a null of this order that carries the most payload.
    ///
    /// The choice will never change, so what one release stores, every later one decodes:
    ///
    /// | Order | Length | Kind |
    /// |---|---|---|
    /// | 1 | even, 2 to 8192 | [`FrameKind::Enumerative`] |
    /// | 1 | even, above 8192 | [`FrameKind::Knuth`] |
    /// | 2 | multiple of 4, from 20 | [`FrameKind::SecondOrder`] |
    /// | 3 | multiple of 4, 60 to 508 | [`FrameKind::Tail`] |
    /// | 3 | multiple of 4, from 512 | [`FrameKind::Flat`] |
    ///
    /// For speed at order 1, ask for [`FrameKind::Knuth`] through [`with_kind`](Self::with_kind).
    ///
    /// # Errors
    /// [`Error::UnsupportedOrder`] or [`Error::InvalidLength`] outside the table;
    /// [`Error::TooLarge`] above [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn new(order: u32, length: usize) -> Result<Self, Error> {
        Self::with_kind(FrameKind::with_most_payload(order, length)?, length)
    }

    /// The frame of a named construction; [`FrameKind::Tail`] is the paper's.
    ///
    /// # Errors
    /// [`Error::InvalidLength`] or [`Error::TooLarge`] at a length that the kind does not have.
    pub fn with_kind(kind: FrameKind, length: usize) -> Result<Self, Error> {
        kind.check_length(length)?;
        let construction: Arc<dyn Construction> = match kind {
            FrameKind::Knuth => Arc::new(knuth::Knuth::new(length)),
            FrameKind::Enumerative => Arc::new(enumerative::Enumerative::new(length)),
            FrameKind::SecondOrder => Arc::new(second_order::SecondOrder::new(length)),
            FrameKind::Tail => Arc::new(tail::Tail::new(length)),
            FrameKind::Flat => Arc::new(flat::Flat::new(length)),
        };
        Ok(Self {
            kind,
            length,
            construction,
        })
    }

    /// The construction.
    pub fn kind(&self) -> FrameKind {
        self.kind
    }

    /// The order `k` of the spectral null.
    pub fn order(&self) -> u32 {
        self.kind.order()
    }

    /// The symbols `N` in a frame.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The bits that a frame carries. A slightly longer frame can carry a few bits fewer.
    pub fn payload_len(&self) -> usize {
        self.construction.payload_len()
    }

    /// The parameters of the construction at this length.
    pub fn layout(&self) -> Layout {
        self.construction.layout()
    }

    /// The codeword of a payload.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless the payload has [`payload_len`](Self::payload_len) bits.
    pub fn encode(&self, payload: &BitSlice<u8, Msb0>) -> Result<BitVec<u8, Msb0>, Error> {
        let mut space = Workspace::default();
        self.encode_slice(&mut space, payload)?;
        Ok(space.to_bitvec())
    }

    /// The payload of a received word, with up to `order − 1` flipped symbols corrected.
    ///
    /// Exactly `order` flips are always refused. More are mostly refused, but can give a wrong
    /// payload: a frame has no checksum. A word that is read a symbol early or late can pass as two
    /// flips; where that may happen, use [`decode_exact`](Self::decode_exact). Not every word that decodes is a codeword either; only
    /// encoding the payload again shows that.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`]; [`Error::Damaged`] if no correction makes the moments zero;
    /// [`Error::NotACodeword`] if the counters or the balance of the parts are impossible.
    pub fn decode(&self, word: &BitSlice<u8, Msb0>) -> Result<Decoded, Error> {
        let mut space = Workspace::default();
        let corrected = self.decode_slice(&mut space, word, Correction::On)?;
        Ok(Decoded {
            payload: space.to_bitvec(),
            corrected,
        })
    }

    /// The payload of a word, with no correction: up to `2·order − 1` flips are always refused.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode), with [`Error::Damaged`] for any non-zero moment.
    pub fn decode_exact(&self, word: &BitSlice<u8, Msb0>) -> Result<BitVec<u8, Msb0>, Error> {
        let mut space = Workspace::default();
        self.decode_slice(&mut space, word, Correction::Off)?;
        Ok(space.to_bitvec())
    }

    fn subject(&self) -> Subject {
        Subject::Frame {
            kind: self.kind,
            length: self.length,
        }
    }

    fn encode_slice(
        &self,
        space: &mut Workspace,
        payload: &BitSlice<u8, Msb0>,
    ) -> Result<(), Error> {
        self.subject()
            .check_size(self.payload_len(), payload.len())?;
        space.reserve(self.length);
        space.load(payload);
        self.encode_in(space);
        Ok(())
    }

    fn decode_slice(
        &self,
        space: &mut Workspace,
        word: &BitSlice<u8, Msb0>,
        correction: Correction,
    ) -> Result<usize, Error> {
        self.subject().check_size(self.length, word.len())?;
        space.load(word);
        self.decode_in(space, correction)
    }

    pub(crate) fn encode_in(&self, space: &mut Workspace) {
        self.construction.encode(space);
    }

    pub(crate) fn encode_quickly_in(&self, space: &mut Workspace) {
        self.construction.encode_quickly(space);
    }

    /// Returns the number of symbols corrected.
    pub(crate) fn decode_in(
        &self,
        space: &mut Workspace,
        correction: Correction,
    ) -> Result<usize, Error> {
        let subject = self.subject();
        let corrected = correct::correct(&mut space.word, self.order())
            .filter(|&flips| flips == 0 || correction == Correction::On)
            .ok_or(Error::Damaged { subject })?;
        self.construction
            .decode(space)
            .ok_or(Error::NotACodeword { subject })?;
        Ok(corrected)
    }
}

impl PartialEq for Frame {
    fn eq(&self, other: &Self) -> bool {
        self.subject() == other.subject()
    }
}

impl Eq for Frame {}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("kind", &self.kind)
            .field("length", &self.length)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Frame {
    /// Such as `flat frame of 4096 symbols`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.subject().fmt(f)
    }
}
