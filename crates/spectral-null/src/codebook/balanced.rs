//! `S(t, 1)` for `t ≤ 128`, by the combinatorial number system.

use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;

use crate::packed::LIMB;

/// The balanced words of one length.
#[derive(Debug)]
pub(crate) struct BalancedWords {
    len: usize,
    /// `C(n, k)` at `k·len + n`, for `n < len` and `k ≤ len/2`.
    binomials: Vec<u128>,
}

impl BalancedWords {
    /// The book of the least even length whose length and size satisfy `suffices`.
    pub(crate) fn shortest(suffices: impl Fn(usize, u128) -> bool) -> Self {
        let (mut len, mut size) = (2, 2_u128);
        while !suffices(len, size) {
            len += 2;
            size = size * (2 * len as u128 - 2) / (len as u128 / 2);
        }
        let mut binomials = vec![0; (len / 2 + 1) * len];
        binomials[..len].fill(1);
        for entry in (len..binomials.len()).filter(|entry| entry % len != 0) {
            binomials[entry] = binomials[entry - 1] + binomials[entry - 1 - len];
        }
        Self { len, binomials }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn word(&self, mut number: u128) -> u128 {
        let (mut word, mut row) = (0, self.len / 2 * self.len);
        let mut with_minus = self.binomials[row + self.len - 1];
        for place in (0..self.len).rev() {
            // Both outcomes are looked up ahead, so that no comparison waits for a load.
            let (lower_row, next) = (row.saturating_sub(self.len), place.saturating_sub(1));
            let (after_plus, after_minus) =
                (self.binomials[lower_row + next], self.binomials[row + next]);
            let plus = number >= with_minus;
            number -= select_unpredictable(plus, with_minus, 0);
            with_minus = select_unpredictable(plus, after_plus, after_minus);
            row = select_unpredictable(plus, lower_row, row);
            word = word << 1 | u128::from(plus);
        }
        word
    }

    /// The number of a word, if it is balanced.
    pub(crate) fn number(&self, word: u128) -> Option<u128> {
        if word.count_ones() as usize != self.len / 2 {
            return None;
        }
        let (mut number, mut row) = (0, 0);
        for start in [0, LIMB] {
            let mut ones = (word >> start) as u64;
            while ones != 0 {
                row += self.len;
                number += self.binomials[row + start + ones.trailing_zeros() as usize];
                ones &= ones - 1;
            }
        }
        Some(number)
    }
}
