//! Factoring xⁿ − 1.
//!
//! It is the product of the cyclotomic polynomials Φₘ for m | n. Only one irreducible factor of
//! each is found by gcds. If ζ is its root, the others are the minimal polynomials of ζˢ, one for
//! each cyclotomic coset of units s, and these come from linear recurrences.

use alloc::{vec, vec::Vec};

use super::budget::{Budget, steps};
use super::equal_degree::separate;
use super::form::{Factorable, Form};
use super::linear::berlekamp_massey;
use crate::integer::{
    cyclotomic_cosets, divisors, gcd, multiplicative_order, prime_factors, totient,
};
use crate::random::SplitMix64;
use crate::{Error, FiniteField, Ring};

/// The n ≥ 1 for which `monic` is xⁿ − 1, if there is one.
pub(super) fn binomial_degree<P: Form>(monic: &P) -> Option<usize> {
    let (field, degree) = (monic.field(), monic.len() - 1);
    let is_binomial = degree > 0
        && monic.coefficient(0) == field.from_i64(-1)
        && (1..degree).all(|power| field.is_zero(&monic.coefficient(power)));
    is_binomial.then_some(degree)
}

/// The factors of x^`degree` − 1 with their multiplicity, in no order.
pub(super) fn factor_binomial<P: Factorable>(
    field: &P::Field,
    degree: usize,
    budget: &mut Budget,
) -> Result<Vec<(P, usize)>, Error> {
    let mut coprime_part = degree as u64;
    while coprime_part.is_multiple_of(field.characteristic()) {
        coprime_part /= field.characteristic();
    }
    let multiplicity = degree / coprime_part as usize;
    let mut factors = Vec::new();
    // The costliest comes first, so that a refusal comes at once.
    for order in divisors(coprime_part)?.into_iter().rev() {
        let irreducibles = factor_cyclotomic(field, order, budget)?;
        factors.extend(
            irreducibles
                .into_iter()
                .map(|factor| (factor, multiplicity)),
        );
    }
    Ok(factors)
}

/// The minimal polynomials of the roots of unity of exactly this order, which p does not divide.
fn factor_cyclotomic<P: Factorable>(
    field: &P::Field,
    order: u64,
    budget: &mut Budget,
) -> Result<Vec<P>, Error> {
    let total_degree = totient(order) as usize;
    let degree = multiplicative_order(field.order(), order).unwrap_or(1) as usize;
    if degree == total_degree {
        return Ok(vec![cyclotomic_polynomial(field, order)]);
    }
    let recurrences = P::gcd_steps(field, 2 * degree, 2 * degree) * steps(total_degree / degree);
    let terms = steps(order as usize) * steps(degree) * steps(field.degree() as usize);
    budget.spend(recurrences + terms)?;
    // Each halving takes two tries on average, and half the work of the one before.
    let splitting = P::gcd_steps(field, total_degree, order as usize) * steps(4);
    budget.foresee(splitting)?;

    let cosets = cyclotomic_cosets(field.order(), order)?;
    let whole: P = cyclotomic_polynomial(field, order);
    let first = one_factor(whole, degree, &cosets, order as usize, budget)?;
    let taps: Vec<_> = (0..degree).map(|power| first.coefficient(power)).collect();

    // Term i is the constant coefficient of ζⁱ. Every s-th term obeys the minimal polynomial of ζˢ,
    // and no shorter recurrence, as that is irreducible and term 0 is not zero.
    let mut sequence = vec![field.zero(); degree];
    sequence[0] = field.one();
    for start in 0..order as usize - degree {
        sequence.push(field.neg(&field.dot(&sequence[start..], &taps)));
    }
    let minimal_polynomial = |coset: &Vec<u64>| {
        let indices = (0..2 * degree as u64).map(|index| (index * coset[0] % order) as usize);
        let terms: Vec<_> = indices.map(|index| sequence[index]).collect();
        berlekamp_massey(&P::from_coefficients(field, &terms), terms.len())
    };
    let unit_cosets = cosets.iter().filter(|coset| gcd(coset[0], order) == 1);
    Ok(unit_cosets.map(minimal_polynomial).collect())
}

/// Φₙ, as the product of (1 − x^(n/d))^μ(d) over the square-free d | n, in power series.
fn cyclotomic_polynomial<P: Factorable>(field: &P::Field, order: u64) -> P {
    let primes = prime_factors(order);
    let mut series = vec![field.zero(); totient(order) as usize + 1];
    series[0] = field.one();
    for subset in 0..1u32 << primes.len() {
        let chosen = primes
            .iter()
            .enumerate()
            .filter(|(index, _)| subset >> index & 1 == 1);
        let step = chosen.fold(order, |step, (_, (prime, _))| step / prime) as usize;
        if subset.count_ones().is_multiple_of(2) {
            for index in (step..series.len()).rev() {
                series[index] = field.sub(&series[index], &series[index - step]);
            }
        } else {
            for index in step..series.len() {
                series[index] = field.add(&series[index], &series[index - step]);
            }
        }
    }
    let product = P::from_coefficients(field, &series);
    product.shifted(&product.normalizer(), 0)
}

/// Splits a divisor of x^`order` − 1, keeping the smaller part, until `degree` is reached.
fn one_factor<P: Factorable>(
    mut product: P,
    degree: usize,
    cosets: &[Vec<u64>],
    order: usize,
    budget: &mut Budget,
) -> Result<P, Error> {
    let field = product.field().clone();
    let mut random = SplitMix64::default();
    while product.len() > degree + 1 {
        // Coefficients that are constant on each coset make a polynomial equal to its q-th power,
        // and so a constant modulo each factor.
        let mut probe = vec![field.zero(); order];
        for coset in cosets {
            let coefficient = random.element(&field);
            for &power in coset {
                probe[power as usize] = coefficient;
            }
        }
        if let Some(divisor) = separate(&product, &P::from_coefficients(&field, &probe), budget)? {
            let is_smaller = 2 * divisor.len() <= product.len() + 1;
            product = if is_smaller {
                divisor
            } else {
                product.quotient(&divisor)
            };
        }
    }
    Ok(product)
}
