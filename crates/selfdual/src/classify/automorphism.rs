//! The type of an automorphism of prime order, and how it splits a code.

use std::fmt;

use gf_core::integer;

use crate::weights::check_self_dual_length;
use crate::{Code, Error, Field, Monomial, Word};

/// The type r-(c,f) of a permutation σ of prime order r ≥ 5: c cycles of length r, then f fixed
/// points.
///
/// Any automorphism of such an order of a ternary code is one of these, up to equivalence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AutomorphismType {
    prime: usize,
    cycles: usize,
    fixed: usize,
}

/// A code as the direct sum C(σ) ⊕ E(σ).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    fixed: Code,
    even: Code,
}

impl Decomposition {
    /// C(σ), the words that σ fixes.
    pub fn fixed_subcode(&self) -> &Code {
        &self.fixed
    }

    /// E(σ), the words that sum to 0 on each cycle and vanish on the fixed points.
    pub fn even_subcode(&self) -> &Code {
        &self.even
    }
}

impl AutomorphismType {
    /// The greatest length n = rc + f.
    pub const MAX_LENGTH: usize = 64;

    /// The type `prime`-(`cycles`,`fixed`).
    ///
    /// # Errors
    /// [`Error::UnsupportedOrder`], [`Error::NoCycles`], [`Error::NoSuchCode`] unless 4 divides the
    /// length, and [`Error::TooLarge`] past [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn new(prime: usize, cycles: usize, fixed: usize) -> Result<Self, Error> {
        check_prime(prime)?;
        if cycles == 0 {
            return Err(Error::NoCycles { order: prime });
        }
        check_length(prime as u128 * cycles as u128 + fixed as u128)?;
        Ok(Self {
            prime,
            cycles,
            fixed,
        })
    }

    /// The order r.
    pub fn prime(self) -> usize {
        self.prime
    }

    /// The number of cycles, c.
    pub fn cycles(self) -> usize {
        self.cycles
    }

    /// The number of fixed points, f.
    pub fn fixed_points(self) -> usize {
        self.fixed
    }

    /// The length n = rc + f.
    pub fn length(self) -> usize {
        self.prime * self.cycles + self.fixed
    }

    /// The distance 3⌊n/12⌋ + 3 of an extremal code.
    pub(crate) fn extremal_distance(self) -> usize {
        3 * (self.length() / 12) + 3
    }

    /// The order s of 3 modulo r: E(σ) consists of codes over GF(3^s).
    pub(crate) fn degree(self) -> u32 {
        integer::multiplicative_order(3, self.prime as u64).expect("3 is prime to r") as u32
    }

    /// Whether those codes are Hermitian self-dual, rather than in dual pairs.
    pub(crate) fn is_hermitian(self) -> bool {
        self.degree().is_multiple_of(2)
    }

    /// The coordinates of a cycle or, after the cycles, of a fixed point, as a mask.
    pub(crate) fn orbit_mask(self, orbit: usize) -> u64 {
        match orbit.checked_sub(self.cycles) {
            None => ((1 << self.prime) - 1) << (self.prime * orbit),
            Some(point) => 1 << (self.prime * self.cycles + point),
        }
    }

    /// The permutation σ, which moves each coordinate of a cycle to the next.
    pub fn permutation(self) -> Monomial {
        Monomial::from_fn(self.length(), |column| {
            let is_moved = column < self.prime * self.cycles;
            let start = column - column % self.prime;
            (
                if is_moved {
                    start + (column + 1) % self.prime
                } else {
                    column
                },
                1,
            )
        })
    }

    /// Splits a ternary code that σ preserves.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] and [`Error::NotInvariant`].
    pub fn decompose(self, code: &Code) -> Result<Decomposition, Error> {
        let sigma = self.permutation();
        if sigma.apply(code)? != *code || code.field() != Field::Ternary {
            return Err(Error::NotInvariant { automorphism: self });
        }
        // The sum over the powers of σ maps onto C(σ), and σ − 1 onto E(σ).
        let (mut sums, mut differences) = (Vec::new(), Vec::new());
        for row in code.generator() {
            let mut sum = Word::zero(Field::Ternary, self.length());
            for _ in 0..self.prime {
                sum = sigma.apply_to_word(&sum)?;
                sum.add_scaled(1, row);
            }
            sums.push(sum);
            let mut difference = sigma.apply_to_word(row)?;
            difference.add_scaled(2, row);
            differences.push(difference);
        }
        let span = |rows| Code::spanned_by(Field::Ternary, self.length(), rows);
        Ok(Decomposition {
            fixed: span(sums),
            even: span(differences),
        })
    }
}

pub(super) fn check_prime(order: usize) -> Result<(), Error> {
    if order < 5 || !integer::is_prime(order as u64) {
        return Err(Error::UnsupportedOrder { order });
    }
    Ok(())
}

pub(super) fn check_length(length: u128) -> Result<(), Error> {
    Error::check_limit("the length", length, AutomorphismType::MAX_LENGTH as u128)?;
    check_self_dual_length(Field::Ternary, length as usize)
}

impl fmt::Display for AutomorphismType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}-({},{})", self.prime, self.cycles, self.fixed))
    }
}
