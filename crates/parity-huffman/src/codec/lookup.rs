//! Nested tables that decode one codeword of any length, or find the bit at which there is none.

use alloc::vec::Vec;

use super::Input;
use crate::Error;
use crate::code::{Entry, branches, longest};
use crate::weights::ceil_log2;

/// A root this wide stays in the first-level cache; only larger alphabets get a wider one.
const SMALL_ROOT_BITS: u32 = 10;
/// Wider tables lose more to cache misses than they save in steps.
const MAX_TABLE_BITS: u32 = 12;

/// What the next bits mean. `bits` counts those of the current table alone.
#[derive(Clone, Copy)]
enum Step {
    Symbol { symbol: u32, bits: u8 },
    ErrorLeaf { bits: u8 },
    Table { offset: u32, width: u8 },
}

#[derive(Clone)]
pub(super) struct Lookup {
    /// All tables, the root first.
    steps: Vec<Step>,
    root_width: u32,
}

impl Lookup {
    /// For one or more entries in dictionary order.
    pub fn new(entries: &[Entry]) -> Self {
        let mut lookup = Self {
            steps: Vec::new(),
            root_width: 0,
        };
        lookup.root_width = lookup.add_table(entries, 0, SMALL_ROOT_BITS);
        lookup
    }

    /// Appends the table for words that share their first `depth` bits, and returns its width.
    /// Its size follows their number, so that a few long words cannot take much memory.
    fn add_table(&mut self, entries: &[Entry], depth: u32, least_width: u32) -> u32 {
        let width = (ceil_log2(entries.len()) + 1)
            .clamp(least_width, MAX_TABLE_BITS)
            .min(longest(entries) - depth);
        let offset = self.steps.len();
        let unset = Step::ErrorLeaf { bits: 0 };
        self.steps.resize(offset + (1 << width), unset);
        self.fill(entries, offset, depth, 0, width);
        width
    }

    /// Fills the steps from `offset` for a node that is `bits` into its table and `below` from
    /// that table's bottom.
    fn fill(&mut self, entries: &[Entry], offset: usize, depth: u32, bits: u8, below: u32) {
        let step = match *entries {
            [] => Step::ErrorLeaf { bits },
            [(word, symbol)] if word.len() == depth => Step::Symbol { symbol, bits },
            _ if below == 0 => Step::Table {
                offset: self.steps.len() as u32,
                width: self.add_table(entries, depth, 1) as u8,
            },
            _ => {
                let (left, right) = branches(entries, depth);
                let middle = offset + (1 << (below - 1));
                self.fill(left, offset, depth + 1, bits + 1, below - 1);
                self.fill(right, middle, depth + 1, bits + 1, below - 1);
                return;
            }
        };
        self.steps[offset..offset + (1 << below)].fill(step);
    }

    /// The symbol whose word begins at bit `start`, and the position after it. The input counts
    /// up to bit `end`.
    #[inline(always)]
    pub fn read(&self, input: Input<'_>, start: usize, end: usize) -> Result<(u32, usize), Error> {
        let (mut position, mut table, mut table_width) = (start, 0, self.root_width);
        loop {
            match self.steps[table + (input.peek(position) >> (64 - table_width)) as usize] {
                Step::Symbol { symbol, bits } if position + usize::from(bits) <= end => {
                    return Ok((symbol, position + usize::from(bits)));
                }
                Step::ErrorLeaf { bits } if position + usize::from(bits) <= end => {
                    return Err(Error::InvalidCodeword {
                        start: start as u64,
                        position: (position + usize::from(bits) - 1) as u64,
                    });
                }
                Step::Table { offset, width } => {
                    position += table_width as usize;
                    (table, table_width) = (offset as usize, width.into());
                }
                _ => {
                    return Err(Error::IncompleteCodeword {
                        start: start as u64,
                        position: end as u64,
                    });
                }
            }
        }
    }
}
