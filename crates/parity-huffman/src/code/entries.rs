//! Codewords in dictionary order, where each subtree is a run of them.

use alloc::vec::Vec;

use super::Codeword;

/// A codeword and the symbol that it stands for.
pub(crate) type Entry = (Codeword, u32);

/// The words with their symbols, in dictionary order.
pub(crate) fn sorted(words: &[Codeword], symbols: impl Iterator<Item = u32>) -> Vec<Entry> {
    let mut entries: Vec<_> = words.iter().copied().zip(symbols).collect();
    entries.sort();
    entries
}

/// Parts sorted entries that share their first `depth` bits by the bit that follows.
pub(crate) fn branches(entries: &[Entry], depth: u32) -> (&[Entry], &[Entry]) {
    entries.split_at(entries.partition_point(|(word, _)| !word.bit(depth)))
}

/// The length of the longest word among the entries.
pub(crate) fn longest(entries: &[Entry]) -> u32 {
    entries.iter().map(|(word, _)| word.len()).fold(0, u32::max)
}
