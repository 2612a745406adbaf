//! One call for each job on a whole frame.

use alloc::vec::Vec;

use bitvec::prelude::*;

use super::bits::{pack, soften, unpack};
use super::stream::PIECE;
use crate::error::{expect_finite, expect_length, whole_blocks};
use crate::trellis::bcjr::narrow;
use crate::trellis::viterbi::Ratios;
use crate::{BinaryCode, BinaryDecoder, BinaryStreamEncoder, Error, Termination};

impl BinaryCode {
    /// The frame of `input`.
    ///
    /// # Errors
    /// [`Error::PartialBlock`] unless k divides its length; [`Error::NoTailBiting`].
    pub fn encode(
        &self,
        input: &BitSlice<u8, Msb0>,
        termination: Termination,
    ) -> Result<BitVec<u8, Msb0>, Error> {
        let blocks = whole_blocks(input.len(), self.inputs())?;
        let end_from = |start| {
            let pieces = input.chunks(PIECE * self.inputs());
            pieces.fold(start, |state, piece| {
                self.trellis.walk(state, &unpack(piece), |_| ())
            })
        };
        let start = self.trellis.start_state(blocks, termination, end_from)?;
        let (mut encoder, mut coded) =
            (BinaryStreamEncoder::starting_in(self, start), BitVec::new());
        encoder.push(input, &mut coded);
        if termination == Termination::ZeroTail {
            encoder.finish(termination, &mut coded)?;
        }
        Ok(coded)
    }

    /// The input of a most likely frame, from 8-bit soft values. For many frames keep a
    /// [`BinaryDecoder`].
    ///
    /// # Errors
    /// As [`BinaryDecoder::decode`].
    pub fn decode(&self, soft: &[i8], termination: Termination) -> Result<BitVec<u8, Msb0>, Error> {
        BinaryDecoder::new(self).decode(soft, termination)
    }

    /// The input of a frame at the least Hamming distance from `received`.
    ///
    /// # Errors
    /// As [`BinaryDecoder::decode`].
    pub fn decode_hard(
        &self,
        received: &BitSlice<u8, Msb0>,
        termination: Termination,
    ) -> Result<BitVec<u8, Msb0>, Error> {
        let mut decoder = BinaryDecoder::new(self);
        decoder.check_budget(received.len())?;
        decoder.decode(&soften(received), termination)
    }

    /// The input of a most likely frame, from unquantized values. It has no SIMD kernel, and
    /// gains next to nothing over [`decode`](Self::decode) on values scaled to about ±32.
    ///
    /// # Errors
    /// [`Error::NotFinite`], and those of [`BinaryDecoder::decode`].
    pub fn decode_unquantized(
        &self,
        soft: &[f32],
        termination: Termination,
    ) -> Result<BitVec<u8, Msb0>, Error> {
        expect_finite(soft)?;
        let mut buffer = Vec::new();
        let soft = self.puncturing.restore_frame(soft, &mut buffer)?;
        Ok(pack(
            &self.trellis.decode_by::<Ratios<f32>>(soft, termination)?,
        ))
    }

    /// log P(0)/P(1) for each input bit, given the whole frame (BCJR).
    ///
    /// The scale matters here: `ratios` are true log-likelihood ratios, 2y/σ² for the signals ±1 in
    /// Gaussian noise. `priors` are such ratios for the input bits, and are part of the result.
    ///
    /// # Errors
    /// [`Error::NoTailBiting`], and those of [`Trellis::posteriors`](crate::Trellis::posteriors).
    pub fn posteriors(
        &self,
        ratios: &[f32],
        priors: Option<&[f32]>,
        termination: Termination,
    ) -> Result<Vec<f32>, Error> {
        expect_finite(ratios)?;
        let mut buffer = Vec::new();
        let ratios = self.puncturing.restore_frame(ratios, &mut buffer)?;
        if let Some(priors) = priors {
            let blocks = self
                .trellis
                .input_blocks(ratios.len() / self.outputs(), termination)?;
            expect_length("priors", blocks * self.inputs(), priors.len())?;
            expect_finite(priors)?;
        }
        let both_values = |&ratio: &f32| [ratio.min(0.0), (-ratio).min(0.0)];
        let priors = priors.map(|priors| priors.iter().flat_map(both_values).collect::<Vec<_>>());
        let sums =
            self.trellis
                .symbol_sums::<Ratios<f32>>(ratios, priors.as_deref(), termination)?;
        Ok(sums
            .chunks_exact(2)
            .map(|pair| narrow(pair[0] - pair[1]))
            .collect())
    }
}
