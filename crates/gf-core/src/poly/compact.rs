//! Polynomials over small fields, taken into bit planes or bytes for the length of one operation.

use alloc::vec::Vec;

use super::Poly;
use super::algorithms::budget::Budget;
use super::algorithms::form::{Factorable, Form, Residues};
use super::algorithms::{by_degree, factor, linear};
use super::packed::{Limb, Packed, add_product, zeros};
use crate::bytes::ByteField;
use crate::layout::{Kind, Layout};
use crate::{Error, Ring, TritWord};

/// Shorter polynomials do not repay the conversions.
const MIN_LENGTH: usize = 12;

/// Converts the polynomials over one ring.
pub(super) struct Packer<'a, R: Ring> {
    ring: &'a R,
    layout: Layout<'a, R::Elem>,
}

impl<'a, R: Ring> Packer<'a, R> {
    /// `None` unless the ring has a layout, and operands of this length repay it.
    #[inline]
    pub(super) fn new(ring: &'a R, length: usize) -> Option<Self> {
        if length < MIN_LENGTH {
            return None;
        }
        ring.layout().map(|layout| Self { ring, layout })
    }

    pub(super) fn pack(&self, coefficients: &[R::Elem]) -> Compact {
        let convert = self.layout.convert;
        let plane = |digit| {
            let mut plane = zeros(coefficients.len().div_ceil(64));
            convert.pack(&mut plane, coefficients, digit);
            plane
        };
        match self.layout.kind {
            Kind::Bits => Packed::new(plane(1)).into(),
            Kind::Trits => Compact::from_trit_planes(&plane(1), &plane(2)),
            Kind::Bytes(field) => Poly::trimmed(field, convert.narrow(coefficients).into()).into(),
        }
    }

    /// For the coefficients of two nonzero polynomials.
    pub(super) fn product(&self, left: &[R::Elem], right: &[R::Elem]) -> Poly<R> {
        let Kind::Bits = self.layout.kind else {
            return self.unpack(&self.pack(left).times(&self.pack(right)));
        };
        // A short product of bits takes less time than moving its operands about, so they stay in
        // one buffer.
        let (convert, left_words) = (self.layout.convert, left.len().div_ceil(64));
        let (words, len) = (
            left_words + right.len().div_ceil(64),
            left.len() + right.len() - 1,
        );
        let mut buffer = zeros(2 * words);
        let (operands, product) = buffer.split_at_mut(words);
        let (left_bits, right_bits) = operands.split_at_mut(left_words);
        convert.pack(left_bits, left, 1);
        convert.pack(right_bits, right, 1);
        add_bit_product(product, left_bits, right_bits);
        let mut coefficients = Vec::with_capacity(len);
        convert.unpack(&mut coefficients, len, product, &[]);
        Poly {
            ring: self.ring.clone(),
            coefficients: coefficients.into(),
        }
    }

    pub(super) fn unpack(&self, compact: &Compact) -> Poly<R> {
        let convert = self.layout.convert;
        let len = compact.len();
        let mut coefficients = Vec::with_capacity(len);
        match compact {
            Compact::Bits(poly) => convert.unpack(&mut coefficients, len, poly.limbs(), &[]),
            Compact::Trits(poly) => {
                let planes = || poly.limbs().iter().map(|limb| limb.planes());
                let ones: Vec<_> = planes().map(|(ones, _)| ones).collect();
                let twos: Vec<_> = planes().map(|(_, twos)| twos).collect();
                convert.unpack(&mut coefficients, len, &ones, &twos);
            }
            Compact::Bytes(poly) => {
                coefficients.resize(len, self.ring.zero());
                convert.widen(&mut coefficients, &poly.coefficients);
            }
        }
        Poly {
            ring: self.ring.clone(),
            coefficients: coefficients.into(),
        }
    }
}

/// Not generic, and so compiled once.
#[inline(never)]
fn add_bit_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    add_product(target, a, b);
}

/// No method is generic, so that the algorithms are compiled for these forms once, in this crate.
/// Operands are over one field, and no divisor is zero.
pub(super) enum Compact {
    Bits(Packed<u64>),
    Trits(Packed<TritWord>),
    Bytes(Poly<ByteField>),
}

/// The form in one variant of [`Compact`].
trait Variant: Factorable + Into<Compact> {
    fn of(compact: &Compact) -> &Self;
}

macro_rules! variant {
    ($variant:ident: $form:ty) => {
        impl From<$form> for Compact {
            fn from(poly: $form) -> Self {
                Self::$variant(poly)
            }
        }

        impl Variant for $form {
            fn of(compact: &Compact) -> &Self {
                match compact {
                    Compact::$variant(poly) => poly,
                    _ => unreachable!("one field has one layout"),
                }
            }
        }
    };
}

variant!(Bits: Packed<u64>);
variant!(Trits: Packed<TritWord>);
variant!(Bytes: Poly<ByteField>);

/// Evaluates `$body` with `$name` bound to the form in `$compact`.
macro_rules! with_form {
    ($compact:expr, $name:ident => $body:expr) => {
        match $compact {
            Compact::Bits($name) => $body,
            Compact::Trits($name) => $body,
            Compact::Bytes($name) => $body,
        }
    };
}

impl Compact {
    fn from_trit_planes(ones: &[u64], twos: &[u64]) -> Self {
        let limbs = ones
            .iter()
            .zip(twos)
            .map(|(&ones, &twos)| Limb::from_planes(ones, twos));
        Self::Trits(Packed::new(limbs.collect::<Vec<_>>().into()))
    }

    fn len(&self) -> usize {
        with_form!(self, poly => poly.len())
    }

    fn times(&self, other: &Self) -> Self {
        with_form!(self, poly => poly.times(Variant::of(other)).into())
    }

    pub(super) fn div_rem(&self, divisor: &Self) -> [Self; 2] {
        with_form!(self, poly => <[_; 2]>::from(Form::div_rem(poly, Variant::of(divisor))).map(Self::from))
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        with_form!(self, poly => Form::gcd(poly, Variant::of(other)).into())
    }

    pub(super) fn xgcd(&self, other: &Self) -> [Self; 3] {
        with_form!(self, poly => linear::xgcd(poly, Variant::of(other)).map(Self::from))
    }

    /// For a modulus of degree 1 or more.
    pub(super) fn pow_mod(&self, exponent: u64, modulus: &Self) -> Self {
        fn pow_mod<P: Factorable>(base: &P, exponent: u64, modulus: &P) -> P {
            let residues = P::Residues::new(modulus);
            residues
                .pow(&residues.reduce(base), exponent)
                .div_rem(modulus)
                .1
        }
        with_form!(self, poly => pow_mod(poly, exponent, Variant::of(modulus)).into())
    }

    pub(super) fn berlekamp_massey(&self, count: usize) -> Self {
        with_form!(self, poly => linear::berlekamp_massey(poly, count).into())
    }

    /// For one row or more.
    pub(super) fn characteristic_polynomial(rows: &[Self]) -> Self {
        fn of_rows<P: Variant>(first: &P, rows: &[Compact]) -> Compact {
            let rows: Vec<_> = rows.iter().map(P::of).cloned().collect();
            linear::characteristic_polynomial(first.field(), &rows).into()
        }
        with_form!(&rows[0], first => of_rows(first, rows))
    }

    pub(super) fn is_irreducible(&self, budget: &mut Budget) -> Result<bool, Error> {
        with_form!(self, poly => by_degree::is_irreducible(poly, budget))
    }

    /// For a monic polynomial.
    pub(super) fn factor(&self, budget: &mut Budget) -> Result<Vec<(Self, usize)>, Error> {
        with_form!(self, poly => {
            let factors = factor::factor(poly, budget)?.into_iter();
            Ok(factors.map(|(factor, multiplicity)| (factor.into(), multiplicity)).collect())
        })
    }

    pub(super) fn linear_factors(&self) -> Result<Vec<Self>, Error> {
        with_form!(self, poly => Ok(factor::linear_factors(poly)?.into_iter().map(Self::from).collect()))
    }
}
