//! Factoring xⁿ − 1.
//!
//! It is the product of the cyclotomic polynomials Φₘ for m | n. Only one irreducible factor of
//! each is found by gcds. If ζ is its root, the others are the minimal polynomials of ζˢ, one for
//! each cyclotomic coset of units s, and these come from linear recurrences.

use alloc::{vec, vec::Vec};

use super::Poly;
use super::factor::separate;
use crate::integer::{cyclotomic_cosets, divisors, gcd, prime_factors, totient};
use crate::random::SplitMix64;
use crate::{Error, Field, FiniteField};

/// The n ≥ 1 for which `monic` is xⁿ − 1, if there is one.
pub(super) fn binomial_degree<F: FiniteField>(monic: &Poly<F>) -> Option<usize> {
    let field = &monic.ring;
    let [constant, middle @ .., _] = monic.coefficients() else {
        return None;
    };
    (*constant == field.from_i64(-1) && middle.iter().all(|term| field.is_zero(term)))
        .then_some(middle.len() + 1)
}

/// The factors of x^`degree` − 1 with their multiplicity, in no order.
pub(super) fn factor_binomial<F: FiniteField>(
    field: &F,
    degree: usize,
) -> Result<Vec<(Poly<F>, usize)>, Error> {
    let mut coprime_part = degree as u64;
    while coprime_part.is_multiple_of(field.characteristic()) {
        coprime_part /= field.characteristic();
    }
    let multiplicity = degree / coprime_part as usize;
    let mut factors = Vec::new();
    for order in divisors(coprime_part)? {
        let irreducibles = factor_cyclotomic(field, order)?;
        factors.extend(
            irreducibles
                .into_iter()
                .map(|factor| (factor, multiplicity)),
        );
    }
    Ok(factors)
}

/// The minimal polynomials of the roots of unity of exactly this order, which p does not divide.
fn factor_cyclotomic<F: FiniteField>(field: &F, order: u64) -> Result<Vec<Poly<F>>, Error> {
    let cosets = cyclotomic_cosets(field.order(), order)?;
    let unit_cosets: Vec<_> = cosets
        .iter()
        .filter(|coset| gcd(coset[0], order) == 1)
        .collect();
    let whole = cyclotomic_polynomial(field, order);
    if unit_cosets.len() == 1 {
        return Ok(vec![whole]);
    }
    let degree = unit_cosets[0].len();
    let first = one_factor(whole, degree, &cosets, order as usize)?;

    // Term i is the constant coefficient of ζⁱ. Every s-th term obeys the minimal polynomial of ζˢ,
    // and no shorter recurrence, as that is irreducible and term 0 is not zero.
    let mut sequence = vec![field.zero(); degree];
    sequence[0] = field.one();
    for start in 0..order as usize - degree {
        sequence.push(field.neg(&field.dot(&sequence[start..], &first.coefficients[..degree])));
    }
    let minimal_polynomial = |coset: &&Vec<u64>| {
        let indices = (0..2 * degree as u64).map(|index| (index * coset[0] % order) as usize);
        berlekamp_massey(
            field,
            &indices.map(|index| sequence[index]).collect::<Vec<_>>(),
        )
    };
    Ok(unit_cosets.iter().map(minimal_polynomial).collect())
}

/// Φₙ, as the product of (1 − x^(n/d))^μ(d) over the square-free d | n, in power series.
fn cyclotomic_polynomial<F: FiniteField>(field: &F, order: u64) -> Poly<F> {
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
    Poly::trimmed(field, series.into()).monic()
}

/// Splits a divisor of x^`order` − 1, keeping the smaller part, until `degree` is reached.
fn one_factor<F: FiniteField>(
    mut product: Poly<F>,
    degree: usize,
    cosets: &[Vec<u64>],
    order: usize,
) -> Result<Poly<F>, Error> {
    let field = product.ring.clone();
    let mut random = SplitMix64::default();
    while product.degree() > Some(degree) {
        // Coefficients that are constant on each coset make a polynomial equal to its q-th power,
        // and so a constant modulo each factor.
        let mut probe = vec![field.zero(); order];
        for coset in cosets {
            let coefficient = random.element(&field);
            for &power in coset {
                probe[power as usize] = coefficient;
            }
        }
        if let Some(divisor) = separate(&product, &Poly::trimmed(&field, probe.into()))? {
            let is_smaller = 2 * divisor.coefficients.len() <= product.coefficients.len() + 1;
            product = if is_smaller {
                divisor
            } else {
                product / divisor
            };
        }
    }
    Ok(product)
}

/// The monic characteristic polynomial of the shortest recurrence of `sequence` (Massey 1969).
fn berlekamp_massey<F: Field<Elem: Copy>>(field: &F, sequence: &[F::Elem]) -> Poly<F> {
    let reversed: Vec<_> = sequence.iter().rev().copied().collect();
    let mut connection = vec![field.zero(); sequence.len() + 1];
    connection[0] = field.one();
    let mut length = 0;
    // The connection polynomial before the last change of length, over its discrepancy.
    let mut fallback = vec![field.one()];
    let mut shift = 1;
    for index in 0..sequence.len() {
        let history = &reversed[sequence.len() - 1 - index..][..=length];
        let discrepancy = field.dot(&connection[..=length], history);
        if !field.is_zero(&discrepancy) {
            let before = (2 * length <= index).then(|| connection[..=length].to_vec());
            let target = &mut connection[shift..][..fallback.len()];
            field.add_scaled(target, &field.neg(&discrepancy), &fallback);
            if let Some(before) = before
                && let Some(inverse) = field.inv(&discrepancy)
            {
                fallback = before;
                field.scale(&mut fallback, &inverse);
                (length, shift) = (index + 1 - length, 0);
            }
        }
        shift += 1;
    }
    Poly::new(field, connection[..=length].iter().rev().copied())
}
