//! Factoring over a finite field: square-free, distinct-degree and equal-degree splitting.

use alloc::{vec, vec::Vec};
use core::fmt;

use super::irreducible::Frobenius;
use super::{Poly, cyclotomic};
use crate::algebra::text_like;
use crate::random::SplitMix64;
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
    /// its cyclotomic cosets instead, in quadratic time.
    ///
    /// # Errors
    /// [`Error::FactorOfZero`].
    pub fn factor(&self) -> Result<Factorization<F>, Error> {
        let unit = *self.leading_coefficient().ok_or(Error::FactorOfZero)?;
        let monic = self.monic();
        let mut factors = match cyclotomic::binomial_degree(&monic) {
            Some(degree) => cyclotomic::factor_binomial(&self.ring, degree)?,
            None => factor_monic(monic)?,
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
        let x = Self::x(field);
        let linear_part = self.gcd(&(x.pow_mod(field.order(), self)? - x))?;
        let factors = split_equal_degree(&linear_part, 1)?;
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

fn factor_monic<F: FiniteField>(monic: Poly<F>) -> Result<Vec<(Poly<F>, usize)>, Error> {
    let mut factors = Vec::new();
    for (square_free, multiplicity) in split_by_multiplicity(monic)? {
        for (product, degree) in split_by_degree(&square_free)? {
            let irreducibles = split_equal_degree(&product, degree)?;
            factors.extend(
                irreducibles
                    .into_iter()
                    .map(|factor| (factor, multiplicity)),
            );
        }
    }
    Ok(factors)
}

/// For each multiplicity that occurs, the product of the irreducibles that have it.
fn split_by_multiplicity<F: FiniteField>(
    mut rest: Poly<F>,
) -> Result<Vec<(Poly<F>, usize)>, Error> {
    let field = rest.ring.clone();
    let mut parts = Vec::new();
    let mut scale = 1;
    loop {
        // The derivative keeps whole the factors whose multiplicity p divides.
        let repeated = rest.gcd(&rest.derivative())?;
        let mut remaining = &rest / &repeated;
        rest = repeated;
        let mut multiplicity = scale;
        while !remaining.is_one() {
            let higher = remaining.gcd(&rest)?;
            if higher != remaining {
                parts.push((remaining / &higher, multiplicity));
            }
            rest /= &higher;
            remaining = higher;
            multiplicity += scale;
        }
        if rest.is_one() {
            return Ok(parts);
        }
        // What is left is a p-th power, and c^(q/p) is the p-th root of c.
        let prime = field.characteristic();
        let terms = rest.coefficients.iter().step_by(prime as usize);
        rest = Poly::new(
            &field,
            terms.map(|term| field.pow(term, field.order() / prime)),
        );
        scale *= prime as usize;
    }
}

/// For each degree that occurs in a square-free polynomial, the product of its factors.
fn split_by_degree<F: FiniteField>(square_free: &Poly<F>) -> Result<Vec<(Poly<F>, usize)>, Error> {
    let x = Poly::x(&square_free.ring);
    let mut frobenius = Frobenius::new(square_free);
    let (mut rest, mut power) = (square_free.clone(), x.clone());
    let mut parts = Vec::new();
    let mut degree = 1;
    while rest.degree() >= Some(2 * degree) {
        power = frobenius.apply(&power);
        let product = rest.gcd(&(&power - &x))?;
        if !product.is_one() {
            rest /= &product;
            parts.push((product, degree));
        }
        degree += 1;
    }
    if let Some(degree @ 1..) = rest.degree() {
        parts.push((rest, degree));
    }
    Ok(parts)
}

/// The factors of a monic product of distinct irreducibles of one degree.
fn split_equal_degree<F: FiniteField>(
    product: &Poly<F>,
    degree: usize,
) -> Result<Vec<Poly<F>>, Error> {
    let field = &product.ring;
    let total_degree = product.coefficients.len() - 1;
    let mut random = SplitMix64::default();
    let mut frobenius = Frobenius::new(product);
    let mut pieces = if total_degree == 0 {
        vec![]
    } else {
        vec![product.clone()]
    };
    while pieces.len() < total_degree / degree {
        // Modulo each factor, the trace of a random residue is a random constant.
        let residue = Poly::new(field, (0..total_degree).map(|_| random.element(field)));
        let trace = (1..degree).fold(residue.clone(), |sum, _| frobenius.apply(&sum) + &residue);
        for index in 0..pieces.len() {
            if pieces[index].degree() > Some(degree)
                && let Some(divisor) = separate(&pieces[index], &trace)?
            {
                pieces[index] /= &divisor;
                pieces.push(divisor);
            }
        }
    }
    Ok(pieces)
}

/// Tries for a proper divisor of `product`, given a `probe` that is constant modulo each factor.
///
/// The divisor gathers the factors whose constant is a nonzero square, or in characteristic 2 has
/// trace 0: about half of them if the constants are random.
pub(super) fn separate<F: FiniteField>(
    product: &Poly<F>,
    probe: &Poly<F>,
) -> Result<Option<Poly<F>>, Error> {
    let field = &product.ring;
    let test = if field.characteristic() == 2 {
        let probe = probe % product;
        (1..field.degree()).fold(probe.clone(), |sum, _| &sum * &sum % product + &probe)
    } else {
        probe.pow_mod(field.order() / 2, product)? - Poly::one(field)
    };
    Ok(Some(product.gcd(&test)?).filter(|divisor| !divisor.is_one() && divisor != product))
}
