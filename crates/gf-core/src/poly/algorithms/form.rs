//! What the algorithms ask of a polynomial, however it is held.

use super::budget::Steps;
use crate::algebra::plain::power;
use crate::{Field, FiniteField, Ring};

pub(crate) type Scalar<P> = <<P as Form>::Field as Ring>::Elem;

/// A polynomial over a field. All operands are over one field, and no divisor is zero.
pub(crate) trait Form: Clone + PartialEq {
    type Field: Field;

    /// Constant first.
    fn from_coefficients(field: &Self::Field, coefficients: &[Scalar<Self>]) -> Self;

    fn field(&self) -> &Self::Field;

    /// The number of coefficients up to the leading one, so 0 for the polynomial 0.
    fn len(&self) -> usize;

    fn coefficient(&self, power: usize) -> Scalar<Self>;

    /// `self += factor · x^shift · other`.
    fn add_shifted(&mut self, factor: &Scalar<Self>, other: &Self, shift: usize);

    fn times(&self, other: &Self) -> Self;

    fn div_rem(&self, divisor: &Self) -> (Self, Self);

    /// The monic one, with gcd(0, 0) = 0.
    fn gcd(&self, other: &Self) -> Self;

    fn zero(field: &Self::Field) -> Self {
        Self::from_coefficients(field, &[])
    }

    fn one(field: &Self::Field) -> Self {
        Self::from_coefficients(field, &[field.one()])
    }

    fn x(field: &Self::Field) -> Self {
        Self::from_coefficients(field, &[field.zero(), field.one()])
    }

    fn plus(mut self, other: &Self) -> Self {
        self.add_shifted(&other.field().one(), other, 0);
        self
    }

    fn minus(mut self, other: &Self) -> Self {
        let field = other.field();
        self.add_shifted(&field.neg(&field.one()), other, 0);
        self
    }

    /// `factor · x^shift · self`.
    fn shifted(&self, factor: &Scalar<Self>, shift: usize) -> Self {
        let mut product = Self::zero(self.field());
        product.add_shifted(factor, self, shift);
        product
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    /// The constant that makes this monic; 0 for 0.
    fn normalizer(&self) -> Scalar<Self> {
        let leading = self.coefficient(self.len().saturating_sub(1));
        self.field().inv(&leading).unwrap_or(leading)
    }
}

/// A polynomial over a finite field.
pub(crate) trait Factorable: Form<Field: FiniteField> {
    type Residues: Residues<Self>;

    /// The most residues that are worth multiplying together to spare a gcd with each.
    const GCD_BATCH: usize;

    /// The work of a gcd or a division of polynomials of these lengths.
    fn gcd_steps(field: &Self::Field, first_len: usize, second_len: usize) -> Steps;
}

/// Arithmetic modulo a polynomial of degree 1 or more. A residue is any polynomial that one of these
/// methods has returned; it need not be the least of its class.
pub(crate) trait Residues<P: Form> {
    fn new(modulus: &P) -> Self;

    fn reduce(&self, poly: &P) -> P;

    fn mul(&self, a: &P, b: &P) -> P;

    /// The q-th power.
    fn frobenius(&mut self, residue: &P) -> P;

    /// Says that only the classes modulo this `divisor` of the modulus, of degree 1 or more, matter
    /// from now on. Residues from before have to be reduced again.
    fn narrow(&mut self, divisor: &P);

    fn mul_steps(&self) -> Steps;

    /// The work of the next `count` calls of [`frobenius`](Self::frobenius).
    fn frobenius_steps(&self, count: usize) -> Steps;

    fn pow(&self, base: &P, exponent: u64) -> P {
        if exponent == 0 {
            return P::one(base.field());
        }
        power(P::zero(base.field()), base, exponent, |a, b| self.mul(a, b))
    }
}
