//! Encoding a binary stream of any length, in constant memory.

use bitvec::prelude::*;

use super::bits::{Bits, PIECE, append};
use super::code::BinaryCode;
use crate::error::whole_blocks;
use crate::{Error, Termination};

/// An encoder that takes its input in pieces of any length, and makes the same bits as
/// [`BinaryCode::encode`].
///
/// # Panics
/// On a 32-bit target no `BitVec` holds 64 MiB, so empty the one that it appends to before then.
#[derive(Clone, Debug)]
pub struct BinaryStreamEncoder {
    code: BinaryCode,
    position: usize,
    state: usize,
    /// The bits of a partial block.
    pending: Bits,
}

impl BinaryStreamEncoder {
    /// An encoder in state 0.
    pub fn new(code: &BinaryCode) -> Self {
        Self {
            code: code.clone(),
            position: 0,
            state: 0,
            pending: Bits::new(),
        }
    }

    /// Appends to `coded` the bits of each block that `input` completes.
    pub fn push(&mut self, mut input: &BitSlice<u8, Msb0>, coded: &mut BitVec<u8, Msb0>) {
        let block = self.code.inputs();
        if !self.pending.is_empty() {
            let missing;
            (missing, input) = input.split_at(input.len().min(block - self.pending.len()));
            self.pending.extend_from_bitslice(missing);
            if self.pending.len() == block {
                let whole = core::mem::take(&mut self.pending);
                self.send(&whole, false, coded);
            }
        }
        let (whole, rest) = input.split_at(input.len() - input.len() % block);
        for piece in whole.chunks(8 * PIECE * block) {
            self.send(piece, false, coded);
        }
        self.pending.extend_from_bitslice(rest);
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
        whole_blocks(self.pending.len(), self.code.inputs())?;
        match termination {
            Termination::ZeroTail => self.send(BitSlice::empty(), true, coded),
            Termination::Truncated => {}
            Termination::TailBiting => return Err(Error::TailBitingStream),
        }
        Ok(())
    }

    fn send(&mut self, blocks: &BitSlice<u8, Msb0>, has_tail: bool, coded: &mut Bits) {
        let output;
        (output, self.state) = self.code.convolver.encode(self.state, blocks, has_tail);
        append(
            coded,
            &self.code.puncturing.puncture(&mut self.position, output),
        );
    }
}
