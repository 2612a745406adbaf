//! One quotient of polynomials.

use alloc::format;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::algebra::text_like;
use crate::operators::{binary_operator, ring_operators};
use crate::{Error, Field, Poly};

/// An element of [`RationalFunctions`](crate::RationalFunctions): a quotient of polynomials in
/// lowest terms, with a monic denominator. It is shown in the variable z.
///
/// # Panics
/// The operators panic on functions over different fields, and `/` on a zero divisor.
#[derive(Clone)]
pub struct RationalFunction<F: Field> {
    numerator: Poly<F>,
    denominator: Poly<F>,
}

impl<F: Field> RationalFunction<F> {
    /// `numerator / denominator`, brought to lowest terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] and [`Error::MixedFields`].
    pub fn new(numerator: Poly<F>, denominator: Poly<F>) -> Result<Self, Error> {
        let (numerator, denominator) = cancel(numerator, denominator)?;
        Self::from_coprime(&numerator, &denominator).ok_or(Error::DivisionByZero)
    }

    fn from_coprime(numerator: &Poly<F>, denominator: &Poly<F>) -> Option<Self> {
        let unit = denominator.leading_inverse()?;
        Some(Self {
            numerator: numerator.scaled(&unit),
            denominator: denominator.scaled(&unit),
        })
    }

    /// The numerator, which is coprime to the denominator.
    pub fn numerator(&self) -> &Poly<F> {
        &self.numerator
    }

    /// The monic denominator, which is 1 for a polynomial.
    pub fn denominator(&self) -> &Poly<F> {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The inverse, or `None` for 0.
    pub fn inv(&self) -> Option<Self> {
        Self::from_coprime(&self.denominator, &self.numerator)
    }

    /// The value at `point`, or `None` at a pole.
    pub fn eval(&self, point: &F::Elem) -> Option<F::Elem> {
        self.numerator
            .ring()
            .div(&self.numerator.eval(point), &self.denominator.eval(point))
    }

    fn try_add(&self, other: &Self) -> Result<Self, Error> {
        if self.denominator == other.denominator {
            return Self::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let (own_part, other_part) = cancel(self.denominator.clone(), other.denominator.clone())?;
        let numerator = &self.numerator * &other_part + &other.numerator * own_part;
        Self::new(numerator, &self.denominator * other_part)
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.try_add(&other.negated())
    }

    /// Cancels crosswise first, which keeps the gcds small and leaves lowest terms.
    fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        let left = cancel(self.numerator.clone(), other.denominator.clone())?;
        let right = cancel(other.numerator.clone(), self.denominator.clone())?;
        Ok(Self {
            numerator: left.0 * right.0,
            denominator: left.1 * right.1,
        })
    }

    fn try_div(&self, other: &Self) -> Result<Self, Error> {
        self.try_mul(&other.inv().ok_or(Error::DivisionByZero)?)
    }

    fn negated(&self) -> Self {
        Self {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}

/// Divides both by their monic gcd.
fn cancel<F: Field>(first: Poly<F>, second: Poly<F>) -> Result<(Poly<F>, Poly<F>), Error> {
    let gcd = first.gcd(&second)?;
    Ok(if gcd.degree() > Some(0) {
        (first / &gcd, second / &gcd)
    } else {
        (first, second)
    })
}

ring_operators!([F: Field] RationalFunction<F>);
binary_operator!([F: Field] RationalFunction<F>: Div::div, DivAssign::div_assign => try_div);

impl<F: Field> From<Poly<F>> for RationalFunction<F> {
    fn from(numerator: Poly<F>) -> Self {
        Self {
            denominator: Poly::one(numerator.ring()),
            numerator,
        }
    }
}

impl<F: Field> PartialEq for RationalFunction<F> {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }
}

impl<F: Field> Eq for RationalFunction<F> {}

impl<F: Field> Hash for RationalFunction<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.denominator).hash(state);
    }
}

impl<F: Field> fmt::Display for RationalFunction<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return self.numerator.display("z").fmt(f);
        }
        let [numerator, denominator] = [&self.numerator, &self.denominator].map(|part| {
            let text = text_like(f, part.display("z"));
            if text.contains(' ') {
                format!("({text})")
            } else {
                text
            }
        });
        f.pad(&format!("{numerator}/{denominator}"))
    }
}

impl<F: Field> fmt::Debug for RationalFunction<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.numerator.ring())
    }
}
