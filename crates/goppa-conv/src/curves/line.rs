//! Codes on the projective line.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use gf_core::{FiniteField, Gf, Matrix, Poly, RationalFunctions, Ring};

use super::{check_distinct, subspace_code};
use crate::algebra::{check_field, check_length, check_values, height};
use crate::{Code, Encoder, Error, Rational, RationalMatrix};

/// The Goppa code of the divisor r·p∞ − s·p₀ on the projective line: the functions tˢ, …, tʳ,
/// evaluated at distinct points α₁, …, αₙ of F(z).
///
/// Over F(z) it is a generalized Reed–Solomon code, so it can [`repair`](Self::repair) whole streams.
///
/// ```
/// use goppa_conv::{LineCode, gf_core::Gf};
///
/// let field = Gf::new(5)?;
/// let line = LineCode::family(&field, 2, 3, 4, 1..=2)?;
/// assert!((line.parity_check() * line.generator().transpose()).is_zero());
/// assert_eq!(line.code()?.free_distance()?.distance(), 8);
/// # Ok::<(), goppa_conv::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineCode {
    points: Vec<Rational>,
    generator: RationalMatrix,
    parity_check: RationalMatrix,
}

impl LineCode {
    /// The code of the functions tᵉ, for e in `exponents` = `s..=r`, at `points`.
    ///
    /// # Errors
    /// [`Error::EmptyExponents`], [`Error::TooFewPoints`] if k = r − s + 1 is above n,
    /// [`Error::RepeatedPoint`], [`Error::PointOnDivisor`] for the point 0 unless s = 0,
    /// [`Error::Field`] for a point over another field, and [`Error::TooLarge`] past 256 points, or
    /// if the power max(r, n) of a point has a degree above 4096 or 2²⁵/n².
    pub fn new(
        field: &Gf,
        points: &[Rational],
        exponents: RangeInclusive<usize>,
    ) -> Result<Self, Error> {
        let (lowest, highest) = (*exponents.start(), *exponents.end());
        let (length, dimension) = (points.len(), dimension(points.len(), &exponents)?);
        check_field(field, points.iter().map(Rational::numerator))?;
        check_distinct(points)?;
        if let Some(index) = points
            .iter()
            .position(Rational::is_zero)
            .filter(|_| lowest > 0)
        {
            return Err(Error::PointOnDivisor { index });
        }
        let tallest = points.iter().map(height).max().unwrap_or(0);
        check_values(length, tallest.saturating_mul(highest.max(length)))?;

        let functions = RationalFunctions::new(field);
        let power = |point: usize, exponent: usize| functions.pow(&points[point], exponent as u64);
        // The matrix of `rows` rows in which each is the one before times the points.
        let geometric = |first: Vec<Rational>, rows: usize| {
            let mut entries = first;
            for above in 0..rows.saturating_sub(1) * length {
                entries.push(&entries[above] * &points[above % length]);
            }
            entries.truncate(rows * length);
            Matrix::new(&functions, rows, length, entries)
        };
        let generator = geometric(
            (0..length).map(|point| power(point, lowest)).collect(),
            dimension,
        )?;
        // The residue of dt / (tˢ ∏(t − αᵢ)) at each point.
        let residue = |point: usize| {
            let others = points.iter().filter(|&other| *other != points[point]);
            let differences = others.map(|other| &points[point] - other);
            functions.one() / differences.fold(power(point, lowest), |product, next| product * next)
        };
        let parity_check = geometric((0..length).map(residue).collect(), length - dimension)?;
        Ok(Self {
            points: points.to_vec(),
            generator,
            parity_check,
        })
    }

    /// The member of the paper's Example 5.2 with the points αᵢ = aⁱz + bⁱ, for 0 ≤ i < `length`.
    ///
    /// `a` and `b` are the numbers of field elements, as gf-core's `to_int` gives them.
    ///
    /// For nonzero a and b the points are distinct when lcm(ord a, ord b) ≥ `length`. A member need
    /// be neither canonical nor MDS; [`MdsSearch`](crate::MdsSearch) finds those that are.
    ///
    /// # Errors
    /// As [`new`](Self::new), and [`Error::Field`] for a number of no element.
    pub fn family(
        field: &Gf,
        a: u64,
        b: u64,
        length: usize,
        exponents: RangeInclusive<usize>,
    ) -> Result<Self, Error> {
        check_length(length)?;
        let (a, b) = (field.from_int(a)?, field.from_int(b)?);
        let point = |index| Poly::new(field, [field.pow(&b, index), field.pow(&a, index)]).into();
        let points: Vec<_> = (0..length as u64).map(point).collect();
        Self::new(field, &points, exponents)
    }

    /// α₁, …, αₙ.
    pub fn points(&self) -> &[Rational] {
        &self.points
    }

    /// G, the paper's equation (7): a row (αⱼᵉ) for each exponent.
    pub fn generator(&self) -> &RationalMatrix {
        &self.generator
    }

    /// H, the paper's equation (8), which spans the dual: the residues of tᵐ dt / (tˢ ∏(t − αᵢ))
    /// for 0 ≤ m < n − k.
    pub fn parity_check(&self) -> &RationalMatrix {
        &self.parity_check
    }

    /// G as an encoder, each row cleared of denominators.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the limits of [`Encoder::new`].
    pub fn encoder(&self) -> Result<Encoder, Error> {
        Encoder::from_rational(&self.generator)
    }

    /// The code that G spans.
    ///
    /// # Errors
    /// As [`encoder`](Self::encoder).
    pub fn code(&self) -> Result<Code, Error> {
        Code::new(&self.generator)
    }

    /// The code of a subspace Γ of the functions, whose rows are coordinates on tˢ, …, tʳ.
    ///
    /// # Errors
    /// [`Error::Field`] unless `subspace` has k columns over this field; those of [`Code::new`].
    pub fn subspace_code(&self, subspace: &RationalMatrix) -> Result<Code, Error> {
        subspace_code(subspace, &self.generator)
    }
}

/// k = r − s + 1, checked against the number of points.
pub(super) fn dimension(points: usize, exponents: &RangeInclusive<usize>) -> Result<usize, Error> {
    let (lowest, highest) = (*exponents.start(), *exponents.end());
    let span = highest
        .checked_sub(lowest)
        .ok_or(Error::EmptyExponents { lowest, highest })?;
    let dimension = span.saturating_add(1);
    if dimension > points {
        return Err(Error::TooFewPoints { points, dimension });
    }
    Ok(dimension)
}
