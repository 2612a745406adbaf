//! Polynomials as the elements of a ring.

use core::fmt;

use crate::{Poly, Ring};

/// The ring R\[x\], so that matrices and polynomials can have polynomial entries.
///
/// Its [`pow`](Ring::pow) cannot refuse an exponent, however large the result; [`Poly::pow`] does.
///
/// ```
/// use gf_core::{Fp, Matrix, Poly, PolyRing};
///
/// let entry = |text| Poly::parse(&Fp::<2>, text);
/// let generator = Matrix::from_rows(&PolyRing::new(&Fp::<2>), [[entry("x + 1")?, entry("x")?]])?;
/// assert_eq!((&generator * generator.transpose())[(0, 0)], entry("1")?);
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PolyRing<R>(R);

impl<R: Ring> PolyRing<R> {
    /// The polynomials over `base`.
    pub fn new(base: &R) -> Self {
        Self(base.clone())
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.0
    }
}

impl<R: Ring> Ring for PolyRing<R> {
    type Elem = Poly<R>;

    fn zero(&self) -> Poly<R> {
        Poly::zero(&self.0)
    }

    fn one(&self) -> Poly<R> {
        Poly::one(&self.0)
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a + b
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a - b
    }

    fn neg(&self, a: &Poly<R>) -> Poly<R> {
        -a
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        a * b
    }

    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_zero()
    }

    fn from_i64(&self, count: i64) -> Poly<R> {
        Poly::constant(&self.0, self.0.from_i64(count))
    }

    fn fmt_elem(&self, a: &Poly<R>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(a, f)
    }
}

impl<R: Ring> fmt::Debug for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "polynomials over {:?}", self.0)
    }
}
