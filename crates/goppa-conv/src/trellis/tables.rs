//! The tables of a trellis, built by linearity.
//!
//! A state's digits in base q, from the lowest, are the registers' cells: row by row, newest first.
//! A branch has the number state·qᵏ + feed, where the feed's digits are the symbols that enter the
//! registers. Without feedback the feed is the input.

use alloc::{vec, vec::Vec};

use gf_core::{FiniteField, Gf, Ring};

use crate::error::within;
use crate::{Error, Polynomial, Symbol};

const MAX_ORDER: usize = 1 << Symbol::BITS;
pub(super) const MAX_BRANCHES: usize = 1 << 24;
const MAX_SYMBOLS: usize = 1 << 27;

/// The shift register of one input.
pub(super) struct Register<'a> {
    /// One polynomial for each output.
    pub taps: &'a [Polynomial],
    pub cells: usize,
    /// Bit i is set if the cell at delay i is added to the input. Only binary codes have any.
    pub feedback: u32,
}

/// A branch, seen from the state that it enters.
#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    pub source: u32,
    pub branch: u32,
}

pub(super) struct Tables {
    pub order: usize,
    pub inputs: usize,
    pub outputs: usize,
    pub states: usize,
    pub memory: usize,
    pub fan: usize,
    pub is_recursive: bool,
    /// The state that each branch enters.
    pub next: Vec<u32>,
    /// The input block of each branch, as a number in base q.
    pub input: Vec<u32>,
    /// The n output symbols of each branch.
    pub output: Vec<Symbol>,
    /// The qᵏ branches into each state.
    pub entering: Vec<Edge>,
}

impl Tables {
    /// `idle` is added to every output block.
    pub fn new(field: &Gf, registers: &[Register], idle: &[Symbol]) -> Result<Self, Error> {
        let order = usize::try_from(field.order()).unwrap_or(usize::MAX);
        let (inputs, outputs) = (registers.len(), idle.len());
        let cells: usize = registers.iter().map(|register| register.cells).sum();
        let branches = order.saturating_pow((cells + inputs) as u32);
        within("field elements", order, MAX_ORDER)?;
        within("trellis branches", branches, MAX_BRANCHES)?;
        within(
            "symbols on trellis branches",
            branches.saturating_mul(outputs),
            MAX_SYMBOLS,
        )?;

        let mut tables = Self {
            order,
            inputs,
            outputs,
            states: order.pow(cells as u32),
            memory: registers
                .iter()
                .map(|register| register.cells)
                .max()
                .unwrap_or(0),
            fan: order.pow(inputs as u32),
            is_recursive: registers.iter().any(|register| register.feedback > 1),
            next: vec![0; branches],
            input: vec![0; branches],
            output: vec![0; branches * outputs],
            entering: vec![Edge::default(); branches],
        };
        tables.output[..outputs].copy_from_slice(idle);
        tables.fill(field, registers)?;
        tables.list_entering();
        Ok(tables)
    }

    /// Extends the tables by one base-p digit of the branch number at a time.
    fn fill(&mut self, field: &Gf, registers: &[Register]) -> Result<(), Error> {
        let (order, prime) = (self.order as u32, field.characteristic() as u32);
        let feeds = (0..registers.len()).map(|row| (row, 0));
        let cells = (0..)
            .zip(registers)
            .flat_map(|(row, register)| (1..=register.cells).map(move |delay| (row, delay)));
        let mut filled = 1;
        for (row, delay) in feeds.chain(cells) {
            let register = &registers[row];
            let first_cell: usize = registers[..row].iter().map(|earlier| earlier.cells).sum();
            let stays = delay < register.cells;
            let next = u32::from(stays) * order.pow((first_cell + delay) as u32);
            let is_input = delay == 0 || register.feedback >> delay & 1 == 1;
            let input = u32::from(is_input) * order.pow(row as u32);
            for unit in (0..field.degree()).map(|digit| prime.pow(digit)) {
                let scalar = field.from_int(unit.into())?;
                let tap = |taps: &Polynomial| field.mul(&scalar, &taps.coefficient(delay));
                let output: Vec<_> = register
                    .taps
                    .iter()
                    .map(|taps| field.to_int(&tap(taps)) as u32)
                    .collect();
                let step = (next * unit, input * unit, &output[..]);
                if prime == 2 {
                    self.add_digit(filled, 2, step, |left, right| left ^ right);
                } else {
                    self.add_digit(filled, prime, step, |left, right| {
                        digit_sum(prime, left, right)
                    });
                }
                filled *= prime as usize;
            }
        }
        Ok(())
    }

    /// Makes each branch up to `prime`·`place` the sum of `step` and the branch `place` below it.
    fn add_digit(
        &mut self,
        place: usize,
        prime: u32,
        (next, input, output): (u32, u32, &[u32]),
        add: impl Fn(u32, u32) -> u32,
    ) {
        for branch in place..place * prime as usize {
            let below = branch - place;
            // Each digit moves to a place of its own, so only binary feedback makes digits meet.
            self.next[branch] = self.next[below] + next;
            self.input[branch] = if prime == 2 {
                self.input[below] ^ input
            } else {
                self.input[below] + input
            };
            let (known, fresh) = self.output.split_at_mut(branch * self.outputs);
            let terms = known[below * self.outputs..].iter().zip(output);
            for (symbol, (&base, &step)) in fresh.iter_mut().zip(terms) {
                *symbol = add(base.into(), step) as Symbol;
            }
        }
    }

    fn list_entering(&mut self) {
        let mut free: Vec<u32> = (0..self.states)
            .map(|state| (state * self.fan) as u32)
            .collect();
        for (source, targets) in (0..).zip(self.next.chunks_exact(self.fan)) {
            for (branch, &target) in (source * self.fan as u32..).zip(targets) {
                let slot = &mut free[target as usize];
                self.entering[*slot as usize] = Edge { source, branch };
                *slot += 1;
            }
        }
    }
}

/// The sum of two field elements by their numbers: digit by digit in base `prime`, with no carry.
fn digit_sum(prime: u32, mut left: u32, mut right: u32) -> u32 {
    let wrap = |sum: u32| if sum >= prime { sum - prime } else { sum };
    let (mut sum, mut place) = (0, 1);
    while left.max(right) >= prime {
        sum += place * wrap(left % prime + right % prime);
        (left, right, place) = (left / prime, right / prime, place * prime);
    }
    sum + place * wrap(left + right)
}
