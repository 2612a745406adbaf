//! Order 2: balance, walk to `σ_1 = 0`, and append a word of `S(t, 2)` for the three counters.

use super::{Construction, Layout};
use crate::codebook::SecondOrderWords;
use crate::packed::Workspace;
use crate::steps::Slots;
use crate::steps::balance::{balance, unbalance};
use crate::steps::walk::Walk;

pub(super) struct SecondOrder {
    /// The whole body: nothing in it is reserved.
    slots: Slots,
    suffixes: SecondOrderWords,
}

impl SecondOrder {
    pub(super) fn new(length: usize) -> Self {
        let suffixes =
            SecondOrderWords::shortest(|suffix, size| size >= ((length - suffix) as u128).pow(3));
        Self {
            slots: Slots::new(length - suffixes.len(), &[]),
            suffixes,
        }
    }
}

impl Construction for SecondOrder {
    fn payload_len(&self) -> usize {
        self.slots.len()
    }

    fn layout(&self) -> Layout {
        Layout::Suffixed {
            body: self.slots.len(),
            suffix: self.suffixes.len(),
        }
    }

    fn encode(&self, space: &mut Workspace) {
        let negated = balance(&mut space.word);
        let walk = Walk::to_zero_first(space, &self.slots);
        let number = walk.append_to(negated as u128, self.slots.len());
        space
            .word
            .push(self.suffixes.word(number), self.suffixes.len());
    }

    fn decode(&self, space: &mut Workspace) -> Option<()> {
        let mut number = self.suffixes.number(space.word.pop(self.suffixes.len()))?;
        Walk::take_from(&mut number, self.slots.len()).undo(space);
        unbalance(&mut space.word, number)
    }
}
