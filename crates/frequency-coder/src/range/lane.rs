//! One range coder: 64 bits of state, renewed by words of 32 bits.
//!
//! The code is a fraction in `[0, 1)`, written as big-endian bytes. Whether a word is due depends
//! on the data, so both directions renew their state without a branch.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::model::Interval;
use crate::symbol::bytes_at;

const WORD_BITS: u32 = 32;
const WORD_BYTES: usize = 4;
const STATE_BYTES: usize = 8;
const FULL_RANGE: u64 = u64::MAX;

/// The bytes that end a code whose range is `range`: enough that some value of them lies in the
/// range with everything that may follow it.
fn closing_len(range: u64) -> usize {
    STATE_BYTES - (range.ilog2() as usize - 1) / 8
}

/// The most bytes that `symbols` symbols take.
pub(super) const fn max_len(symbols: usize) -> usize {
    WORD_BYTES * symbols + STATE_BYTES
}

#[derive(Clone, Debug)]
pub(super) struct LaneEncoder {
    /// The words that precede `low`; a carry may still raise them.
    words: Vec<[u8; WORD_BYTES]>,
    low: u64,
    /// At least 2³² between symbols.
    range: u64,
}

impl Default for LaneEncoder {
    fn default() -> Self {
        Self {
            words: Vec::new(),
            low: 0,
            range: FULL_RANGE,
        }
    }
}

#[cold]
fn carry(words: &mut [[u8; WORD_BYTES]]) {
    for word in words.iter_mut().rev() {
        let (raised, overflowed) = u32::from_be_bytes(*word).overflowing_add(1);
        *word = raised.to_be_bytes();
        if !overflowed {
            break;
        }
    }
}

impl LaneEncoder {
    #[inline(always)]
    pub(super) fn put(
        &mut self,
        intervals: impl ExactSizeIterator<Item = Interval>,
        total_bits: u32,
    ) {
        let mut len = self.words.len();
        self.words.resize(len + intervals.len(), [0; WORD_BYTES]);
        let words = self.words.as_mut_slice();
        let (mut low, mut range) = (self.low, self.range);
        for interval in intervals {
            let unit = range >> total_bits;
            let overflowed;
            (low, overflowed) = low.overflowing_add(unit * u64::from(interval.start));
            range = unit * u64::from(interval.count);
            if overflowed {
                carry(&mut words[..len]);
            }
            let due = range >> WORD_BITS == 0;
            words[len] = ((low >> WORD_BITS) as u32).to_be_bytes();
            len += usize::from(due);
            low = select_unpredictable(due, low << WORD_BITS, low);
            range = select_unpredictable(due, range << WORD_BITS, range);
        }
        self.words.truncate(len);
        (self.low, self.range) = (low, range);
    }

    /// Appends the whole code to `out` and starts a new one.
    pub(super) fn finish(&mut self, out: &mut Vec<u8>) {
        let closing_len = closing_len(self.range);
        let round_up = u64::MAX >> (8 * closing_len);
        let (closing, overflowed) = self.low.overflowing_add(round_up);
        if overflowed {
            carry(&mut self.words);
        }
        out.extend_from_slice(self.words.as_flattened());
        out.extend_from_slice(&closing.to_be_bytes()[..closing_len]);
        self.words.clear();
        (self.low, self.range) = (0, FULL_RANGE);
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LaneDecoder {
    /// The code less the encoder's `low`.
    excess: u64,
    range: u64,
    /// Where the next word starts in the input.
    next: usize,
}

impl LaneDecoder {
    /// A decoder for the code that starts at `start`.
    pub(super) fn new(input: &[u8], start: usize) -> Self {
        Self {
            excess: u64::from_be_bytes(bytes_at(input, start)),
            range: FULL_RANGE,
            next: start + STATE_BYTES,
        }
    }

    /// A point in the next symbol's interval, if the code is valid.
    #[inline(always)]
    pub(super) fn target(&self, total_bits: u32) -> u64 {
        self.excess / (self.range >> total_bits)
    }

    /// Moves past the symbol whose interval holds the target.
    #[inline(always)]
    pub(super) fn advance(&mut self, input: &[u8], interval: Interval, total_bits: u32) {
        let word = u64::from(u32::from_be_bytes(bytes_at(input, self.next)));
        let unit = self.range >> total_bits;
        let excess = self.excess - unit * u64::from(interval.start);
        let range = unit * u64::from(interval.count);
        let due = range >> WORD_BITS == 0;
        self.excess = select_unpredictable(due, excess << WORD_BITS | word, excess);
        self.range = select_unpredictable(due, range << WORD_BITS, range);
        self.next += WORD_BYTES * usize::from(due);
    }

    /// Where the encoder's output ends if it wrote no further symbol.
    pub(super) fn end(&self) -> usize {
        self.next - STATE_BYTES + closing_len(self.range)
    }

    /// Whether the symbols so far are the same whatever bytes follow an input of `len`.
    #[inline(always)]
    pub(super) fn is_certain(&self, len: usize) -> bool {
        match self.next.saturating_sub(len) {
            0 => true,
            missing @ ..STATE_BYTES => self.range - self.excess >= 1 << (8 * missing),
            _ => false,
        }
    }
}
