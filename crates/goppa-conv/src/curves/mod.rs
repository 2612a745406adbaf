//! Goppa's construction over F(z): functions on a curve, evaluated at its points.

mod elliptic_code;
mod elliptic_curve;
mod jets;
mod line;
mod locator;
mod repair;
mod search;

use crate::algebra::{check_degree, check_length, height};
use crate::{Code, Error, RationalMatrix};
pub use elliptic_code::EllipticCode;
pub use elliptic_curve::{EllipticCurve, Point};
pub use jets::{jets, osculating_ranks};
pub use line::LineCode;
pub use repair::Repair;
pub use search::{MdsMember, MdsSearch, Progress};

fn check_distinct<T: PartialEq>(points: &[T]) -> Result<(), Error> {
    check_length(points.len())?;
    for (second, point) in points.iter().enumerate() {
        if let Some(first) = points[..second].iter().position(|other| other == point) {
            return Err(Error::RepeatedPoint { first, second });
        }
    }
    Ok(())
}

/// The code of the functions whose coordinates are the rows of `subspace`.
fn subspace_code(subspace: &RationalMatrix, generator: &RationalMatrix) -> Result<Code, Error> {
    let numerators = subspace.entries().iter().map(crate::Rational::numerator);
    crate::algebra::check_field(generator.ring().base(), numerators)?;
    check_length(subspace.rows())?;
    let mut coordinates = subspace.entries().iter();
    coordinates.try_for_each(|entry| check_degree(height(entry)))?;
    Code::new(&subspace.try_mul(generator)?)
}
