//! A subfield with its embedding.

use alloc::vec::Vec;

use super::{Gf, GfElem};
use crate::algebra::{digits, numbered};
use crate::{Error, FiniteField, Matrix, Poly, PrimeField, Ring};

/// GF(pᵈ) inside GF(pᵏ): the small field, and the maps between the two.
///
/// ```
/// use gf_core::{FiniteField, Gf, Ring};
///
/// let large = Gf::new(81)?;
/// let subfield = large.subfield(2)?;
/// let small = subfield.field();
/// assert_eq!(subfield.embed(&small.generator()), large.pow(&large.generator(), 10));
/// assert_eq!(subfield.norm(&large.generator()), small.generator());
/// assert_eq!(subfield.restrict(&large.generator()), None);
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subfield {
    small: Gf,
    large: Gf,
    /// The images of 1, a, …, aᵈ⁻¹.
    basis: Vec<GfElem>,
    /// A left inverse of the embedding, from the digits of one field to those of the other.
    projection: Matrix<PrimeField>,
}

impl Gf {
    /// The subfield of p^`degree` elements, modulo its Conway polynomial.
    ///
    /// Its generator maps to g^((q − 1)/(p^`degree` − 1)) if that is a root of its modulus, as it
    /// is under every Conway modulus, and otherwise to the root with the least number.
    ///
    /// # Errors
    /// [`Error::NotASubfield`] unless `degree` divides this field's.
    pub fn subfield(&self, degree: u32) -> Result<Subfield, Error> {
        if !self.degree().is_multiple_of(degree) {
            return Err(Error::NotASubfield {
                degree,
                field_degree: self.degree(),
            });
        }
        let small = Self::with_degree(self.characteristic(), degree)?;
        let modulus = Poly::from_ints(self, &small.modulus().to_ints())?;
        let mut root = self.pow(&self.generator(), (self.order() - 1) / (small.order() - 1));
        if !self.is_zero(&modulus.eval(&root)) {
            root = modulus.roots()?[0];
        }
        let basis: Vec<_> = (0..degree)
            .map(|power| self.pow(&root, power.into()))
            .collect();

        let prime_field = self.modulus().ring();
        let images = Matrix::from_rows(prime_field, basis.iter().map(|image| self.digits(*image)))?;
        let units = Matrix::identity(prime_field, degree as usize)?;
        let rows: Result<Vec<_>, _> = units.iter_rows().map(|unit| images.solve(unit)).collect();
        let projection = Matrix::from_rows(prime_field, rows?)?;
        Ok(Subfield {
            small,
            large: self.clone(),
            basis,
            projection,
        })
    }

    fn digits(&self, a: GfElem) -> Vec<crate::PrimeElem> {
        let digits = digits(self.to_int(&a), self.characteristic(), self.degree());
        digits
            .map(|digit| numbered(self.modulus().ring(), digit))
            .collect()
    }
}

impl Subfield {
    /// The subfield as a field of its own.
    pub fn field(&self) -> &Gf {
        &self.small
    }

    /// The image in the large field of an element of the small one.
    pub fn embed(&self, a: &GfElem) -> GfElem {
        let Self { small, large, .. } = self;
        let digits = digits(small.to_int(a), small.characteristic(), small.degree());
        digits
            .zip(&self.basis)
            .fold(large.zero(), |sum, (digit, image)| {
                large.add(&sum, &large.mul(&numbered(large, digit), image))
            })
    }

    /// The element of the small field whose image is `a`, if there is one.
    pub fn restrict(&self, a: &GfElem) -> Option<GfElem> {
        Some(self.project(*a)).filter(|preimage| self.embed(preimage) == *a)
    }

    /// The relative trace of an element of the large field, as an element of the small one.
    pub fn trace(&self, a: &GfElem) -> GfElem {
        let Self { small, large, .. } = self;
        let terms = large.degree() / small.degree();
        self.project((1..terms).fold(*a, |sum, _| large.add(&large.pow(&sum, small.order()), a)))
    }

    /// The relative norm of an element of the large field, as an element of the small one.
    pub fn norm(&self, a: &GfElem) -> GfElem {
        self.project(
            self.large
                .pow(a, (self.large.order() - 1) / (self.small.order() - 1)),
        )
    }

    fn project(&self, a: GfElem) -> GfElem {
        let prime_field = self.projection.ring();
        let digits = self.large.digits(a);
        let number = self.projection.iter_rows().rfold(0, |number, row| {
            number * prime_field.order() + prime_field.to_int(&prime_field.dot(row, &digits))
        });
        numbered(&self.small, number)
    }
}
