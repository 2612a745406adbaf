//! The field of rational functions in one variable.

mod fraction_free;
mod function;

use alloc::vec::Vec;
use core::fmt;

use crate::{Field, Matrix, Poly, Ring};
pub use function::RationalFunction;

/// The field F(z) of quotients of polynomials over F.
///
/// Matrices over it are reduced without fractions (Bareiss 1968), so that no entry ever has a
/// higher degree than a minor, and only the results are brought to lowest terms.
/// [`pow`](Ring::pow) takes memory in proportion to its exponent, and sets no limit on that.
///
/// ```
/// use gf_core::{Fp, Matrix, RationalFunctions, Ring};
///
/// let field = RationalFunctions::new(&Fp::<3>);
/// let (z, one) = (field.variable(), field.one());
/// let matrix = Matrix::from_rows(&field, [[z.clone(), one.clone()], [one / &z, z]])?;
/// assert_eq!(matrix.determinant()?.to_string(), "(z^3 + 2)/z");
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunctions<F>(F);

impl<F: Field> RationalFunctions<F> {
    /// The rational functions over `base`.
    pub fn new(base: &F) -> Self {
        Self(base.clone())
    }

    /// The field of the coefficients.
    pub fn base(&self) -> &F {
        &self.0
    }

    /// The function z.
    pub fn variable(&self) -> RationalFunction<F> {
        Poly::x(&self.0).into()
    }
}

impl<F: Field> Ring for RationalFunctions<F> {
    type Elem = RationalFunction<F>;

    fn zero(&self) -> Self::Elem {
        Poly::zero(&self.0).into()
    }

    fn one(&self) -> Self::Elem {
        Poly::one(&self.0).into()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a + b
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        -a
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a * b
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn from_i64(&self, count: i64) -> Self::Elem {
        Poly::constant(&self.0, self.0.from_i64(count)).into()
    }

    fn fmt_elem(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(a, f)
    }
}

impl<F: Field> Field for RationalFunctions<F> {
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        a.inv()
    }

    fn row_reduce(matrix: &mut Matrix<Self>) -> Vec<usize> {
        fraction_free::row_reduce(matrix)
    }

    fn determinant(matrix: &Matrix<Self>) -> Self::Elem {
        fraction_free::determinant(matrix)
    }
}

impl<F: Field> fmt::Debug for RationalFunctions<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rational functions over {:?}", self.0)
    }
}
