//! What has been read, with its brackets not yet multiplied out, so that a text past a limit is
//! refused before any of that work is done.

use alloc::vec::Vec;

use crate::{Error, FiniteField, Poly};

pub(super) struct Sum<F: FiniteField> {
    /// The terms without brackets.
    pub(super) plain: Poly<F>,
    pub(super) products: Vec<Term<F>>,
}

pub(super) struct Term<F: FiniteField> {
    pub(super) coefficient: F::Elem,
    /// Of the variable.
    pub(super) power: u128,
    /// Each with its exponent.
    pub(super) brackets: Vec<(Sum<F>, u64)>,
}

impl<F: FiniteField> Term<F> {
    /// The degree, unless products in the brackets cancel.
    pub(super) fn degree(&self) -> u128 {
        let brackets = self.brackets.iter();
        let degrees = brackets.map(|(sum, exponent)| sum.degree() * u128::from(*exponent));
        self.power + degrees.sum::<u128>()
    }
}

impl<F: FiniteField> Sum<F> {
    /// The degree, unless products cancel.
    pub(super) fn degree(&self) -> u128 {
        let plain = self.plain.degree().unwrap_or(0) as u128;
        self.products
            .iter()
            .map(Term::degree)
            .fold(plain, u128::max)
    }

    pub(super) fn multiply_out(self) -> Result<Poly<F>, Error> {
        if self.products.is_empty() {
            return Ok(self.plain);
        }
        let field = self.plain.ring();
        let mut coefficients = self.plain.coefficients().to_vec();
        coefficients.resize(self.degree() as usize + 1, field.zero());
        for term in self.products {
            let product = product(field, term.brackets)?;
            let place = &mut coefficients[term.power as usize..][..product.coefficients().len()];
            field.add_scaled(place, &term.coefficient, product.coefficients());
        }
        Ok(Poly::new(field, coefficients))
    }
}

/// By halves, so that many short factors make few long products.
fn product<F: FiniteField>(field: &F, mut factors: Vec<(Sum<F>, u64)>) -> Result<Poly<F>, Error> {
    if factors.len() > 1 {
        let second = factors.split_off(factors.len() / 2);
        return Ok(product(field, factors)? * product(field, second)?);
    }
    match factors.pop() {
        Some((sum, exponent @ 1..)) => sum.multiply_out()?.pow(exponent),
        _ => Ok(Poly::one(field)),
    }
}
