//! The fast path for byte alphabets: one look-up decodes a run of up to four short codewords.
//!
//! It never reports anything. It stops before a long word, an error or the end, and leaves those
//! to [`Lookup`](super::lookup::Lookup).

use alloc::{boxed::Box, vec, vec::Vec};

use crate::code::Entry;

/// The bits that index the table. Five look-ups fit the 57 bits that one load yields.
const INDEX_BITS: usize = 11;
const TABLE_LEN: usize = 1 << INDEX_BITS;
const LOOKUPS_PER_ROUND: usize = 5;
const ROUND_BITS: usize = LOOKUPS_PER_ROUND * INDEX_BITS;
const MAX_RUN: usize = 4;

/// Bytes that an output needs past its capacity. They are never written, but show the compiler that
/// a round which starts inside the capacity needs no bounds checks, whatever the counts are.
pub(crate) const OVERRUN: usize = LOOKUPS_PER_ROUND * 256;

/// While the table is built, a run is a `u64`: its symbols from the lowest byte up, and above them
/// its bits and its count.
const BITS_SHIFT: u32 = 32;
const COUNT_SHIFT: u32 = 40;

/// One stream in mid-decoding.
#[derive(Clone, Copy)]
pub(crate) struct Lane {
    /// The next bit to read.
    pub position: usize,
    pub end: usize,
    /// The next index of the output to write.
    pub written: usize,
    pub write_end: usize,
}

impl Lane {
    /// Rounds that stay inside the lane's input and output, whatever they decode, if each loads
    /// from at most `reach` bits past its start.
    #[inline(always)]
    fn safe_rounds(&self, bytes: &[u8], reach: usize) -> usize {
        let end = self.end.min(8 * bytes.len());
        let readable = end.saturating_sub(self.position + reach - ROUND_BITS) / ROUND_BITS;
        readable.min((self.write_end - self.written) / (LOOKUPS_PER_ROUND * MAX_RUN))
    }
}

/// For each index, the whole words that it begins with; maybe none. Separate arrays spare the
/// load of `bits`, on which the next look-up waits, a scaled address.
#[derive(Clone)]
pub(super) struct Runs {
    bits: [u8; TABLE_LEN],
    counts: [u8; TABLE_LEN],
    symbols: [[u8; MAX_RUN]; TABLE_LEN],
}

impl Runs {
    /// For entries whose symbols are below 256.
    #[inline(always)]
    pub fn new(entries: &[Entry]) -> Box<Self> {
        let mut words: Vec<ShortWord> = entries.iter().filter_map(ShortWord::new).collect();
        words.sort_unstable_by_key(|word| word.length);
        let shortest = words.first().map_or(INDEX_BITS, |word| word.length);

        // A run is a word and then a shorter run in the bits left. `tails` holds the runs of fewer
        // than `count` words for every width that can be left; that of width w starts at 2^w.
        let mut tails = Vec::new();
        for count in 1..MAX_RUN {
            if let Some(widest) = INDEX_BITS.checked_sub((MAX_RUN - count) * shortest) {
                let mut tables = vec![0; 2 << widest];
                for width in shortest..=widest {
                    prepend(&words, &tails, &mut tables[1 << width..2 << width]);
                }
                tails = tables;
            }
        }
        let mut table = [0; TABLE_LEN];
        prepend(&words, &tails, &mut table);

        let mut runs = Box::new(Self {
            bits: [0; TABLE_LEN],
            counts: [0; TABLE_LEN],
            symbols: [[0; MAX_RUN]; TABLE_LEN],
        });
        for (index, &run) in table.iter().enumerate() {
            runs.bits[index] = (run >> BITS_SHIFT) as u8;
            runs.counts[index] = (run >> COUNT_SHIFT) as u8;
            runs.symbols[index] = (run as u32).to_le_bytes();
        }
        runs
    }

    /// Writes the run at the top of `window`, shifts it out and returns its bits.
    #[inline(always)]
    fn step(&self, window: &mut u64, written: &mut usize, out: &mut [u8]) -> usize {
        let index = (*window >> (64 - INDEX_BITS)) as usize;
        let bits = self.bits[index];
        *window = window.wrapping_shl(bits.into());
        out[*written..*written + MAX_RUN].copy_from_slice(&self.symbols[index]);
        *written += usize::from(self.counts[index]);
        bits.into()
    }

    /// Advances a lane until it is near its end or before a word that the table lacks.
    ///
    /// `CAPACITY` is a power of two, no lane writes past it, and `out` has [`OVERRUN`] bytes more.
    #[inline(always)]
    pub fn advance<const CAPACITY: usize>(&self, bytes: &[u8], lane: &mut Lane, out: &mut [u8]) {
        const WINDOW_BITS: usize = ROUND_BITS + 1;

        let out = &mut out[..CAPACITY + OVERRUN];
        while let rounds @ 1.. = lane.safe_rounds(bytes, WINDOW_BITS + 64) {
            let (mut position, mut written) = (lane.position, lane.written);
            let mut window = load(bytes, position);
            let mut is_stuck = false;
            for _ in 0..rounds {
                // Loaded a round ahead, so that no look-up waits for the input.
                let following = load(bytes, position + WINDOW_BITS);
                let (mut used, mut last) = (0, 0);
                written %= CAPACITY;
                for _ in 0..LOOKUPS_PER_ROUND {
                    last = self.step(&mut window, &mut written, out);
                    used += last;
                }
                window |= following >> (WINDOW_BITS - used);
                position += used;
                is_stuck = last == 0;
                if is_stuck {
                    break;
                }
            }
            (lane.position, lane.written) = (position, written);
            if is_stuck {
                return;
            }
        }
    }

    /// Like [`advance`](Self::advance) for lanes in step, each of which hides the latency of the
    /// others. It stops when one of them would.
    #[inline(always)]
    pub fn advance_together<const LANES: usize, const CAPACITY: usize>(
        &self,
        bytes: &[u8],
        lanes: &mut [Lane; LANES],
        out: &mut [u8],
    ) {
        let out = &mut out[..CAPACITY + OVERRUN];
        let mut all_moved = true;
        while all_moved {
            let rounds = lanes.iter().map(|lane| lane.safe_rounds(bytes, 64)).min();
            let before = lanes.map(|lane| lane.position);
            let mut written = lanes.map(|lane| lane.written);
            for _ in 0..rounds.unwrap_or(0) {
                // The lowest bit is a marker, whose shift tells how many bits were used.
                let mut windows = [0; LANES];
                for (window, lane) in windows.iter_mut().zip(&*lanes) {
                    *window = load(bytes, lane.position) | 1;
                }
                written = written.map(|written| written % CAPACITY);
                for _ in 0..LOOKUPS_PER_ROUND {
                    for (window, written) in windows.iter_mut().zip(&mut written) {
                        self.step(window, written, out);
                    }
                }
                for (window, lane) in windows.iter().zip(&mut *lanes) {
                    lane.position += window.trailing_zeros() as usize;
                }
            }
            for (index, lane) in lanes.iter_mut().enumerate() {
                all_moved &= lane.position != before[index];
                lane.written = written[index];
            }
        }
    }
}

/// At least 57 bits from `position` on, as the highest, and then zeros.
#[inline(always)]
fn load(bytes: &[u8], position: usize) -> u64 {
    let mut word = [0; 8];
    word.copy_from_slice(&bytes[position / 8..position / 8 + 8]);
    u64::from_be_bytes(word) << (position % 8)
}

/// A codeword that fits an index.
struct ShortWord {
    length: usize,
    value: usize,
    /// The run of this word alone.
    run: u64,
}

impl ShortWord {
    fn new(&(word, symbol): &Entry) -> Option<Self> {
        (word.len() as usize <= INDEX_BITS).then(|| Self {
            length: word.len() as usize,
            value: word.value() as usize,
            run: 1 << COUNT_SHIFT | u64::from(word.len()) << BITS_SHIFT | u64::from(symbol),
        })
    }
}

/// Fills `table` with the runs made of one of the `words`, which rise in length, and a tail.
#[inline(always)]
fn prepend(words: &[ShortWord], tails: &[u64], table: &mut [u64]) {
    let width = table.len().ilog2() as usize;
    for word in words.iter().take_while(|word| word.length <= width) {
        let size = 1 << (width - word.length);
        let runs = &mut table[word.value * size..][..size];
        let Some(tails) = tails.get(size..2 * size) else {
            runs.fill(word.run);
            continue;
        };
        for (run, tail) in runs.iter_mut().zip(tails) {
            let symbols = tail % (1 << BITS_SHIFT);
            *run = word.run + (tail - symbols) + (symbols << 8);
        }
    }
}
