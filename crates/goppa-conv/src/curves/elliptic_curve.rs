//! Elliptic curves over F(z), and their group law in any characteristic.

use alloc::string::ToString;

use gf_core::{Gf, RationalFunctions, Ring};

use crate::algebra::{check_degree, check_field, height};
use crate::{Error, Rational};

/// A point of an [`EllipticCurve`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::large_enum_variant, reason = "nearly every point is affine")]
pub enum Point {
    /// p∞, the neutral element.
    Infinity,
    /// The point (x, y).
    Affine(Rational, Rational),
}

/// The curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆ over F(z), with a nonzero discriminant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EllipticCurve {
    functions: RationalFunctions<Gf>,
    coefficients: [Rational; 5],
}

impl EllipticCurve {
    /// The curve with the coefficients a₁, a₂, a₃, a₄, a₆.
    ///
    /// # Errors
    /// [`Error::SingularCurve`]; [`Error::Field`] over mixed fields; [`Error::TooLarge`] past
    /// degree 4096.
    pub fn new(coefficients: [Rational; 5]) -> Result<Self, Error> {
        let functions = RationalFunctions::new(coefficients[0].numerator().ring());
        check_field(
            functions.base(),
            coefficients.iter().map(Rational::numerator),
        )?;
        coefficients
            .iter()
            .try_for_each(|value| check_degree(height(value)))?;
        let curve = Self {
            functions,
            coefficients,
        };
        if curve.discriminant().is_zero() {
            return Err(Error::SingularCurve);
        }
        Ok(curve)
    }

    /// a₁, a₂, a₃, a₄, a₆.
    pub fn coefficients(&self) -> &[Rational; 5] {
        &self.coefficients
    }

    /// Δ, whose zeros are the values of z with a singular fibre.
    pub fn discriminant(&self) -> Rational {
        let [a1, a2, a3, a4, a6] = &self.coefficients;
        let int = |value| self.functions.from_i64(value);
        let b2 = a1 * a1 + int(4) * a2;
        let b4 = a1 * a3 + int(2) * a4;
        let b6 = a3 * a3 + int(4) * a6;
        let b8 = &b2 * a6 - a1 * a3 * a4 + a2 * a3 * a3 - a4 * a4;
        int(9) * &b2 * &b4 * &b6 - &b2 * &b2 * b8 - int(8) * &b4 * &b4 * &b4 - int(27) * &b6 * &b6
    }

    /// Whether `point` lies on the curve.
    pub fn contains(&self, point: &Point) -> bool {
        let Point::Affine(x, y) = point else {
            return true;
        };
        let [a1, a2, a3, a4, a6] = &self.coefficients;
        check_field(self.functions.base(), [x.numerator(), y.numerator()]).is_ok()
            && (y + a1 * x + a3) * y == ((x + a2) * x + a4) * x + a6
    }

    /// −`point`.
    ///
    /// # Errors
    /// [`Error::PointOffCurve`]; [`Error::TooLarge`] for a coordinate of degree above 4096.
    pub fn negate(&self, point: &Point) -> Result<Point, Error> {
        self.check(point)?;
        Ok(match point {
            Point::Infinity => Point::Infinity,
            Point::Affine(x, y) => Point::Affine(x.clone(), self.opposite(x, y)),
        })
    }

    /// The sum by chords and tangents.
    ///
    /// # Errors
    /// As [`negate`](Self::negate).
    pub fn add(&self, first: &Point, second: &Point) -> Result<Point, Error> {
        self.check(first)?;
        self.check(second)?;
        Ok(self.sum(first, second))
    }

    /// `count` times `point`. Unless its order is finite, degrees grow as `count`².
    ///
    /// # Errors
    /// [`Error::PointOffCurve`]; [`Error::TooLarge`] once a coordinate's degree passes 4096.
    pub fn multiple(&self, point: &Point, count: i64) -> Result<Point, Error> {
        let negated = self.negate(point)?;
        let step = if count < 0 { &negated } else { point };
        let mut total = Point::Infinity;
        for bit in (0..u64::BITS).rev() {
            total = self.sum(&total, &total);
            if count.unsigned_abs() >> bit & 1 == 1 {
                total = self.sum(&total, step);
            }
            check_size(&total)?;
        }
        Ok(total)
    }

    pub(super) fn functions(&self) -> &RationalFunctions<Gf> {
        &self.functions
    }

    pub(super) fn check(&self, point: &Point) -> Result<(), Error> {
        check_size(point)?;
        match point {
            Point::Affine(x, y) if !self.contains(point) => Err(Error::PointOffCurve {
                x: x.to_string(),
                y: y.to_string(),
            }),
            _ => Ok(()),
        }
    }

    /// The y of −(x, y). Its difference from y is 2y + a₁x + a₃.
    pub(super) fn opposite(&self, x: &Rational, y: &Rational) -> Rational {
        let [a1, _, a3, ..] = &self.coefficients;
        -(y + a1 * x + a3)
    }

    fn sum(&self, first: &Point, second: &Point) -> Point {
        let (x1, y1, x2, y2) = match (first, second) {
            (Point::Infinity, other) | (other, Point::Infinity) => return other.clone(),
            (Point::Affine(x1, y1), Point::Affine(x2, y2)) => (x1, y1, x2, y2),
        };
        let [a1, a2, _, a4, _] = &self.coefficients;
        let slope = if x1 == x2 {
            let opposite = self.opposite(x1, y1);
            if *y2 == opposite {
                return Point::Infinity;
            }
            ((x1 + x1 + x1 + a2 + a2) * x1 + a4 - a1 * y1) / (y1 - opposite)
        } else {
            (y2 - y1) / (x2 - x1)
        };
        let x3 = (&slope + a1) * &slope - a2 - x1 - x2;
        let y3 = self.opposite(&x3, &(y1 + slope * (&x3 - x1)));
        Point::Affine(x3, y3)
    }
}

fn check_size(point: &Point) -> Result<(), Error> {
    match point {
        Point::Infinity => Ok(()),
        Point::Affine(x, y) => check_degree(height(x).max(height(y))),
    }
}
