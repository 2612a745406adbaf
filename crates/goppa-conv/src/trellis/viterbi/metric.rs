//! What a branch costs, for each kind of received value.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::{Symbol, Trellis};

pub(in crate::trellis) trait Metric {
    type Value: Copy;

    /// The values in one block.
    fn width(trellis: &Trellis) -> usize {
        trellis.outputs()
    }

    /// Sets `peaks` to what [`cost`](Self::cost) needs to know of each symbol in `values`, if
    /// anything. It is the same for all branches, and so is found once.
    fn find_peaks(_: &Trellis, _values: &[Self::Value], _peaks: &mut Vec<f64>) {}

    /// The cost of having sent `output`: for soft values, −log P(`block` | `output`) + constant.
    ///
    /// The likeliest symbols cost nothing. So a huge value, as for a known symbol, does not swamp
    /// the sums of the paths that agree with it.
    fn cost(block: &[Self::Value], peaks: &[f64], output: &[Symbol]) -> f64;
}

/// Hard symbols.
#[derive(Clone, Debug)]
pub(super) struct Hamming;

impl Metric for Hamming {
    type Value = Symbol;

    fn cost(block: &[Symbol], _: &[f64], output: &[Symbol]) -> f64 {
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

    fn find_peaks(trellis: &Trellis, values: &[f32], peaks: &mut Vec<f64>) {
        peaks.clear();
        peaks.extend(values.chunks_exact(trellis.order()).map(peak));
    }

    fn cost(block: &[f32], peaks: &[f64], output: &[Symbol]) -> f64 {
        let symbols = block.chunks_exact(block.len() / output.len()).zip(output);
        symbols
            .zip(peaks)
            .map(|((values, &sent), peak)| peak - f64::from(values[usize::from(sent)]))
            .sum()
    }
}

/// The greatest of one symbol's values.
pub(in crate::trellis) fn peak(values: &[f32]) -> f64 {
    values.iter().copied().fold(f32::MIN, f32::max).into()
}

/// log P(0)/P(1) for each bit.
#[derive(Clone, Debug)]
pub(in crate::trellis) struct Ratios<T>(PhantomData<T>);

impl<T: Copy + Into<f64>> Metric for Ratios<T> {
    type Value = T;

    /// Only a bit against the sign of its ratio costs anything.
    fn cost(block: &[T], _: &[f64], output: &[Symbol]) -> f64 {
        let against = |(&ratio, &bit): (&T, &Symbol)| ratio.into() * (f64::from(bit) * 2.0 - 1.0);
        block
            .iter()
            .zip(output)
            .map(|pair| against(pair).max(0.0))
            .sum()
    }
}
