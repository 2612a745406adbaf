//! Binary streams of any length, in constant memory.

use alloc::vec::Vec;

use bitvec::prelude::*;

use super::bits::{append, soften, unpack};
use super::decoder::Engine;
use crate::error::whole_blocks;
use crate::trellis::viterbi::{Butterflies, Paths, Ratios, Window};
use crate::{BinaryCode, Error, Puncturing, Symbol, Termination, Trellis};

/// Values taken at a time, so that a long push needs no long buffer.
pub(super) const PIECE: usize = 4096;

/// An encoder that takes its input in pieces of any length, and makes the same bits as
/// [`BinaryCode::encode`].
#[derive(Clone, Debug)]
pub struct BinaryStreamEncoder {
    trellis: Trellis,
    puncturing: Puncturing,
    position: usize,
    state: usize,
    /// The bits of a partial block.
    pending: Vec<Symbol>,
}

impl BinaryStreamEncoder {
    /// An encoder in state 0.
    pub fn new(code: &BinaryCode) -> Self {
        Self::starting_in(code, 0)
    }

    pub(super) fn starting_in(code: &BinaryCode, state: usize) -> Self {
        let (trellis, puncturing) = (code.trellis.clone(), code.puncturing.clone());
        Self {
            trellis,
            puncturing,
            position: 0,
            state,
            pending: Vec::new(),
        }
    }

    /// Appends to `coded` the bits of each block that `input` completes.
    pub fn push(&mut self, input: &BitSlice<u8, Msb0>, coded: &mut BitVec<u8, Msb0>) {
        let mut output = Vec::new();
        for piece in input.chunks(PIECE) {
            self.pending.extend(unpack(piece));
            let emit = |block: &[Symbol]| output.extend_from_slice(block);
            self.state = self.trellis.walk(self.state, &self.pending, emit);
            self.pending
                .drain(..self.pending.len() - self.pending.len() % self.trellis.inputs());
            self.send(&mut output, coded);
        }
    }

    /// Ends the stream, and appends its tail if it has one.
    ///
    /// # Errors
    /// [`Error::PartialBlock`], [`Error::TailBitingStream`].
    pub fn finish(
        mut self,
        termination: Termination,
        coded: &mut BitVec<u8, Msb0>,
    ) -> Result<(), Error> {
        whole_blocks(self.pending.len(), self.trellis.inputs())?;
        let mut tail = Vec::new();
        match termination {
            Termination::ZeroTail => self
                .trellis
                .flush(self.state, |block| tail.extend_from_slice(block)),
            Termination::Truncated => {}
            Termination::TailBiting => return Err(Error::TailBitingStream),
        }
        self.send(&mut tail, coded);
        Ok(())
    }

    fn send(&mut self, output: &mut Vec<Symbol>, coded: &mut BitVec<u8, Msb0>) {
        self.puncturing.puncture(&mut self.position, output);
        append(coded, output);
        output.clear();
    }
}

#[derive(Clone, Debug)]
enum AnyWindow {
    Butterflies(Window<Butterflies>),
    General(Window<Paths<Ratios<i8>>>),
}

/// A soft Viterbi decoder in constant memory, for a stream that starts in state 0.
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
#[derive(Clone, Debug)]
pub struct BinaryStreamDecoder {
    window: AnyWindow,
    puncturing: Puncturing,
    position: usize,
    restored: Vec<i8>,
}

impl BinaryStreamDecoder {
    /// A decoder with a traceback of `depth` blocks. At rate 1/2, 5K loses little against a whole
    /// frame; a punctured code needs two or three times that.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past a depth of 2²⁰, or 1 GiB of decisions.
    pub fn new(code: &BinaryCode, depth: usize) -> Result<Self, Error> {
        let window = match Engine::new(&code.trellis) {
            Engine::Butterflies(engine) => AnyWindow::Butterflies(Window::new(engine, depth)?),
            Engine::General(engine) => AnyWindow::General(Window::new(engine, depth)?),
        };
        Ok(Self {
            window,
            puncturing: code.puncturing.clone(),
            position: 0,
            restored: Vec::new(),
        })
    }

    /// Takes soft values, positive for 0, and appends the bits that are now decided to `decoded`.
    pub fn push_soft(&mut self, soft: &[i8], decoded: &mut BitVec<u8, Msb0>) {
        let mut fresh = Vec::new();
        for piece in soft.chunks(PIECE) {
            let piece = self
                .puncturing
                .restore(&mut self.position, piece, &mut self.restored);
            let emit = |inputs: &[Symbol]| fresh.extend_from_slice(inputs);
            match &mut self.window {
                AnyWindow::Butterflies(window) => window.push(piece, emit),
                AnyWindow::General(window) => window.push(piece, emit),
            }
            if !fresh.is_empty() {
                append(decoded, &fresh);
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
        let ending = self
            .puncturing
            .check_end(self.position)
            .map(|()| termination);
        let emit = |inputs: &[Symbol]| append(decoded, inputs);
        match self.window {
            AnyWindow::Butterflies(window) => window.finish(ending, emit),
            AnyWindow::General(window) => window.finish(ending, emit),
        }
    }
}
