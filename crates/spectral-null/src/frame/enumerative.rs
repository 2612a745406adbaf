//! Order 1: the payload, read as a number, picks a word from all balanced words in order.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::{Construction, Layout};
use crate::count::central_binomial;
use crate::packed::Workspace;

pub(super) struct Enumerative {
    length: usize,
    size: BigUint,
}

/// The balanced words that start with the symbols chosen so far.
struct Candidates {
    count: BigUint,
    /// Those of them with `-` next.
    with_minus: BigUint,
    symbols_left: usize,
    minus_left: usize,
}

impl Candidates {
    fn all(frame: &Enumerative) -> Self {
        Self {
            count: frame.size.clone(),
            with_minus: &frame.size / 2_u8,
            symbols_left: frame.length,
            minus_left: frame.length / 2,
        }
    }

    fn choose(&mut self, plus: bool) {
        if plus {
            self.count -= &self.with_minus;
            self.with_minus.clone_from(&self.count);
        } else {
            self.count.clone_from(&self.with_minus);
            self.minus_left -= 1;
        }
        self.symbols_left -= 1;
        self.with_minus *= self.minus_left;
        // Division by value works in place.
        self.with_minus = core::mem::take(&mut self.with_minus) / self.symbols_left.max(1) as u32;
    }
}

impl Enumerative {
    pub(super) fn new(length: usize) -> Self {
        Self {
            length,
            size: central_binomial(length / 2),
        }
    }

    /// The clear bits that fill the payload's last byte.
    fn padding(&self) -> usize {
        self.payload_len().next_multiple_of(8) - self.payload_len()
    }
}

impl Construction for Enumerative {
    fn payload_len(&self) -> usize {
        self.size.bits() as usize - 1
    }

    fn layout(&self) -> Layout {
        Layout::Whole
    }

    fn encode(&self, space: &mut Workspace) {
        let mut bytes = Vec::new();
        space.word.store_bytes(&mut bytes);
        let mut number = BigUint::from_bytes_be(&bytes) >> self.padding();
        let mut candidates = Candidates::all(self);
        space.word.reset(self.length);
        space.word.pad_to(self.length);
        for position in 0..self.length {
            let plus = number >= candidates.with_minus;
            if plus {
                number -= &candidates.with_minus;
            }
            space.word.set(position, plus);
            candidates.choose(plus);
        }
    }

    fn decode(&self, space: &mut Workspace) -> Option<()> {
        let (mut number, mut candidates) = (BigUint::ZERO, Candidates::all(self));
        for position in 0..self.length {
            let plus = space.word.get(position);
            if plus {
                number += &candidates.with_minus;
            }
            candidates.choose(plus);
        }
        (number.bits() <= self.payload_len() as u64).then(|| {
            let mut bytes = (number << self.padding()).to_bytes_le();
            bytes.resize(self.payload_len().div_ceil(8), 0);
            bytes.reverse();
            space.word.load_bytes(&bytes);
            space.word.truncate(self.payload_len());
        })
    }
}
