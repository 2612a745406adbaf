//! What can be computed of the paper's Appendix.

use alloc::string::ToString;
use alloc::vec::Vec;

use gf_core::{Field, GfElem, Matrix, Ring};

use crate::algebra::{check_field, check_length};
use crate::error::within;
use crate::{Error, Rational};

const MAX_JETS: usize = 1 << 16;

/// The first `count` jets of `function` at z = 0: the coefficients of its power series.
///
/// They are Hasse derivatives, so they exist in every characteristic.
///
/// # Errors
/// [`Error::Pole`]; [`Error::TooLarge`] past 2¹⁶ jets.
pub fn jets(function: &Rational, count: usize) -> Result<Vec<GfElem>, Error> {
    within("jets", count, MAX_JETS)?;
    let (numerator, denominator) = (function.numerator(), function.denominator());
    let field = numerator.ring();
    let unit = field.inv(&denominator.coefficient(0));
    let unit = unit.ok_or_else(|| Error::Pole {
        function: function.to_string(),
    })?;
    let mut series = Vec::with_capacity(count);
    for power in 0..count {
        let known = denominator.coefficients()[1..]
            .iter()
            .zip(series.iter().rev());
        let rest = known.fold(numerator.coefficient(power), |rest, (tap, jet)| {
            field.sub(&rest, &field.mul(tap, jet))
        });
        series.push(field.mul(&rest, &unit));
    }
    Ok(series)
}

/// For r below `count`, the rank of the jets 0 to r of the path z ↦ `coordinates`(z), such as a
/// column of a generator matrix.
///
/// The r-th osculating plane at z = 0 has one dimension less. The ranks can stall, and stop at the
/// number of coordinates, so the planes do not form the strict chain that the paper prints.
///
/// # Errors
/// Those of [`jets`]; [`Error::Field`] over mixed fields; [`Error::TooLarge`] past 256 coordinates.
pub fn osculating_ranks(coordinates: &[Rational], count: usize) -> Result<Vec<usize>, Error> {
    within("jets", count, MAX_JETS)?;
    check_length(coordinates.len())?;
    let Some(field) = coordinates.first().map(|first| first.numerator().ring()) else {
        return Ok(alloc::vec![0; count]);
    };
    check_field(field, coordinates.iter().map(Rational::numerator))?;
    let series = coordinates.iter().map(|coordinate| jets(coordinate, count));
    let pivots = Matrix::from_rows(field, series.collect::<Result<Vec<_>, _>>()?)?.row_reduce();
    Ok((0..count)
        .map(|order| pivots.partition_point(|&pivot| pivot <= order))
        .collect())
}
