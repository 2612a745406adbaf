//! Codewords from lengths alone.

use alloc::{vec, vec::Vec};
use core::fmt;

use crate::{Codeword, Error};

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

/// The canonical codeword of each symbol.
pub(super) fn codewords(kind: CodeKind, lengths: &[u32]) -> Result<Vec<Codeword>, Error> {
    let counts = count_by_length(lengths)?;
    let sorted = match kind {
        CodeKind::Even => even_words(&counts),
        CodeKind::Ordinary => ordinary_words(&counts),
    };
    let sorted = sorted.map_err(|length| Error::LengthsDoNotFit { kind, length })?;

    let mut next = counts;
    let mut shorter = 0;
    for slot in &mut next {
        shorter += core::mem::replace(slot, shorter);
    }
    let take = |&length: &u32| {
        next[length as usize] += 1;
        sorted[next[length as usize] - 1]
    };
    Ok(lengths.iter().map(take).collect())
}

fn count_by_length(lengths: &[u32]) -> Result<Vec<usize>, Error> {
    if let Some(symbol) = lengths.iter().position(|&length| length == 0) {
        return Err(Error::EmptyCodeword { symbol });
    }
    let longest = lengths.iter().max().map_or(0, |&length| length as usize);
    Codeword::check_len(longest)?;
    let mut counts = vec![0; longest + 1];
    for &length in lengths {
        counts[length as usize] += 1;
    }
    Ok(counts)
}

/// All words, the shortest first, or the length at which they run out.
///
/// Each open node has one even child, so a level's codewords hang from the first open nodes above
/// it. Each also leaves a child open, so no more nodes matter than the fullest later level takes.
fn even_words(counts: &[usize]) -> Result<Vec<Codeword>, u32> {
    let mut words = Vec::with_capacity(counts.iter().sum());
    let mut open = vec![Codeword::EMPTY];
    let mut children = Vec::new();
    for (length, &count) in counts.iter().enumerate().skip(1) {
        let (parents, others) = open.split_at_checked(count).ok_or(length as u32)?;
        for parent in parents {
            let is_even = parent.is_even();
            words.push(parent.child(!is_even));
            children.push(parent.child(is_even));
        }
        let needed = counts[length + 1..].iter().copied().max().unwrap_or(0);
        for node in others.iter().take(needed.saturating_sub(count).div_ceil(2)) {
            children.extend([node.child(false), node.child(true)]);
        }
        core::mem::swap(&mut open, &mut children);
        children.clear();
    }
    Ok(words)
}

/// All words, the shortest first, or the length at which they run out.
fn ordinary_words(counts: &[usize]) -> Result<Vec<Codeword>, u32> {
    let mut words = Vec::with_capacity(counts.iter().sum());
    let mut next = Some(0);
    for (length, &count) in (0..).zip(counts) {
        for _ in 0..count {
            let aligned: u128 = next.ok_or(length)?;
            words.push(Codeword::from_aligned(aligned, length));
            next = aligned.checked_add(1 << (Codeword::MAX_LEN - length));
        }
    }
    Ok(words)
}
