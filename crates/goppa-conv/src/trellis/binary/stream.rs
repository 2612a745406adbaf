//! Decoding a binary stream of any length, in constant memory.

use alloc::vec::Vec;

use bitvec::prelude::*;

use super::bits::{Bits, PIECE, append, pack, soften};
use super::code::BinaryCode;
use super::convolver::Convolver;
use super::fit::Fit;
use super::puncturing::Puncturing;
use crate::trellis::viterbi::{Engine, Window};
use crate::{Error, Symbol, Termination};

/// A soft Viterbi decoder in constant memory, for a stream whose alignment is known. A
/// [`BinarySyncDecoder`](crate::BinarySyncDecoder) finds it.
///
/// A bit is decided once `depth` or more blocks have followed it, and comes out at most
/// 3·`depth` + 16 blocks and a tail after it went in. However the stream is cut into pieces, it
/// decodes the same.
///
/// ```
/// use goppa_conv::bitvec::prelude::*;
/// use goppa_conv::{BinaryCode, BinaryStreamDecoder, Termination};
///
/// let code = BinaryCode::ccsds();
/// let coded = code.encode([0xa7; 100].view_bits(), Termination::ZeroTail)?;
/// let (mut decoder, mut decoded) = (BinaryStreamDecoder::new(&code, 64)?, BitVec::new());
/// for piece in coded.chunks(37) {
///     decoder.push_hard(piece, &mut decoded);
/// }
/// decoder.finish(Termination::ZeroTail, &mut decoded)?;
/// assert_eq!(decoded.into_vec(), [0xa7; 100]);
/// # Ok::<(), goppa_conv::Error>(())
/// ```
///
/// # Panics
/// On a 32-bit target no `BitVec` holds 64 MiB, so empty the one that it appends to before then.
#[derive(Clone, Debug)]
pub struct BinaryStreamDecoder {
    window: Window<Engine<i8>>,
    convolver: Convolver,
    puncturing: Puncturing,
    position: usize,
    restored: Vec<i8>,
    meter: Option<Meter>,
}

/// Holds the received values until their bits are decided, and then compares.
#[derive(Clone, Debug, Default)]
struct Meter {
    fit: Fit,
    undecided: Vec<i8>,
}

impl Meter {
    fn take(&mut self, coded: &Bits) {
        self.fit = self.fit + Fit::of(&self.undecided[..coded.len()], coded);
        self.undecided.drain(..coded.len());
    }
}

impl BinaryStreamDecoder {
    /// A decoder that starts in state 0, with a traceback of `depth` blocks. At rate 1/2, 5K loses
    /// little against a whole frame; a punctured code needs two or three times that, and more at
    /// the highest rates.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past a depth of 2²⁰, or 1 GiB of decisions.
    pub fn new(code: &BinaryCode, depth: usize) -> Result<Self, Error> {
        Ok(Self {
            window: Window::new(Engine::new(&code.trellis), depth)?,
            convolver: code.convolver.clone(),
            puncturing: code.puncturing.clone(),
            position: 0,
            restored: Vec::new(),
            meter: None,
        })
    }

    /// Joins a running stream in any state, at the start of the puncturing's first column. For
    /// another, see [`Puncturing::with_phase`]. Drops what was pushed.
    #[must_use]
    pub fn with_unknown_start(mut self) -> Self {
        self.restart(true);
        self
    }

    /// Measures the [`fit`](Self::fit), at some cost in time. Drops what was pushed.
    #[must_use]
    pub fn with_fit(mut self) -> Self {
        self.meter = Some(Meter::default());
        self.restart(self.window.has_unknown_start());
        self
    }

    fn restart(&mut self, unknown_start: bool) {
        self.window.restart(unknown_start);
        self.position = 0;
        self.meter = self.meter.as_ref().map(|_| Meter::default());
    }

    /// Starts anew, in any state and at this column of the puncturing.
    pub(super) fn join_at(&mut self, column: usize) {
        self.restart(true);
        self.position = column * self.puncturing.outputs();
    }

    /// Takes soft values, positive for 0, and appends the bits that are now decided to `decoded`.
    pub fn push_soft(&mut self, soft: &[i8], decoded: &mut BitVec<u8, Msb0>) {
        let mut fresh = Vec::new();
        for piece in soft.chunks(PIECE) {
            let piece = self
                .puncturing
                .restore(&mut self.position, piece, &mut self.restored);
            if let Some(meter) = &mut self.meter {
                meter.undecided.extend_from_slice(piece);
            }
            self.window.push(piece, |start, inputs| {
                fresh.extend_from_slice(inputs);
                // From each run's own state, or feedback would make one wrong bit last for ever.
                if let Some(meter) = &mut self.meter {
                    meter.take(&self.convolver.encode(start, &pack(inputs), false).0);
                }
            });
            if !fresh.is_empty() {
                append(decoded, &pack(&fresh));
                fresh.clear();
            }
        }
    }

    /// Takes hard bits, as the soft values ±1.
    pub fn push_hard(&mut self, received: &BitSlice<u8, Msb0>, decoded: &mut BitVec<u8, Msb0>) {
        for piece in received.chunks(PIECE) {
            self.push_soft(&soften(piece), decoded);
        }
    }

    /// How the bits decided so far fit what was received. It is empty without
    /// [`with_fit`](Self::with_fit).
    pub fn fit(&self) -> Fit {
        self.meter
            .as_ref()
            .map_or_else(Fit::default, |meter| meter.fit)
    }

    /// Ends the stream, and appends the remaining bits.
    ///
    /// # Errors
    /// [`Error::PartialBlock`], [`Error::MissingTail`], [`Error::TailBitingStream`]. Nothing is
    /// lost then: all whole blocks are decoded, as if the stream were truncated.
    pub fn finish(
        self,
        termination: Termination,
        decoded: &mut BitVec<u8, Msb0>,
    ) -> Result<(), Error> {
        self.finish_with_fit(termination, decoded).0
    }

    /// [`finish`](Self::finish), and the [`fit`](Self::fit) of the whole stream however it ended.
    pub fn finish_with_fit(
        mut self,
        termination: Termination,
        decoded: &mut BitVec<u8, Msb0>,
    ) -> (Result<(), Error>, Fit) {
        (self.conclude(termination, decoded), self.fit())
    }

    /// Afterwards the decoder must be started anew.
    pub(super) fn conclude(
        &mut self,
        termination: Termination,
        decoded: &mut Bits,
    ) -> Result<(), Error> {
        let ending = self.puncturing.check_end(self.position);
        let (mut start, mut last) = (0, Bits::new());
        let keep = |state, inputs: &[Symbol]| (start, last) = (state, pack(inputs));
        let outcome = self.window.finish(ending.map(|()| termination), keep);
        append(decoded, &last);
        if let Some(meter) = &mut self.meter {
            let has_tail = outcome.is_ok() && termination == Termination::ZeroTail;
            meter.take(&self.convolver.encode(start, &last, has_tail).0);
        }
        outcome
    }
}
