//! A block's code: which bytes occur, and the length of each one's canonical codeword.

use alloc::{vec, vec::Vec};

use crate::code::sorted;
use crate::{Code, CodeKind, Codeword, Decoder, Encoder, even, huffman};

/// The longest codeword that we write: one look-up then decodes any word. The format allows 15.
const LENGTH_LIMIT: u32 = 11;

const BITMAP_LEN: usize = 256 / 8;

pub(super) struct Table {
    /// Rising; symbol `i` of the code stands for `bytes[i]`.
    bytes: Vec<u8>,
    code: Code,
}

impl Table {
    /// The best table for a histogram that is not all zero.
    pub fn optimal(kind: CodeKind, counts: &[u64; 256]) -> Self {
        let present = (0..=u8::MAX).zip(counts).filter(|&(_, &count)| count > 0);
        let (bytes, weights): (Vec<u8>, Vec<u64>) = present.map(|(byte, &n)| (byte, n)).unzip();
        let code = match kind {
            CodeKind::Even => even::optimal_limited(&weights, LENGTH_LIMIT),
            CodeKind::Ordinary => huffman::optimal_limited(&weights, LENGTH_LIMIT),
        };
        let code = code.expect("1 to 256 symbols fit the length limit");
        Self { bytes, code }
    }

    /// The bytes that the table and the codewords of the counted data fill, before any padding.
    pub fn coded_len(&self, counts: &[u64; 256]) -> usize {
        let words = self.bytes.iter().zip(self.code.codewords());
        let bits: u64 = words
            .map(|(&byte, word)| counts[usize::from(byte)] * u64::from(word.len()))
            .sum();
        BITMAP_LEN + self.bytes.len().div_ceil(2) + bits as usize / 8
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        let mut bitmap = [0; BITMAP_LEN];
        for byte in &self.bytes {
            bitmap[usize::from(byte / 8)] |= 0x80 >> (byte % 8);
        }
        out.extend(bitmap);
        out.extend(self.code.codewords().chunks(2).map(|pair| {
            let second = pair.get(1).map_or(0, |word| word.len());
            (pair[0].len() << 4 | second) as u8
        }));
    }

    /// The table at the start of `body` and the bytes after it, or `None` if it is impossible.
    pub fn parse(kind: CodeKind, body: &[u8]) -> Option<(Self, &[u8])> {
        let (bitmap, rest) = body.split_first_chunk::<BITMAP_LEN>()?;
        let is_present = |byte: &u8| bitmap[usize::from(byte / 8)] & 0x80 >> (byte % 8) != 0;
        let bytes: Vec<u8> = (0..=u8::MAX).filter(is_present).collect();
        let (pairs, rest) = rest.split_at_checked(bytes.len().div_ceil(2))?;
        let nibbles = pairs.iter().flat_map(|pair| [pair >> 4, pair & 0xf]);
        let nibbles: Vec<u32> = nibbles.map(u32::from).collect();
        let (lengths, [] | [0]) = nibbles.split_at(bytes.len()) else {
            return None;
        };
        let code = Code::from_lengths(kind, lengths).ok()?;
        Some((Self { bytes, code }, rest))
    }

    pub fn encoder(&self) -> Encoder {
        let mut words = vec![Codeword::EMPTY; 256];
        for (&byte, &word) in self.bytes.iter().zip(self.code.codewords()) {
            words[usize::from(byte)] = word;
        }
        Encoder::with_gaps(words)
    }

    pub fn decoder(&self) -> Decoder {
        let symbols = self.bytes.iter().map(|&byte| byte.into());
        Decoder::from_entries(&sorted(self.code.codewords(), symbols))
    }
}
