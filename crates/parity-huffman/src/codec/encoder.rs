//! From symbols to bits.

use alloc::{vec, vec::Vec};
use core::fmt;

use bitvec::prelude::{BitVec, Msb0};
use fearless_simd::{Level, dispatch};

use super::Symbol;
use super::runs::ShortWord;
use crate::room::{MAX_BIT_STRING_BYTES, check_bit_string};
use crate::{Code, Codeword, Error, simd};

/// The bits that one store takes, beside up to 7 left from the store before.
const GROUP_BITS: u32 = 56;

/// The longest word in a packed entry, which leaves 16 bits to add lengths in.
const PACKED_BITS: u32 = 48;

/// The entry of a symbol with a longer word, or none. It overflows any group.
const UNPACKED: u64 = 63;

/// Symbols between two checks of the room in the output; a multiple of every group size.
const CHUNK: usize = 4000;

/// The tables that encode with one [`Code`]. Build it once for many messages.
///
/// The output is the codewords one after another, with no header, count or padding.
#[derive(Clone)]
pub struct Encoder {
    /// By symbol: the word in the highest bits and its length in the lowest. At least 256 entries.
    packed: Vec<u64>,
    /// By symbol, if any word is too long for its entry; else none.
    words: Vec<Codeword>,
    symbols: usize,
    max_length: u32,
    /// In sixteenths of a bit, for the source that the code suits, in which p = 2^-length.
    mean_length: u32,
    /// How many words are joined for one store.
    group_size: usize,
    pub(super) level: Level,
}

impl Encoder {
    /// Builds the tables, in O(n).
    pub fn new(code: &Code) -> Self {
        let words = code.codewords();
        let short = words
            .iter()
            .enumerate()
            .filter(|(_, word)| word.len() <= PACKED_BITS);
        let short = short.map(|(symbol, word)| (symbol, word.value() as u64, word.len()));
        let mut encoder = Self::packing(words.len(), code.max_length(), short);
        if encoder.max_length > PACKED_BITS {
            encoder.words = words.to_vec();
        }
        encoder
    }

    /// For a code of some bytes, whose words rise in length.
    pub(crate) fn for_bytes(words: &[ShortWord]) -> Self {
        let max_length = words.last().map_or(0, |word| word.length.into());
        let fields = |word: &ShortWord| (word.symbol.into(), word.value.into(), word.length.into());
        Self::packing(256, max_length, words.iter().map(fields))
    }

    /// From the symbol, the value and the length of each word that fits an entry.
    fn packing(
        symbols: usize,
        max_length: u32,
        words: impl Iterator<Item = (usize, u64, u32)>,
    ) -> Self {
        let mut packed = vec![UNPACKED; symbols.max(256)];
        let (mut mass, mut moment) = (0_u64, 0_u64);
        for (symbol, value, length) in words {
            packed[symbol] = value << (64 - length) | u64::from(length);
            mass += 1 << (PACKED_BITS - length);
            moment += u64::from(length) << (PACKED_BITS - length);
        }
        // A group that overflows is slow, so it must be rare.
        let group_size = if 4 * moment <= 21 * mass || 8 * max_length <= GROUP_BITS {
            8
        } else if moment <= 8 * mass || 5 * max_length <= GROUP_BITS {
            5
        } else {
            2
        };
        Self {
            packed,
            words: Vec::new(),
            symbols,
            max_length,
            mean_length: (16 * moment).div_ceil(mass.max(1)) as u32,
            group_size,
            level: simd::level(),
        }
    }

    /// The codewords of `message`. [`BitVec::into_vec`] makes them bytes, filled up with zeros.
    ///
    /// # Errors
    /// [`Error::UnknownSymbol`] for the first symbol outside the code, and on a 32-bit target
    /// [`Error::TooLarge`] if the bits would fill 64 MiB, which no bit string there can.
    pub fn encode<S: Symbol>(&self, message: &[S]) -> Result<BitVec<u8, Msb0>, Error> {
        let mut bits = BitVec::new();
        self.encode_into(message, &mut bits)?;
        Ok(bits)
    }

    /// Appends the codewords of `message` to `bits`.
    ///
    /// # Errors
    /// As [`encode`](Self::encode); `bits` is then as it was.
    pub fn encode_into<S: Symbol>(
        &self,
        message: &[S],
        bits: &mut BitVec<u8, Msb0>,
    ) -> Result<(), Error> {
        self.encode_within(message, bits, MAX_BIT_STRING_BYTES)
    }

    fn encode_within<S: Symbol>(
        &self,
        message: &[S],
        bits: &mut BitVec<u8, Msb0>,
        max_bytes: usize,
    ) -> Result<(), Error> {
        let start = bits.len();
        bits.force_align();
        bits.set_uninitialized(false);
        let mut bytes = core::mem::take(bits).into_vec();
        // Only a guess that saves copies, so a refusal is no error.
        let likely = message.len() as u64 * u64::from(self.mean_length + 4) / (16 * 8);
        let _ = bytes.try_reserve(likely.min(max_bytes as u64) as usize);
        let end = self.append(message, &mut bytes, start as u32 % 8, max_bytes);
        if end.is_err() {
            bytes.truncate(start.div_ceil(8));
        }
        *bits = BitVec::from_vec(bytes);
        bits.truncate(start + end.as_ref().map_or(0, |&added| added));
        bits.set_uninitialized(false);
        end.map(drop)
    }

    /// Appends to `bytes`, whose last byte has `partial_bits` bits and then zeros if that is not
    /// 0, and fills up with zeros. Returns the number of bits added, unless `bytes` would be
    /// longer than `max_bytes`.
    pub(crate) fn append<S: Symbol>(
        &self,
        message: &[S],
        bytes: &mut Vec<u8>,
        partial_bits: u32,
        max_bytes: usize,
    ) -> Result<usize, Error> {
        let start = bytes.len() - usize::from(partial_bits > 0);
        let mut cursor = Cursor {
            position: start,
            pending: bytes.get(start).map_or(0, |&byte| u64::from(byte) << 56),
            pending_bits: partial_bits,
        };
        for (number, chunk) in message.chunks(CHUNK).enumerate() {
            let room = cursor.position + chunk.len() * self.max_length as usize / 8 + 16;
            bytes.resize(room.max(bytes.len()), 0);
            cursor = dispatch!(self.level, _ => match self.group_size {
                8 => self.put_groups::<S, 8>(chunk, bytes, cursor),
                5 => self.put_groups::<S, 5>(chunk, bytes, cursor),
                _ => self.put_groups::<S, 2>(chunk, bytes, cursor),
            })
            .ok_or_else(|| self.first_unknown(message, number * CHUNK))?;
            check_bit_string(cursor.len(), max_bytes)?;
        }
        bytes.truncate(cursor.len());
        Ok(8 * (cursor.position - start) + cursor.pending_bits as usize - partial_bits as usize)
    }

    /// `None` at a symbol outside the code.
    #[inline(always)]
    fn put_groups<S: Symbol, const SIZE: usize>(
        &self,
        symbols: &[S],
        out: &mut [u8],
        mut cursor: Cursor,
    ) -> Option<Cursor> {
        let (mut groups, rest) = symbols.as_chunks::<SIZE>();
        loop {
            (groups, cursor) = put_fitting(&self.packed, groups, out, cursor)?;
            let Some((overflowing, later)) = groups.split_first() else {
                return self.put_singly(rest, out, cursor);
            };
            cursor = self.put_singly(overflowing, out, cursor)?;
            groups = later;
        }
    }

    #[inline(always)]
    fn put_singly<S: Symbol>(
        &self,
        symbols: &[S],
        out: &mut [u8],
        mut cursor: Cursor,
    ) -> Option<Cursor> {
        for &symbol in symbols {
            let entry = *self.packed.get(symbol.into() as usize)?;
            if entry != UNPACKED {
                cursor = cursor.put(out, entry & !0xff, u32::from(entry as u8));
                continue;
            }
            let word = self.words.get(symbol.into() as usize)?;
            let mut aligned = word.value() << (Codeword::MAX_LEN - word.len());
            let mut left = word.len();
            while left > 0 {
                let length = left.min(GROUP_BITS);
                cursor = cursor.put(out, (aligned >> 64) as u64 & !0xff, length);
                aligned <<= length;
                left -= length;
            }
        }
        Some(cursor)
    }

    fn has_word(&self, symbol: usize) -> bool {
        symbol < self.words.len()
            || self
                .packed
                .get(symbol)
                .is_some_and(|&entry| entry != UNPACKED)
    }

    fn first_unknown<S: Symbol>(&self, message: &[S], from: usize) -> Error {
        let known = |symbol: &&S| self.has_word((**symbol).into() as usize);
        let index = from + message[from..].iter().take_while(known).count();
        let symbol = message[index].into();
        Error::UnknownSymbol { index, symbol }
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Encoder")
            .field("symbols", &self.symbols)
            .finish_non_exhaustive()
    }
}

/// Writes groups up to the first that overflows, and returns the groups from that one on.
#[inline(always)]
fn put_fitting<'a, S: Symbol, const SIZE: usize>(
    packed: &[u64],
    mut groups: &'a [[S; SIZE]],
    out: &mut [u8],
    mut cursor: Cursor,
) -> Option<(&'a [[S; SIZE]], Cursor)> {
    assert!(packed.len() >= 256, "so a byte needs no bounds check");
    while let Some((group, later)) = groups.split_first() {
        // From the last word back, each pushes the others down. The lengths soil only the lowest
        // byte of `joined`, and add up in the lowest 16 bits of `lengths`.
        let (mut joined, mut lengths) = (0_u64, 0_u64);
        for &symbol in group.iter().rev() {
            let entry = *packed.get(symbol.into() as usize)?;
            joined = joined.wrapping_shr(entry as u32) | entry;
            lengths = lengths.wrapping_add(entry);
        }
        // Storing before the check frees the registers early; a wrong store is overwritten.
        let length = u32::from(lengths as u16);
        let after = cursor.put(out, joined & !0xff, length);
        if length > GROUP_BITS {
            break;
        }
        (groups, cursor) = (later, after);
    }
    Some((groups, cursor))
}

/// The end of the bits written so far.
#[derive(Clone, Copy)]
struct Cursor {
    /// The first byte that is not full.
    position: usize,
    /// That byte's bits, as the highest; the others are zero.
    pending: u64,
    pending_bits: u32,
}

impl Cursor {
    /// The bytes in use.
    fn len(self) -> usize {
        self.position + usize::from(self.pending_bits > 0)
    }

    /// Writes the highest `length ≤ 56` bits of `aligned`, whose other bits are zero.
    #[inline(always)]
    fn put(self, out: &mut [u8], aligned: u64, length: u32) -> Self {
        let word = self.pending | aligned >> self.pending_bits;
        let bits = self.pending_bits + length;
        out[self.position..self.position + 8].copy_from_slice(&word.to_be_bytes());
        Self {
            position: self.position + bits as usize / 8,
            pending: word.wrapping_shl(bits & !7),
            pending_bits: bits % 8,
        }
    }
}

impl Code {
    /// Encodes one message. For many, keep an [`Encoder`].
    ///
    /// # Errors
    /// As [`Encoder::encode`].
    pub fn encode<S: Symbol>(&self, message: &[S]) -> Result<BitVec<u8, Msb0>, Error> {
        Encoder::new(self).encode(message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The real limit is within reach on a 32-bit target alone.
    #[test]
    fn a_bit_string_is_filled_to_its_limit_and_no_further() {
        let encoder = Encoder::new(&Code::from_strs(["0", "11"]).unwrap());
        let mut bits = encoder.encode(&[1_u8, 0]).unwrap();
        let (before, limit) = (bits.clone(), 2000);
        let refused = encoder.encode_within(&[1_u8; 7999], &mut bits, limit);
        assert!(matches!(
            refused,
            Err(Error::TooLarge {
                requested: 2001,
                limit: 2000,
                ..
            })
        ));
        assert_eq!(bits, before);
        encoder
            .encode_within(&[1_u8; 7998], &mut bits, limit)
            .unwrap();
        encoder.encode_within(&[0_u8], &mut bits, limit).unwrap();
        assert_eq!(bits.len(), 8 * limit);
    }
}
