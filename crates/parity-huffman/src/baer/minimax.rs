//! The two algorithms for the least maximum pointwise redundancy, in exact integers.

use alloc::vec::Vec;

use crate::weights::Ranking;
use crate::{Code, CodeKind, Error, merge};

/// A code with the least maximum pointwise redundancy `max (lᵢ + log pᵢ)`.
///
/// That is a code with the least *peak* `M = max wᵢ 2^lᵢ`. Many codes share it. Both algorithms
/// pick one that is also optimal for [Nath's penalty](super::Penalty::nath) at every large enough
/// `d`: it has the least weight at the peak, then at the next lower value of `w 2^l`, and so on.
/// Both take linear time after sorting.
///
/// ```
/// use parity_huffman::baer::Minimax;
///
/// let weights = [8, 4, 3, 2, 2];
/// let (simple, pairs) = (Minimax::simple(&weights)?, Minimax::least_variance(&weights)?);
/// assert_eq!((simple.peak(), pairs.peak()), (32, 32));
/// assert_eq!(simple.code().lengths(), [1, 2, 3, 4, 4]);
/// assert_eq!(pairs.code().lengths(), [1, 3, 3, 3, 3]);
/// # Ok::<(), parity_huffman::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimax {
    code: Code,
    peak: u128,
    weight_at_peak: u64,
    total_weight: u64,
}

impl Minimax {
    /// The first algorithm: `x` and `y` merge to `2 max(x, y)`, and on a tie the merged node goes
    /// before the leaf.
    ///
    /// # Errors
    /// [`Error::InvalidWeight`] for a zero, [`Error::NoSymbols`], and [`Error::TooLarge`] for a
    /// total weight past `u64::MAX` or an alphabet past [`Code::MAX_SYMBOLS`].
    pub fn simple(weights: &[u64]) -> Result<Self, Error> {
        Self::new(weights, |falling| {
            let leaves: Vec<u128> = falling.iter().map(|&weight| weight.into()).collect();
            merge::depths(&leaves, |node, leaf| node <= leaf, |_, y| 2 * y)
        })
    }

    /// The second algorithm, whose nodes are pairs (peak, weight at the peak). The codes described
    /// above have one mean length; of them it finds the one whose lengths vary least.
    ///
    /// # Errors
    /// As [`simple`](Self::simple).
    pub fn least_variance(weights: &[u64]) -> Result<Self, Error> {
        Self::new(weights, |falling| {
            let leaves: Vec<(u128, u64)> = falling.iter().map(|&w| (w.into(), w)).collect();
            let merge = |(x_peak, x_weight), (y_peak, y_weight)| {
                let shared = if x_peak == y_peak { x_weight } else { 0 };
                (2 * y_peak, y_weight + shared)
            };
            merge::depths(&leaves, |node, leaf| node < leaf, merge)
        })
    }

    fn new(weights: &[u64], depths: impl Fn(&[u64]) -> Vec<u32>) -> Result<Self, Error> {
        if let Some(symbol) = weights.iter().position(|&weight| weight == 0) {
            return Err(Error::InvalidWeight {
                symbol,
                weight: 0.0,
            });
        }
        let ranking = Ranking::new(weights)?;
        let lengths = ranking.unrank(&depths(&ranking.weights));
        // Shannon's lengths show that the peak is at most twice the total weight.
        let heights = weights.iter().zip(&lengths);
        let heights = heights.map(|(&weight, length)| (u128::from(weight) << length, weight));
        let peak = heights.clone().map(|(height, _)| height).fold(0, u128::max);
        let at_peak = heights.filter(|&(height, _)| height == peak);
        Ok(Self {
            code: Code::from_lengths(CodeKind::Ordinary, &lengths)?,
            peak,
            weight_at_peak: at_peak.map(|(_, weight)| weight).sum(),
            total_weight: weights.iter().sum(),
        })
    }

    /// The canonical ordinary code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The code, by value.
    pub fn into_code(self) -> Code {
        self.code
    }

    /// `M = max wᵢ 2^lᵢ`.
    pub fn peak(&self) -> u128 {
        self.peak
    }

    /// The total weight of the symbols with `wᵢ 2^lᵢ = M`.
    pub fn weight_at_peak(&self) -> u64 {
        self.weight_at_peak
    }

    /// The maximum pointwise redundancy `log(M / Σ wᵢ)`, in bits.
    pub fn redundancy(&self) -> f64 {
        libm::log2(self.peak as f64 / self.total_weight as f64)
    }
}
