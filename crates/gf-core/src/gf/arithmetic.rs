//! What every representation of GF(pᵏ) in a word provides.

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
