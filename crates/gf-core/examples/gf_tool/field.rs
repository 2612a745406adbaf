//! `gf_tool field`, and the field that every command works in.

use anyhow::{Context, Result, ensure};
use gf_core::{FiniteField, Gf, PrimeField, Ring, integer};
use tool_support::Facts;

use crate::notation::parse_polynomial;

pub fn build(order: u64, modulus: Option<&str>) -> Result<Gf> {
    let (Some(text), Some((prime, degree))) = (modulus, integer::prime_power(order)) else {
        return Ok(Gf::new(order)?);
    };
    let modulus = parse_polynomial(&PrimeField::new(prime)?, text).context("--modulus")?;
    ensure!(
        modulus.degree() == Some(degree as usize),
        "GF({order}) needs a modulus of degree {degree}, and --modulus was read as {modulus}"
    );
    Ok(Gf::with_modulus(prime, &modulus.to_ints())?)
}

pub fn describe(field: &Gf) -> Facts {
    vec![
        ("characteristic", field.characteristic().to_string()),
        ("degree", field.degree().to_string()),
        ("modulus", field.modulus().to_string()),
        ("generator", field.wrap(field.generator()).to_string()),
        (
            "primitive elements",
            integer::totient(field.order() - 1).to_string(),
        ),
    ]
}
