//! Conway polynomials, computed from their definition.

use alloc::{vec, vec::Vec};
use core::iter::successors;

use super::arithmetic::Arithmetic;
use super::backend::{Backend, with_arithmetic};
use super::order::checked_order;
use crate::algebra::digits;
use crate::integer::{combine_congruences, gcd, prime_factors};
use crate::{Error, FiniteField, Poly, PrimeField};

/// The Conway polynomial of GF(pᵏ): the default modulus here, as in galois, GAP and FLINT.
///
/// Write a monic polynomial as xᵏ − a₁xᵏ⁻¹ + a₂xᵏ⁻² − …. Conway's is the first, in the order of
/// (a₁, …, aₖ), that is primitive and whose roots have as norm to each subfield a root of that
/// subfield's Conway polynomial. It is computed at each call.
///
/// ```
/// assert_eq!(gf_core::conway_polynomial(3, 4)?.to_string(), "x^4 + 2x^3 + 2");
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotPrime`], [`Error::NotAPrimePower`] for degree 0, and [`Error::FieldTooLarge`] if
/// k ≥ 2 and pᵏ > 2³².
pub fn conway_polynomial(prime: u64, degree: u32) -> Result<Poly<PrimeField>, Error> {
    let field = PrimeField::new(prime)?;
    checked_order(prime, degree)?;
    let primitive_root = field.to_int(&field.generator());
    Poly::from_ints(&field, &coefficients(prime, primitive_root, degree))
}

fn coefficients(prime: u64, primitive_root: u64, degree: u32) -> Vec<u64> {
    if degree == 1 {
        return vec![prime - primitive_root, 1];
    }
    let conditions = Conditions::new(prime, primitive_root, degree);
    let conway = if conditions.has_few_roots() {
        conditions.least_over_roots()
    } else {
        conditions.search()
    };
    conway.expect("Conway polynomials exist")
}

/// What a root of the Conway polynomial of one degree must satisfy.
struct Conditions {
    prime: u64,
    primitive_root: u64,
    degree: u32,
    /// pᵏ − 1.
    units: u64,
    unit_primes: Vec<(u64, u32)>,
    /// The maximal subfields, largest first, as that one rejects the most.
    subfields: Vec<SubfieldCondition>,
}

struct SubfieldCondition {
    /// pᵈ − 1.
    units: u64,
    conway: Vec<u64>,
}

impl Conditions {
    fn new(prime: u64, primitive_root: u64, degree: u32) -> Self {
        let units = prime.pow(degree) - 1;
        let subfields = prime_factors(degree.into()).into_iter().map(|(index, _)| {
            let degree = degree / index as u32;
            SubfieldCondition {
                units: prime.pow(degree) - 1,
                conway: coefficients(prime, primitive_root, degree),
            }
        });
        Self {
            prime,
            primitive_root,
            degree,
            units,
            unit_primes: prime_factors(units),
            subfields: subfields.collect(),
        }
    }

    /// Whether [`least_over_roots`](Self::least_over_roots) is the cheaper method.
    ///
    /// With n compatible roots it takes about nk²/2 products, while the search tries about
    /// pᵏ⁻¹/n polynomials at some 25 products each, many being skipped.
    fn has_few_roots(&self) -> bool {
        let lcm = |lcm, units| lcm / gcd(lcm, units) * units;
        let roots = self.units
            / self
                .subfields
                .iter()
                .map(|subfield| subfield.units)
                .fold(1, lcm);
        roots * u64::from(self.degree) < (50 * self.prime.pow(self.degree - 1)).isqrt()
    }

    /// Walks the polynomials in Conway's order.
    fn search(&self) -> Option<Vec<u64>> {
        self.candidates().find(|modulus| {
            with_arithmetic!(&Backend::packed(self.prime, modulus), ring => {
                let x = ring.encode(self.prime);
                self.is_compatible(ring, x) && self.is_primitive(ring, x)
            })
        })
    }

    /// Builds the field on any primitive polynomial, lists the compatible roots in it, and takes
    /// the least of their minimal polynomials (Heath and Loehr 2004).
    fn least_over_roots(&self) -> Option<Vec<u64>> {
        self.candidates().find_map(|modulus| {
            with_arithmetic!(&Backend::packed(self.prime, &modulus), ring => {
                let x = ring.encode(self.prime);
                self.is_primitive(ring, x).then(|| self.least_in_field(ring, x))?
            })
        })
    }

    fn least_in_field(&self, field: &impl Arithmetic, generator: u64) -> Option<Vec<u64>> {
        let (first, period) = self.compatible_exponents(field, generator)?;
        let exponents = (0..self.units / period).map(|index| first + index * period);
        let primitive = exponents.filter(|&exponent| gcd(exponent, self.units) == 1);
        let keys = primitive.map(|exponent| self.sort_key(field, field.pow(generator, exponent)));
        let mut least = keys.min()?;
        least.reverse();
        self.alternate_signs(&mut least);
        Some(least)
    }

    /// A residue class of exponents whose powers of `generator` are, up to conjugacy, all the
    /// compatible elements.
    fn compatible_exponents(&self, field: &impl Arithmetic, generator: u64) -> Option<(u64, u64)> {
        self.subfields.iter().try_fold((0, 1), |known, subfield| {
            let norm = field.pow(generator, self.units / subfield.units);
            let powers = successors(Some(field.one()), |&power| Some(field.mul(power, norm)));
            let (_, log) = powers
                .zip(0..subfield.units)
                .find(|&(power, _)| evaluate(field, &subfield.conway, power) == 0)?;
            // One of the conjugate roots agrees with the earlier choices on the shared subfields.
            successors(Some(log), |log| Some(log * self.prime % subfield.units))
                .take(self.degree as usize)
                .find_map(|log| combine_congruences(known, (log, subfield.units)))
        })
    }

    /// (1, a₁, …, aₖ) for the minimal polynomial of `root`: the symmetric sums of its conjugates.
    fn sort_key(&self, field: &impl Arithmetic, mut root: u64) -> Vec<u64> {
        let mut sums = vec![0; self.degree as usize + 1];
        sums[0] = field.one();
        for count in 1..sums.len() {
            for index in (1..=count).rev() {
                sums[index] = field.add(sums[index], field.mul(root, sums[index - 1]));
            }
            root = field.pow(root, self.prime);
        }
        sums.into_iter().map(|sum| field.decode(sum)).collect()
    }

    /// The monic polynomials whose roots have the right norm aₖ and are not ±1, in order.
    fn candidates(&self) -> impl Iterator<Item = Vec<u64>> {
        let (prime, degree) = (self.prime, self.degree);
        let all = (0..prime.pow(degree - 1)).map(move |rank| {
            let signed = digits(rank * prime + self.primitive_root, prime, degree);
            let mut modulus: Vec<u64> = signed.chain([1]).collect();
            self.alternate_signs(&mut modulus);
            modulus
        });
        all.filter(move |modulus| {
            let value_at = |point| {
                modulus
                    .iter()
                    .rfold(0, |sum, term| (sum * point + term) % prime)
            };
            value_at(1) != 0 && value_at(prime - 1) != 0
        })
    }

    /// Turns the coefficients into (aₖ, …, a₁, 1), or back.
    fn alternate_signs(&self, coefficients: &mut [u64]) {
        for coefficient in coefficients.iter_mut().rev().skip(1).step_by(2) {
            *coefficient = (self.prime - *coefficient) % self.prime;
        }
    }

    fn is_compatible(&self, ring: &impl Arithmetic, root: u64) -> bool {
        self.subfields.iter().all(|subfield| {
            let norm = ring.pow(root, self.units / subfield.units);
            evaluate(ring, &subfield.conway, norm) == 0
        })
    }

    /// An element of order pᵏ − 1 also proves that `ring` is a field.
    fn is_primitive(&self, ring: &impl Arithmetic, root: u64) -> bool {
        let is_one = |exponent| ring.pow(root, exponent) == ring.one();
        is_one(self.units)
            && !self
                .unit_primes
                .iter()
                .any(|(prime, _)| is_one(self.units / prime))
    }
}

fn evaluate(ring: &impl Arithmetic, coefficients: &[u64], point: u64) -> u64 {
    coefficients.iter().rfold(0, |sum, &term| {
        ring.add(ring.mul(sum, point), ring.encode(term))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::{primes, primitive_root};

    #[test]
    fn both_methods_agree() {
        let small = primes(..50)
            .flat_map(|prime| (2..=4096u64.ilog(prime)).map(move |degree| (prime, degree)));
        for (prime, degree) in small.chain([(2, 18), (2, 24), (3, 12), (3, 18), (5, 10), (13, 6)]) {
            let conditions = Conditions::new(prime, primitive_root(prime).unwrap(), degree);
            let found = conditions.search().unwrap();
            assert_eq!(
                conditions.least_over_roots(),
                Some(found),
                "{prime}^{degree}"
            );
        }
    }
}
