//! Codes and encoders as linear algebra over F(z), where z is the delay.

mod code;
mod encoder;
mod popov;
mod realization;

use gf_core::{Gf, Matrix, Poly, PolyRing, RationalFunction, RationalFunctions, Ring};

use crate::Error;
use crate::error::{within, within_wide};
pub use code::Code;
pub use encoder::Encoder;
pub use realization::Realization;

/// A polynomial in the delay z: one stream of finite length.
pub type Polynomial = Poly<Gf>;
/// An element of F(z).
pub type Rational = RationalFunction<Gf>;
/// A matrix over F\[z\].
pub type PolyMatrix = Matrix<PolyRing<Gf>>;
/// A matrix over F(z).
pub type RationalMatrix = Matrix<RationalFunctions<Gf>>;

const MAX_LENGTH: usize = 256;
const MAX_DEGREE: usize = 4096;
/// Budgets of field operations, which rule out calls of hours, and of stored coefficients.
const MAX_REDUCTION_STEPS: u64 = 1 << 35;
const MAX_KERNEL_STEPS: u64 = 1 << 34;
const MAX_COEFFICIENTS: usize = 1 << 25;

/// The weight of a word: the number of its nonzero coefficients, which are its jets at z = 0.
pub fn weight(word: &[Polynomial]) -> usize {
    let nonzero = |stream: &Polynomial| {
        let coefficients = stream.coefficients().iter();
        coefficients
            .filter(|value| !stream.ring().is_zero(value))
            .count()
    };
    word.iter().map(nonzero).sum()
}

pub(crate) fn check_length(length: usize) -> Result<(), Error> {
    within("streams", length, MAX_LENGTH)
}

pub(crate) fn check_degree(degree: usize) -> Result<(), Error> {
    within("delays in one entry", degree, MAX_DEGREE)
}

/// Refuses square matrices of this `length` whose entries reach `degree`.
pub(crate) fn check_values(length: usize, degree: usize) -> Result<(), Error> {
    check_degree(degree)?;
    within("coefficients", length * length * degree, MAX_COEFFICIENTS)
}

/// Refuses the kernel of a matrix whose minors reach `degree`.
pub(crate) fn check_kernel(length: usize, degree: usize) -> Result<(), Error> {
    let steps = (degree as u64)
        .saturating_pow(2)
        .saturating_mul((length as u64).pow(3));
    within_wide("steps to find the dual", steps, MAX_KERNEL_STEPS)
}

/// Refuses polynomials over another field, on which gf-core's operators would panic.
pub(crate) fn check_field<'a>(
    field: &Gf,
    polynomials: impl IntoIterator<Item = &'a Polynomial>,
) -> Result<(), Error> {
    for foreign in polynomials
        .into_iter()
        .filter(|entry| entry.ring() != field)
    {
        Poly::zero(field).try_add(foreign)?;
    }
    Ok(())
}

/// The larger of the degrees of numerator and denominator.
pub(crate) fn height(function: &Rational) -> usize {
    let degree = function.numerator().degree();
    degree.max(function.denominator().degree()).unwrap_or(0)
}

/// The largest degree in a row, and 0 for a zero row.
fn row_degree(row: &[Polynomial]) -> usize {
    row.iter().filter_map(Poly::degree).max().unwrap_or(0)
}

/// Multiplies each row by the lcm of its denominators. Scaling a column would change the code.
fn clear_denominators(matrix: &RationalMatrix) -> Result<PolyMatrix, Error> {
    let field = matrix.ring().base();
    check_length(matrix.rows().max(matrix.cols()))?;
    check_field(field, matrix.entries().iter().map(Rational::numerator))?;
    let mut entries = alloc::vec::Vec::new();
    for row in matrix.iter_rows() {
        let mut lcm = Poly::one(field);
        for entry in row {
            check_degree(height(entry))?;
            lcm = lcm.lcm(entry.denominator())?;
            check_degree(lcm.degree().unwrap_or(0))?;
        }
        entries.extend(
            row.iter()
                .map(|entry| entry.numerator() * (&lcm / entry.denominator())),
        );
    }
    Ok(Matrix::new(
        &PolyRing::new(field),
        matrix.rows(),
        matrix.cols(),
        entries,
    )?)
}

/// Checks a generator matrix's field and size.
fn check_matrix(matrix: &PolyMatrix) -> Result<(), Error> {
    check_length(matrix.rows().max(matrix.cols()))?;
    check_degree(row_degree(matrix.entries()))?;
    let degrees: usize = matrix.iter_rows().map(row_degree).sum();
    let steps = matrix.entries().len() as u64 * (degrees as u64).pow(2);
    within_wide("steps to reduce the matrix", steps, MAX_REDUCTION_STEPS)?;
    check_field(matrix.ring().base(), matrix.entries())
}
