//! From bits to symbols, and to the place where an error shows.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use bitvec::prelude::{BitSlice, Msb0};
use fearless_simd::{Level, dispatch};

use super::lanes::{Lane, advance};
use super::lookup::Lookup;
use super::runs::{OVERRUN, Runs, ShortWord};
use super::{Input, Symbol};
use crate::code::sorted;
use crate::room::{MAX_BIT_STRING_BYTES, check_bit_string, reserve};
use crate::{Code, Error, simd};

/// Bytes decoded on the stack before they are appended to the message.
const BATCH: usize = 4096;

/// The tables that decode one [`Code`]. Build it once for many messages.
///
/// With an even code, every method here fails on a message in which an odd number of bits were
/// flipped, and the error holds the bit position at which that became certain. The flip is at or
/// before that position, often by hundreds of bits, so the last symbols decoded may be wrong.
///
/// ```
/// use parity_huffman::{Code, Decoder, Error};
///
/// let code = Code::from_strs(["0", "11", "101"])?;
/// let mut bits = code.encode(&[1_u8, 2, 0, 0])?;
/// bits.set(4, false); // 11 101 0 0 becomes 11 100 0 0
///
/// let mut message = Vec::<u8>::new();
/// let result = Decoder::new(&code).decode_into(&bits, &mut message);
/// assert_eq!(result, Err(Error::InvalidCodeword { start: 2, position: 4 }));
/// assert_eq!(message, [1]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Decoder {
    lookup: Lookup,
    /// Present if every symbol fits a byte.
    runs: Option<Box<Runs>>,
    symbols: usize,
    max_length: u32,
    pub(super) level: Level,
}

impl Decoder {
    /// Builds the tables, in O(n log n).
    pub fn new(code: &Code) -> Self {
        let (level, words) = (simd::level(), code.codewords());
        let runs = (words.len() <= 256).then(|| {
            let short = |(symbol, &word)| ShortWord::new(word, symbol);
            let mut short: Vec<_> = (0..=u8::MAX).zip(words).filter_map(short).collect();
            short.sort_unstable_by_key(|word| word.length);
            let mut runs = Box::new(Runs::EMPTY);
            dispatch!(level, _ => runs.fill(&short));
            runs
        });
        Self {
            lookup: Lookup::new(&sorted(words, 0..)),
            runs,
            symbols: words.len(),
            max_length: code.max_length(),
            level,
        }
    }

    /// Decodes all of `bits`, which must end with a codeword.
    ///
    /// # Errors
    /// [`Error::InvalidCodeword`] or [`Error::IncompleteCodeword`] where an error is detected,
    /// [`Error::SymbolTypeTooNarrow`] if `S` cannot hold every symbol of the code, and
    /// [`Error::OutOfMemory`] if the message cannot be allocated.
    pub fn decode<S: Symbol>(&self, bits: &BitSlice<u8, Msb0>) -> Result<Vec<S>, Error> {
        let mut message = Vec::new();
        self.decode_into(bits, &mut message)?;
        Ok(message)
    }

    /// Like [`decode`](Self::decode), but appends to `message`, which on an error keeps the
    /// symbols before it.
    ///
    /// # Errors
    /// As [`decode`](Self::decode).
    pub fn decode_into<S: Symbol>(
        &self,
        bits: &BitSlice<u8, Msb0>,
        message: &mut Vec<S>,
    ) -> Result<(), Error> {
        self.decode_prefix(bits, usize::MAX, message).map(drop)
    }

    /// Decodes `count` symbols from bytes in which only zeros follow them.
    ///
    /// Zeros may be codewords, so a message kept as bytes needs its count or its length in bits.
    ///
    /// # Errors
    /// [`Error::MissingSymbols`], [`Error::NonZeroPadding`], those of [`decode`](Self::decode),
    /// and on a 32-bit target [`Error::TooLarge`] for 64 MiB or more.
    pub fn decode_padded<S: Symbol>(&self, bytes: &[u8], count: usize) -> Result<Vec<S>, Error> {
        check_bit_string(bytes.len(), MAX_BIT_STRING_BYTES)?;
        let bits = BitSlice::from_slice(bytes);
        let mut message = Vec::new();
        let used = self.decode_prefix(bits, count, &mut message)?;
        if message.len() < count {
            return Err(Error::MissingSymbols {
                position: used as u64,
                found: message.len(),
                expected: count,
            });
        }
        match bits[used..].first_one() {
            Some(index) => Err(Error::NonZeroPadding {
                position: (used + index) as u64,
            }),
            None => Ok(message),
        }
    }

    /// Appends symbols to `message` until there are `max_count` more or `bits` end, and returns
    /// the number of bits used. What follows is not looked at, so an error may go undetected.
    ///
    /// # Errors
    /// As [`decode`](Self::decode); `message` keeps the symbols before the error.
    pub fn decode_prefix<S: Symbol>(
        &self,
        bits: &BitSlice<u8, Msb0>,
        max_count: usize,
        message: &mut Vec<S>,
    ) -> Result<usize, Error> {
        if self.symbols as u64 > 1 << S::BITS {
            return Err(Error::SymbolTypeTooNarrow {
                symbols: self.symbols,
                bits: S::BITS,
            });
        }
        // No more bits than these can matter, and a misaligned input is copied.
        let reach = max_count.saturating_mul(self.max_length as usize);
        let bits = &bits[..reach.min(bits.len())];
        Input::lend(bits, |input| {
            if self.runs.is_some() && bits.len() >= 128 {
                self.decode_batches(input, bits.len(), max_count, message)
            } else {
                dispatch!(self.level, _ => self.decode_singly(input, bits.len(), max_count, message))
            }
        })
    }

    #[inline(always)]
    fn decode_singly<S: Symbol>(
        &self,
        input: Input<'_>,
        end: usize,
        mut left: usize,
        message: &mut Vec<S>,
    ) -> Result<usize, Error> {
        let mut position = 0;
        while position < end && left > 0 {
            let symbol;
            (symbol, position) = self.lookup.read(input, position, end)?;
            if message.len() == message.capacity() {
                reserve(message, 1)?;
            }
            message.push(S::narrow(symbol));
            left -= 1;
        }
        Ok(position)
    }

    fn decode_batches<S: Symbol>(
        &self,
        input: Input<'_>,
        end: usize,
        mut left: usize,
        message: &mut Vec<S>,
    ) -> Result<usize, Error> {
        let mut batch = [0; BATCH + OVERRUN];
        let mut position = 0;
        while position < end && left > 0 {
            let mut lane = Lane {
                position,
                end,
                written: 0,
                write_end: left.min(BATCH),
            };
            let result = dispatch!(self.level, _ => self.finish_lane(input, &mut lane, &mut batch));
            reserve(message, lane.written)?;
            let decoded = batch[..lane.written].iter();
            message.extend(decoded.map(|&byte| S::narrow(byte.into())));
            result?;
            position = lane.position;
            left -= lane.written;
        }
        Ok(position)
    }

    /// Decodes a lane of bytes until its input ends or its output is full, taking turns between
    /// the fast path and single words.
    #[inline(always)]
    fn finish_lane(&self, input: Input<'_>, lane: &mut Lane, out: &mut [u8]) -> Result<(), Error> {
        loop {
            if let Some(runs) = &self.runs {
                advance(runs, input.bytes, lane, out);
            }
            if lane.position == lane.end || lane.written == lane.write_end {
                return Ok(());
            }
            let symbol;
            (symbol, lane.position) = self.lookup.read(input, lane.position, lane.end)?;
            out[lane.written] = symbol as u8;
            lane.written += 1;
        }
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder")
            .field("symbols", &self.symbols)
            .finish_non_exhaustive()
    }
}

impl Code {
    /// Decodes one message. For many, keep a [`Decoder`].
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn decode<S: Symbol>(&self, bits: &BitSlice<u8, Msb0>) -> Result<Vec<S>, Error> {
        Decoder::new(self).decode(bits)
    }
}
