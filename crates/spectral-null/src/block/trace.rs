//! Steps A to C as the paper's Figure 1 states them, one symbol at a time.

use alloc::{format, vec, vec::Vec};
use core::fmt::{self, Write};
use core::iter::FusedIterator;

use bitvec::prelude::{BitSlice, Msb0};

use super::Block;
use crate::packed::Moments;
use crate::steps::position;
use crate::{Error, OddSumAssignment, to_samples};

/// A point in the paper's Figure 1. `Display` gives its label, such as `B1.4` or `C2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Step B1 after this many cyclic shifts; with none, the result of Step A.
    B1(usize),
    /// After Step B2, which leaves `|σ_2| ≤ 63`.
    B2,
    /// After Step B3, which leaves `σ_2 = 0`.
    B3,
    /// Step C1 after this many exchanges, from 1.
    C1(usize),
    /// After Step C2: the codeword.
    C2,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::B1(shifts) => f.pad(&format!("B1.{shifts}")),
            Self::B2 => f.pad("B2"),
            Self::B3 => f.pad("B3"),
            Self::C1(exchanges) => f.pad(&format!("C1.{exchanges}")),
            Self::C2 => f.pad("C2"),
        }
    }
}

/// The word at one [`Stage`]. `Display` writes its symbols as `+`, `-` and `0`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How far the encoder has come.
    pub stage: Stage,
    /// The symbols from index `−h` on: +1, −1, or 0 where a reserved index is not yet set.
    pub symbols: Vec<i8>,
    /// `σ_1` of the symbols.
    pub first_moment: i64,
    /// `σ_2` of the symbols.
    pub second_moment: i128,
}

impl Step {
    fn new(stage: Stage, symbols: Vec<i8>) -> Self {
        let mut moments = Moments::default();
        for (index, &symbol) in (-(symbols.len() as i64 / 2)..).zip(&symbols) {
            moments.add(index, symbol.into());
        }
        Self {
            stage,
            symbols,
            first_moment: moments.first,
            second_moment: moments.second,
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbols.iter().try_for_each(|symbol| {
            f.write_char(match symbol {
                0 => '0',
                1.. => '+',
                _ => '-',
            })
        })
    }
}

/// The [`Step`]s of one encoding, from [`Block::trace`]. Each is worked out on demand, in time
/// proportional to the length of the block.
#[derive(Clone, Debug)]
pub struct Trace<'a> {
    block: &'a Block,
    next: Option<Step>,
}

impl<'a> Trace<'a> {
    fn new(block: &'a Block, input: &BitSlice<u8, Msb0>) -> Self {
        let mut symbols = vec![0; block.length];
        for (position, symbol) in block.slots.positions().zip(to_samples(input)) {
            symbols[position] = symbol;
        }
        Self {
            block,
            next: Some(Step::new(Stage::B1(0), symbols)),
        }
    }

    fn after(&self, step: &Step) -> Option<Step> {
        let (half, cancellers) = (self.block.length / 2, &self.block.cancellers);
        let mut symbols = step.symbols.clone();
        let exchanged = if let Stage::C1(count) = step.stage {
            count
        } else {
            0
        };
        let stage = match step.stage {
            Stage::B1(shifts) if step.second_moment.abs() > (half as i128).pow(2) => {
                let slots: Vec<_> = self.block.slots.positions().collect();
                for (&from, &to) in slots.iter().zip(slots.iter().cycle().skip(1)) {
                    symbols[to] = step.symbols[from];
                }
                Stage::B1(shifts + 1)
            }
            Stage::B1(_) => {
                let pairs = cancellers.pairs.iter().copied();
                assign_pairs(&mut symbols, pairs, step.second_moment as i64, 2);
                Stage::B2
            }
            Stage::B2 => {
                let row = OddSumAssignment::for_small_sum(-step.second_moment as i64);
                for (index, sign) in OddSumAssignment::INDEXES.into_iter().zip(row.signs()) {
                    symbols[position(half, index.into())] = sign;
                }
                Stage::B3
            }
            Stage::B3 | Stage::C1(_) if step.first_moment.abs() > 2 * (half as i64 - 1) => {
                symbols.swap(half - (exchanged + 1), half + (exchanged + 1));
                Stage::C1(exchanged + 1)
            }
            Stage::B3 | Stage::C1(_) => {
                let pairs = cancellers.mirrors.iter().map(|&index| (index, -index));
                assign_pairs(&mut symbols, pairs, step.first_moment, 1);
                Stage::C2
            }
            Stage::C2 => return None,
        };
        Some(Step::new(stage, symbols))
    }
}

/// Gives each pair, last first, the opposite signs that bring `σ_power` towards zero.
fn assign_pairs(
    symbols: &mut [i8],
    pairs: impl DoubleEndedIterator<Item = (i64, i64)>,
    mut moment: i64,
    power: u32,
) {
    let half = symbols.len() / 2;
    for (index, partner) in pairs.rev() {
        let sign = if moment >= 0 { -1 } else { 1 };
        symbols[position(half, index)] = sign;
        symbols[position(half, partner)] = -sign;
        moment += i64::from(sign) * (index.pow(power) - partner.pow(power));
    }
}

impl Iterator for Trace<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = self.next.take()?;
        self.next = self.after(&step);
        Some(step)
    }
}

impl FusedIterator for Trace<'_> {}

impl Block {
    /// Runs Steps A to C symbol by symbol, and shows the word after every change.
    ///
    /// ```
    /// # use spectral_null::{Block, bitvec::prelude::*};
    /// let block = Block::new(36)?;
    /// for step in block.trace(bits![u8, Msb0; 1, 1, 1, 0, 0, 0])? {
    ///     println!("{:5} {step} {:5} {:5}", step.stage, step.first_moment, step.second_moment);
    /// }
    /// # Ok::<(), spectral_null::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`encode`](Self::encode).
    pub fn trace(&self, input: &BitSlice<u8, Msb0>) -> Result<Trace<'_>, Error> {
        self.load_input(input)?;
        Ok(Trace::new(self, input))
    }
}
