//! The Viterbi algorithm for binary codes of rate 1/n, exact in 16 bits.
//!
//! Here a state has its newest bit at the top. So the states 2j and 2j + 1 lead to j and
//! j + states/2, and a traceback shifts each decision in at the bottom.

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod avx2;
mod kernel;
mod patterns;

use alloc::{boxed::Box, vec, vec::Vec};

use fearless_simd::Level;

use super::Survivors;
use crate::{Symbol, Trellis};
use kernel::Kernel;

/// Survivors for 8-bit soft values, where a branch costs Σ ±y.
///
/// Let u = 128n bound that cost, and m be the memory. Any state reaches any other in m blocks, so
/// costs differ by at most 2um. After t blocks from a centring they lie within u(2m + t).
#[derive(Clone, Debug)]
pub(in crate::trellis) struct Butterflies {
    trellis: Trellis,
    kernel: Box<Kernel>,
    costs: Vec<i16>,
    /// What centring has taken off every cost.
    offset: i64,
    /// The blocks between centrings, and those left until the next.
    interval: usize,
    until_centring: usize,
    /// For each block a row with a bit for each state: the oldest bit of its survivor's last state.
    /// Rows past `blocks` are left over from earlier frames.
    decisions: Vec<u8>,
    blocks: usize,
}

/// The most that one soft value adds to a cost.
const SOFT_LIMIT: usize = i8::MIN.unsigned_abs() as usize;

impl Butterflies {
    /// `None` unless the binary `trellis` has one input and some memory, and its costs fit.
    pub fn new(trellis: &Trellis, level: Option<Level>) -> Option<Self> {
        let memory = trellis.memory();
        let blocks_that_fit = (i16::MAX as usize - 1) / (SOFT_LIMIT * trellis.outputs());
        let interval = blocks_that_fit.saturating_sub(2 * memory);
        // The handicap of a wrong start must have died out by the first centring.
        (trellis.inputs() == 1 && (1..=interval).contains(&memory)).then(|| Self {
            trellis: trellis.clone(),
            kernel: Box::new(Kernel::new(trellis, level)),
            costs: vec![0; trellis.states()],
            offset: 0,
            interval,
            until_centring: interval,
            decisions: Vec::new(),
            blocks: 0,
        })
    }

    fn centre(&mut self) {
        let centre = self.costs[0];
        for cost in &mut self.costs {
            *cost -= centre;
        }
        self.offset += i64::from(centre);
        self.until_centring = self.interval;
    }

    /// Writes the bit that each block dropped from the register, and returns the first state.
    fn trace_dropped(&self, end: usize, dropped: &mut [Symbol]) -> usize {
        let (words, _) = self.decisions[..self.blocks * self.row_bytes()].as_chunks::<8>();
        let (last_state, row_words) = (self.trellis.states() - 1, self.row_bytes() / 8);
        // The state, under the bits that have been shifted out of it.
        let mut history = end;
        let step = |history: usize, word: [u8; 8], bit: usize, slot: &mut Symbol| {
            let decision = u64::from_le_bytes(word) >> (bit % 64) & 1;
            *slot = decision as Symbol;
            history << 1 | decision as usize
        };
        if last_state < 63 {
            for (&word, slot) in words.iter().zip(dropped).rev() {
                history = step(history, word, history & last_state, slot);
            }
        } else if row_words == 1 {
            for (&word, slot) in words.iter().zip(dropped).rev() {
                history = step(history, word, history, slot);
            }
        } else {
            // The word's index is known a block early, which hides the time to load it.
            let mut index = end >> 6;
            for (row, slot) in words.chunks_exact(row_words).zip(dropped).rev() {
                let word = row[index];
                index = history >> 5 & (row_words - 1);
                history = step(history, word, history, slot);
            }
        }
        history & last_state
    }
}

impl Survivors for Butterflies {
    type Value = i8;

    fn trellis(&self) -> &Trellis {
        &self.trellis
    }

    fn width(&self) -> usize {
        self.trellis.outputs()
    }

    fn row_bytes(&self) -> usize {
        kernel::row_bytes(self.trellis.states())
    }

    fn reset(&mut self, start: Option<usize>) {
        // More than any path can make up before the right start reaches its state.
        let handicap = 2 * SOFT_LIMIT * self.width() * self.trellis.memory() + 1;
        self.costs
            .fill(if start.is_some() { handicap as i16 } else { 0 });
        self.costs[start.unwrap_or(0)] = 0;
        (self.offset, self.blocks, self.until_centring) = (0, 0, self.interval);
    }

    fn advance(&mut self, mut values: &[i8]) {
        let (width, row_bytes) = (self.width(), self.row_bytes());
        let needed = (self.blocks + values.len() / width) * row_bytes;
        if self.decisions.len() < needed {
            self.decisions.resize(needed, 0);
        }
        while !values.is_empty() {
            let blocks = self.until_centring.min(values.len() / width);
            let rows = &mut self.decisions[self.blocks * row_bytes..][..blocks * row_bytes];
            self.kernel
                .run(&values[..blocks * width], &mut self.costs, rows);
            values = &values[blocks * width..];
            self.blocks += blocks;
            self.until_centring -= blocks;
            if self.until_centring == 0 {
                self.centre();
            }
        }
    }

    /// With one register, only a tail of zeros ends in state 0.
    fn advance_tail(&mut self, values: &[i8]) {
        self.advance(values);
    }

    fn cost(&self, state: usize) -> f64 {
        (self.offset + i64::from(self.costs[state])) as f64
    }

    fn cheapest(&self) -> usize {
        let least = self.costs.iter().copied().min();
        self.costs
            .iter()
            .position(|&cost| Some(cost) == least)
            .unwrap_or(0)
    }

    fn trace(&self, end: usize, inputs: &mut Vec<Symbol>) -> usize {
        let memory = self.trellis.memory();
        inputs.resize(self.blocks, 0);
        let start = self.trace_dropped(end, inputs);
        // These are now all the bits of the register, from the oldest of its first state.
        inputs.extend((0..memory).map(|bit| (end >> bit & 1) as Symbol));
        if self.trellis.is_recursive() {
            let last_branch = 2 * self.trellis.states() - 1;
            let mut branch = 0;
            for bit in inputs.iter_mut() {
                branch = (branch << 1 | usize::from(*bit)) & last_branch;
                *bit = (branch & 1 ^ self.trellis.feedback(branch >> 1)) as Symbol;
            }
        }
        inputs.drain(..memory);
        start
    }

    fn forget(&mut self, blocks: usize) {
        let row_bytes = self.row_bytes();
        self.decisions
            .copy_within(blocks * row_bytes..self.blocks * row_bytes, 0);
        self.blocks -= blocks;
        self.offset = 0;
    }
}

#[cfg(test)]
mod tests;
