//! Order 3 with no tail.
//!
//! The walk brings `σ_2` down to about `n` rather than `n²`, which saves half of the paper's pairs.
//! All searching is done before any reserved index is set, so the counters can go into a balanced
//! word near the centre, where the cancelling steps absorb its moments.

use alloc::vec::Vec;
use core::ops::Range;

use super::flat_layout::FlatLayout;
use super::{Construction, Layout};
use crate::codebook::{BalancedWords, take_digit};
use crate::packed::{Bits, Moments, Workspace};
use crate::steps::balance::{balance, unbalance};
use crate::steps::walk::Walk;
use crate::steps::{consecutive_runs, exchange, position};

pub(super) struct Flat {
    half: usize,
    layout: FlatLayout,
    counter_words: BalancedWords,
    /// The positions of the counter word. The mirrors cut them into runs far shorter than a limb.
    counter_runs: Vec<Range<usize>>,
}

impl Flat {
    pub(super) fn new(length: usize) -> Self {
        let half = length / 2;
        let counter_values = (length as u128).pow(3) * half as u128;
        let counter_words = BalancedWords::shortest(|_, size| size >= counter_values);
        let layout = FlatLayout::least(length, counter_words.len());
        let counter_runs = consecutive_runs(half, &layout.counter_indexes);
        Self {
            half,
            layout,
            counter_words,
            counter_runs,
        }
    }

    /// Copies each unpaired data symbol to its reserved mirror image. Exchanging the two then
    /// changes nothing, so the exchanges need not step around them.
    fn pair_up(&self, word: &mut Bits) {
        for &index in &self.layout.unpaired {
            word.set(
                position(self.half, -index),
                word.get(position(self.half, index)),
            );
        }
    }

    fn write_counters(&self, word: &mut Bits, number: u128, moments: &mut Moments) {
        let mut counter_word = self.counter_words.word(number);
        for run in self.counter_runs.iter().rev() {
            let mut symbols = counter_word as u64;
            word.write(run.clone(), symbols);
            for position in run.clone().rev() {
                moments.add(
                    position as i64 - self.half as i64,
                    2 * (symbols & 1) as i64 - 1,
                );
                symbols >>= 1;
            }
            counter_word >>= run.len();
        }
    }

    fn read_counters(&self, word: &Bits) -> Option<u128> {
        let append = |earlier: u128, run: &Range<usize>| {
            earlier << run.len() | u128::from(word.read(run.clone()))
        };
        self.counter_words
            .number(self.counter_runs.iter().fold(0, append))
    }

    /// The number of exchanges that count among `j = 1..=reach`.
    fn exchanges_within(&self, reach: usize) -> usize {
        reach - self.layout.skipped.partition_point(|&index| index <= reach)
    }

    /// The least reach that holds so many exchanges, if there is one.
    fn reach_of(&self, exchanges: usize) -> Option<usize> {
        let skipped = self.layout.skipped.iter().enumerate();
        let passed = skipped.filter(|&(earlier, index)| index - earlier <= exchanges);
        let reach = exchanges + passed.count();
        (reach < self.half).then_some(reach)
    }
}

impl Construction for Flat {
    fn payload_len(&self) -> usize {
        self.layout.slots.len()
    }

    fn layout(&self) -> Layout {
        Layout::Flat {
            pairs: self.layout.cancellers.pairs.len(),
            extra_mirrors: self.layout.extra_mirrors,
            counter_symbols: self.counter_words.len(),
            first_moment_bound: self.layout.first_bound,
            second_moment_bound: self.layout.second_bound,
        }
    }

    fn encode(&self, space: &mut Workspace) {
        let FlatLayout {
            slots, cancellers, ..
        } = &self.layout;
        let negated = balance(&mut space.word);
        let (walk, mut moments) = Walk::to_small_second(space, slots, self.layout.second_bound);
        slots.scatter(space);
        self.pair_up(&mut space.word);
        let reach;
        (reach, moments.first) =
            exchange::reduce_first(space, moments.first, self.layout.first_bound);

        let number = walk.append_to(negated as u128, slots.len()) * self.half as u128
            + self.exchanges_within(reach) as u128;
        self.write_counters(&mut space.word, number, &mut moments);

        let first = cancellers.cancel_second(&mut space.word, moments);
        cancellers.cancel_first(&mut space.word, first);
    }

    fn decode(&self, space: &mut Workspace) -> Option<()> {
        let mut number = self.read_counters(&space.word)?;
        let reach = self.reach_of(take_digit(&mut number, self.half))?;
        self.pair_up(&mut space.word);
        exchange::repeat(space, reach);
        self.layout.slots.gather(space);
        Walk::take_from(&mut number, self.payload_len()).undo(space);
        unbalance(&mut space.word, number)
    }
}
