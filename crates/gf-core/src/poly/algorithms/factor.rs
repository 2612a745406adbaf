//! Factoring over a finite field: by multiplicity, by degree, and then within one degree.

use alloc::vec::Vec;

use super::budget::Budget;
use super::by_degree::split_by_degree;
use super::cyclotomic;
use super::equal_degree::split_equal_degree;
use super::form::{Factorable, Residues};
use crate::{Error, FiniteField, Ring};

/// The irreducible factors with their multiplicities, in no order.
pub(crate) fn factor<P: Factorable>(
    monic: &P,
    budget: &mut Budget,
) -> Result<Vec<(P, usize)>, Error> {
    if let Some(degree) = cyclotomic::binomial_degree(monic) {
        return cyclotomic::factor_binomial(monic.field(), degree, budget);
    }
    let mut factors = Vec::new();
    for (square_free, multiplicity) in split_by_multiplicity(monic.clone(), budget)? {
        for (product, degree) in split_by_degree(&square_free, budget)? {
            let irreducibles = split_equal_degree(product, degree, budget)?;
            factors.extend(
                irreducibles
                    .into_iter()
                    .map(|factor| (factor, multiplicity)),
            );
        }
    }
    Ok(factors)
}

/// The distinct monic factors of degree 1 of a nonzero polynomial, in no order.
pub(crate) fn linear_factors<P: Factorable>(poly: &P) -> Result<Vec<P>, Error> {
    if poly.len() == 1 {
        return Ok(Vec::new());
    }
    let (residues, x) = (P::Residues::new(poly), P::x(poly.field()));
    let power = residues.pow(&residues.reduce(&x), poly.field().order());
    split_equal_degree(poly.gcd(&power.minus(&x)), 1, &mut Budget::new(u64::MAX))
}

/// For each multiplicity that occurs, the product of the irreducibles that have it.
fn split_by_multiplicity<P: Factorable>(
    mut rest: P,
    budget: &mut Budget,
) -> Result<Vec<(P, usize)>, Error> {
    let field = rest.field().clone();
    // The division that follows each gcd costs no more than it.
    let mut gcd = |first: &P, second: &P| {
        let work = P::gcd_steps(&field, first.len(), second.len());
        budget.spend(work).map(|()| first.gcd(second))
    };
    let mut parts = Vec::new();
    let mut scale = 1;
    loop {
        // The derivative keeps whole the factors whose multiplicity p divides.
        let repeated = gcd(&rest, &derivative(&rest))?;
        let mut remaining = rest.quotient(&repeated);
        rest = repeated;
        let mut multiplicity = scale;
        while remaining.len() > 1 {
            let higher = gcd(&remaining, &rest)?;
            if higher != remaining {
                parts.push((remaining.quotient(&higher), multiplicity));
            }
            rest = rest.quotient(&higher);
            remaining = higher;
            multiplicity += scale;
        }
        if rest.len() == 1 {
            return Ok(parts);
        }
        // What is left is a p-th power, and c^(q/p) is the p-th root of c.
        let prime = field.characteristic();
        let terms = (0..rest.len()).step_by(prime as usize);
        let roots = terms.map(|power| field.pow(&rest.coefficient(power), field.order() / prime));
        rest = P::from_coefficients(&field, &roots.collect::<Vec<_>>());
        scale *= prime as usize;
    }
}

fn derivative<P: Factorable>(poly: &P) -> P {
    let field = poly.field();
    let term = |power| field.mul(&poly.coefficient(power), &field.from_i64(power as i64));
    P::from_coefficients(field, &(1..poly.len()).map(term).collect::<Vec<_>>())
}
