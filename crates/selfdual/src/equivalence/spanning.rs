//! A few classes of light words that span a code and are defined without regard to coordinates.
//!
//! The lightest words of a good code form a design, in which colour refinement splits nothing. So
//! the words of one weight are first sorted by how their supports meet the others', and only the
//! rarest kinds are kept.

use std::collections::BTreeMap;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u32x16};

use crate::code::echelon::Span;
use crate::table::{Excerpt, LANES, Table};
use crate::{Code, Error, Field, Word, threads};

/// Comparing all pairs of so many words takes seconds.
const MAX_WORDS_OF_ONE_WEIGHT: u128 = 1 << 18;
/// The words that are compared with the table in one pass over it.
const BATCH: usize = 4;
const WORDS_PER_TASK: usize = 256;

/// Classes of words, one of each pair ±w, such that an equivalence maps each class to the class at
/// the same position.
pub fn word_classes(code: &Code) -> Result<Vec<Vec<Word>>, Error> {
    let mut chosen = Vec::new();
    if code.dimension() == 0 {
        return Ok(chosen);
    }
    let mut span = Span::default();
    let (mut weight, divisor) = (code.minimum_distance()?, code.weight_divisor());
    while span.dimension() < code.dimension() {
        let mut words = code.search().normalized_words_up_to(weight)?;
        // All lighter words are in the span already.
        words.retain(|word| !span.contains(word));
        words.sort_unstable();
        for class in classes_by_rarity(words)? {
            let before = span.dimension();
            for word in &class {
                if span.dimension() < code.dimension() {
                    span.insert(word);
                }
            }
            if span.dimension() > before {
                chosen.push(class);
            }
        }
        weight += divisor;
    }
    Ok(chosen)
}

fn classes_by_rarity(words: Vec<Word>) -> Result<Vec<Vec<Word>>, Error> {
    Error::check_limit(
        "light words of one weight",
        words.len() as u128,
        MAX_WORDS_OF_ONE_WEIGHT,
    )?;
    let mut by_profile: BTreeMap<u32, Vec<Word>> = BTreeMap::new();
    for (profile, word) in profiles(Level::new(), &words)?.into_iter().zip(words) {
        by_profile.entry(profile).or_default().push(word);
    }
    let mut classes: Vec<_> = by_profile.into_values().collect();
    classes.sort_by_key(Vec::len);
    Ok(classes)
}

/// For each word, a hash of the multiset of distances from its support to all supports.
fn profiles(level: Level, words: &[Word]) -> Result<Vec<u32>, Error> {
    let supports: Vec<_> = words.iter().map(Excerpt::support).collect();
    let Some(first) = supports.first() else {
        return Ok(Vec::new());
    };
    // The zeros that fill the last block are equally far from all words, and do no harm.
    let mut table = Table::with_capacity(first, supports.len());
    supports.iter().for_each(|support| table.push(support));
    let tasks: Vec<_> = supports.chunks(WORDS_PER_TASK).collect();
    let parts = threads::try_map(tasks.len() as u64, |task| {
        let batches = tasks[task as usize].chunks(BATCH);
        let hashes = batches.flat_map(|batch| {
            dispatch!(level, simd => hash_batch(simd, &table, batch))
                .into_iter()
                .take(batch.len())
        });
        Ok(hashes.collect::<Vec<_>>())
    })?;
    Ok(parts.concat())
}

#[inline(always)]
fn hash_batch<S: Simd>(simd: S, table: &Table, batch: &[Excerpt]) -> [u32; BATCH] {
    let plane_of_each =
        |plane| std::array::from_fn(|word| batch[word % batch.len()].planes()[plane]);
    let words: Vec<[u32; BATCH]> = (0..batch[0].planes().len()).map(plane_of_each).collect();
    let mut sums = [u32x16::splat(simd, 0); BATCH];
    for block in 0..table.len().div_ceil(LANES) {
        for (sum, distances) in
            sums.iter_mut()
                .zip(table.distances(simd, Field::Binary, block, &words))
        {
            // A design fixes the low moments of the distances, so the hash must not be a polynomial.
            let spread = distances * 0x9e37_79b9;
            let mixed = spread ^ (spread >> 15);
            *sum += mixed * mixed;
        }
    }
    sums.map(|sum| {
        sum.as_slice()
            .iter()
            .fold(0, |total: u32, &lane| total.wrapping_add(lane))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::simd_levels;

    #[test]
    fn profiles_tell_apart_exactly_the_patterns_of_overlap() {
        let code = Code::pless_symmetry(11).unwrap();
        let words = &code.search().normalized_words_up_to(9).map(|mut words| {
            words.sort();
            words
        });
        let words = &words.as_ref().unwrap()[..403];
        let pattern = |word: &Word| {
            let mut counts = [0; 10];
            words
                .iter()
                .for_each(|other| counts[word.overlap(other)] += 1);
            counts
        };
        let expected = profiles(Level::new(), words).unwrap();
        for level in simd_levels() {
            assert_eq!(profiles(level, words).unwrap(), expected);
        }
        let mut pattern_of = BTreeMap::new();
        let mut profile_of = BTreeMap::new();
        for (word, profile) in words.iter().zip(expected) {
            assert_eq!(
                *pattern_of.entry(profile).or_insert(pattern(word)),
                pattern(word)
            );
            assert_eq!(*profile_of.entry(pattern(word)).or_insert(profile), profile);
        }
        assert!(pattern_of.len() > 1);
    }
}
