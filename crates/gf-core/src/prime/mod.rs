//! The fields of prime order.

mod combination;
pub(crate) mod slices;

use core::fmt;

use crate::algebra::write_finite;
use crate::error::{Error, check_element};
use crate::integer::{Montgomery, is_prime};
use crate::layout::{Kind, Layout};
use crate::word::Word;
use crate::{Field, FiniteField, Ring};

/// GF(p) for any prime p < 2⁶⁴ chosen at run time. It has no tables, and costs little more to
/// build than a primality test.
///
/// ```
/// use gf_core::{FiniteField, PrimeField};
///
/// let field = PrimeField::new(1_000_000_009)?;
/// let root = field.element(5)?.sqrt().unwrap();
/// assert_eq!(root.to_int(), 383_008_016);
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PrimeField(Montgomery);

/// An element of a [`PrimeField`]. It is opaque: [`FiniteField::to_int`] gives its value.
/// The default is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrimeElem(u64);

impl PrimeField {
    /// The integers modulo `prime`.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    pub fn new(prime: u64) -> Result<Self, Error> {
        if !is_prime(prime) {
            return Err(Error::NotPrime { value: prime });
        }
        Ok(Self(Montgomery::new(prime)))
    }

    #[inline]
    pub(crate) fn montgomery(&self) -> &Montgomery {
        &self.0
    }
}

/// GF(P) for a prime fixed at compile time: a handle of size zero, with its own element type.
///
/// ```
/// use gf_core::{FiniteField, Fp};
///
/// let three = Fp::<7>.element(3)?;
/// assert_eq!(three.inv().unwrap().to_int(), 5);
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// Using it with a P that is not prime fails to build:
///
/// ```compile_fail,E0080
/// use gf_core::{Fp, Ring};
///
/// Fp::<9>.one();
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Fp<const P: u64>;

/// An element of [`Fp<P>`](Fp). It is opaque: [`FiniteField::to_int`] gives its value.
/// The default is 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct FpElem<const P: u64>(u64);

impl<const P: u64> Fp<P> {
    #[inline]
    #[expect(clippy::unused_self, reason = "called as `PrimeField`'s is")]
    fn montgomery(self) -> &'static Montgomery {
        &const {
            assert!(is_prime(P), "the P of Fp<P> must be prime");
            Montgomery::new(P)
        }
    }
}

impl<const P: u64> fmt::Debug for FpElem<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Fp::<P>.to_int(self).fmt(f)
    }
}

/// Modulo 2 and 3, Montgomery's R is 1, so that the word of an element is its number.
#[inline]
pub(crate) fn layout<'a, W: Word>(prime: u64) -> Option<Layout<'a, W>> {
    match prime {
        2 => Some(Layout::new(Kind::Bits)),
        3 => Some(Layout::new(Kind::Trits)),
        _ => None,
    }
}

/// Implements the traits for a handle with a method `montgomery` and an element of one word.
macro_rules! prime_field {
    ([$($generics:tt)*] $field:ty, $elem:ty) => {
        impl<$($generics)*> Word for $elem {
            #[inline(always)]
            fn new(word: u64) -> Self {
                Self(word)
            }

            #[inline(always)]
            fn get(self) -> u64 {
                self.0
            }
        }

        impl<$($generics)*> fmt::Debug for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "GF({})", self.characteristic())
            }
        }

        impl<$($generics)*> fmt::Display for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self, f)
            }
        }

        impl<$($generics)*> Ring for $field {
            type Elem = $elem;

            #[inline]
            fn zero(&self) -> $elem {
                Word::new(0)
            }

            #[inline]
            fn one(&self) -> $elem {
                Word::new(self.montgomery().one)
            }

            #[inline]
            fn add(&self, a: &$elem, b: &$elem) -> $elem {
                Word::new(self.montgomery().add(a.0, b.0))
            }

            #[inline]
            fn sub(&self, a: &$elem, b: &$elem) -> $elem {
                Word::new(self.montgomery().sub(a.0, b.0))
            }

            #[inline]
            fn neg(&self, a: &$elem) -> $elem {
                Word::new(self.montgomery().sub(0, a.0))
            }

            #[inline]
            fn mul(&self, a: &$elem, b: &$elem) -> $elem {
                Word::new(self.montgomery().mul(a.0, b.0))
            }

            #[inline]
            fn from_i64(&self, count: i64) -> $elem {
                let magnitude = Word::new(self.montgomery().encode(count.unsigned_abs()));
                if count < 0 { self.neg(&magnitude) } else { magnitude }
            }

            #[inline]
            fn add_scaled(&self, target: &mut [$elem], factor: &$elem, source: &[$elem]) {
                slices::add_scaled(self.montgomery(), target, *factor, source);
            }

            fn add_combination(&self, target: &mut [$elem], factors: &[$elem], rows: &[&[$elem]]) {
                slices::add_combination(self.montgomery(), target, factors, rows);
            }

            #[inline]
            fn dot(&self, left: &[$elem], right: &[$elem]) -> $elem {
                slices::dot(self.montgomery(), left, right)
            }

            fn fmt_elem(&self, a: &$elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_finite(self, a, f)
            }

            fn layout(&self) -> Option<Layout<'_, $elem>> {
                layout(self.characteristic())
            }
        }

        impl<$($generics)*> Field for $field {
            fn inv(&self, a: &$elem) -> Option<$elem> {
                self.montgomery().inv(a.0).map(Word::new)
            }
        }

        impl<$($generics)*> FiniteField for $field {
            #[inline]
            fn characteristic(&self) -> u64 {
                self.montgomery().modulus
            }

            #[inline]
            fn degree(&self) -> u32 {
                1
            }

            #[inline]
            fn from_int(&self, value: u64) -> Result<$elem, Error> {
                check_element(value, self.characteristic())?;
                Ok(Word::new(self.montgomery().encode(value)))
            }

            #[inline]
            fn to_int(&self, a: &$elem) -> u64 {
                self.montgomery().decode(a.0)
            }
        }
    };
}

prime_field!([] PrimeField, PrimeElem);
prime_field!([const P: u64] Fp<P>, FpElem<P>);
