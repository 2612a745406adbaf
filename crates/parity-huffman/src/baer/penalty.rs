//! The two-parameter penalty: its value, its optimal code and its bounds.

use alloc::vec::Vec;
use core::f64::consts::LN_2;
use core::ops::RangeInclusive;

use libm::{exp2, log1p};

use super::source::{Source, Weight, log_sum};
use crate::weights::unrank;
use crate::{Code, CodeKind, Error, merge};

/// The d-average b-redundancy `R(b, d)`, as the [module](super) defines it.
///
/// All arithmetic is on logarithms in `f64`, so no size of `d` or of the weights overflows, and a
/// code is optimal to within rounding. Weights must be positive.
///
/// ```
/// use parity_huffman::baer::Penalty;
///
/// let (penalty, weights) = (Penalty::new(0.5, 4.0)?, [36, 30, 20, 14]);
/// let lengths = penalty.optimal_lengths(&weights)?;
/// let least = penalty.evaluate(&weights, &lengths)?;
/// assert!(penalty.bounds(&weights)?.unwrap().contains(&least));
/// # Ok::<(), parity_huffman::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Penalty {
    b: f64,
    d: f64,
}

impl Penalty {
    /// `R(0, 0)`: the mean length less the entropy.
    pub const HUFFMAN: Self = Self { b: 0.0, d: 0.0 };

    /// `R(0, ∞)`: the greatest pointwise redundancy `lᵢ + log pᵢ`.
    pub const MINIMAX: Self = Self {
        b: 0.0,
        d: f64::INFINITY,
    };

    /// `R(b, d)`. Both may be `f64::INFINITY`, and `d` may be negative.
    ///
    /// # Errors
    /// [`Error::InvalidPenalty`] if `b ≤ −1`, `d = −∞`, or either is NaN.
    pub fn new(b: f64, d: f64) -> Result<Self, Error> {
        if b > -1.0 && d > f64::NEG_INFINITY {
            Ok(Self { b, d })
        } else {
            Err(Error::InvalidPenalty { b, d })
        }
    }

    /// `R(∞, d)`: Campbell's exponential mean length `(1 / d) log Σ pᵢ 2^(d lᵢ)`, less `log n`.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn campbell(d: f64) -> Result<Self, Error> {
        Self::new(f64::INFINITY, d)
    }

    /// `R(0, d)`: Nath's exponential mean of the pointwise redundancy, which leads from Huffman's
    /// problem at `d = 0` to the minimax one at `d = ∞`.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn nath(d: f64) -> Result<Self, Error> {
        Self::new(0.0, d)
    }

    /// The parameter that sets the ideal lengths.
    pub fn b(self) -> f64 {
        self.b
    }

    /// The parameter of the exponential mean.
    pub fn d(self) -> f64 {
        self.d
    }

    /// `A`, the power of the probabilities that the ideal lengths code.
    fn power(self) -> f64 {
        1.0 / (1.0 + self.b)
    }

    /// The canonical ordinary code with the [`optimal_lengths`](Self::optimal_lengths).
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a length exceeds 128, as it does for `d ≤ −1` and more than
    /// 129 symbols, and those of [`optimal_lengths`](Self::optimal_lengths).
    pub fn optimal_code(self, weights: &[impl Weight]) -> Result<Code, Error> {
        Code::from_lengths(CodeKind::Ordinary, &self.optimal_lengths(weights)?)
    }

    /// The lengths of a prefix code with the least penalty, in linear time after sorting.
    ///
    /// The weights `pᵢ^(1 + A d)` are merged as Huffman's are, but `x` and `y` to `2^d (x + y)`.
    /// For `d ≤ −1` that gives the lengths 1, 2, …, n − 1, n − 1. A lone symbol has length 1.
    ///
    /// # Errors
    /// [`Error::InvalidWeight`] unless every weight is positive and finite, [`Error::NoSymbols`],
    /// and [`Error::TooLarge`] past [`Code::MAX_SYMBOLS`].
    pub fn optimal_lengths(self, weights: &[impl Weight]) -> Result<Vec<u32>, Error> {
        let logs = Source::new(weights)?.log_ratios;
        // Nodes are logarithms of weights over `scale`, which stay finite up to `d = ∞`.
        let scale = self.d.abs().max(1.0);
        let step = self.d.clamp(-1.0, 1.0);
        let exponent = 1.0 / scale + self.power() * step;

        let mut symbols: Vec<u32> = (0..logs.len() as u32).collect();
        let sign = if exponent < 0.0 { -1.0 } else { 1.0 };
        let key = |&symbol: &u32| sign * logs[symbol as usize];
        symbols.sort_by(|first, second| key(second).total_cmp(&key(first)));

        let by_rank = if self.d <= -1.0 {
            let longest = (logs.len() as u32 - 1).max(1);
            (1..=logs.len() as u32).map(|l| l.min(longest)).collect()
        } else {
            let leaf = |&symbol: &u32| exponent * logs[symbol as usize];
            let leaves: Vec<_> = symbols.iter().map(leaf).collect();
            let merge = |x: f64, y: f64| {
                if scale.is_infinite() {
                    return step + x.max(y);
                }
                step + x.max(y) + log1p(exp2(-(x - y).abs() * scale)) / LN_2 / scale
            };
            merge::depths(&leaves, |node, leaf| node <= leaf, merge)
        };
        Ok(unrank(&symbols, &by_rank))
    }

    /// The penalty of any `lengths`, in bits; it can be negative. Kraft's sum is not checked.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one weight a length, and those of
    /// [`optimal_lengths`](Self::optimal_lengths).
    pub fn evaluate(self, weights: &[impl Weight], lengths: &[u32]) -> Result<f64, Error> {
        if weights.len() != lengths.len() {
            return Err(Error::LengthMismatch {
                expected: lengths.len(),
                found: weights.len(),
            });
        }
        let source = Source::new(weights)?;
        let powers = source.log_ratios.iter().map(|log| self.power() * log);
        let log_total = log_sum(powers.clone());
        let redundancies: Vec<_> = powers
            .zip(lengths)
            .map(|(power, &length)| f64::from(length) - (log_total - power))
            .collect();
        Ok(source.exponential_mean(&redundancies, self.d))
    }

    /// `B..=B + 1`, which holds the least penalty, or `None` for `d ≤ −1`.
    ///
    /// `B = (1 − A)(H_v − H_A)`, where `H` is Rényi's entropy and `v = (1 + A d) / (1 + d)`. It is
    /// zero if `b = 0` or `d = ∞`. Only a lone symbol, with its one wasted bit, reaches `B + 1`.
    ///
    /// # Errors
    /// As [`optimal_lengths`](Self::optimal_lengths).
    pub fn bounds(self, weights: &[impl Weight]) -> Result<Option<RangeInclusive<f64>>, Error> {
        let source = Source::new(weights)?;
        if self.d <= -1.0 {
            return Ok(None);
        }
        let power = self.power();
        let order = power + (1.0 - power) / (1.0 + self.d);
        let gap = source.entropy_above_min(order) - source.entropy_above_min(power);
        // Adding zero turns −0 into 0.
        let lower = (1.0 - power) * gap + 0.0;
        Ok(Some(lower..=lower + 1.0))
    }
}
