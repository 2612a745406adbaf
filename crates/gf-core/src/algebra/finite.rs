//! Finite fields.

use alloc::vec::Vec;
use core::fmt;

use super::{log, sqrt};
use crate::error::or_panic;
use crate::integer::{order_dividing, prime_factors};
use crate::poly::write_terms;
use crate::{Element, Error, Field, Poly};

/// A [`Field`] of q = pᵏ < 2⁶⁴ elements.
///
/// Elements are numbered as in the Python library galois: c₀ + c₁a + c₂a² + … has the number
/// c₀ + c₁p + c₂p² + …, where `a` is the root of the field's modulus. The numbers below p are the
/// prime field.
///
/// ```
/// use gf_core::{FiniteField, Gf, Ring};
///
/// let field = Gf::new(9)?;
/// let element = field.from_int(5)?; // a + 2
/// assert_eq!(field.log(&element), Some(7));
/// assert_eq!(field.pow(&field.generator(), 7), element);
/// assert_eq!(field.minimal_polynomial(&element).to_string(), "x^2 + x + 2");
/// # Ok::<(), gf_core::Error>(())
/// ```
pub trait FiniteField: Field<Elem: Copy> {
    /// The prime p.
    fn characteristic(&self) -> u64;

    /// The dimension k over the prime field.
    fn degree(&self) -> u32;

    /// The element that has the number `value`.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] unless `value` is below q.
    #[expect(
        clippy::wrong_self_convention,
        reason = "the field builds its elements"
    )]
    fn from_int(&self, value: u64) -> Result<Self::Elem, Error>;

    /// The number of `a`, below q.
    fn to_int(&self, a: &Self::Elem) -> u64;

    /// The number of elements, q.
    #[inline]
    fn order(&self) -> u64 {
        self.characteristic().pow(self.degree())
    }

    /// The primitive element with the least number, which is the base of [`log`](Self::log).
    ///
    /// [`Gf`](crate::Gf) stores it. The prime field types factor p − 1 at each call.
    fn generator(&self) -> Self::Elem {
        least_generator(self)
    }

    /// [`from_int`](Self::from_int), with operators and `Display`.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] unless `value` is below q.
    #[inline]
    fn element(&self, value: u64) -> Result<Element<'_, Self>, Error> {
        Ok(self.wrap(self.from_int(value)?))
    }

    /// All elements, by rising number.
    fn elements(&self) -> impl Iterator<Item = Self::Elem> {
        (0..self.order()).map(|value| numbered(self, value))
    }

    /// The least n ≥ 1 with aⁿ = 1, or `None` for 0.
    fn multiplicative_order(&self, a: &Self::Elem) -> Option<u64> {
        let is_one = |exponent| self.pow(a, exponent) == self.one();
        (!self.is_zero(a)).then(|| order_dividing(self.order() - 1, is_one))
    }

    /// Whether the powers of `a` are all the nonzero elements.
    fn is_primitive(&self, a: &Self::Elem) -> bool {
        self.multiplicative_order(a) == Some(self.order() - 1)
    }

    /// The primitive elements, by rising number.
    fn primitive_elements(&self) -> impl Iterator<Item = Self::Elem> {
        primitive_elements(self)
    }

    /// The n < q − 1 with gⁿ = `a` for the [`generator`](Self::generator) g, or `None` for 0.
    ///
    /// A look-up in fields with tables. Elsewhere it is the method of Pohlig and Hellman, with
    /// about √r products for each prime factor r of q − 1, and index calculus where r > 2³⁶.
    fn log(&self, a: &Self::Elem) -> Option<u64> {
        log::pohlig_hellman(self, a)
    }

    /// The Zech logarithm: the z with gᶻ = 1 + gⁿ, or `None` where that sum is 0.
    fn zech(&self, n: u64) -> Option<u64> {
        self.log(&self.add(&self.one(), &self.pow(&self.generator(), n)))
    }

    /// The square root of `a` that has the lesser number, or `None` if `a` is no square.
    fn sqrt(&self, a: &Self::Elem) -> Option<Self::Elem> {
        sqrt::least_root(self, a)
    }

    /// The Frobenius image aᵖ.
    fn frobenius(&self, a: &Self::Elem) -> Self::Elem {
        self.pow(a, self.characteristic())
    }

    /// The trace to the prime field, a + aᵖ + … with k terms.
    fn trace(&self, a: &Self::Elem) -> Self::Elem {
        (1..self.degree()).fold(*a, |sum, _| self.add(&self.frobenius(&sum), a))
    }

    /// The norm to the prime field, a · aᵖ · … with k factors.
    fn norm(&self, a: &Self::Elem) -> Self::Elem {
        self.pow(a, (self.order() - 1) / (self.characteristic() - 1))
    }

    /// The monic polynomial of least degree over the prime field that has the root `a`.
    ///
    /// It comes as a polynomial over this field, all its coefficients having numbers below p.
    fn minimal_polynomial(&self, a: &Self::Elem) -> Poly<Self> {
        let next = |conjugate: &Self::Elem| Some(self.frobenius(conjugate)).filter(|b| b != a);
        let conjugates = core::iter::successors(Some(*a), next).take(self.degree() as usize);
        Poly::from_roots(self, conjugates)
    }
}

/// The element whose number, known to be below q, is `value`.
#[inline]
pub(crate) fn numbered<F: FiniteField>(field: &F, value: u64) -> F::Elem {
    or_panic(field.from_int(value))
}

/// The lowest `count` digits of `value` in base `radix`, least first.
pub(crate) fn digits(mut value: u64, radix: u64, count: u32) -> impl Iterator<Item = u64> {
    (0..count).map(move |_| {
        let digit = value % radix;
        value /= radix;
        digit
    })
}

fn primitive_elements<F: FiniteField>(field: &F) -> impl Iterator<Item = F::Elem> {
    let units = field.order() - 1;
    let primes = prime_factors(units);
    // No element of a proper subfield is primitive.
    let first = if field.degree() > 1 {
        field.characteristic()
    } else {
        1
    };
    (first..=units)
        .map(|value| numbered(field, value))
        .filter(move |a| {
            primes
                .iter()
                .all(|(prime, _)| field.pow(a, units / prime) != field.one())
        })
}

pub(crate) fn least_generator<F: FiniteField>(field: &F) -> F::Elem {
    primitive_elements(field)
        .next()
        .expect("the units of a finite field are a cyclic group")
}

/// Writes an element as a polynomial in `a`, or with `{:#}` as its number.
pub(crate) fn write_finite<F: FiniteField>(
    field: &F,
    a: &F::Elem,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let number = field.to_int(a);
    if f.alternate() || number < field.characteristic() {
        return write!(f, "{number}");
    }
    let digits: Vec<u64> = digits(number, field.characteristic(), field.degree()).collect();
    write_terms(
        f,
        "a",
        digits.iter().enumerate().filter(|(_, digit)| **digit != 0),
    )
}
