//! Order 3 as in the paper: a block, then its two counters in short words of `S(t, 3)`.
//!
//! The paper's Step D encodes the counters recursively, but the lengths stop shrinking at 48.
//! Numbered words end the recursion at once.

use alloc::vec::Vec;

use super::knuth::Knuth;
use super::{Construction, Layout};
use crate::codebook::{take_digit, third_order_words};
use crate::packed::Workspace;
use crate::{Block, Counters};

/// The longest word of a tail.
const PIECE: usize = 32;

pub(super) struct Tail {
    /// Makes the block's balanced input.
    balancer: Knuth,
    block: Block,
    /// The length and the choices of each word in the tail, least significant digit first.
    pieces: Vec<(usize, &'static [u32])>,
}

impl Tail {
    pub(super) fn new(length: usize) -> Self {
        // S(4, 3) is empty.
        let tails = (8..=length - Block::MIN_LENGTH)
            .step_by(4)
            .filter(|tail| tail % PIECE != 4);
        let mut candidates = tails.map(|tail| {
            let lens = (0..tail)
                .step_by(PIECE)
                .map(|start| PIECE.min(tail - start));
            let pieces: Vec<_> = lens.map(|len| (len, third_order_words(len))).collect();
            (Block::with_valid_length(length - tail), pieces)
        });
        let fitting = candidates.find(|(block, pieces)| {
            let capacity: u128 = pieces
                .iter()
                .map(|(_, words)| words.len() as u128)
                .product();
            capacity >= block.input_len() as u128 * (block.length() / 2) as u128
        });
        let (block, pieces) = fitting.expect("from 60 symbols on, some tail holds the counters");
        Self {
            balancer: Knuth::new(block.input_len()),
            block,
            pieces,
        }
    }

    fn half(&self) -> usize {
        self.block.length() / 2
    }
}

impl Construction for Tail {
    fn payload_len(&self) -> usize {
        self.balancer.payload_len()
    }

    fn layout(&self) -> Layout {
        Layout::Suffixed {
            body: self.block.length(),
            suffix: self.pieces.iter().map(|(len, _)| len).sum(),
        }
    }

    fn encode(&self, space: &mut Workspace) {
        self.balancer.encode(space);
        let Counters { shifts, exchanges } = self.block.encode_in(space);
        let mut number = shifts as u128 * self.half() as u128 + exchanges as u128;
        for &(len, words) in &self.pieces {
            space
                .word
                .push(words[take_digit(&mut number, words.len())].into(), len);
        }
    }

    fn decode(&self, space: &mut Workspace) -> Option<()> {
        let mut number = 0;
        for &(len, words) in self.pieces.iter().rev() {
            let digit = words.binary_search(&(space.word.pop(len) as u32)).ok()?;
            number = number * words.len() as u128 + digit as u128;
        }
        let exchanges = take_digit(&mut number, self.half());
        let shifts = number.try_into().ok()?;
        self.block
            .decode_in(space, Counters { shifts, exchanges })?;
        self.balancer.decode(space)
    }
}
