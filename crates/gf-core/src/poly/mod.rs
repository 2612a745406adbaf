//! Polynomials in one variable.

mod algorithms;
mod compact;
mod dense;
mod display;
mod division;
mod factor;
mod irreducible;
mod packed;
mod product;
mod ring;
mod sequences;

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use smallvec::SmallVec;

use crate::algebra::plain::power;
use crate::error::{Error, check_addressable, check_limit, check_same_ring};
use crate::operators::ring_operators;
use crate::{FiniteField, Ring};
pub(crate) use display::write_terms;
pub use factor::Factorization;
pub use ring::PolyRing;

/// The highest degree that a number, as opposed to data, can ask for.
const MAX_DEGREE: usize = 1 << 24;

type Coefficients<R> = SmallVec<[<R as Ring>::Elem; 6]>;

/// A polynomial over a ring, with dense coefficients from the constant term up.
///
/// Products, division, gcds and factoring go through bit planes over GF(2) and GF(3), and through
/// bytes over GF(4) to GF(256) in characteristic 2.
///
/// ```
/// use gf_core::{Fp, Poly};
///
/// let f = Poly::parse(&Fp::<3>, "x^4 + 2x + 1")?;
/// let g = Poly::from_ints(&Fp::<3>, &[1, 1])?;
/// assert_eq!((&f * &g).to_string(), "x^5 + x^4 + 2x^2 + 1");
/// assert_eq!(f.factor()?.to_string(), "(x + 1)(x^3 + 2x^2 + x + 1)");
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// # Panics
/// The operators panic on polynomials over different rings, and `/` and `%` on a zero divisor.
/// [`try_add`](Self::try_add), [`try_sub`](Self::try_sub), [`try_mul`](Self::try_mul) and
/// [`div_rem`](Self::div_rem) return the error instead.
#[derive(Clone)]
pub struct Poly<R: Ring> {
    ring: R,
    /// The last is not zero.
    coefficients: Coefficients<R>,
}

pub(crate) fn check_degree(degree: u128) -> Result<(), Error> {
    check_limit("the degree", degree, MAX_DEGREE as u128)
}

/// Also refuses what cannot be allocated, for rings whose elements may be large.
fn check_size<R: Ring>(degree: u128) -> Result<(), Error> {
    check_degree(degree)?;
    check_addressable::<R::Elem>(degree + 1)
}

impl<R: Ring> Poly<R> {
    /// The polynomial with these coefficients, constant first.
    pub fn new(ring: &R, coefficients: impl IntoIterator<Item = R::Elem>) -> Self {
        Self::trimmed(ring, coefficients.into_iter().collect())
    }

    /// The polynomial 0.
    pub fn zero(ring: &R) -> Self {
        Self::trimmed(ring, SmallVec::new())
    }

    /// The polynomial 1.
    pub fn one(ring: &R) -> Self {
        Self::constant(ring, ring.one())
    }

    /// The polynomial x.
    pub fn x(ring: &R) -> Self {
        Self::new(ring, [ring.zero(), ring.one()])
    }

    /// The constant `value`.
    pub fn constant(ring: &R, value: R::Elem) -> Self {
        Self::new(ring, [value])
    }

    /// `coefficient` · x^`degree`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] for a degree above 2²⁴.
    pub fn monomial(ring: &R, coefficient: R::Elem, degree: usize) -> Result<Self, Error> {
        check_size::<R>(degree as u128)?;
        Ok(Self::new(
            ring,
            core::iter::repeat_n(ring.zero(), degree).chain([coefficient]),
        ))
    }

    /// The product of x − r over the `roots` r.
    pub fn from_roots(ring: &R, roots: impl IntoIterator<Item = R::Elem>) -> Self {
        let linear = |root| Self::new(ring, [ring.neg(&root), ring.one()]);
        roots
            .into_iter()
            .fold(Self::one(ring), |product, root| product * linear(root))
    }

    fn trimmed(ring: &R, coefficients: Coefficients<R>) -> Self {
        let mut poly = Self {
            ring: ring.clone(),
            coefficients,
        };
        poly.trim();
        poly
    }

    fn trim(&mut self) {
        let last = self
            .coefficients
            .iter()
            .rposition(|term| !self.ring.is_zero(term));
        self.coefficients.truncate(last.map_or(0, |last| last + 1));
    }

    /// The ring of the coefficients.
    #[inline]
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The coefficients from the constant to the leading one; none for 0.
    #[inline]
    pub fn coefficients(&self) -> &[R::Elem] {
        &self.coefficients
    }

    /// The coefficient of x^`power`, which is 0 above the degree.
    pub fn coefficient(&self, power: usize) -> R::Elem {
        self.coefficients
            .get(power)
            .cloned()
            .unwrap_or_else(|| self.ring.zero())
    }

    /// The coefficient of the highest power, or `None` for 0.
    pub fn leading_coefficient(&self) -> Option<&R::Elem> {
        self.coefficients.last()
    }

    /// The degree, or `None` for 0, which so compares below every other.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the polynomial 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is the polynomial 1.
    pub fn is_one(&self) -> bool {
        self.coefficients[..] == [self.ring.one()]
    }

    /// The value at `point`.
    pub fn eval(&self, point: &R::Elem) -> R::Elem {
        let ring = &self.ring;
        self.coefficients.iter().rfold(ring.zero(), |sum, term| {
            ring.add(&ring.mul(&sum, point), term)
        })
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let ring = &self.ring;
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(
            ring,
            terms.map(|(term, power)| ring.mul(term, &ring.from_i64(power))),
        )
    }

    /// This polynomial times the constant `factor`.
    #[must_use]
    pub fn scaled(&self, factor: &R::Elem) -> Self {
        let mut coefficients = self.coefficients.clone();
        self.ring.scale(&mut coefficients, factor);
        Self::trimmed(&self.ring, coefficients)
    }

    /// This polynomial to the power `exponent`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the degree would pass 2²⁴.
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        check_size::<R>(self.degree().unwrap_or(0) as u128 * u128::from(exponent))?;
        Ok(power(Self::one(&self.ring), self, exponent, |a, b| a * b))
    }

    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::MixedFields`].
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.termwise(other, R::add)
    }

    /// `self − other`.
    ///
    /// # Errors
    /// [`Error::MixedFields`].
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.termwise(other, R::sub)
    }

    fn negated(&self) -> Self {
        Self::new(
            &self.ring,
            self.coefficients.iter().map(|term| self.ring.neg(term)),
        )
    }

    fn termwise(
        &self,
        other: &Self,
        combine: impl Fn(&R, &R::Elem, &R::Elem) -> R::Elem,
    ) -> Result<Self, Error> {
        let ring = &self.ring;
        check_same_ring(ring, &other.ring)?;
        let mut result = self.coefficients.clone();
        result.resize(result.len().max(other.coefficients.len()), ring.zero());
        for (term, other_term) in result.iter_mut().zip(&other.coefficients) {
            *term = combine(ring, term, other_term);
        }
        Ok(Self::trimmed(ring, result))
    }
}

impl<F: FiniteField> Poly<F> {
    /// The polynomial whose coefficients have these numbers, constant first.
    ///
    /// # Errors
    /// [`Error::NotAnElement`].
    pub fn from_ints(field: &F, numbers: &[u64]) -> Result<Self, Error> {
        let coefficients: Result<_, _> = numbers
            .iter()
            .map(|&number| field.from_int(number))
            .collect();
        Ok(Self::trimmed(field, coefficients?))
    }

    /// The numbers of the coefficients, constant first; none for 0.
    pub fn to_ints(&self) -> Vec<u64> {
        self.coefficients
            .iter()
            .map(|term| self.ring.to_int(term))
            .collect()
    }
}

ring_operators!([R: Ring] Poly<R>);

impl<R: Ring> PartialEq for Poly<R> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.ring == other.ring
    }
}

impl<R: Ring> Eq for Poly<R> {}

impl<R: Ring> Hash for Poly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}
