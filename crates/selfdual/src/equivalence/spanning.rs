//! A few classes of light words that span a code and are defined without regard to coordinates.
//!
//! The lightest words of a good code form a design, in which colour refinement splits nothing. So
//! the words of one weight are first sorted by their profiles, and only the rarest kinds are kept.

use std::collections::BTreeMap;

use fearless_simd::Level;

use super::profile;
use crate::code::echelon::Span;
use crate::{Code, Error, Word};

/// Comparing all pairs of so many words takes seconds.
const MAX_WORDS_OF_ONE_WEIGHT: u128 = 1 << 18;
/// The same for their second profiles.
const MAX_WORDS_TO_REFINE: usize = 1 << 16;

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
        Error::check_limit(
            "the number of light words of one weight",
            words.len() as u128,
            MAX_WORDS_OF_ONE_WEIGHT,
        )?;
        for class in classes_by_rarity(words, code.length())? {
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

fn classes_by_rarity(words: Vec<Word>, length: usize) -> Result<Vec<Vec<Word>>, Error> {
    let level = Level::new();
    let mut classes = split(profile::first(level, &words)?, words);
    // A large class would make a large graph, and may be several orbits that a design disguises.
    if classes
        .first()
        .is_some_and(|rarest| (8 * length..=MAX_WORDS_TO_REFINE).contains(&rarest.len()))
    {
        let rarest = classes.remove(0);
        classes.splice(..0, split(profile::second(level, &rarest)?, rarest));
    }
    Ok(classes)
}

/// The words of each profile, the rarest first.
fn split(profiles: Vec<u32>, words: Vec<Word>) -> Vec<Vec<Word>> {
    let mut by_profile: BTreeMap<u32, Vec<Word>> = BTreeMap::new();
    for (profile, word) in profiles.into_iter().zip(words) {
        by_profile.entry(profile).or_default().push(word);
    }
    let mut classes: Vec<_> = by_profile.into_values().collect();
    classes.sort_by_key(Vec::len);
    classes
}
