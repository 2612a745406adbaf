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

/// The value of a whole text such as `0x11b`, `0o433` or `0b100011011`.
pub fn prefixed_number(text: &str) -> Option<u128> {
    let text = text.trim().to_ascii_lowercase();
    let mut prefixes = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter();
    let (digits, radix) =
        prefixes.find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)))?;
    // `0x+1` is a polynomial.
    u128::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
}

/// Over GF(2), a number with a prefix gives the coefficients as its bits.
pub fn parse_polynomial<F: FiniteField>(field: &F, text: &str) -> Result<Poly<F>, Error> {
    match prefixed_number(text) {
        Some(bits) if field.order() == 2 => {
            let coefficients: Vec<_> = (0..u128::BITS)
                .map(|power| (bits >> power & 1) as u64)
                .collect();
            Poly::from_ints(field, &coefficients)
        }
        _ => Poly::parse(field, text),
    }
}
