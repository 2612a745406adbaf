//! Probabilities kept as logarithms, and means over them that neither overflow nor cancel.

use alloc::vec::Vec;
use core::f64::consts::LN_2;

use libm::{exp2, expm1, log1p, log2};

use crate::weights::check_alphabet;
use crate::{Code, Error};

/// A weight for a [`Penalty`](super::Penalty): a count (`u64`), or a probability in any scale
/// (`f64`).
pub trait Weight: Copy + sealed::Sealed {}

impl Weight for u64 {}
impl Weight for f64 {}

mod sealed {
    pub trait Sealed {
        fn to_f64(self) -> f64;
    }

    impl Sealed for u64 {
        fn to_f64(self) -> f64 {
            self as f64
        }
    }

    impl Sealed for f64 {
        fn to_f64(self) -> f64 {
            self
        }
    }
}

/// `log₂ Σ 2^term`, of one or more terms.
pub(super) fn log_sum(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let greatest = terms.clone().fold(f64::NEG_INFINITY, f64::max);
    greatest + log2(terms.map(|term| exp2(term - greatest)).sum())
}

/// A memoryless source of one or more symbols, none of probability zero.
pub(super) struct Source {
    /// `log₂(pᵢ / max p)`, exactly zero for the likeliest so that large multiples stay accurate.
    pub log_ratios: Vec<f64>,
    /// `log₂ max p`.
    log_likeliest: f64,
}

impl Source {
    pub fn new(weights: &[impl Weight]) -> Result<Self, Error> {
        check_alphabet(weights.len(), Code::MAX_SYMBOLS)?;
        let weights = weights.iter().map(|weight| weight.to_f64());
        let is_invalid = |&(_, weight): &(_, f64)| !(weight > 0.0 && weight.is_finite());
        if let Some((symbol, weight)) = weights.clone().enumerate().find(is_invalid) {
            return Err(Error::InvalidWeight { symbol, weight });
        }
        let heaviest = weights.clone().fold(0.0, f64::max);
        let log_ratio = |weight: f64| match weight / heaviest {
            ratio if ratio.is_normal() => log2(ratio),
            _ => log2(weight) - log2(heaviest),
        };
        let log_ratios: Vec<_> = weights.map(log_ratio).collect();
        Ok(Self {
            log_likeliest: -log_sum(log_ratios.iter().copied()),
            log_ratios,
        })
    }

    /// `(1 / d) log₂ Σ pᵢ 2^(d · valueᵢ)`: the mean at `d = 0` and the maximum at `d = ∞`.
    pub fn exponential_mean(&self, values: &[f64], d: f64) -> f64 {
        /// Below this, `d` changes no digit of the mean, and dividing by it could underflow.
        const NEGLIGIBLE: f64 = 1e-100;

        let log_probabilities = self.log_ratios.iter().map(|log| log + self.log_likeliest);
        let terms = log_probabilities.zip(values);
        if d.abs() < NEGLIGIBLE {
            return terms.map(|(log_p, value)| exp2(log_p) * value).sum();
        }
        // Measured from the value that dominates, no exponent is positive.
        let dominant = if d > 0.0 { f64::max } else { f64::min };
        let pivot = values.iter().copied().fold(values[0], dominant);
        if d.is_infinite() {
            return pivot;
        }
        let terms = terms.map(|(log_p, value)| (log_p, d * (value - pivot)));
        // For a small `d` the sum is close to 1, and all that matters is by how much it is less.
        let sum_less_one: f64 = terms
            .clone()
            .map(|(log_p, exponent)| exp2(log_p) * expm1(exponent * LN_2))
            .sum();
        let log = if sum_less_one > -0.5 {
            log1p(sum_less_one) / LN_2
        } else {
            log_sum(terms.map(|(log_p, exponent)| log_p + exponent))
        };
        pivot + log / d
    }

    /// Rényi's entropy of the given order, less that of order ∞.
    pub fn entropy_above_min(&self, order: f64) -> f64 {
        -self.exponential_mean(&self.log_ratios, order - 1.0)
    }
}
