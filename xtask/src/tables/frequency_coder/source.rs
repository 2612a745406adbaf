//! Memoryless sources with seeded samples, and what our codes spend on them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::Result;
use frequency_coder::{Params, prefix};
use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// Symbol `s` has a probability proportional to its weight.
pub struct Source {
    weights: Vec<u64>,
    total: u64,
}

impl Source {
    pub fn new(alphabet: u32, weight: impl Fn(u32) -> u64) -> Self {
        let weights: Vec<_> = (0..alphabet).map(weight).collect();
        let total = weights.iter().sum();
        Self { weights, total }
    }

    /// Probabilities that fall as 1, 1/2, 1/3, …
    pub fn zipf(alphabet: u32) -> Self {
        Self::new(alphabet, |rank| (1 << 40) / u64::from(rank + 1))
    }

    pub fn probability(&self, symbol: u32) -> f64 {
        self.weights[symbol as usize] as f64 / self.total as f64
    }

    /// The mean of `cost(p)` over the symbols, each of probability `p`.
    pub fn mean(&self, cost: impl Fn(f64) -> f64) -> f64 {
        let probabilities = (0..self.weights.len() as u32).map(|symbol| self.probability(symbol));
        probabilities.map(|chance| chance * cost(chance)).sum()
    }

    pub fn entropy(&self) -> f64 {
        self.mean(|chance| -chance.log2())
    }

    /// The mean length of a Huffman code, which is the weight of all its inner nodes.
    pub fn huffman_cost(&self) -> f64 {
        let mut trees: BinaryHeap<_> = self.weights.iter().copied().map(Reverse).collect();
        let mut inner_weight = 0;
        while let (Some(Reverse(first)), Some(Reverse(second))) = (trees.pop(), trees.pop()) {
            inner_weight += first + second;
            trees.push(Reverse(first + second));
        }
        inner_weight as f64 / self.total as f64
    }

    /// The same symbols in every run.
    pub fn sample(&self, len: usize) -> Vec<u32> {
        let mut running = self.weights.clone();
        for symbol in 1..running.len() {
            running[symbol] += running[symbol - 1];
        }
        let mut random = SplitMix64::seed_from_u64(1);
        let draw = |_| {
            let point = random.next_u64() % self.total;
            running.partition_point(|&weight| weight <= point) as u32
        };
        (0..len).map(draw).collect()
    }
}

/// The bits of the frequency code for `measured`, when it follows `warm_up`.
pub fn frequency_code_bits(params: Params, warm_up: &[u32], measured: &[u32]) -> Result<f64> {
    let mut encoder = prefix::Encoder::new(params)?;
    encoder.write_symbols(warm_up)?;
    encoder.take_bits();
    encoder.write_symbols(measured)?;
    Ok(encoder.take_bits().len() as f64)
}
