//! What every representation of GF(pᵏ) in a word provides.

use super::binary::Binary;
use super::digits::Digits;
use super::tables::Tables;
use super::ternary::Ternary;
use crate::algebra::plain::power;
use crate::integer::Montgomery;

/// Arithmetic in GF(p)\[x\] modulo a monic polynomial, on words. Zero is the word 0.
pub(super) trait Arithmetic {
    fn one(&self) -> u64;
    fn add(&self, a: u64, b: u64) -> u64;
    fn neg(&self, a: u64) -> u64;
    fn mul(&self, a: u64, b: u64) -> u64;
    /// The word of the element that has this number.
    fn encode(&self, number: u64) -> u64;
    /// The number of the element in this word.
    fn decode(&self, word: u64) -> u64;

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        power(self.one(), &base, exponent, |&a, &b| self.mul(a, b))
    }
}

// A tag of its own is one comparison; hidden in a niche, it is decoded before every product.
#[repr(u8)]
pub(super) enum Backend {
    Tables(Tables),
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

impl Arithmetic for Montgomery {
    #[inline]
    fn one(&self) -> u64 {
        self.one
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        Self::add(self, a, b)
    }

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        Self::mul(self, a, b)
    }

    #[inline]
    fn encode(&self, number: u64) -> u64 {
        Self::encode(self, number)
    }

    #[inline]
    fn decode(&self, word: u64) -> u64 {
        Self::decode(self, word)
    }
}
