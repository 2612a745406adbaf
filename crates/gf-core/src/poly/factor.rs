//! Factors and roots over a finite field.

use alloc::vec::Vec;
use core::fmt;

use super::Poly;
use super::algorithms::budget::Budget;
use super::algorithms::factor::{factor, linear_factors};
use super::compact::Packer;
use crate::algebra::text_like;
use crate::{Error, FiniteField};

/// A nonzero polynomial as a constant times powers of monic irreducibles.
#[derive(Clone, Debug, PartialEq)]
pub struct Factorization<F: FiniteField> {
    field: F,
    unit: F::Elem,
    factors: Vec<(Poly<F>, usize)>,
}

impl<F: FiniteField> Factorization<F> {
    /// The constant, which is the leading coefficient.
    pub fn unit(&self) -> F::Elem {
        self.unit
    }

    /// The factors with their multiplicities, sorted by degree and then by the numbers of their
    /// coefficients from the top down.
    pub fn factors(&self) -> &[(Poly<F>, usize)] {
        &self.factors
    }
}

impl<F: FiniteField> Eq for Factorization<F> {}

/// As in `2(x + 1)^3(x^2 + 1)`.
impl<F: FiniteField> fmt::Display for Factorization<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.field.wrap(self.unit);
        match unit.to_int() {
            _ if self.factors.is_empty() => return unit.fmt(f),
            1 => {}
            number if f.alternate() || number < self.field.characteristic() => {
                write!(f, "{number}")?;
            }
            _ => write!(f, "({unit})")?,
        }
        for (factor, multiplicity) in &self.factors {
            write!(f, "({})", text_like(f, factor))?;
            if *multiplicity > 1 {
                write!(f, "^{multiplicity}")?;
            }
        }
        Ok(())
    }
}

impl<F: FiniteField> Poly<F> {
    /// The factorization into monic irreducibles.
    ///
    /// The method is that of Cantor and Zassenhaus (1981), cubic in the degree. xⁿ − 1 is split by
    /// its cyclotomic cosets instead, in quadratic time. [`factor_within`](Self::factor_within) bounds
    /// the time.
    ///
    /// # Errors
    /// [`Error::FactorOfZero`].
    pub fn factor(&self) -> Result<Factorization<F>, Error> {
        self.factor_within(u64::MAX)
    }

    /// [`factor`](Self::factor) within a `budget` of steps.
    ///
    /// A step takes a nanosecond or two, and the count is the same on every machine. Each stage is
    /// estimated before it starts. One that would overrun the budget, unless it had the luck to end
    /// early, is given up within a hundredth of the budget.
    ///
    /// ```
    /// use gf_core::{Error, Fp, Poly};
    ///
    /// let factor = |text| Poly::parse(&Fp::<2>, text)?.factor_within(1_000_000_000);
    /// assert_eq!(factor("x^1279 + x^216 + 1")?.factors().len(), 1);
    /// assert!(matches!(factor("x^1000000 + x + 1"), Err(Error::TooLarge { .. })));
    /// # Ok::<(), gf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FactorOfZero`], and [`Error::TooLarge`] with the estimate.
    pub fn factor_within(&self, budget: u64) -> Result<Factorization<F>, Error> {
        let unit = *self.leading_coefficient().ok_or(Error::FactorOfZero)?;
        let (monic, budget) = (self.monic(), &mut Budget::new(budget));
        let mut factors = match Packer::new(&self.ring, monic.coefficients.len()) {
            Some(packer) => {
                let factors = packer.pack(&monic.coefficients).factor(budget)?.into_iter();
                factors
                    .map(|(factor, multiplicity)| (packer.unpack(&factor), multiplicity))
                    .collect()
            }
            None => factor(&monic, budget)?,
        };
        factors.sort_by(|(left, _), (right, _)| {
            let numbers = |poly| Self::numbers_from_top(poly);
            left.degree()
                .cmp(&right.degree())
                .then_with(|| numbers(left).cmp(numbers(right)))
        });
        Ok(Factorization {
            field: self.ring.clone(),
            unit,
            factors,
        })
    }

    /// The distinct roots in the field, by rising number.
    ///
    /// # Errors
    /// [`Error::FactorOfZero`].
    pub fn roots(&self) -> Result<Vec<F::Elem>, Error> {
        if self.is_zero() {
            return Err(Error::FactorOfZero);
        }
        let field = &self.ring;
        let factors = match Packer::new(field, self.coefficients.len()) {
            Some(packer) => {
                let factors = packer.pack(&self.coefficients).linear_factors()?;
                factors.iter().map(|factor| packer.unpack(factor)).collect()
            }
            None => linear_factors(self)?,
        };
        let mut roots: Vec<_> = factors
            .iter()
            .map(|factor| field.neg(&factor.coefficient(0)))
            .collect();
        roots.sort_by_key(|root| field.to_int(root));
        Ok(roots)
    }

    fn numbers_from_top(&self) -> impl Iterator<Item = u64> {
        self.coefficients
            .iter()
            .rev()
            .map(|term| self.ring.to_int(term))
    }
}
