//! From an exact phase to a point of the unit circle.
//!
//! The nearest quarter turn is taken off exactly, and Taylor series cover the remaining ±π/4.
//! There is no branch, table or call of the platform's mathematics library, so the loop
//! vectorises, quarter turns are exact, and all platforms agree to the bit.

use std::f64::consts::FRAC_PI_2;

use num_complex::{Complex, Complex64};

use crate::real::{Real, narrow};

/// Up to this denominator, four times a phase is an exact `f64`.
const MAX_FLOAT_DENOMINATOR: u64 = 1 << 50;
/// From 2⁵² up floats are 1 apart: adding it rounds to an integer, left in the low bits.
const INTEGER_BIAS: f64 = (1u64 << 52) as f64;

/// The terms left out are below 5·10⁻¹⁷ at π/4.
const SINE: [f64; 7] = taylor_tail(1);
const COSINE: [f64; 8] = taylor_tail(0);

/// −1/(p + 2)!, 1/(p + 4)!, …: the coefficients after the leading xᵖ.
const fn taylor_tail<const TERMS: usize>(mut power: u64) -> [f64; TERMS] {
    let mut coefficients = [0.0; TERMS];
    let mut signed_factorial = 1.0;
    let mut term = 0;
    while term < TERMS {
        power += 2;
        signed_factorial *= -((power * (power - 1)) as f64);
        coefficients[term] = 1.0 / signed_factorial;
        term += 1;
    }
    coefficients
}

#[inline(always)]
fn horner<const TERMS: usize>(coefficients: &[f64; TERMS], at: f64) -> f64 {
    let mut sum = coefficients[TERMS - 1];
    for term in (0..TERMS - 1).rev() {
        sum = sum * at + coefficients[term];
    }
    sum
}

/// j^`quarters` · exp(j·`angle`), for an angle within ±π/4.
#[inline(always)]
fn turned(quarters: u64, angle: f64) -> Complex64 {
    let square = angle * angle;
    let sine = angle + angle * square * horner(&SINE, square);
    let cosine = 1.0 + square * horner(&COSINE, square);
    let (re, im) = if quarters & 1 == 0 {
        (cosine, sine)
    } else {
        (sine, cosine)
    };
    Complex::new(negated_by(re, quarters + 1), negated_by(im, quarters))
}

/// Negates `part` if bit 1 of `quarters` is set. Adding 0 turns −0 into 0, so that arg(−1) is π.
#[inline(always)]
fn negated_by(part: f64, quarters: u64) -> f64 {
    f64::from_bits(part.to_bits() ^ ((quarters & 2) << 62)) + 0.0
}

/// The roots of unity of one order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Circle {
    denominator: u64,
    quarters_per_step: f64,
    /// Radians in a quarter of a step.
    unit: f64,
}

impl Circle {
    pub(crate) fn new(denominator: u64) -> Self {
        Self {
            denominator,
            quarters_per_step: 4.0 / denominator as f64,
            unit: FRAC_PI_2 / denominator as f64,
        }
    }

    /// exp(2πj·`phase`/denominator), for a phase below the denominator.
    pub(crate) fn point(&self, phase: u64) -> Complex64 {
        if self.denominator <= MAX_FLOAT_DENOMINATOR {
            self.point_by_floats(phase)
        } else {
            self.point_by_integers(phase)
        }
    }

    #[inline(always)]
    pub(crate) fn write_points<T: Real>(&self, phases: &[u64], points: &mut [Complex<T>]) {
        if self.denominator <= MAX_FLOAT_DENOMINATOR {
            for (point, &phase) in points.iter_mut().zip(phases) {
                *point = narrow(self.point_by_floats(phase));
            }
        } else {
            for (point, &phase) in points.iter_mut().zip(phases) {
                *point = narrow(self.point_by_integers(phase));
            }
        }
    }

    #[inline(always)]
    fn point_by_floats(&self, phase: u64) -> Complex64 {
        // Before AVX-512 there is no vector instruction for `phase as f64`.
        let phase = f64::from_bits(phase | INTEGER_BIAS.to_bits()) - INTEGER_BIAS;
        let biased = phase * self.quarters_per_step + INTEGER_BIAS;
        let rest = 4.0 * phase - (biased - INTEGER_BIAS) * self.denominator as f64;
        turned(biased.to_bits(), rest * self.unit)
    }

    #[inline(always)]
    fn point_by_integers(&self, phase: u64) -> Complex64 {
        let quarters = (phase as f64 * self.quarters_per_step + 0.5) as u64;
        let rest = 4 * phase as i128 - quarters as i128 * self.denominator as i128;
        turned(quarters, rest as f64 * self.unit)
    }
}
