//! Checked weights in falling order, where every construction starts.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use crate::Error;

pub(crate) const MAX_SYMBOLS: usize = 1 << 24;

/// Refuses an alphabet that is empty or has more than `max` symbols.
pub(crate) fn check_alphabet(symbols: usize, max: usize) -> Result<(), Error> {
    if symbols == 0 {
        return Err(Error::NoSymbols);
    }
    Error::check_limit("alphabet size", symbols as u128, max as u128)
}

/// Refuses a length limit below the `needed` one.
pub(crate) fn check_limit(symbols: usize, limit: u32, needed: u32) -> Result<(), Error> {
    if limit < needed {
        return Err(Error::LimitTooSmall {
            symbols,
            limit,
            needed,
        });
    }
    Ok(())
}

/// `⌈log₂ n⌉`, for `n ≥ 1`.
pub(crate) fn ceil_log2(n: usize) -> u32 {
    usize::BITS - (n - 1).leading_zeros()
}

/// Gives the symbol `symbols[rank]` the length `by_rank[rank]`.
pub(crate) fn unrank(symbols: &[u32], by_rank: &[u32]) -> Vec<u32> {
    let mut lengths = vec![0; symbols.len()];
    for (&symbol, &length) in symbols.iter().zip(by_rank) {
        lengths[symbol as usize] = length;
    }
    lengths
}

/// At least one symbol, the heaviest first; equal weights keep their order.
pub(crate) struct Ranking {
    symbols: Vec<u32>,
    /// Their sum fits a `u64`.
    pub weights: Vec<u64>,
}

impl Ranking {
    pub fn new(weights: &[u64]) -> Result<Self, Error> {
        check_alphabet(weights.len(), MAX_SYMBOLS)?;
        let total = weights.iter().map(|&weight| u128::from(weight)).sum();
        Error::check_limit("total weight", total, u64::MAX.into())?;
        let mut ranked: Vec<_> = weights.iter().map(|&w| Reverse(w)).zip(0..).collect();
        ranked.sort_unstable();
        let (weights, symbols) = ranked.iter().map(|&(w, symbol)| (w.0, symbol)).unzip();
        Ok(Self { symbols, weights })
    }

    /// Lengths by rank, put back in the order of the symbols.
    pub fn unrank(&self, by_rank: &[u32]) -> Vec<u32> {
        unrank(&self.symbols, by_rank)
    }
}
