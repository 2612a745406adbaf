//! Gleason's theorem: the weight enumerator of a self-dual code is a polynomial in two fixed ones.

use num_bigint::BigInt;

use crate::{Code, Error, Field};

/// The two polynomials of one kind of self-dual code, in z = y^`divisor`.
///
/// The first is the enumerator `base` of the shortest such code. The second, z·(1 − z)^`divisor`,
/// belongs to `ratio` times that length.
pub struct GleasonRing {
    divisor: usize,
    base: &'static [i32],
    base_length: usize,
    ratio: usize,
}

impl GleasonRing {
    /// The ring for self-dual codes whose weights are multiples of `divisor`.
    pub fn of(field: Field, divisor: usize) -> Self {
        let (divisor, base, base_length, ratio): (_, &[i32], _, _) = match field {
            Field::Ternary => (3, &[1, 8], 4, 3),
            Field::Binary if divisor == 4 => (4, &[1, 14, 1], 8, 3),
            Field::Binary => (2, &[1, 1], 2, 4),
        };
        Self {
            divisor,
            base,
            base_length,
            ratio,
        }
    }

    /// The counts up to this weight determine the rest.
    pub fn last_free_weight(&self, length: usize) -> usize {
        length / (self.base_length * self.ratio) * self.divisor
    }

    /// The enumerator that starts with `light`, where counts left out are 0.
    pub fn complete(&self, length: usize, light: &[u64]) -> Vec<BigInt> {
        let terms = length / self.divisor + 1;
        let mut enumerator = vec![BigInt::ZERO; terms];
        // Basis element j is base^(n/n₀ − ratio·j)·(z·(1 − z)^divisor)^j, which starts with z^j.
        let mut element = vec![BigInt::ZERO; terms];
        element[0] = 1.into();
        (0..length / self.base_length).for_each(|_| multiply(&mut element, self.base));
        for j in 0..=self.last_free_weight(length) / self.divisor {
            if j > 0 {
                (0..self.ratio).for_each(|_| divide(&mut element, self.base));
                (0..self.divisor).for_each(|_| multiply(&mut element, &[1, -1]));
                multiply(&mut element, &[0, 1]);
            }
            let wanted = light.get(j * self.divisor).copied().unwrap_or(0);
            let coefficient = wanted - &enumerator[j];
            for (count, term) in enumerator.iter_mut().zip(&element) {
                *count += &coefficient * term;
            }
        }
        let mut counts = vec![BigInt::ZERO; length + 1];
        for (count, term) in counts.iter_mut().step_by(self.divisor).zip(enumerator) {
            *count = term;
        }
        counts
    }
}

/// Multiplies a truncated power series by a polynomial.
fn multiply(series: &mut [BigInt], factor: &[i32]) {
    for degree in (0..series.len()).rev() {
        let products = series[..=degree].iter().rev().zip(factor);
        series[degree] = products.map(|(term, factor)| term * factor).sum();
    }
}

/// Divides a truncated power series by a polynomial that starts with 1.
fn divide(series: &mut [BigInt], divisor: &[i32]) {
    for degree in 0..series.len() {
        let products = series[..degree].iter().rev().zip(&divisor[1..]);
        let known: BigInt = products.map(|(term, factor)| term * factor).sum();
        series[degree] -= known;
    }
}

/// The counts by weight that an extremal self-dual code of this length must have.
///
/// Extremal means distance 3⌊n/12⌋ + 3 over GF(3), and doubly even with distance 4⌊n/24⌋ + 4 over
/// GF(2). A negative count proves that there is no such code.
///
/// ```
/// use selfdual::{Field, extremal_weight_enumerator};
///
/// assert_eq!(extremal_weight_enumerator(Field::Ternary, 40)?[12], 19760.into());
/// # Ok::<(), selfdual::Error>(())
/// ```
///
/// # Errors
/// [`Error::NoSuchCode`] unless the length is a positive multiple of 4, or of 8 over GF(2);
/// [`Error::TooLarge`] past [`Code::MAX_LENGTH`].
pub fn extremal_weight_enumerator(field: Field, length: usize) -> Result<Vec<BigInt>, Error> {
    check_self_dual_length(field, length)?;
    Code::check_length(length)?;
    Ok(GleasonRing::of(field, 4).complete(length, &[1]))
}

/// Refuses a length that no ternary, or no doubly even binary, self-dual code has.
pub fn check_self_dual_length(field: Field, length: usize) -> Result<(), Error> {
    let (step, family, requirement) = match field {
        Field::Binary => (
            8,
            "doubly even self-dual code",
            "a length that is a positive multiple of 8",
        ),
        Field::Ternary => (
            4,
            "ternary self-dual code",
            "a length that is a positive multiple of 4",
        ),
    };
    if length == 0 || !length.is_multiple_of(step) {
        return Err(Error::NoSuchCode {
            family,
            parameter: length,
            requirement,
        });
    }
    Ok(())
}
