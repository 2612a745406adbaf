//! Order 1: the payload with a prefix negated, then a balanced word for the prefix's length.

use super::{Construction, Layout};
use crate::codebook::BalancedWords;
use crate::packed::Workspace;
use crate::steps::balance::{balance, unbalance};

pub(super) struct Knuth {
    body: usize,
    suffixes: BalancedWords,
}

impl Knuth {
    pub(super) fn new(length: usize) -> Self {
        let suffixes = BalancedWords::shortest(|suffix, size| size >= (length - suffix) as u128);
        Self {
            body: length - suffixes.len(),
            suffixes,
        }
    }
}

impl Construction for Knuth {
    fn payload_len(&self) -> usize {
        self.body
    }

    fn layout(&self) -> Layout {
        Layout::Suffixed {
            body: self.body,
            suffix: self.suffixes.len(),
        }
    }

    fn encode(&self, space: &mut Workspace) {
        let negated = balance(&mut space.word);
        space
            .word
            .push(self.suffixes.word(negated as u128), self.suffixes.len());
    }

    fn decode(&self, space: &mut Workspace) -> Option<()> {
        let negated = self.suffixes.number(space.word.pop(self.suffixes.len()))?;
        unbalance(&mut space.word, negated)
    }
}
