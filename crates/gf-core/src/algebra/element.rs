//! An element paired with its ring, for formulas.

use alloc::format;
use alloc::string::String;
use core::fmt;
use core::ops::Mul;

use crate::error::{Error, check_same_ring};
use crate::operators::{binary_operator, ring_operators};
use crate::{Field, FiniteField, Ring};

/// An element that borrows its ring, so that it has operators and `Display`.
///
/// Use it in formulas, and store the bare [`value`](Self::value) in containers.
///
/// ```
/// use gf_core::{FiniteField, Gf};
///
/// let field = Gf::new(27)?;
/// let (x, y) = (field.element(3)?, field.element(14)?);
/// assert_eq!((x + y).pow(2), x * x + 2 * x * y + y * y);
/// assert_eq!(y.to_string(), "a^2 + a + 2"); // `a` is the root of the modulus
/// assert_eq!(format!("{y:#}"), "14");
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// An integer times an element is a repeated sum: `2 * x` is `x + x`.
///
/// # Panics
/// The operators panic on elements of different rings, and `/` on a zero divisor.
#[derive(Clone)]
pub struct Element<'a, R: Ring> {
    ring: &'a R,
    value: R::Elem,
}

impl<'a, R: Ring> Element<'a, R> {
    #[inline]
    pub(super) fn new(ring: &'a R, value: R::Elem) -> Self {
        Self { ring, value }
    }

    /// The ring that the element belongs to.
    #[inline]
    pub fn ring(&self) -> &'a R {
        self.ring
    }

    /// The bare element.
    #[inline]
    pub fn value(self) -> R::Elem {
        self.value
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.ring.is_zero(&self.value)
    }

    /// This element to the power `exponent`, with 0⁰ = 1.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        self.ring.wrap(self.ring.pow(&self.value, exponent))
    }

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self, Error> {
        check_same_ring(self.ring, other.ring)?;
        Ok(self.ring.wrap(self.ring.add(&self.value, &other.value)))
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        check_same_ring(self.ring, other.ring)?;
        Ok(self.ring.wrap(self.ring.sub(&self.value, &other.value)))
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        check_same_ring(self.ring, other.ring)?;
        Ok(self.ring.wrap(self.ring.mul(&self.value, &other.value)))
    }

    #[inline]
    fn negated(&self) -> Self {
        self.ring.wrap(self.ring.neg(&self.value))
    }
}

impl<F: Field> Element<'_, F> {
    /// The inverse, or `None` for 0.
    pub fn inv(&self) -> Option<Self> {
        Some(self.ring.wrap(self.ring.inv(&self.value)?))
    }

    fn try_div(&self, other: &Self) -> Result<Self, Error> {
        self.try_mul(&other.inv().ok_or(Error::DivisionByZero)?)
    }
}

impl<F: FiniteField> Element<'_, F> {
    /// The element's number; see [`FiniteField`].
    #[inline]
    pub fn to_int(self) -> u64 {
        self.ring.to_int(&self.value)
    }

    /// The square root that has the lesser number, or `None` if this is no square.
    pub fn sqrt(&self) -> Option<Self> {
        Some(self.ring.wrap(self.ring.sqrt(&self.value)?))
    }

    /// The logarithm to the base of the field's generator, or `None` for 0.
    pub fn log(&self) -> Option<u64> {
        self.ring.log(&self.value)
    }
}

ring_operators!(['a, R: Ring] Element<'a, R>);
binary_operator!(['a, F: Field] Element<'a, F>: Div::div, DivAssign::div_assign => try_div);

impl<'a, R: Ring> Mul<Element<'a, R>> for i64 {
    type Output = Element<'a, R>;

    fn mul(self, element: Element<'a, R>) -> Element<'a, R> {
        element.ring.wrap(element.ring.from_i64(self)) * element
    }
}

impl<R: Ring<Elem: Copy>> Copy for Element<'_, R> {}

impl<R: Ring> PartialEq for Element<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.ring == other.ring
    }
}

impl<R: Ring> Eq for Element<'_, R> {}

/// `value` as text, in the alternate form if `f` asks for that, and without its padding.
pub(crate) fn text_like(f: &fmt::Formatter<'_>, value: impl fmt::Display) -> String {
    if f.alternate() {
        format!("{value:#}")
    } else {
        format!("{value}")
    }
}

impl<R: Ring> fmt::Display for Element<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bare = fmt::from_fn(|f| self.ring.fmt_elem(&self.value, f));
        if f.width().is_none() {
            bare.fmt(f)
        } else {
            f.pad(&text_like(f, bare))
        }
    }
}

impl<R: Ring> fmt::Debug for Element<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.ring)
    }
}
