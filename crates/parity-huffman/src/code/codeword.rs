//! A short string of bits.

use core::fmt;
use core::str::FromStr;

use bitvec::prelude::{BitSlice, BitVec, Msb0};

use crate::Error;

/// A string of up to 128 bits: a codeword, or any path from the root of a code's tree.
///
/// Words are ordered as in a dictionary, and are written and parsed as `0`s and `1`s.
///
/// ```
/// let word: parity_huffman::Codeword = "0110".parse()?;
/// assert_eq!((word.len(), word.value(), word.is_even()), (4, 6, true));
/// # Ok::<(), parity_huffman::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Codeword {
    /// The first bit is the highest; those past `len` are zero.
    aligned: u128,
    len: u32,
}

const FIRST_BIT: u128 = 1 << 127;

impl Codeword {
    /// The most bits in a word.
    pub const MAX_LEN: u32 = u128::BITS;

    pub(crate) const EMPTY: Self = Self { aligned: 0, len: 0 };

    pub(crate) fn from_aligned(aligned: u128, len: u32) -> Self {
        debug_assert_eq!(aligned.unbounded_shl(len), 0);
        Self { aligned, len }
    }

    /// The number of bits.
    pub fn len(self) -> u32 {
        self.len
    }

    /// Whether there are no bits, which is never so in a [`Code`](crate::Code).
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    /// The word as a binary number, its first bit the most significant.
    pub fn value(self) -> u128 {
        self.aligned.unbounded_shr(Self::MAX_LEN - self.len)
    }

    /// Whether the number of ones is even.
    pub fn is_even(self) -> bool {
        self.aligned.count_ones().is_multiple_of(2)
    }

    /// The bits, first to last.
    pub fn bits(self) -> impl ExactSizeIterator<Item = bool> + DoubleEndedIterator {
        (0..self.len).map(move |index| self.bit(index))
    }

    pub(crate) fn bit(self, index: u32) -> bool {
        self.aligned & (FIRST_BIT >> index) != 0
    }

    pub(crate) fn child(self, bit: bool) -> Self {
        Self {
            aligned: self.aligned | (u128::from(bit) << (127 - self.len)),
            len: self.len + 1,
        }
    }

    pub(crate) fn flipped(self, index: u32) -> Self {
        Self::from_aligned(self.aligned ^ (FIRST_BIT >> index), self.len)
    }

    /// Flips the bits that are set in the aligned `mask`, as far as the word goes.
    pub(crate) fn flipped_by(self, mask: u128) -> Self {
        let within = !u128::MAX.unbounded_shr(self.len);
        Self::from_aligned(self.aligned ^ (mask & within), self.len)
    }

    pub(crate) fn is_prefix_of(self, other: Self) -> bool {
        self.len <= other.len && (self.aligned ^ other.aligned).leading_zeros() >= self.len
    }

    pub(crate) fn check_len(length: usize) -> Result<(), Error> {
        Error::check_limit("codeword length", length as u128, Self::MAX_LEN.into())
    }
}

impl FromStr for Codeword {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let stray = text.char_indices().find(|(_, c)| !matches!(c, '0' | '1'));
        if let Some((index, character)) = stray {
            return Err(Error::NotABit { index, character });
        }
        Self::check_len(text.len())?;
        let bits = text.bytes().map(|digit| digit == b'1');
        Ok(bits.fold(Self::EMPTY, Self::child))
    }
}

impl TryFrom<&BitSlice<u8, Msb0>> for Codeword {
    type Error = Error;

    fn try_from(bits: &BitSlice<u8, Msb0>) -> Result<Self, Error> {
        Self::check_len(bits.len())?;
        Ok(bits.iter().by_vals().fold(Self::EMPTY, Self::child))
    }
}

impl From<Codeword> for BitVec<u8, Msb0> {
    fn from(word: Codeword) -> Self {
        word.bits().collect()
    }
}

impl fmt::Display for Codeword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.bits().map(|bit| if bit { '1' } else { '0' });
        f.pad(&digits.collect::<alloc::string::String>())
    }
}

impl fmt::Debug for Codeword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Codeword({self})")
    }
}
