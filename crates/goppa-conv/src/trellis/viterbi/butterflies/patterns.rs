//! What each pattern of output bits costs in each block of a run.
//!
//! The outputs are taken in groups of up to three. A group's costs in a block then fit one 128-bit
//! table, from which a byte shuffle picks the cost of each branch.

use alloc::vec::Vec;
use core::array;

use fearless_simd::{i8x16, i16x8, i16x32, prelude::*};

pub(super) const GROUP: usize = 3;
/// The costs that are computed at once.
const LANES: usize = 32;

/// What the value at `position` of a group adds to the cost of `pattern`, as a factor.
pub(super) fn sign(pattern: usize, position: usize) -> i16 {
    if pattern >> position & 1 == 1 { 1 } else { -1 }
}

/// The tables of a run: block by block, and group by group.
#[derive(Clone, Debug)]
pub(super) struct PatternCosts {
    outputs: usize,
    /// For each position in a group and each lane, the value that goes there, in both its bytes.
    sources: [[i16; LANES]; GROUP],
    signs: [[i16; LANES]; GROUP],
    /// The values in whole groups, with room for a load from the last.
    padded: Vec<i8>,
    /// The tables end to end, with room for a load from the last.
    costs: Vec<i16>,
}

impl PatternCosts {
    pub fn new(outputs: usize) -> Self {
        let group = outputs.min(GROUP);
        let source = |lane: usize, position| ((lane >> group) * group + position) as u8;
        Self {
            outputs,
            sources: array::from_fn(|position| {
                array::from_fn(|lane| i16::from_ne_bytes([source(lane, position); 2]))
            }),
            signs: array::from_fn(|position| array::from_fn(|lane| sign(lane, position))),
            padded: Vec::new(),
            costs: Vec::new(),
        }
    }

    /// The tables in one block.
    #[inline(always)]
    pub fn groups(&self) -> usize {
        self.outputs.div_ceil(GROUP)
    }

    /// Table `index`, followed by others if it has fewer than eight costs.
    #[inline(always)]
    pub fn table<S: Simd>(&self, simd: S, index: usize) -> i16x8<S> {
        i16x8::from_slice(simd, &self.costs[index << self.outputs.min(GROUP)..][..8])
    }

    /// Each [`table`](Self::table) in turn, and some that mean nothing.
    #[inline(always)]
    pub fn tables(&self) -> impl Iterator<Item = [i16; 8]> {
        let (mut rest, stride) = (&self.costs[..], 1 << self.outputs.min(GROUP));
        core::iter::from_fn(move || {
            let table = *rest.first_chunk()?;
            rest = &rest[stride..];
            Some(table)
        })
    }

    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, values: &[i8]) {
        self.padded.clear();
        if self.outputs <= GROUP {
            self.padded.extend_from_slice(values);
        } else {
            for block in values.chunks_exact(self.outputs) {
                self.padded.extend_from_slice(block);
                self.padded
                    .resize(self.padded.len().next_multiple_of(GROUP), 0);
            }
        }
        match self.outputs {
            1 => self.fill_groups::<S, 1>(simd),
            2 => self.fill_groups::<S, 2>(simd),
            _ => self.fill_groups::<S, GROUP>(simd),
        }
    }

    #[inline(always)]
    fn fill_groups<S: Simd, const SIZE: usize>(&mut self, simd: S) {
        let values_at_once = (LANES >> SIZE) * SIZE;
        let rounds = self.padded.len().div_ceil(values_at_once);
        self.padded.extend([0; 16]);
        self.costs.resize(rounds * LANES + 8, 0);
        let (sources, signs) = (self.sources, self.signs);
        for (round, costs) in self.costs.chunks_exact_mut(LANES).enumerate() {
            let values = i8x16::from_slice(simd, &self.padded[round * values_at_once..][..16]);
            let values = i16x32::block_splat(values.bitcast());
            let mut sum = i16x32::splat(simd, 0);
            for position in 0..SIZE {
                let sources = i16x32::from_slice(simd, &sources[position]).to_bytes();
                let widened = values.swizzle_dyn_within_blocks(sources) >> 8;
                sum += widened * i16x32::from_slice(simd, &signs[position]);
            }
            sum.store_slice(costs);
        }
    }
}
