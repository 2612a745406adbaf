//! Maximum-likelihood decoding. Frames and streams are written once, over any [`Survivors`].

mod butterflies;
mod metric;
mod paths;
mod window;

use alloc::vec::Vec;

use crate::error::{expect_finite, whole_blocks, within, within_wide};
use crate::{Error, Symbol, Termination, Trellis};
pub(super) use butterflies::Butterflies;
use metric::Hamming;
pub(super) use metric::{Likelihoods, Metric, Ratios, peak};
pub(super) use paths::Paths;
pub use window::StreamDecoder;
pub(super) use window::Window;

const MAX_DECISION_BYTES: usize = 1 << 30;
/// A tail-biting frame gets this many passes, or as many as make up that many branch visits.
const MIN_PASSES: u64 = 256;
const MAX_VISITS: u64 = 1 << 34;

/// The cheapest path into each state, over the blocks that are held.
pub(super) trait Survivors {
    /// What the channel delivers.
    type Value: Copy;

    fn trellis(&self) -> &Trellis;

    /// The values in one block.
    fn width(&self) -> usize;

    /// The bytes of decisions that one block takes.
    fn row_bytes(&self) -> usize;

    /// Drops all blocks, and starts in one state or in any. States are numbered as the
    /// implementation likes, but for the zero state.
    fn reset(&mut self, start: Option<usize>);

    /// Extends the paths by whole blocks.
    fn advance(&mut self, values: &[Self::Value]);

    /// Extends the paths by a zero tail; afterwards only the one into state 0 is meaningful.
    fn advance_tail(&mut self, values: &[Self::Value]);

    /// The cost of the path into `state`. Until a `forget`, costs compare across resets.
    fn cost(&self, state: usize) -> f64;

    /// Sets `inputs` to those on the path into `end`, and returns the state where it starts.
    fn trace(&self, end: usize, inputs: &mut Vec<Symbol>) -> usize;

    /// Drops the oldest blocks.
    fn forget(&mut self, blocks: usize);

    /// The first state with the least cost.
    fn cheapest(&self) -> usize {
        let costs = (0..self.trellis().states()).map(|state| (state, self.cost(state)));
        costs
            .min_by(|left, right| left.1.total_cmp(&right.1))
            .map_or(0, |(state, _)| state)
    }

    fn check_budget(&self, blocks: usize) -> Result<(), Error> {
        within(
            "bytes of decisions",
            blocks.saturating_mul(self.row_bytes()),
            MAX_DECISION_BYTES,
        )
    }

    /// Sets `inputs` to those of a cheapest frame.
    fn decode(
        &mut self,
        values: &[Self::Value],
        termination: Termination,
        inputs: &mut Vec<Symbol>,
    ) -> Result<(), Error> {
        let blocks = whole_blocks(values.len(), self.width())?;
        self.trellis().input_blocks(blocks, termination)?;
        self.check_budget(blocks)?;
        if termination == Termination::TailBiting {
            self.close(values, inputs)?;
        } else {
            self.reset(Some(0));
            self.conclude(values, termination == Termination::ZeroTail, inputs);
        }
        Ok(())
    }

    /// Takes the last blocks of a frame, and sets `inputs` to those of all blocks held.
    fn conclude(&mut self, values: &[Self::Value], has_tail: bool, inputs: &mut Vec<Symbol>) {
        if has_tail {
            let tail_blocks = self.trellis().memory();
            let (body, tail) = values.split_at(values.len() - tail_blocks * self.width());
            self.advance(body);
            self.advance_tail(tail);
            self.trace(0, inputs);
            inputs.truncate(inputs.len() - tail_blocks * self.trellis().inputs());
        } else {
            self.advance(values);
            self.trace(self.cheapest(), inputs);
        }
    }

    /// Finds a cheapest path that ends where it starts, by branch and bound.
    ///
    /// A pass that may start anywhere bounds from below the closed path through each state. States
    /// are then tried in the order of their bounds, until none can win.
    fn close(&mut self, values: &[Self::Value], inputs: &mut Vec<Symbol>) -> Result<(), Error> {
        self.reset(None);
        self.advance(values);
        let cheapest = self.cheapest();
        if self.trace(cheapest, inputs) == cheapest {
            return Ok(());
        }
        let states = 0..self.trellis().states();
        let mut bounds: Vec<_> = states.map(|state| (self.cost(state), state)).collect();
        bounds.sort_by(|left, right| left.0.total_cmp(&right.0));
        let mut best = f64::INFINITY;
        let branches = (self.trellis().states() * self.trellis().fan()) as u64;
        let visits = branches * (values.len() / self.width()).max(1) as u64;
        let most_passes = (MAX_VISITS / visits).max(MIN_PASSES);
        for (pass, (bound, state)) in (1..).zip(bounds) {
            if bound >= best {
                break;
            }
            within_wide("passes over a tail-biting frame", pass, most_passes)?;
            self.reset(Some(state));
            self.advance(values);
            if self.cost(state) < best {
                best = self.cost(state);
                self.trace(state, inputs);
            }
        }
        Ok(())
    }
}

impl Trellis {
    /// The input of a frame at the least Hamming distance from `received`.
    ///
    /// # Errors
    /// [`Error::NotASymbol`], [`Error::PartialBlock`], [`Error::MissingTail`], and
    /// [`Error::TooLarge`] past 1 GiB of decisions; a [`StreamDecoder`] has no such limit.
    /// A tail-biting frame takes at worst a pass for each state, and is given up as too large once
    /// it has taken both 256 passes and 2³⁴ branch visits.
    pub fn decode_hard(
        &self,
        received: &[Symbol],
        termination: Termination,
    ) -> Result<Vec<Symbol>, Error> {
        self.check_symbols(received)?;
        self.decode_by::<Hamming>(received, termination)
    }

    /// The input of a most likely frame.
    ///
    /// For each symbol of the frame, `log_likelihoods` holds q values: log P(received | sent) for
    /// each symbol that may have been sent, up to a constant. Equal values are an erasure, and
    /// a huge one marks a known symbol. Sums are taken in `f64`, so if every frame contradicts a huge
    /// value, differences below 10⁻¹⁶ of it are lost.
    ///
    /// # Errors
    /// [`Error::NotFinite`], and the last three of [`decode_hard`](Self::decode_hard).
    pub fn decode_soft(
        &self,
        log_likelihoods: &[f32],
        termination: Termination,
    ) -> Result<Vec<Symbol>, Error> {
        expect_finite(log_likelihoods)?;
        self.decode_by::<Likelihoods>(log_likelihoods, termination)
    }

    pub(super) fn decode_by<M: Metric>(
        &self,
        received: &[M::Value],
        termination: Termination,
    ) -> Result<Vec<Symbol>, Error> {
        let mut inputs = Vec::new();
        Paths::<M>::new(self).decode(received, termination, &mut inputs)?;
        Ok(inputs)
    }
}
