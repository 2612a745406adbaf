//! Even codes and ordinary ones.

use core::fmt;

/// The two families of codes, each with its rule for turning lengths into codewords.
///
/// Under both rules the lengths take their turns from the shortest up, and the symbols of one
/// length in index order take the smallest words that extend no shorter codeword.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodeKind {
    /// Only words with an even number of ones: the lengths 2, 2, 3, 3 give 00, 11, 011, 101.
    #[default]
    Even,
    /// Any words, as in DEFLATE: the lengths 2, 2, 3, 3 give 00, 01, 100, 101.
    Ordinary,
}

impl fmt::Display for CodeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Even => "even",
            Self::Ordinary => "ordinary",
        })
    }
}
