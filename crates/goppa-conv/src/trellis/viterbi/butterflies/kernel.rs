//! Add, compare and select for a run of blocks: a plain definition, and three SIMD forms of it.

use alloc::{vec, vec::Vec};

use fearless_simd::{Level, dispatch, i16x8, prelude::*};

use super::patterns::{GROUP, PatternCosts, sign};
use crate::Trellis;

/// The costs in the narrowest vector.
const NARROWEST: usize = 8;

/// The bytes of one block's decisions: whole words, for the traceback to load.
#[inline]
pub(super) fn row_bytes(states: usize) -> usize {
    (states / 8).max(8)
}

/// A vector of costs.
trait Costs<S: Simd>:
    SimdInt<S, Element = i16, Block = i16x8<S>, Mask: SimdMask<S, Ints = Self>>
    + SimdNarrow<S, Narrowed: SimdInt<S, Element = i8>>
{
}
impl<S: Simd, V> Costs<S> for V where
    V: SimdInt<S, Element = i16, Block = i16x8<S>, Mask: SimdMask<S, Ints = V>>
        + SimdNarrow<S, Narrowed: SimdInt<S, Element = i8>>
{
}

#[derive(Clone, Debug)]
pub(super) struct Kernel {
    /// `None` selects the plain definition.
    level: Option<Level>,
    outputs: usize,
    /// For each group, each of a butterfly's four branches and each butterfly, the two bytes of
    /// its cost in the table. The branches are even to low, odd to low, even to high, odd to high.
    picks: Vec<i16>,
    /// Whether a butterfly's costs are c, −c, −c, c, as when all generators tap both ends.
    is_symmetric: bool,
    patterns: PatternCosts,
    /// The costs after a block.
    spare: Vec<i16>,
}

impl Kernel {
    pub fn new(trellis: &Trellis, level: Option<Level>) -> Self {
        let (states, outputs) = (trellis.states(), trellis.outputs());
        let output = |state: usize, feed: usize| {
            let newest_lowest = state.reverse_bits() >> (usize::BITS as usize - trellis.memory());
            trellis.output(2 * newest_lowest + feed)
        };
        let mut picks = Vec::with_capacity(outputs.div_ceil(GROUP) * 2 * states);
        for first in (0..outputs).step_by(GROUP) {
            for (oldest, feed) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                picks.extend((0..states / 2).map(|butterfly| {
                    let bits = output(2 * butterfly + oldest, feed)[first..]
                        .iter()
                        .take(GROUP);
                    let pattern = bits.rfold(0, |high, &bit| high << 1 | bit as u8);
                    i16::from_ne_bytes([2 * pattern, 2 * pattern + 1])
                }));
            }
        }
        let flips_all = |other: &[_]| other.iter().zip(output(0, 0)).all(|(one, two)| one != two);
        Self {
            level,
            outputs,
            picks,
            is_symmetric: flips_all(output(1, 0)) && flips_all(output(0, 1)),
            patterns: PatternCosts::new(outputs),
            spare: vec![0; states],
        }
    }

    /// Advances `costs` by the blocks of `values`, and writes a row of decisions for each.
    pub fn run(&mut self, values: &[i8], costs: &mut [i16], rows: &mut [u8]) {
        match self.level {
            Some(level) => dispatch!(level, simd => self.run_simd(simd, values, costs, rows)),
            None => self.run_plain(values, costs, rows),
        }
    }

    fn run_plain(&mut self, values: &[i8], costs: &mut [i16], rows: &mut [u8]) {
        let (states, half) = (costs.len(), costs.len() / 2);
        let rows = rows.chunks_exact_mut(row_bytes(states));
        for (block, row) in values.chunks_exact(self.outputs).zip(rows) {
            let branch_cost = |index: usize| -> i16 {
                let term = |(output, &value): (usize, &i8)| {
                    let pick = self.picks[output / GROUP * 2 * states + index].to_ne_bytes()[0];
                    i16::from(value) * sign(usize::from(pick / 2), output % GROUP)
                };
                block.iter().enumerate().map(term).sum()
            };
            row.fill(0);
            for (state, cost) in self.spare.iter_mut().enumerate() {
                let butterfly = state & (half - 1);
                let first = 2 * (state - butterfly) + butterfly;
                let even = costs[2 * butterfly] + branch_cost(first);
                let odd = costs[2 * butterfly + 1] + branch_cost(first + half);
                *cost = even.min(odd);
                row[state / 8] |= u8::from(even > odd) << (state % 8);
            }
            costs.copy_from_slice(&self.spare);
        }
    }

    #[inline(always)]
    fn run_simd<S: Simd>(&mut self, simd: S, values: &[i8], costs: &mut [i16], rows: &mut [u8]) {
        self.patterns.fill(simd, values);
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(avx2) = simd.level().as_avx2()
            && self.has_one_cost()
        {
            use super::avx2::run;
            let (patterns, picks) = (&self.patterns, &self.picks[..]);
            match (costs.len(), S::i16s::LEN) {
                (64, _) => return run::<4>(avx2, patterns, picks, costs, rows),
                (128, 16) => return run::<8>(avx2, patterns, picks, costs, rows),
                (256, 16) => return run::<16>(avx2, patterns, picks, costs, rows),
                _ => {}
            }
        }
        if costs.len() >= 2 * S::i16s::LEN {
            self.run_vectors::<S, S::i16s>(simd, costs, rows);
        } else if costs.len() > NARROWEST {
            self.run_vectors::<S, i16x8<S>>(simd, costs, rows);
        } else {
            self.run_in_one_vector(simd, costs, rows);
        }
    }

    /// Whether one shuffle gives all four costs of a butterfly.
    fn has_one_cost(&self) -> bool {
        self.is_symmetric && self.outputs <= GROUP
    }

    /// For any butterflies of up to eight states, which repeat until they fill the vector.
    #[inline(always)]
    fn run_in_one_vector<S: Simd>(&self, simd: S, costs: &mut [i16], rows: &mut [u8]) {
        let (states, half, groups) = (costs.len(), costs.len() / 2, self.patterns.groups());
        let sources = |oldest: usize| {
            let first_byte = |lane: usize| 2 * (2 * (lane % half) + oldest) as u8;
            i16x8::from_fn(simd, |lane| {
                i16::from_ne_bytes([first_byte(lane), first_byte(lane) + 1])
            })
        };
        let branches = |group: usize, oldest: usize| {
            let branch = |lane: usize| lane % states / half * states + oldest * half + lane % half;
            i16x8::from_fn(simd, |lane| self.picks[group * 2 * states + branch(lane)]).to_bytes()
        };
        let sources = [0, 1].map(|oldest| sources(oldest).to_bytes());
        let picks: Vec<_> = (0..groups)
            .map(|group| [branches(group, 0), branches(group, 1)])
            .collect();
        let mut old = i16x8::from_fn(simd, |lane| costs[lane % states]);
        for (block, row) in rows.chunks_exact_mut(row_bytes(NARROWEST)).enumerate() {
            let mut even = old.swizzle_dyn_within_blocks(sources[0]);
            let mut odd = old.swizzle_dyn_within_blocks(sources[1]);
            for (group, &[from_even, from_odd]) in picks.iter().enumerate() {
                let table = self.patterns.table(simd, block * groups + group);
                even += table.swizzle_dyn_within_blocks(from_even);
                odd += table.swizzle_dyn_within_blocks(from_odd);
            }
            row[0] = (even.simd_gt(odd).to_bitmask() & ((1 << states) - 1)) as u8;
            old = even.min(odd);
        }
        costs.copy_from_slice(&old.as_slice()[..states]);
    }

    #[inline(always)]
    fn run_vectors<S: Simd, V: Costs<S>>(&mut self, simd: S, costs: &mut [i16], rows: &mut [u8]) {
        match (self.has_one_cost(), costs.len() / V::LEN) {
            (true, 2) => self.run_in_registers::<S, V, 2>(simd, costs, rows),
            (true, 4) => self.run_in_registers::<S, V, 4>(simd, costs, rows),
            (true, 8) => self.run_in_registers::<S, V, 8>(simd, costs, rows),
            (true, 16) => self.run_in_registers::<S, V, 16>(simd, costs, rows),
            _ => self.run_in_memory::<S, V>(simd, costs, rows),
        }
    }

    /// For symmetric butterflies of one group, whose costs make up `VECTORS` vectors.
    #[inline(always)]
    fn run_in_registers<S: Simd, V: Costs<S>, const VECTORS: usize>(
        &self,
        simd: S,
        costs: &mut [i16],
        rows: &mut [u8],
    ) {
        let mut old = [V::splat(simd, 0); VECTORS];
        let mut picks = old;
        for vector in 0..VECTORS {
            old[vector] = load(simd, costs, vector);
            picks[vector] = load(simd, &self.picks, vector);
        }
        let rows = rows.chunks_exact_mut(row_bytes(VECTORS * V::LEN));
        for (table, row) in self.patterns.tables().zip(rows) {
            let table = V::block_splat(table.simd_into(simd));
            let (mut new, mut choices) = (old, [V::Mask::splat(simd, false); VECTORS]);
            for low in 0..VECTORS / 2 {
                let high = low + VECTORS / 2;
                let cost = table.swizzle_dyn_within_blocks(picks[low].to_bytes());
                let (even, odd) = old[2 * low].deinterleave(old[2 * low + 1]);
                (new[low], choices[low]) = select(even + cost, odd - cost);
                (new[high], choices[high]) = select(even - cost, odd + cost);
                if VECTORS == 2 {
                    record_two::<S, V>(choices[low], choices[high], row, low);
                } else if low % 2 == 1 {
                    record_two::<S, V>(choices[low - 1], choices[low], row, low - 1);
                    record_two::<S, V>(choices[high - 1], choices[high], row, high - 1);
                }
            }
            old = new;
        }
        for (vector, slots) in old.iter().zip(costs.chunks_exact_mut(V::LEN)) {
            vector.store_slice(slots);
        }
    }

    /// For any butterflies.
    #[inline(always)]
    fn run_in_memory<S: Simd, V: Costs<S>>(&mut self, simd: S, costs: &mut [i16], rows: &mut [u8]) {
        let (states, half) = (costs.len(), costs.len() / V::LEN / 2);
        let (groups, rows) = (
            self.patterns.groups(),
            rows.chunks_exact_mut(row_bytes(states)),
        );
        let ends_in_spare = rows.len() % 2 == 1;
        let (mut old, mut new) = (costs, &mut self.spare[..]);
        for (block, row) in rows.enumerate() {
            for low in 0..half {
                let first: V = load(simd, old, 2 * low);
                let (even, odd) = first.deinterleave(load::<S, V>(simd, old, 2 * low + 1));
                let mut sums = [even, odd, even, odd];
                for group in 0..groups {
                    let table = V::block_splat(self.patterns.table(simd, block * groups + group));
                    for (branch, sum) in sums.iter_mut().enumerate() {
                        let picks: V = load(simd, &self.picks, (4 * group + branch) * half + low);
                        *sum += table.swizzle_dyn_within_blocks(picks.to_bytes());
                    }
                }
                for (vector, even, odd) in [(low, sums[0], sums[1]), (low + half, sums[2], sums[3])]
                {
                    let (cheaper, choices) = select(even, odd);
                    cheaper.store_slice(&mut new[vector * V::LEN..][..V::LEN]);
                    record::<S, V>(choices, row, vector);
                }
            }
            core::mem::swap(&mut old, &mut new);
        }
        if ends_in_spare {
            new.copy_from_slice(old);
        }
    }
}

#[inline(always)]
fn load<S: Simd, V: Costs<S>>(simd: S, values: &[i16], vector: usize) -> V {
    V::from_slice(simd, &values[vector * V::LEN..][..V::LEN])
}

/// The cheaper of two costs for each state of a vector, and where that is the odd one.
#[inline(always)]
fn select<S: Simd, V: Costs<S>>(even: V, odd: V) -> (V, V::Mask) {
    (even.min(odd), even.simd_gt(odd))
}

/// Writes the choices of one vector of states to `row`.
#[inline(always)]
fn record<S: Simd, V: Costs<S>>(choices: V::Mask, row: &mut [u8], vector: usize) {
    let bytes = V::LEN / 8;
    row[vector * bytes..][..bytes].copy_from_slice(&choices.to_bitmask().to_le_bytes()[..bytes]);
}

/// Writes the choices of two neighbouring vectors. Below AVX-512 a bit mask is taken from bytes,
/// so the two share one.
#[inline(always)]
fn record_two<S: Simd, V: Costs<S>>(
    first: V::Mask,
    second: V::Mask,
    row: &mut [u8],
    vector: usize,
) {
    let bytes = V::LEN / 8;
    if V::LEN >= 32 {
        record::<S, V>(first, row, vector);
        record::<S, V>(second, row, vector + 1);
    } else {
        let both = first.to_vector().saturating_narrow(second.to_vector());
        let bits = both.simd_lt(0).to_bitmask().to_le_bytes();
        row[vector * bytes..][..2 * bytes].copy_from_slice(&bits[..2 * bytes]);
    }
}
