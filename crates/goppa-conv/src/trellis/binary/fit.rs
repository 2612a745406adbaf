//! How well decoded bits explain what was received.

use core::ops::Add;

use bitvec::prelude::*;

use super::bits::{PIECE, soften};

/// A comparison of the received values with the decoded bits, encoded again.
///
/// While the decoder is right, these are the channel's own errors. On noise they level off: at about
/// 13 % of hard symbols at rate 1/2, and lower at higher rates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fit {
    symbols: u64,
    channel_errors: u64,
    path_metric: u64,
}

impl Fit {
    /// The values that were compared. Erasures have no sign, and do not count.
    pub fn symbols(&self) -> u64 {
        self.symbols
    }

    /// The values whose sign the decoder overruled.
    pub fn channel_errors(&self) -> u64 {
        self.channel_errors
    }

    /// The share of the [`symbols`](Self::symbols) that are channel errors, or 0 without any.
    pub fn channel_error_rate(&self) -> f64 {
        self.channel_errors as f64 / self.symbols.max(1) as f64
    }

    /// The sum of the channel errors' magnitudes, which the decoder makes least. It is 0 for a
    /// codeword, and for hard bits it is the Hamming distance.
    pub fn path_metric(&self) -> u64 {
        self.path_metric
    }

    pub(super) fn of(received: &[i8], coded: &BitSlice<u8, Msb0>) -> Self {
        // So few that 16 bits hold their sums, which are then vectorized.
        const RUN: usize = 256;
        let mut fit = Self::default();
        for (received, coded) in received.chunks(PIECE).zip(coded.chunks(PIECE)) {
            for (values, signs) in received.chunks(RUN).zip(soften(coded).chunks(RUN)) {
                let (mut symbols, mut errors, mut metric) = (0_u16, 0_u16, 0_u16);
                for (&value, &sign) in values.iter().zip(signs) {
                    let loss = loss(value, sign);
                    symbols = symbols.wrapping_add((value != 0).into());
                    errors = errors.wrapping_add((loss != 0).into());
                    metric = metric.wrapping_add(loss.into());
                }
                fit.symbols += u64::from(symbols);
                fit.channel_errors += u64::from(errors);
                fit.path_metric += u64::from(metric);
            }
        }
        fit
    }
}

/// The fit of two frames together.
impl Add for Fit {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            symbols: self.symbols + other.symbols,
            channel_errors: self.channel_errors + other.channel_errors,
            path_metric: self.path_metric + other.path_metric,
        }
    }
}

/// The magnitude of `value` if it contradicts `sign`, which is ±1.
#[inline]
pub(super) fn loss(value: i8, sign: i8) -> u8 {
    if value ^ sign < 0 {
        value.unsigned_abs()
    } else {
        0
    }
}
