//! Brute force over the inputs of a convolutional code.

use goppa_conv::{Symbol, Termination};

/// Every way to end a frame.
pub const TERMINATIONS: [Termination; 3] = [
    Termination::ZeroTail,
    Termination::Truncated,
    Termination::TailBiting,
];

/// All words of `len` symbols below `order`, or `None` if they are more than 256.
pub fn all_words(order: usize, len: usize) -> Option<Vec<Vec<Symbol>>> {
    let count = order.checked_pow(len as u32).filter(|&all| all <= 256)?;
    let word = |number: usize| {
        let digit = |place| (number / order.pow(place) % order) as Symbol;
        (0..len as u32).map(digit).collect()
    };
    Some((0..count).map(word).collect())
}

/// log Σ exp(gain) over the words that have `symbol` at `place`; `gains` has one for each word.
pub fn log_mass(words: &[Vec<Symbol>], gains: &[f64], place: usize, symbol: Symbol) -> f64 {
    let pairs = words.iter().zip(gains);
    let chosen = pairs.filter_map(|(word, &gain)| (word[place] == symbol).then_some(gain));
    log_sum(&chosen.collect::<Vec<_>>())
}

/// log Σ exp(term).
pub fn log_sum(terms: &[f64]) -> f64 {
    let top = terms.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    top + terms
        .iter()
        .map(|term| (term - top).exp())
        .sum::<f64>()
        .ln()
}

/// How far rounding can move a sum of these values, or of a part of them, in `f64`.
pub fn rounding(values: &[f32]) -> f64 {
    let sizes = values.iter().map(|&value| f64::from(value.abs()));
    1e-12 * sizes.sum::<f64>()
}

/// # Panics
/// Unless `found` is `expected` as an `f32`, give or take `slack`.
pub fn assert_near(found: f32, expected: f64, slack: f64) {
    let expected = expected.clamp(f32::MIN.into(), f32::MAX.into());
    let gap = (f64::from(found) - expected).abs();
    assert!(
        gap <= slack + 1e-6 * (1.0 + expected.abs()),
        "{found} is not {expected}"
    );
}
