//! Irreducibility and primitivity, and the Frobenius map behind them.

use alloc::{vec, vec::Vec};

use super::Poly;
use crate::FiniteField;
use crate::error::{Error, check_limit, or_panic};
use crate::integer::order_dividing;

/// Bounds the matrix of the Frobenius map at 2²⁴ entries.
const MAX_MATRIX_DEGREE: usize = 1 << 12;

/// The map h → h^q modulo a polynomial of degree n ≥ 1.
///
/// A power costs some log q products. The map is linear, so its matrix, which costs n products,
/// makes it cheaper than one. The matrix is built once the powers have cost as much.
pub(super) struct Frobenius<'a, F: FiniteField> {
    modulus: &'a Poly<F>,
    products_spent: usize,
    /// x^(iq) for i below n, each padded to n coefficients; empty until built.
    matrix: Vec<F::Elem>,
}

impl<'a, F: FiniteField> Frobenius<'a, F> {
    pub(super) fn new(modulus: &'a Poly<F>) -> Self {
        Self {
            modulus,
            products_spent: 0,
            matrix: Vec::new(),
        }
    }

    /// The image of `residue`, whose degree is below n.
    pub(super) fn apply(&mut self, residue: &Poly<F>) -> Poly<F> {
        let field = &self.modulus.ring;
        let degree = self.modulus.coefficients.len() - 1;
        if self.matrix.is_empty() {
            if self.products_spent < degree || degree > MAX_MATRIX_DEGREE {
                self.products_spent += 4 * field.order().ilog2() as usize;
                return or_panic(residue.pow_mod(field.order(), self.modulus));
            }
            self.build_matrix(degree);
        }
        let rows: Vec<_> = self
            .matrix
            .chunks(degree)
            .take(residue.coefficients.len())
            .collect();
        let mut image = vec![field.zero(); degree];
        field.add_combination(&mut image, &residue.coefficients, &rows);
        Poly::trimmed(field, image.into())
    }

    fn build_matrix(&mut self, degree: usize) {
        let field = &self.modulus.ring;
        let image_of_x = or_panic(Poly::x(field).pow_mod(field.order(), self.modulus));
        let mut power = Poly::one(field);
        for _ in 0..degree {
            self.matrix
                .extend((0..degree).map(|index| power.coefficient(index)));
            power = power * &image_of_x % self.modulus;
        }
    }
}

impl<F: FiniteField> Poly<F> {
    /// Whether the degree is 1 or more and there is no factor of lower positive degree.
    ///
    /// This is Ben-Or's test, which stops at the degree of the smallest factor.
    pub fn is_irreducible(&self) -> bool {
        let Some(degree @ 1..) = self.degree() else {
            return false;
        };
        let x = Self::x(&self.ring);
        let mut frobenius = Frobenius::new(self);
        let mut power = x.clone();
        // x^(q^d) − x is the product of the irreducibles whose degree divides d.
        (1..=degree / 2).all(|_| {
            power = frobenius.apply(&power);
            self.gcd(&(&power - &x)).is_ok_and(|gcd| gcd.is_one())
        })
    }

    /// Whether this is irreducible, of degree n, and x has order qⁿ − 1 modulo it.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if qⁿ > 2⁶⁴, as qⁿ − 1 has to be factored.
    pub fn is_primitive(&self) -> Result<bool, Error> {
        let field = &self.ring;
        let degree = u32::try_from(self.degree().unwrap_or(0)).unwrap_or(u32::MAX);
        let residues = u128::from(field.order()).saturating_pow(degree);
        check_limit("the number of residues q^n", residues, 1 << 64)?;
        if field.is_zero(&self.coefficient(0)) || !self.is_irreducible() {
            return Ok(false);
        }
        let units = (residues - 1) as u64;
        let is_one = |exponent| {
            Self::x(field)
                .pow_mod(exponent, self)
                .is_ok_and(|power| power.is_one())
        };
        Ok(order_dividing(units, is_one) == units)
    }
}
