//! Polynomials from their values, from the sequences that they generate, and from matrices.

use alloc::vec::Vec;

use super::Poly;
use super::algorithms::form::Form;
use super::algorithms::linear;
use super::compact::{Compact, Packer};
use crate::{Error, Field};

impl<F: Field> Poly<F> {
    /// The polynomial of least degree through the `points` (x, y), in quadratic time.
    ///
    /// ```
    /// use gf_core::{Gf256, Poly};
    ///
    /// let (field, shares) = (Gf256::new(), [(1, 0x2d), (2, 0x24)]);
    /// assert_eq!(Poly::interpolate(&field, shares)?.coefficients(), [0x2a, 0x07]);
    /// # Ok::<(), gf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`] if two points have the same x.
    pub fn interpolate(
        field: &F,
        points: impl IntoIterator<Item = (F::Elem, F::Elem)>,
    ) -> Result<Self, Error> {
        // Newton's form: each point adds a multiple of what vanishes at the points before it.
        let (mut sum, mut vanishing) = (Self::zero(field), Self::one(field));
        let points = Vec::from_iter(points);
        for (second, (x, y)) in points.iter().enumerate() {
            let missing = field.sub(y, &sum.eval(x));
            let Some(factor) = field.div(&missing, &vanishing.eval(x)) else {
                let first = points.iter().take_while(|(other, _)| other != x).count();
                return Err(Error::RepeatedPoint { first, second });
            };
            sum.add_shifted(&factor, &vanishing, 0);
            let mut next = vanishing.shifted(&field.one(), 1);
            next.add_shifted(&field.neg(x), &vanishing, 0);
            vanishing = next;
        }
        Ok(sum)
    }

    /// The characteristic polynomial of a shortest linear recurrence of `sequence` (Massey 1969).
    ///
    /// It is the monic c₀ + c₁x + … + xᴸ with c₀sᵢ + c₁sᵢ₊₁ + … + sᵢ₊ₗ = 0 throughout. So its degree L
    /// is the linear complexity, and it is the only one if there are 2L terms or more. The connection
    /// polynomial of the shift register, or the error locator of a list of syndromes, has the same
    /// coefficients in reverse.
    ///
    /// ```
    /// use gf_core::{Fp, Poly, Ring};
    ///
    /// let fibonacci = [0, 1, 1, 2, 3, 5, 8, 13].map(|term| Fp::<7>.from_i64(term));
    /// let recurrence = Poly::berlekamp_massey(&Fp::<7>, &fibonacci);
    /// assert_eq!(recurrence, Poly::parse(&Fp::<7>, "x^2 - x - 1")?);
    /// # Ok::<(), gf_core::Error>(())
    /// ```
    pub fn berlekamp_massey(field: &F, sequence: &[F::Elem]) -> Self {
        let count = sequence.len();
        match Packer::new(field, count) {
            Some(packer) => packer.unpack(&packer.pack(sequence).berlekamp_massey(count)),
            None => linear::berlekamp_massey(&Self::from_coefficients(field, sequence), count),
        }
    }

    /// det(x·I − A) for the square matrix A with these `rows`.
    pub(crate) fn characteristic(field: &F, rows: &[&[F::Elem]]) -> Self {
        if let Some(packer) = Packer::new(field, rows.len()) {
            let rows: Vec<_> = rows.iter().map(|row| packer.pack(row)).collect();
            return packer.unpack(&Compact::characteristic_polynomial(&rows));
        }
        let rows: Vec<_> = rows
            .iter()
            .map(|row| Self::from_coefficients(field, row))
            .collect();
        linear::characteristic_polynomial(field, &rows)
    }
}
