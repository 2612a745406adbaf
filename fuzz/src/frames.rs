//! Brute force over the inputs of a convolutional code.

use goppa_conv::{Symbol, Termination};

/// The relative error allowed in an `f64` sum of terms of one sign.
pub const ROUNDING: f64 = 1e-12;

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

/// # Panics
/// Unless `found` is `left − right` as an `f32`, give or take the rounding of those two.
pub fn assert_difference(found: f32, left: f64, right: f64) {
    let expected = (left - right).clamp(f32::MIN.into(), f32::MAX.into());
    let slack = ROUNDING * (left.abs() + right.abs()) + 1e-6 * (1.0 + expected.abs());
    let gap = (f64::from(found) - expected).abs();
    assert!(gap <= slack, "{found} is not {expected}");
}
