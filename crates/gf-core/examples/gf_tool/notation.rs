//! What the command line reads beyond `Poly::parse`.

use anyhow::{Context, Result};
use gf_core::{Error, FiniteField, Poly};

pub fn parse_order(text: &str) -> Result<u64> {
    let power = text.split_once('^').or_else(|| text.split_once("**"));
    let (base, exponent) = power.unwrap_or((text, "1"));
    let order = base
        .trim()
        .parse::<u64>()?
        .checked_pow(exponent.trim().parse()?);
    order.context("it must be below 2^64")
}

/// The bits, lowest first, of a whole text such as `0x11b`, `0o433` or `0b100011011`.
fn prefixed_bits(text: &str) -> Option<Vec<u64>> {
    let (prefix, digits) = text.trim().split_at_checked(2)?;
    let width = match prefix {
        "0x" | "0X" => 4,
        "0o" | "0O" => 3,
        "0b" | "0B" => 1,
        _ => return None,
    };
    let mut bits = Vec::new();
    for digit in digits.chars().rev() {
        let value = u64::from(digit.to_digit(1 << width)?);
        bits.extend((0..width).map(|place| value >> place & 1));
    }
    (!bits.is_empty()).then_some(bits)
}

/// The value of such a text, if it is below 2⁶⁴.
pub fn prefixed_number(text: &str) -> Option<u64> {
    let mut bits = prefixed_bits(text)?.into_iter().rev();
    bits.try_fold(0_u64, |high, bit| Some(high.checked_mul(2)? | bit))
}

/// Over GF(2), a number with a prefix gives the coefficients as its bits.
pub fn parse_polynomial<F: FiniteField>(field: &F, text: &str) -> Result<Poly<F>, Error> {
    if field.order() == 2
        && let Some(bits) = prefixed_bits(text)
    {
        return Poly::from_ints(field, &bits);
    }
    Poly::parse(field, text)
}
