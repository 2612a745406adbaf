//! Berlekamp–Massey modulo an irreducible polynomial in z.
//!
//! Over F(z) itself its fractions would be as long as the streams, and take quadratic time. Modulo
//! a polynomial they stay short, and it finds the damaged streams whose error is no multiple of it.

use alloc::{vec, vec::Vec};

use gf_core::{FiniteField, Gf, Poly};

use super::check_distinct;
use crate::{Error, Polynomial, Rational};

/// Few errors are multiples of a polynomial of this degree, and one is quickly found.
const FIRST_DEGREE: u64 = 8;

/// The field F\[z\]/(modulus).
pub(super) struct Residues {
    modulus: Polynomial,
}

impl Residues {
    /// A field for each `attempt`, with a modulus of higher degree than the one before.
    pub fn new(field: &Gf, attempt: u64) -> Result<Self, Error> {
        // Counting upwards would not do: over some fields no sparse polynomial is irreducible.
        let mut state = attempt;
        let mut random = || {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            (state >> 32) % field.order()
        };
        loop {
            let lower = (0..FIRST_DEGREE + attempt).map(|_| random());
            let modulus = Poly::from_ints(field, &lower.chain([1]).collect::<Vec<_>>())?;
            if modulus.is_irreducible() {
                return Ok(Self { modulus });
            }
        }
    }

    /// `None` if the divisor is 0 here.
    fn quotient(&self, dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
        let (gcd, inverse, _) = (divisor % &self.modulus).xgcd(&self.modulus).ok()?;
        gcd.is_one()
            .then(|| dividend % &self.modulus * inverse % &self.modulus)
    }

    fn reduce(&self, functions: &[Rational]) -> Option<Vec<Polynomial>> {
        let reduce = |value: &Rational| self.quotient(value.numerator(), value.denominator());
        functions.iter().map(reduce).collect()
    }

    /// The degree of the locator of `syndromes`, and the indexes of the `points` that are its
    /// roots. `None` if a denominator vanishes here, or two points meet.
    pub fn locate(
        &self,
        syndromes: &[Rational],
        points: &[Rational],
    ) -> Option<(usize, Vec<usize>)> {
        let points = self.reduce(points)?;
        check_distinct(&points).ok()?;
        let locator = self.shortest_recurrence(&self.reduce(syndromes)?)?;
        let is_root = |&index: &usize| {
            let horner = |sum, tap| (sum * &points[index] + tap) % &self.modulus;
            locator
                .iter()
                .fold(Poly::zero(self.modulus.ring()), horner)
                .is_zero()
        };
        let roots = (0..points.len()).filter(is_root).collect();
        Some((locator.len() - 1, roots))
    }

    /// The characteristic polynomial of the shortest linear recurrence of `sequence`, from its
    /// highest coefficient down. Unlike its reverse, it can have the point 0 as a root.
    fn shortest_recurrence(&self, sequence: &[Polynomial]) -> Option<Vec<Polynomial>> {
        let field = self.modulus.ring();
        let mut connection = vec![Poly::zero(field); sequence.len() + 1];
        connection[0] = Poly::one(field);
        // The connection before the length last grew, its discrepancy then, and the steps since.
        let (mut earlier, mut earlier_discrepancy) = (connection.clone(), Poly::one(field));
        let (mut length, mut gap) = (0, 0);
        for step in 0..sequence.len() {
            gap += 1;
            let terms = connection.iter().zip(sequence[..=step].iter().rev());
            let sum = terms.fold(Poly::zero(field), |sum, (tap, value)| sum + tap * value);
            let discrepancy = sum % &self.modulus;
            if discrepancy.is_zero() {
                continue;
            }
            let factor = self.quotient(&discrepancy, &earlier_discrepancy)?;
            let before = connection.clone();
            for (tap, earlier_tap) in connection[gap..].iter_mut().zip(&earlier) {
                *tap -= &factor * earlier_tap % &self.modulus;
            }
            if 2 * length <= step {
                length = step + 1 - length;
                (earlier, earlier_discrepancy, gap) = (before, discrepancy, 0);
            }
        }
        connection.truncate(length + 1);
        Some(connection)
    }
}
