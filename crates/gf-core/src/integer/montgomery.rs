//! Arithmetic modulo a word without division (Montgomery 1985).

use core::hint::select_unpredictable;

/// A modulus n, odd or 2. The residue of x is held as x·R mod n, with R = 2⁶⁴.
///
/// Modulo 2 no such R exists, so R is 1 and `inverse` is 2⁶³. [`reduce`](Self::reduce) then returns
/// the parity of the low word, which spares every operation a branch.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Montgomery {
    pub(crate) modulus: u64,
    /// 1/n mod R.
    inverse: u64,
    /// R mod n, the form of 1.
    pub(crate) one: u64,
    /// R² mod n.
    r_squared: u64,
}

impl Montgomery {
    pub(crate) const fn new(modulus: u64) -> Self {
        if modulus == 2 {
            return Self {
                modulus,
                inverse: 1 << 63,
                one: 1,
                r_squared: 1,
            };
        }
        let one = modulus.wrapping_neg() % modulus;
        Self {
            modulus,
            inverse: inverse_mod_word(modulus),
            one,
            r_squared: (one as u128 * one as u128 % modulus as u128) as u64,
        }
    }

    /// `wide`/R mod n, for `wide` < n·R.
    #[inline]
    pub(crate) const fn reduce(&self, wide: u128) -> u64 {
        // The multiple of n has the same low word, so the difference needs only the high ones
        // and cannot overflow even for n > 2⁶³.
        let multiple = (wide as u64).wrapping_mul(self.inverse) as u128 * self.modulus as u128;
        let (difference, borrow) = ((wide >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        difference.wrapping_add(if borrow { self.modulus } else { 0 })
    }

    #[inline]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(a as u128 * b as u128)
    }

    /// The form of any word, reduced or not.
    #[inline]
    pub(crate) const fn encode(&self, value: u64) -> u64 {
        self.mul(value, self.r_squared)
    }

    #[inline]
    pub(crate) const fn decode(&self, form: u64) -> u64 {
        self.reduce(form as u128)
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus - b)
    }

    #[inline]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    pub(crate) fn inv(&self, form: u64) -> Option<u64> {
        super::inverse_mod(self.decode(form), self.modulus).map(|inverse| self.encode(inverse))
    }
}

/// 1/`odd` mod 2⁶⁴ by Newton's iteration, which doubles the 3 bits that `odd` itself gets right.
pub(super) const fn inverse_mod_word(odd: u64) -> u64 {
    let mut inverse = odd;
    let mut correct_bits = 3;
    while correct_bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        correct_bits *= 2;
    }
    inverse
}
