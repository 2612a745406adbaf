//! Hashes of how the support of each word in a set meets the others. Equivalences preserve them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u32x16};

use crate::hash::scramble;
use crate::table::{Excerpt, LANES, Table};
use crate::{Error, Field, Word, threads};

/// The words that are compared with the table in one pass over it.
const BATCH: usize = 4;
const WORDS_PER_TASK: usize = 256;
/// Among fewer neighbours, all words of a design tend to look alike.
const MIN_NEIGHBOURS: usize = 64;

/// For each word, a hash of the multiset of distances from its support to all supports.
pub fn first(level: Level, words: &[Word]) -> Result<Vec<u32>, Error> {
    in_tasks(words, |table, _, supports| {
        hash_distances(level, table, supports)
    })
}

/// For each word, a hash of the first profiles that the words at its rarest distances have among
/// themselves.
pub fn second(level: Level, words: &[Word]) -> Result<Vec<u32>, Error> {
    in_tasks(words, |table, all, supports| {
        let profile = |support: &Excerpt| {
            let distances = dispatch!(level, simd => table.distances_to(simd, support));
            let is_rare = rare_values(&distances);
            let neighbours = all
                .iter()
                .zip(distances)
                .filter(|&(_, distance)| is_rare[distance as usize]);
            let neighbours: Vec<_> = neighbours.map(|(neighbour, _)| neighbour.clone()).collect();
            let profiles = hash_distances(level, &Table::of(&neighbours), &neighbours);
            profiles
                .into_iter()
                .map(|profile| scramble(profile.into()) as u32)
                .fold(0, u32::wrapping_add)
        };
        supports.iter().map(profile).collect()
    })
}

/// Calls `hash` with the table and the list of all supports, on each part of that list.
fn in_tasks(
    words: &[Word],
    hash: impl Fn(&Table, &[Excerpt], &[Excerpt]) -> Vec<u32> + Sync,
) -> Result<Vec<u32>, Error> {
    if words.is_empty() {
        return Ok(Vec::new());
    }
    let supports: Vec<_> = words.iter().map(Excerpt::support).collect();
    let table = Table::of(&supports);
    let tasks: Vec<_> = supports.chunks(WORDS_PER_TASK).collect();
    let parts = threads::try_map(tasks.len() as u64, |task| {
        Ok(hash(&table, &supports, tasks[task as usize]))
    })?;
    Ok(parts.concat())
}

/// Marks the rarest values, until they cover enough neighbours.
fn rare_values(values: &[u32]) -> Vec<bool> {
    let mut counts = vec![0; values.iter().max().map_or(0, |&most| most as usize + 1)];
    for &value in values {
        counts[value as usize] += 1;
    }
    let mut by_rarity = (0..counts.len()).collect::<Vec<_>>();
    by_rarity.sort_by_key(|&value| counts[value]);
    let (mut is_rare, mut covered) = (vec![false; counts.len()], 0);
    for value in by_rarity {
        is_rare[value] = covered < MIN_NEIGHBOURS;
        covered += counts[value];
    }
    is_rare
}

/// The zeros that fill the table's last block are equally far from all words, and do no harm.
fn hash_distances(level: Level, table: &Table, supports: &[Excerpt]) -> Vec<u32> {
    let hash = |batch: &[Excerpt]| {
        dispatch!(level, simd => hash_batch(simd, table, batch))
            .into_iter()
            .take(batch.len())
    };
    supports.chunks(BATCH).flat_map(hash).collect()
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
    use std::collections::BTreeMap;

    use super::*;
    use crate::Code;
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
            for other in words {
                counts[word.overlap(other)] += 1;
            }
            counts
        };
        let expected = first(Level::new(), words).unwrap();
        for level in simd_levels() {
            assert_eq!(first(level, words).unwrap(), expected);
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
