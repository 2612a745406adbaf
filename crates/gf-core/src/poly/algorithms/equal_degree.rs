//! Splitting a product of irreducibles of one degree (Cantor and Zassenhaus 1981).

use alloc::{vec, vec::Vec};

use super::budget::{Budget, steps};
use super::form::{Factorable, Residues};
use crate::random::SplitMix64;
use crate::{Error, FiniteField};

/// The factors of a monic product of distinct irreducibles of one degree.
pub(super) fn split_equal_degree<P: Factorable>(
    product: P,
    degree: usize,
    budget: &mut Budget,
) -> Result<Vec<P>, Error> {
    let total_degree = product.len() - 1;
    if total_degree <= degree {
        return Ok(if total_degree == 0 {
            vec![]
        } else {
            vec![product]
        });
    }
    let field = product.field().clone();
    let mut random = SplitMix64::default();
    let mut residues = P::Residues::new(&product);
    let mut pieces = vec![product];
    while pieces.len() < total_degree / degree {
        budget.spend(residues.frobenius_steps(degree - 1))?;
        // Modulo each factor, the trace of a random residue is a random constant.
        let coefficients: Vec<_> = (0..total_degree).map(|_| random.element(&field)).collect();
        let residue = residues.reduce(&P::from_coefficients(&field, &coefficients));
        let trace = (1..degree).fold(residue.clone(), |sum, _| {
            residues.frobenius(&sum).plus(&residue)
        });
        for index in 0..pieces.len() {
            if pieces[index].len() > degree + 1
                && let Some(divisor) = separate(&pieces[index], &trace, budget)?
            {
                pieces[index] = pieces[index].quotient(&divisor);
                pieces.push(divisor);
            }
        }
    }
    Ok(pieces)
}

/// Tries for a proper divisor of `product`, given a `probe` that is constant modulo each factor.
///
/// The divisor gathers the factors whose constant is a nonzero square, or in characteristic 2 has
/// trace 0: about half of them if the constants are random.
pub(super) fn separate<P: Factorable>(
    product: &P,
    probe: &P,
    budget: &mut Budget,
) -> Result<Option<P>, Error> {
    let field = product.field();
    let residues = P::Residues::new(product);
    let products = steps(2 * (field.order() / 2).ilog2() as usize);
    let gcd = P::gcd_steps(field, product.len(), product.len().max(probe.len()));
    budget.spend(residues.mul_steps() * products + gcd)?;

    let probe = residues.reduce(probe);
    let test = if field.characteristic() == 2 {
        (1..field.degree()).fold(probe.clone(), |sum, _| {
            residues.mul(&sum, &sum).plus(&probe)
        })
    } else {
        residues
            .pow(&probe, field.order() / 2)
            .minus(&P::one(field))
    };
    Ok(Some(product.gcd(&test)).filter(|divisor| (2..product.len()).contains(&divisor.len())))
}
