//! What a branch costs, for each kind of received value.

use core::marker::PhantomData;

use crate::{Symbol, Trellis};

pub(in crate::trellis) trait Metric {
    type Value: Copy;

    /// The values in one block.
    fn width(trellis: &Trellis) -> usize {
        trellis.outputs()
    }

    /// The cost of having sent `output`: for soft values, −log P(`block` | `output`) + constant.
    fn cost(block: &[Self::Value], output: &[Symbol]) -> f64;
}

/// Hard symbols.
#[derive(Clone, Debug)]
pub(super) struct Hamming;

impl Metric for Hamming {
    type Value = Symbol;

    fn cost(block: &[Symbol], output: &[Symbol]) -> f64 {
        f64::from(
            block
                .iter()
                .zip(output)
                .map(|(got, sent)| u32::from(got != sent))
                .sum::<u32>(),
        )
    }
}

/// q log-likelihoods for each symbol.
#[derive(Clone, Debug)]
pub(in crate::trellis) struct Likelihoods;

impl Metric for Likelihoods {
    type Value = f32;

    fn width(trellis: &Trellis) -> usize {
        trellis.outputs() * trellis.order()
    }

    fn cost(block: &[f32], output: &[Symbol]) -> f64 {
        let symbols = block.chunks_exact(block.len() / output.len()).zip(output);
        symbols
            .map(|(values, &sent)| -f64::from(values[usize::from(sent)]))
            .sum()
    }
}

/// log P(0)/P(1) for each bit.
#[derive(Clone, Debug)]
pub(in crate::trellis) struct Ratios<T>(PhantomData<T>);

impl<T: Copy + Into<f64>> Metric for Ratios<T> {
    type Value = T;

    /// Only a bit against the sign of its ratio costs anything. So a huge ratio, as for a known
    /// bit, does not swamp the sums of the paths that agree with it.
    fn cost(block: &[T], output: &[Symbol]) -> f64 {
        let against = |(&ratio, &bit): (&T, &Symbol)| ratio.into() * (f64::from(bit) * 2.0 - 1.0);
        block
            .iter()
            .zip(output)
            .map(|pair| against(pair).max(0.0))
            .sum()
    }
}
