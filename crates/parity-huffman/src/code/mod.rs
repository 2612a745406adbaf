//! Prefix codes: their words, parities and trees.

mod canonical;
mod codeword;
mod entries;
mod kind;
mod tree;

use alloc::vec::Vec;

pub use codeword::Codeword;
pub(crate) use entries::{Entry, branches, longest, sorted};
pub use kind::CodeKind;
pub use tree::{Leaf, Tree};

use crate::Error;
use crate::weights::{MAX_SYMBOLS, check_alphabet};

/// A binary prefix code for the symbols `0..n`, with `n ≥ 1`.
///
/// The modules [`even`](crate::even), [`huffman`](crate::huffman) and [`baer`](crate::baer) build
/// codes from weights. Those codes are canonical: store their [`lengths`](Self::lengths), and
/// [`from_lengths`](Self::from_lengths) gives them back.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    /// None is empty or a prefix of another.
    words: Vec<Codeword>,
}

impl Code {
    /// The most symbols in a code: 2²⁴.
    pub const MAX_SYMBOLS: usize = MAX_SYMBOLS;

    /// The canonical code of this kind in which symbol `i` has `lengths[i]` bits.
    ///
    /// An ordinary code exists if Kraft's sum is at most 1. An even one exists if no level of the
    /// tree has more codewords than the level above has open nodes.
    ///
    /// ```
    /// use parity_huffman::{Code, CodeKind};
    ///
    /// let code = Code::from_lengths(CodeKind::Even, &[2, 2, 3, 3])?;
    /// assert_eq!(code, Code::from_strs(["00", "11", "011", "101"])?);
    /// assert!(Code::from_lengths(CodeKind::Even, &[2, 2, 2]).is_err());
    /// # Ok::<(), parity_huffman::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthsDoNotFit`] if there is no such code, [`Error::NoSymbols`],
    /// [`Error::EmptyCodeword`], and [`Error::TooLarge`] for a length past 128 or an alphabet past
    /// [`MAX_SYMBOLS`](Self::MAX_SYMBOLS).
    pub fn from_lengths(kind: CodeKind, lengths: &[u32]) -> Result<Self, Error> {
        check_alphabet(lengths.len(), Self::MAX_SYMBOLS)?;
        canonical::codewords(kind, lengths).map(Self::from_valid)
    }

    /// The code with exactly these words, canonical or not.
    ///
    /// # Errors
    /// [`Error::NotPrefixFree`], [`Error::EmptyCodeword`], and [`Error::NoSymbols`] or
    /// [`Error::TooLarge`] for the size of the alphabet.
    pub fn from_codewords(words: Vec<Codeword>) -> Result<Self, Error> {
        check_alphabet(words.len(), Self::MAX_SYMBOLS)?;
        if let Some(symbol) = words.iter().position(|word| word.is_empty()) {
            return Err(Error::EmptyCodeword { symbol });
        }
        // In dictionary order a word comes right before its extensions.
        for [(prefix, first), (word, second)] in sorted(&words, 0..).array_windows() {
            if prefix.is_prefix_of(*word) {
                return Err(Error::NotPrefixFree {
                    prefix: *first as usize,
                    symbol: *second as usize,
                });
            }
        }
        Ok(Self { words })
    }

    /// The code with these words, each written as `0`s and `1`s.
    ///
    /// # Errors
    /// [`Error::NotABit`], [`Error::TooLarge`] for a word past 128 bits, and those of
    /// [`from_codewords`](Self::from_codewords).
    pub fn from_strs(words: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        let parsed = words.into_iter().map(|word| word.as_ref().parse());
        Self::from_codewords(parsed.collect::<Result<_, _>>()?)
    }

    pub(crate) fn from_valid(words: Vec<Codeword>) -> Self {
        Self { words }
    }

    /// The codeword of each symbol.
    pub fn codewords(&self) -> &[Codeword] {
        &self.words
    }

    /// The length of each symbol's codeword.
    pub fn lengths(&self) -> Vec<u32> {
        self.words.iter().map(|word| word.len()).collect()
    }

    /// The length of the longest codeword, which is the depth of the tree.
    pub fn max_length(&self) -> u32 {
        self.words.iter().map(|word| word.len()).fold(0, u32::max)
    }

    /// `Σ weight · length`: the bits in a message that has each symbol `weight` times.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one weight a symbol.
    pub fn cost(&self, weights: &[u64]) -> Result<u128, Error> {
        if weights.len() != self.words.len() {
            return Err(Error::LengthMismatch {
                expected: self.words.len(),
                found: weights.len(),
            });
        }
        let terms = weights.iter().zip(&self.words);
        Ok(terms
            .map(|(&weight, word)| u128::from(weight) * u128::from(word.len()))
            .sum())
    }

    /// Whether every codeword has an even number of ones, so that the decoder detects any odd
    /// number of flipped bits.
    pub fn is_even(&self) -> bool {
        self.words.iter().all(|word| word.is_even())
    }

    /// The even code with the same lengths, for a *parity code*: one whose words of equal length
    /// have equal parity. This is Theorem 1 of Pinto, Protti and Szwarcfiter (2005).
    ///
    /// From the shortest length `d` up: if the words of length `d` are now odd, bit `d` is flipped
    /// in them and in all longer words.
    ///
    /// ```
    /// use parity_huffman::Code;
    ///
    /// let even = Code::from_strs(["00", "010"])?.to_even()?;
    /// assert_eq!(even, Code::from_strs(["00", "011"])?);
    /// # Ok::<(), parity_huffman::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAParityCode`] if two words of one length differ in parity.
    pub fn to_even(&self) -> Result<Self, Error> {
        let mut is_even = [None; Codeword::MAX_LEN as usize + 1];
        for word in &self.words {
            if *is_even[word.len() as usize].get_or_insert(word.is_even()) != word.is_even() {
                return Err(Error::NotAParityCode { length: word.len() });
            }
        }
        let mut flips = 0_u128;
        for (length, is_even) in (0..).zip(is_even) {
            if is_even.is_some_and(|is_even| is_even != flips.count_ones().is_multiple_of(2)) {
                flips |= 1 << (Codeword::MAX_LEN - length);
            }
        }
        let words = self.words.iter().map(|word| word.flipped_by(flips));
        Ok(Self::from_valid(words.collect()))
    }

    /// The code's tree, with an error leaf wherever a node lacks a child.
    pub fn tree(&self) -> Tree {
        Tree::new(&self.words)
    }
}
