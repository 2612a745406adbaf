//! The fast path for byte alphabets: one look-up decodes a run of up to four short codewords.
//!
//! It never reports anything. It stops before a long word, an error or the end, and leaves those
//! to [`Lookup`](super::lookup::Lookup).

use alloc::{boxed::Box, vec, vec::Vec};

use crate::code::Entry;

/// The bits that index the table. Five look-ups fit the 57 bits that one load yields.
const INDEX_BITS: usize = 11;
const LOOKUPS_PER_ROUND: usize = 5;
const ROUND_BITS: usize = LOOKUPS_PER_ROUND * INDEX_BITS;
const MAX_RUN: usize = 4;

/// Bytes that an output needs past its capacity, so that a masked store needs no bounds check.
pub(crate) const OVERRUN: usize = MAX_RUN;

/// The symbols in bytes 0 to 3, their bits in byte 4 and their number in byte 5.
type Run = [u8; 8];
const BITS_BYTE: usize = 4;
const COUNT_BYTE: usize = 5;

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

#[derive(Clone)]
pub(super) struct Runs(Box<[Run; 1 << INDEX_BITS]>);

impl Runs {
    /// For entries whose symbols are below 256.
    pub fn new(entries: &[Entry]) -> Self {
        let mut words: Vec<_> = entries
            .iter()
            .filter(|(word, _)| word.len() as usize <= INDEX_BITS)
            .map(|&(word, symbol)| (word.len() as usize, word.value() as usize, symbol))
            .collect();
        words.sort_unstable_by_key(|&(length, ..)| length);
        let shortest = words.first().map_or(INDEX_BITS, |&(length, ..)| length);

        // A run is a word and then a shorter run in the bits left. `tails` holds the runs of up to
        // `count − 1` words for every width that can be left; that of width w starts at index 2^w.
        let mut tails = Vec::new();
        let extend = |table: &mut [Run], tails: &[Run]| {
            let width = table.len().ilog2() as usize;
            for &(length, value, symbol) in words.iter().take_while(|word| word.0 <= width) {
                let size = 1 << (width - length);
                let head = 1 << (8 * COUNT_BYTE) | (length as u64) << (8 * BITS_BYTE);
                let head = head | u64::from(symbol);
                let runs = &mut table[value * size..][..size];
                let Some(tails) = tails.get(size..2 * size) else {
                    runs.fill(head.to_le_bytes());
                    continue;
                };
                for (run, &tail) in runs.iter_mut().zip(tails) {
                    let tail = u64::from_le_bytes(tail);
                    let (symbols, totals) = (tail & 0xff_ffff, tail & !0xffff_ffff);
                    *run = (head + totals + (symbols << 8)).to_le_bytes();
                }
            }
        };
        for count in 1..MAX_RUN {
            let Some(widest) = INDEX_BITS.checked_sub((MAX_RUN - count) * shortest) else {
                continue;
            };
            let mut tables = vec![Run::default(); 2 << widest];
            for width in shortest..=widest {
                extend(&mut tables[1 << width..2 << width], &tails);
            }
            tails = tables;
        }
        let mut table = Box::new([Run::default(); 1 << INDEX_BITS]);
        extend(&mut table[..], &tails);
        Self(table)
    }

    /// Advances all lanes in step, which hides the latency of each, until one is near its end or
    /// before a word that the table lacks.
    ///
    /// `CAPACITY` is a power of two, no lane writes past it, and `out` has [`OVERRUN`] bytes more.
    #[inline(always)]
    pub fn advance<const LANES: usize, const CAPACITY: usize>(
        &self,
        bytes: &[u8],
        lanes: &mut [Lane; LANES],
        out: &mut [u8],
    ) {
        let out = &mut out[..CAPACITY + OVERRUN];
        let table = &*self.0;
        loop {
            let rounds = lanes.iter().map(|lane| lane.safe_rounds(bytes)).min();
            let mut positions = lanes.map(|lane| lane.position);
            let mut written = lanes.map(|lane| lane.written);
            for _ in 0..rounds.unwrap_or(0) {
                // The lowest bit is a marker, whose shift tells how many bits were used.
                let mut windows = [0; LANES];
                for lane in 0..LANES {
                    let (index, shift) = (positions[lane] / 8, positions[lane] % 8);
                    let mut word = [0; 8];
                    word.copy_from_slice(&bytes[index..index + 8]);
                    windows[lane] = u64::from_be_bytes(word) << shift | 1;
                }
                for _ in 0..LOOKUPS_PER_ROUND {
                    for lane in 0..LANES {
                        let run = &table[(windows[lane] >> (64 - INDEX_BITS)) as usize];
                        let index = written[lane] % CAPACITY;
                        out[index..index + MAX_RUN].copy_from_slice(&run[..MAX_RUN]);
                        written[lane] = index + usize::from(run[COUNT_BYTE]);
                        windows[lane] = windows[lane].wrapping_shl(run[BITS_BYTE].into());
                    }
                }
                for lane in 0..LANES {
                    positions[lane] += windows[lane].trailing_zeros() as usize;
                }
                // A lane that is stuck uses no bits. Several lanes are checked less often, below.
                if LANES == 1 && windows[0] & 1 == 1 {
                    (lanes[0].position, lanes[0].written) = (positions[0], written[0]);
                    return;
                }
            }
            let mut all_moved = true;
            for (index, lane) in lanes.iter_mut().enumerate() {
                all_moved &= lane.position != positions[index];
                (lane.position, lane.written) = (positions[index], written[index]);
            }
            if !all_moved {
                return;
            }
        }
    }
}

impl Lane {
    /// Rounds that stay inside the lane's input and output, whatever they decode.
    #[inline(always)]
    fn safe_rounds(&self, bytes: &[u8]) -> usize {
        let end = self.end.min(8 * bytes.len());
        let readable = end.saturating_sub(self.position + 64 - ROUND_BITS) / ROUND_BITS;
        readable.min((self.write_end - self.written) / (LOOKUPS_PER_ROUND * MAX_RUN))
    }
}
