//! The reusable frame decoder, and the choice of its algorithm.

use alloc::vec::Vec;

use bitvec::prelude::*;
use fearless_simd::Level;

use super::bits::pack;
use crate::trellis::viterbi::{Butterflies, Paths, Ratios, Survivors};
use crate::{BinaryCode, Error, Puncturing, Symbol, Termination, Trellis};

/// The fastest survivors that serve a trellis.
#[derive(Clone, Debug)]
pub(super) enum Engine {
    Butterflies(Butterflies),
    General(Paths<Ratios<i8>>),
}

impl Engine {
    pub fn new(trellis: &Trellis) -> Self {
        let level = Level::try_detect().unwrap_or(Level::baseline());
        Butterflies::new(trellis, Some(level))
            .map_or_else(|| Self::General(Paths::new(trellis)), Self::Butterflies)
    }
}

/// A soft Viterbi decoder for whole frames, which keeps its buffers between them.
///
/// It is exactly maximum-likelihood for all values, −128 included, and gives the same bits on every
/// CPU. It uses SIMD for codes of rate 1/n, punctured or not, with 1 ≤ n(K − 1) ≤ 85.
///
/// A tail-biting frame takes one pass if it is clean, and at worst one more for each state. With
/// more than 256 states it is given up once it has taken both 256 passes and 2³⁴ branch visits.
#[derive(Clone, Debug)]
pub struct BinaryDecoder {
    engine: Engine,
    puncturing: Puncturing,
    restored: Vec<i8>,
    inputs: Vec<Symbol>,
}

impl BinaryDecoder {
    /// A decoder for `code`.
    pub fn new(code: &BinaryCode) -> Self {
        Self {
            engine: Engine::new(&code.trellis),
            puncturing: code.puncturing.clone(),
            restored: Vec::new(),
            inputs: Vec::new(),
        }
    }

    /// The input of a frame c that maximizes Σ `soft`ᵢ·(1 − 2cᵢ): positive values stand for 0.
    ///
    /// # Errors
    /// [`Error::PartialBlock`], [`Error::MissingTail`], [`Error::NoTailBiting`], and
    /// [`Error::TooLarge`] past 1 GiB of decisions (2²⁷ blocks at K = 7); a
    /// [`BinaryStreamDecoder`](crate::BinaryStreamDecoder) has no such limit.
    pub fn decode(
        &mut self,
        soft: &[i8],
        termination: Termination,
    ) -> Result<BitVec<u8, Msb0>, Error> {
        self.check_budget(soft.len())?;
        let soft = self.puncturing.restore_frame(soft, &mut self.restored)?;
        match &mut self.engine {
            Engine::Butterflies(engine) => engine.decode(soft, termination, &mut self.inputs),
            Engine::General(engine) => engine.decode(soft, termination, &mut self.inputs),
        }?;
        Ok(pack(&self.inputs))
    }

    /// Refuses a frame of `sent` bits before a buffer is filled for it.
    pub(super) fn check_budget(&self, sent: usize) -> Result<(), Error> {
        let blocks = self.puncturing.blocks_in_whole_periods(sent);
        match &self.engine {
            Engine::Butterflies(engine) => engine.check_budget(blocks),
            Engine::General(engine) => engine.check_budget(blocks),
        }
    }
}
