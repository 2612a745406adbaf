//! [`Poly`] itself as the algorithms see it: an element for each coefficient.

use alloc::{vec, vec::Vec};

use super::Poly;
use super::algorithms::budget::{Steps, steps};
use super::algorithms::form::{Factorable, Form, Residues};
use crate::error::or_panic;
use crate::{Field, FiniteField};

/// Bounds the matrix of the Frobenius map at 2²⁴ entries.
const MAX_MATRIX_DEGREE: usize = 1 << 12;

impl<F: Field> Form for Poly<F> {
    type Field = F;

    fn from_coefficients(field: &F, coefficients: &[F::Elem]) -> Self {
        Self::trimmed(field, coefficients.into())
    }

    fn field(&self) -> &F {
        &self.ring
    }

    fn len(&self) -> usize {
        self.coefficients.len()
    }

    fn coefficient(&self, power: usize) -> F::Elem {
        Self::coefficient(self, power)
    }

    fn add_shifted(&mut self, factor: &F::Elem, other: &Self, shift: usize) {
        if self.ring.is_zero(factor) || other.is_zero() {
            return;
        }
        let end = shift + other.len();
        if self.len() < end {
            self.coefficients.resize(end, self.ring.zero());
        }
        self.ring.add_scaled(
            &mut self.coefficients[shift..end],
            factor,
            &other.coefficients,
        );
        self.trim();
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        or_panic(Self::div_rem(self, divisor))
    }

    fn gcd(&self, other: &Self) -> Self {
        or_panic(Self::gcd(self, other))
    }
}

impl<F: FiniteField> Factorable for Poly<F> {
    type Residues = Modulus<F>;
    const GCD_BATCH: usize = 1;

    fn gcd_steps(field: &F, first_len: usize, second_len: usize) -> Steps {
        row_steps(field, first_len.min(second_len)) * steps(first_len.max(second_len))
    }
}

/// The work of adding a multiple of a row of this length.
fn row_steps(field: &impl FiniteField, len: usize) -> Steps {
    let products = match (field.characteristic(), field.degree() as usize) {
        (2, 2..=8) => steps(len / 32),
        (_, 1) | (2, ..=16) => steps(len),
        (_, degree) => steps(len) * steps(degree),
    };
    products + steps(16)
}

/// Arithmetic modulo a polynomial of degree n ≥ 1.
///
/// A q-th power costs some log q products. That map is linear, so its matrix, which costs n products,
/// makes it cheaper than one. The matrix is built once the powers have cost as much.
pub(crate) struct Modulus<F: FiniteField> {
    poly: Poly<F>,
    products_spent: usize,
    /// x^(iq) for i below n, each padded to n coefficients; empty until built.
    matrix: Vec<F::Elem>,
}

impl<F: FiniteField> Modulus<F> {
    fn degree(&self) -> usize {
        self.poly.len() - 1
    }

    fn products_per_power(&self) -> usize {
        2 * self.poly.ring.order().ilog2() as usize
    }

    fn build_matrix(&mut self) {
        let (field, degree) = (&self.poly.ring, self.degree());
        let image_of_x = self.pow(&self.reduce(&Poly::x(field)), field.order());
        let mut power = Poly::one(field);
        for _ in 0..degree {
            self.matrix
                .extend((0..degree).map(|index| power.coefficient(index)));
            power = self.mul(&power, &image_of_x);
        }
    }
}

impl<F: FiniteField> Residues<Poly<F>> for Modulus<F> {
    fn new(modulus: &Poly<F>) -> Self {
        Self {
            poly: modulus.clone(),
            products_spent: 0,
            matrix: Vec::new(),
        }
    }

    fn reduce(&self, poly: &Poly<F>) -> Poly<F> {
        poly % &self.poly
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a * b % &self.poly
    }

    fn frobenius(&mut self, residue: &Poly<F>) -> Poly<F> {
        let degree = self.degree();
        if self.matrix.is_empty() {
            if self.products_spent < degree || degree > MAX_MATRIX_DEGREE {
                self.products_spent = self
                    .products_spent
                    .saturating_add(2 * self.products_per_power());
                return self.pow(residue, self.poly.ring.order());
            }
            self.build_matrix();
        }
        let field = &self.poly.ring;
        let rows: Vec<_> = self.matrix.chunks(degree).take(residue.len()).collect();
        let mut image = vec![field.zero(); degree];
        field.add_combination(&mut image, &residue.coefficients, &rows);
        Poly::trimmed(field, image.into())
    }

    fn narrow(&mut self, divisor: &Poly<F>) {
        if self.matrix.is_empty() {
            self.poly = divisor.clone();
        }
    }

    fn mul_steps(&self) -> Steps {
        row_steps(&self.poly.ring, self.degree()) * steps(self.degree())
    }

    fn frobenius_steps(&self, count: usize) -> Steps {
        let by_powers = steps(count) * steps(self.products_per_power());
        let products = match self.degree() {
            _ if !self.matrix.is_empty() => steps(count),
            degree @ ..=MAX_MATRIX_DEGREE => by_powers.min(steps(count) + steps(2 * degree)),
            _ => by_powers,
        };
        products * self.mul_steps()
    }
}
