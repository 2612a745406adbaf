//! Codewords from lengths alone.

use alloc::{vec, vec::Vec};

use crate::{CodeKind, Codeword, Error};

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
