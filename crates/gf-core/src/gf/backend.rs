//! The representations of GF(pᵏ), as one type.

use super::arithmetic::Arithmetic;
use super::binary::Binary;
use super::digits::Digits;
use super::tables::{BinaryTables, Tables};
use super::ternary::Ternary;
use crate::integer::Montgomery;

// A tag of its own is one comparison; hidden in a niche, it is decoded before every product.
#[repr(u8)]
pub(super) enum Backend {
    Tables(Tables),
    BinaryTables(BinaryTables),
    Prime(Montgomery),
    Binary(Binary),
    Ternary(Ternary),
    Digits(Digits),
}

/// Evaluates `$body` with `$name` bound to the backend's [`Arithmetic`], compiled once for each, so
/// that a loop in it chooses only once.
macro_rules! with_arithmetic {
    ($backend:expr, $name:ident => $body:expr) => {
        match $backend {
            Backend::Tables($name) => $body,
            Backend::BinaryTables($name) => $body,
            Backend::Prime($name) => $body,
            Backend::Binary($name) => $body,
            Backend::Ternary($name) => $body,
            Backend::Digits($name) => $body,
        }
    };
}
pub(super) use with_arithmetic;

impl Backend {
    /// The table-free arithmetic modulo a monic `modulus`, which need not be irreducible.
    pub(super) fn packed(prime: u64, modulus: &[u64]) -> Self {
        let lower_terms = &modulus[..modulus.len() - 1];
        match prime {
            _ if lower_terms.len() == 1 => Self::Prime(Montgomery::new(prime)),
            2 => Self::Binary(Binary::new(lower_terms)),
            3 => Self::Ternary(Ternary::new(lower_terms)),
            _ => Self::Digits(Digits::new(prime, lower_terms)),
        }
    }

    // Kept out of line, so that only the short table arithmetic lands in the caller's loop.
    #[inline(never)]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        with_arithmetic!(self, arithmetic => arithmetic.add(a, b))
    }

    #[inline(never)]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        with_arithmetic!(self, arithmetic => arithmetic.mul(a, b))
    }
}
