//! The full tree of a code, and Hamming's demand on it.

use alloc::vec::Vec;

use super::{Codeword, Entry, branches, sorted};

/// Where a path through a code's tree ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Leaf {
    /// The path is the codeword of this symbol.
    Symbol(usize),
    /// No codeword begins with the path: a decoder that gets here has detected an error.
    Error,
}

/// The full representation tree of a [`Code`](crate::Code): every inner node has two children,
/// and a child that leads to no codeword is an error leaf.
///
/// ```
/// use parity_huffman::{Code, Leaf};
///
/// let tree = Code::from_strs(["0", "11"])?.tree();
/// assert_eq!(tree.leaves()[1], ("10".parse()?, Leaf::Error));
/// assert!(!tree.is_hamming_huffman());
///
/// let hamming = Code::from_strs(["000", "0110", "1010", "1100", "1111"])?;
/// assert!(hamming.tree().is_hamming_huffman());
/// # Ok::<(), parity_huffman::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    leaves: Vec<(Codeword, Leaf)>,
}

impl Tree {
    pub(super) fn new(words: &[Codeword]) -> Self {
        let mut tree = Self { leaves: Vec::new() };
        tree.grow(Codeword::EMPTY, &sorted(words, 0..));
        tree
    }

    fn grow(&mut self, path: Codeword, below: &[Entry]) {
        match *below {
            [] => self.leaves.push((path, Leaf::Error)),
            [(word, symbol)] if word == path => {
                self.leaves.push((path, Leaf::Symbol(symbol as usize)));
            }
            _ => {
                let (left, right) = branches(below, path.len());
                self.grow(path.child(false), left);
                self.grow(path.child(true), right);
            }
        }
    }

    /// Every leaf with the path to it, from left (0) to right (1).
    pub fn leaves(&self) -> &[(Codeword, Leaf)] {
        &self.leaves
    }

    /// Follows `bits` from the root: the leaf reached and the path to it, which is a prefix of
    /// `bits`, or `None` if they end at an inner node.
    fn follow(&self, bits: Codeword) -> Option<(Codeword, Leaf)> {
        let after = self.leaves.partition_point(|&(path, _)| path <= bits);
        let &(path, leaf) = self.leaves[..after].last()?;
        path.is_prefix_of(bits).then_some((path, leaf))
    }

    /// For each bit of `word` in turn, the error leaf that is reached within the word when that
    /// bit alone is flipped, if there is one.
    pub fn single_flips(&self, word: Codeword) -> impl Iterator<Item = Option<Codeword>> {
        (0..word.len()).map(move |index| match self.follow(word.flipped(index)) {
            Some((path, Leaf::Error)) => Some(path),
            _ => None,
        })
    }

    /// Whether the code is Hamming-Huffman: one flipped bit in a codeword always leads to an error
    /// leaf within that word. An even code promises less, for it may notice in a later word.
    pub fn is_hamming_huffman(&self) -> bool {
        let codewords = self.leaves.iter().filter(|(_, leaf)| *leaf != Leaf::Error);
        codewords
            .flat_map(|&(word, _)| self.single_flips(word))
            .all(|error_leaf| error_leaf.is_some())
    }
}
