//! Commutative rings and fields.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use super::plain;
use crate::layout::Layout;
use crate::{Element, Matrix, matrix};

/// A commutative ring with 1 ≠ 0. The value is a cheap handle; its elements are bare data.
///
/// # Laws
/// `add` and `mul` are associative and commutative, with identities `zero` and `one`; `mul`
/// distributes over `add`; `neg` inverts `add`. Each value has one representation, so `==` and
/// `Hash` on elements are exact. Equal handles share their elements. A provided method may be
/// overridden for speed, never for another result.
///
/// # Contract
/// A bare element does not know its ring. Passing it to an unequal one is a logic error: the
/// result is meaningless, or a panic. [`Element`], [`Poly`](crate::Poly) and [`Matrix`] trust the
/// bare elements that they are built from, but carry their ring and check it in every operation.
pub trait Ring: Clone + PartialEq + Debug {
    /// An element, in whatever form the ring computes with.
    type Elem: Clone + Eq + Hash + Debug;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;

    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `−a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// `a · b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a − b`.
    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// Whether `a` is 0.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// The sum of `count` ones, so 0 for a multiple of the characteristic. The element that has a
    /// given number is [`from_int`](crate::FiniteField::from_int).
    #[expect(clippy::wrong_self_convention, reason = "the ring builds its elements")]
    fn from_i64(&self, count: i64) -> Self::Elem {
        let sum = plain::power(self.zero(), &self.one(), count.unsigned_abs(), |a, b| {
            self.add(a, b)
        });
        if count < 0 { self.neg(&sum) } else { sum }
    }

    /// `base` to the power `exponent`, with 0⁰ = 1.
    fn pow(&self, base: &Self::Elem, exponent: u64) -> Self::Elem {
        plain::power(self.one(), base, exponent, |a, b| self.mul(a, b))
    }

    /// `target[i] *= factor`.
    fn scale(&self, target: &mut [Self::Elem], factor: &Self::Elem) {
        for entry in target {
            *entry = self.mul(entry, factor);
        }
    }

    /// `target[i] += factor · source[i]`.
    ///
    /// # Panics
    /// If the lengths differ.
    fn add_scaled(&self, target: &mut [Self::Elem], factor: &Self::Elem, source: &[Self::Elem]) {
        plain::add_scaled(self, target, factor, source);
    }

    /// `target[i] += Σⱼ factors[j] · rows[j][i]`: one row of a matrix product.
    ///
    /// # Panics
    /// Unless there is one factor for each row, and each row is as long as `target`.
    fn add_combination(
        &self,
        target: &mut [Self::Elem],
        factors: &[Self::Elem],
        rows: &[&[Self::Elem]],
    ) {
        plain::add_combination(self, target, factors, rows);
    }

    /// [`add_combination`](Self::add_combination) for several targets, whose factors follow one
    /// another in `factors`: a matrix product on buffers of your own.
    ///
    /// ```
    /// use gf_core::{Gf256, Ring};
    ///
    /// let (mut p, mut q) = ([0; 4], [0; 4]); // the parity of RAID 6
    /// Gf256::new().add_combinations(&mut [&mut p, &mut q], &[1, 1, 1, 2], &[b"gali", b"ois!"]);
    /// assert_eq!((p, q), ([0x08, 0x08, 0x1f, 0x48], [0xb9, 0xb3, 0x8a, 0x2b]));
    /// ```
    ///
    /// # Panics
    /// Unless each target has one factor for each row, and all targets and rows are of one length.
    fn add_combinations(
        &self,
        targets: &mut [&mut [Self::Elem]],
        factors: &[Self::Elem],
        rows: &[&[Self::Elem]],
    ) {
        plain::combinations_length(targets, factors, rows);
        for (target, factors) in targets.iter_mut().zip(factors.chunks(rows.len().max(1))) {
            self.add_combination(target, factors, rows);
        }
    }

    /// `Σᵢ left[i] · right[i]`.
    ///
    /// # Panics
    /// If the lengths differ.
    fn dot(&self, left: &[Self::Elem], right: &[Self::Elem]) -> Self::Elem {
        plain::dot(self, left, right)
    }

    /// Writes `a` for people to read; this is the `Display` of [`Element`].
    ///
    /// # Errors
    /// Those of the formatter.
    fn fmt_elem(&self, a: &Self::Elem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        a.fmt(f)
    }

    /// Pairs `value` with this ring, which gives it operators and `Display`.
    #[inline]
    fn wrap(&self, value: Self::Elem) -> Element<'_, Self> {
        Element::new(self, value)
    }

    /// The denser form that polynomials and matrices over a small field compute in.
    #[doc(hidden)]
    #[inline]
    fn layout(&self) -> Option<Layout<'_, Self::Elem>> {
        None
    }
}

/// A [`Ring`] in which every element but 0 has an inverse.
pub trait Field: Ring {
    /// `1 / a`, or `None` for 0.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// `a / b`, or `None` if `b` is 0.
    #[inline]
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// The algorithm behind [`Matrix::row_reduce`], for a field that has a better one.
    #[doc(hidden)]
    fn row_reduce(matrix: &mut Matrix<Self>) -> Vec<usize> {
        matrix::gauss_jordan(matrix).pivots
    }

    /// The algorithm behind [`Matrix::determinant`], which has checked that `matrix` is square.
    #[doc(hidden)]
    fn determinant(matrix: &Matrix<Self>) -> Self::Elem {
        matrix::gauss_jordan(&mut matrix.clone()).determinant
    }
}
