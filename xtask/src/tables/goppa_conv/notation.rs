//! Matrices on one line, and the rows that both tables share.
//!
//! Printed matrices are parsed and shown again, so that the paper's factored forms compare equal
//! to expanded ones.

use std::fmt::Display;

use anyhow::Result;
use goppa_conv::gf_core::{Gf, Matrix, Poly, RationalFunctions, Ring};
use goppa_conv::{Code, Encoder, Rational, RationalMatrix};

use crate::sheet::{Row, Sheet};

/// A polynomial, or a quotient of two.
pub fn function(field: &Gf, text: &str) -> Result<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Ok(Rational::new(
        Poly::parse(field, numerator)?,
        Poly::parse(field, denominator)?,
    )?)
}

pub fn functions(field: &Gf, text: &str) -> Result<Vec<Rational>> {
    text.split(',')
        .map(|entry| function(field, entry))
        .collect()
}

pub fn matrix(field: &Gf, text: &str) -> Result<RationalMatrix> {
    let rows: Vec<_> = text
        .split(';')
        .map(|row| functions(field, row))
        .collect::<Result<_>>()?;
    Ok(Matrix::from_rows(&RationalFunctions::new(field), rows)?)
}

pub fn show<R: Ring>(matrix: &Matrix<R>) -> String {
    let entry = |entry: &R::Elem| matrix.ring().wrap(entry.clone()).to_string();
    let row = |row: &[R::Elem]| row.iter().map(entry).collect::<Vec<_>>().join(", ");
    matrix.iter_rows().map(row).collect::<Vec<_>>().join("; ")
}

/// Shows the Popov form in z, as a matrix of functions is.
pub fn show_code(code: &Code) -> String {
    let functions = RationalFunctions::new(code.field());
    show(
        &code
            .popov_form()
            .map(&functions, |entry| entry.clone().into()),
    )
}

/// (n, k, δ, dfree).
pub fn parameters(code: &Code) -> Result<String> {
    let (length, dimension, degree) = (code.length(), code.dimension(), code.degree());
    Ok(format!(
        "({length}, {dimension}, {degree}, {})",
        code.free_distance()?.distance()
    ))
}

/// What kind of encoder a printed matrix is.
pub fn kind(encoder: &Encoder) -> String {
    let gcd = encoder.minor_gcd().display("z");
    if encoder.is_catastrophic() {
        format!("CATASTROPHIC: the minors share {gcd}")
    } else if !encoder.is_basic() {
        format!("NOT BASIC: the minors share {gcd}")
    } else if encoder.is_reduced() {
        "canonical".to_owned()
    } else {
        "NOT REDUCED".to_owned()
    }
}

/// A, B, C and D, with their names.
pub fn realization(encoder: &Encoder) -> Result<[(&'static str, String); 4]> {
    let system = encoder.realization()?;
    let parts = [
        ("A", system.a()),
        ("B", system.b()),
        ("C", system.c()),
        ("D", system.d()),
    ];
    Ok(parts.map(|(name, part)| (name, show(part))))
}

pub fn sheet() -> Sheet {
    Sheet::new(&["example", "item", "value"])
        .comparing(&["value"])
        .grouped()
}

pub fn row(example: &str, item: &str, value: &dyn Display) -> Row {
    Row::new(&[&example, &item, value])
}
