//! Codes on elliptic curves.

use alloc::vec::Vec;

use gf_core::{Gf, Matrix, RationalFunctions, Ring};

use super::{check_distinct, subspace_code};
use crate::algebra::{check_kernel, check_values, height};
use crate::{Code, EllipticCurve, Encoder, Error, Point, Rational, RationalMatrix};

/// The Goppa code of the divisor r·p∞ on an elliptic curve: the functions xⁱyʲ with j ≤ 1 and
/// 2i + 3j ≤ r, ordered by 2i + 3j and evaluated at distinct affine points. Its dimension is r.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EllipticCode {
    curve: EllipticCurve,
    points: Vec<(Rational, Rational)>,
    generator: RationalMatrix,
}

/// The function xⁱ or xⁱy.
#[derive(Clone, Copy)]
struct Monomial {
    x_power: u64,
    has_y: bool,
}

impl Monomial {
    /// The basis of L(`order`·p∞). No function has a pole of order 1.
    fn basis(order: usize) -> Vec<Self> {
        let with_pole = |pole: u64| Self {
            x_power: pole / 2 - pole % 2,
            has_y: pole % 2 == 1,
        };
        (0..=order as u64)
            .filter(|&pole| pole != 1)
            .map(with_pole)
            .collect()
    }

    fn at(self, functions: &RationalFunctions<Gf>, x: &Rational, y: &Rational) -> Rational {
        let power = functions.pow(x, self.x_power);
        if self.has_y { power * y } else { power }
    }
}

impl EllipticCode {
    /// The code of L(`order`·p∞) at `points`.
    ///
    /// # Errors
    /// [`Error::ZeroCode`] for order 0 and [`Error::TooFewPoints`] unless it is below n;
    /// [`Error::PointOffCurve`], [`Error::RepeatedPoint`], [`Error::PointOnDivisor`] for p∞;
    /// [`Error::TooLarge`] past 256 points or values of degree 4096 or 2²⁵/n².
    pub fn new(curve: &EllipticCurve, points: &[Point], order: usize) -> Result<Self, Error> {
        if order == 0 {
            return Err(Error::ZeroCode);
        }
        if order >= points.len() {
            return Err(Error::TooFewPoints {
                points: points.len(),
                dimension: order,
            });
        }
        check_distinct(points)?;
        let coordinates = |(index, point): (usize, &Point)| {
            curve.check(point)?;
            let Point::Affine(x, y) = point else {
                return Err(Error::PointOnDivisor { index });
            };
            check_values(points.len(), height(x) * (order / 2))?;
            Ok((x.clone(), y.clone()))
        };
        let points: Vec<_> = points
            .iter()
            .enumerate()
            .map(coordinates)
            .collect::<Result<_, _>>()?;
        let (functions, basis) = (curve.functions(), Monomial::basis(order));
        let generator = Matrix::from_fn(functions, order, points.len(), |row, point| {
            basis[row].at(functions, &points[point].0, &points[point].1)
        })?;
        Ok(Self {
            curve: curve.clone(),
            points,
            generator,
        })
    }

    /// G: a row of values for each function.
    pub fn generator(&self) -> &RationalMatrix {
        &self.generator
    }

    /// H, whose n − r rows span the dual, by the paper's Theorem 3.2.
    ///
    /// Let m(x) have the d distinct abscissas as roots. The rows are the residues of
    /// g dx / (m·(2y + a₁x + a₃)), for the g in L((2d − r)·p∞) that leave simple poles at the
    /// points and no others.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if d³D² is above 2³⁴, where D sums the degrees of the highest power of
    /// x over the abscissas.
    pub fn parity_check(&self) -> Result<RationalMatrix, Error> {
        let functions = self.curve.functions();
        let mut abscissas: Vec<&Rational> = Vec::new();
        for (x, _) in &self.points {
            if !abscissas.contains(&x) {
                abscissas.push(x);
            }
        }
        let order = 2 * abscissas.len() - self.generator.rows();
        let heights: usize = abscissas.iter().map(|x| height(x)).sum();
        check_kernel(abscissas.len(), heights * (order / 2))?;
        let basis = Monomial::basis(order);

        let (mut zeros, mut residues) = (Vec::new(), Vec::new());
        for (x, y) in &self.points {
            let opposite = self.curve.opposite(x, y);
            let is_own_negative = opposite == *y;
            if is_own_negative || !self.points.contains(&(x.clone(), opposite.clone())) {
                let values = basis.iter().map(|term| term.at(functions, x, &opposite));
                zeros.extend(values);
            }
            let others = abscissas.iter().filter(|&&other| other != x);
            let derivative = others.fold(functions.one(), |product, &other| product * (x - other));
            residues.extend(
                basis
                    .iter()
                    .map(|term| match (is_own_negative, term.has_y) {
                        (false, _) => term.at(functions, x, y) / (&derivative * (y - &opposite)),
                        // Here y is the local parameter, and g = g₀ + g₁y has the residue g₁/m′.
                        (true, true) => functions.pow(x, term.x_power) / &derivative,
                        (true, false) => functions.zero(),
                    }),
            );
        }
        let on_basis = |entries: Vec<_>| {
            Matrix::new(functions, entries.len() / basis.len(), basis.len(), entries)
        };
        Ok(on_basis(zeros)?
            .kernel()?
            .try_mul(&on_basis(residues)?.transpose())?)
    }

    /// G as an encoder, each row cleared of denominators. It is often not basic, and can be
    /// catastrophic; [`Code::encoder`] is neither.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the limits of [`Encoder::new`].
    pub fn encoder(&self) -> Result<Encoder, Error> {
        Encoder::from_rational(&self.generator)
    }

    /// The code that G spans.
    ///
    /// # Errors
    /// As [`encoder`](Self::encoder).
    pub fn code(&self) -> Result<Code, Error> {
        Code::new(&self.generator)
    }

    /// The code of a subspace Γ of the functions, whose rows are coordinates on 1, x, y, x², ….
    ///
    /// # Errors
    /// [`Error::Field`] unless `subspace` has r columns over this field; those of [`Code::new`].
    pub fn subspace_code(&self, subspace: &RationalMatrix) -> Result<Code, Error> {
        subspace_code(subspace, &self.generator)
    }
}
