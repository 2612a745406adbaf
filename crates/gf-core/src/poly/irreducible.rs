//! Irreducible and primitive polynomials: testing for them, and finding the least.

use alloc::{vec, vec::Vec};

use super::algorithms::budget::{Budget, steps};
use super::algorithms::by_degree;
use super::compact::Packer;
use super::{Poly, check_degree};
use crate::FiniteField;
use crate::error::{Error, check_limit, or_panic};
use crate::integer::{order_dividing, prime_factors};

/// What a search for the least polynomial may take: a few minutes at most.
const SEARCH_STEPS: u64 = 100_000_000_000;
const MAX_CANDIDATES: u128 = 1 << 22;

impl<F: FiniteField> Poly<F> {
    /// Whether the degree is 1 or more and there is no factor of lower positive degree.
    ///
    /// This is Ben-Or's test: quick if there is a small factor, and otherwise cubic in the degree.
    /// [`is_irreducible_within`](Self::is_irreducible_within) bounds its time.
    pub fn is_irreducible(&self) -> bool {
        or_panic(self.is_irreducible_within(u64::MAX))
    }

    /// [`is_irreducible`](Self::is_irreducible) within a `budget` of steps, which count as in
    /// [`factor_within`](Self::factor_within).
    ///
    /// # Errors
    /// [`Error::TooLarge`], with the estimate.
    pub fn is_irreducible_within(&self, budget: u64) -> Result<bool, Error> {
        self.test_irreducible(&mut Budget::new(budget))
    }

    /// Whether this is irreducible, of degree n, and x has order qⁿ − 1 modulo it.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if qⁿ > 2⁶⁴, as qⁿ − 1 has to be factored.
    pub fn is_primitive(&self) -> Result<bool, Error> {
        let units = unit_count(&self.ring, self.degree().unwrap_or(0))?;
        Ok(self.is_irreducible() && self.has_root_of_order(units))
    }

    /// The least monic irreducible polynomial of a `degree`, comparing the numbers of the
    /// coefficients from the top down, as galois does.
    ///
    /// ```
    /// use gf_core::{Fp, Poly};
    ///
    /// assert_eq!(Poly::least_irreducible(&Fp::<2>, 8)?.to_string(), "x^8 + x^4 + x^3 + x + 1");
    /// assert_eq!(Poly::least_primitive(&Fp::<2>, 8)?.to_string(), "x^8 + x^4 + x^3 + x^2 + 1");
    /// # Ok::<(), gf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongDegree`] for degree 0. [`Error::TooLarge`] if the search would take more than
    /// 10¹¹ [steps](Self::factor_within), which a high degree does, or 2²² candidates, which can
    /// happen in a large extension field.
    pub fn least_irreducible(field: &F, degree: usize) -> Result<Self, Error> {
        Self::least(
            field,
            degree,
            has_irreducible_binomial(field, degree),
            |_| true,
        )
    }

    /// The least monic [primitive](Self::is_primitive) polynomial of a `degree`, in the order of
    /// [`least_irreducible`](Self::least_irreducible).
    ///
    /// # Errors
    /// Those of `least_irreducible` and of `is_primitive`.
    pub fn least_primitive(field: &F, degree: usize) -> Result<Self, Error> {
        let units = unit_count(field, degree)?;
        // A root of xⁿ − c has an order that divides n(q − 1).
        Self::least(field, degree, degree == 1, |poly| {
            poly.has_root_of_order(units)
        })
    }

    /// The least irreducible that is `wanted`. Runs of candidates that can hold none are skipped,
    /// since in a large field they would take for ever.
    fn least(
        field: &F,
        degree: usize,
        try_binomials: bool,
        wanted: impl Fn(&Self) -> bool,
    ) -> Result<Self, Error> {
        if degree == 0 {
            return Err(Error::WrongDegree {
                expected: 1,
                found: 0,
            });
        }
        check_degree(degree as u128)?;
        let mut numbers: Vec<u64> = vec![0; degree + 1];
        numbers[degree] = 1;
        if let Some(power) = least_power_not_affine(field, degree) {
            numbers[power] = 1;
        } else if !try_binomials {
            numbers[1] = 1;
        }
        let mut budget = Budget::new(SEARCH_STEPS);
        let mut candidates = 0;
        loop {
            candidates += 1;
            check_limit("the number of candidates", candidates, MAX_CANDIDATES)?;
            budget.spend(steps(degree))?;
            let candidate = Self::from_ints(field, &numbers)?;
            if candidate.test_irreducible(&mut budget)? && wanted(&candidate) {
                return Ok(candidate);
            }
            // Every degree has primitive polynomials, so the carry never reaches the top.
            for number in &mut numbers {
                *number = (*number + 1) % field.order();
                if *number != 0 {
                    break;
                }
            }
        }
    }

    fn test_irreducible(&self, budget: &mut Budget) -> Result<bool, Error> {
        match Packer::new(&self.ring, self.coefficients.len()) {
            Some(packer) => packer.pack(&self.coefficients).is_irreducible(budget),
            None => by_degree::is_irreducible(self, budget),
        }
    }

    /// For an irreducible polynomial whose field of residues has this many `units`.
    fn has_root_of_order(&self, units: u64) -> bool {
        let x = Self::x(&self.ring);
        let is_one = |exponent| x.pow_mod(exponent, self).is_ok_and(|power| power.is_one());
        !self.ring.is_zero(&self.coefficient(0)) && order_dividing(units, is_one) == units
    }
}

/// qⁿ − 1.
fn unit_count(field: &impl FiniteField, degree: usize) -> Result<u64, Error> {
    let residues = u128::from(field.order()).saturating_pow(degree.try_into().unwrap_or(u32::MAX));
    check_limit("the number of residues q^n", residues, 1 << 64)?;
    Ok((residues - 1) as u64)
}

/// Whether some xⁿ − c is irreducible: each prime factor of n must divide q − 1, and so must 4 if it
/// divides n.
fn has_irreducible_binomial(field: &impl FiniteField, degree: usize) -> bool {
    let units = field.order() - 1;
    let primes = prime_factors(degree.max(1) as u64);
    primes.iter().all(|&(prime, _)| units.is_multiple_of(prime))
        && (!degree.is_multiple_of(4) || units.is_multiple_of(4))
}

/// For a degree pʲ, a power of x above the first that every irreducible must have or pass, if there
/// is one.
///
/// If all powers are 0 or powers of p, the Frobenius map acts on the roots as an affine map of a space
/// of dimension j over GF(p). No such map has order pʲ for j ≥ 2, except 4. For x⁴ + bx + c to have it,
/// b must have just one cube root.
fn least_power_not_affine(field: &impl FiniteField, degree: usize) -> Option<usize> {
    let (prime, degree) = (field.characteristic(), degree as u64);
    match (prime, degree) {
        _ if degree <= prime || prime.pow(degree.ilog(prime)) != degree => None,
        (2, 4) => (field.order() % 3 == 1).then_some(2),
        (2, _) => Some(3),
        _ => Some(2),
    }
}
