//! Products of polynomials, and of slices of their coefficients.

use alloc::{vec, vec::Vec};

use smallvec::smallvec;

use super::compact::Packer;
use super::{Coefficients, Poly};
use crate::Ring;
use crate::error::{Error, check_same_ring};

/// Below this length the slice kernels beat Karatsuba's additions and allocations.
const MIN_KARATSUBA_LENGTH: usize = 256;

/// Shifted copies of one operand that go into one [`Ring::add_combination`], whose delayed
/// reduction repays the padding once that operand is twice as long.
pub(super) const BAND: usize = 32;

impl<R: Ring> Poly<R> {
    /// `self · other`, by Karatsuba's method when both are long.
    ///
    /// # Errors
    /// [`Error::MixedFields`].
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        let ring = &self.ring;
        check_same_ring(ring, &other.ring)?;
        let (left, right) = (self.coefficients(), other.coefficients());
        if let Some(packer) = Packer::new(ring, left.len().min(right.len())) {
            return Ok(packer.product(left, right));
        }
        if left.is_empty() || right.is_empty() {
            return Ok(Self::zero(ring));
        }
        let mut product: Coefficients<R> = smallvec![ring.zero(); left.len() + right.len() - 1];
        add_product(ring, &mut product, left, right);
        Ok(Self::trimmed(ring, product))
    }
}

/// Adds `a · b` to `target`, which has room for it.
pub(super) fn add_product<R: Ring>(ring: &R, target: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < MIN_KARATSUBA_LENGTH {
        return add_schoolbook_product(ring, target, short, long);
    }
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_product(ring, target, short, long_low);
        add_product(ring, &mut target[half..], short, long_high);
        return;
    }

    // (a₀ + a₁y)(b₀ + b₁y) = a₀b₀(1 + y) + a₁b₁(y + y²) + (a₀ − a₁)(b₁ − b₀)y, with y = x^half.
    let (short_low, short_high) = short.split_at(half);
    let (one, minus_one) = (ring.one(), ring.from_i64(-1));
    for (shift, a, b) in [(0, short_low, long_low), (half, short_high, long_high)] {
        let mut product = vec![ring.zero(); a.len() + b.len() - 1];
        add_product(ring, &mut product, a, b);
        for start in [shift, shift + half] {
            ring.add_scaled(&mut target[start..][..product.len()], &one, &product);
        }
    }
    let difference = |low: &[R::Elem], high: &[R::Elem]| -> Vec<R::Elem> {
        let mut difference = low.to_vec();
        ring.add_scaled(&mut difference[..high.len()], &minus_one, high);
        difference
    };
    let mut long_difference = difference(long_low, long_high);
    ring.scale(&mut long_difference, &minus_one);
    add_product(
        ring,
        &mut target[half..],
        &difference(short_low, short_high),
        &long_difference,
    );
}

fn add_schoolbook_product<R: Ring>(
    ring: &R,
    target: &mut [R::Elem],
    short: &[R::Elem],
    long: &[R::Elem],
) {
    if short.len() < BAND / 4 || long.len() < 2 * BAND {
        for (shift, factor) in short
            .iter()
            .enumerate()
            .filter(|(_, term)| !ring.is_zero(term))
        {
            ring.add_scaled(&mut target[shift..][..long.len()], factor, long);
        }
        return;
    }
    let mut padded = vec![ring.zero(); long.len() + 2 * BAND];
    padded[BAND..][..long.len()].clone_from_slice(long);
    for (index, factors) in short.chunks(BAND).enumerate() {
        let width = long.len() + factors.len() - 1;
        let rows: [_; BAND] = core::array::from_fn(|shift| &padded[BAND - shift..][..width]);
        ring.add_combination(
            &mut target[index * BAND..][..width],
            factors,
            &rows[..factors.len()],
        );
    }
}
