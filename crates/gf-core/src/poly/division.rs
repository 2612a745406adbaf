//! Division with remainder, and Euclid's algorithm.

use alloc::vec::Vec;

use super::Poly;
use super::algorithms::linear;
use super::compact::Packer;
use super::product::{BAND, add_product};
use crate::Field;
use crate::algebra::plain::power;
use crate::error::{Error, check_same_ring};
use crate::operators::binary_operator;

impl<F: Field> Poly<F> {
    /// This polynomial over its leading coefficient; 0 stays 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.leading_inverse()
            .map_or_else(|| self.clone(), |inverse| self.scaled(&inverse))
    }

    /// The quotient and the remainder, whose degree is below the divisor's.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] and [`Error::MixedFields`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        if let Some(packer) = self.packer_to_divide(divisor)? {
            let parts = packer
                .pack(&self.coefficients)
                .div_rem(&packer.pack(&divisor.coefficients));
            return Ok(parts.map(|part| packer.unpack(&part)).into());
        }
        let mut remainder = self.clone();
        let degree = remainder.long_division(divisor);
        let quotient = Self::new(&self.ring, remainder.coefficients.drain(degree..));
        remainder.trim();
        Ok((quotient, remainder))
    }

    /// The monic greatest common divisor, with gcd(0, 0) = 0.
    ///
    /// # Errors
    /// [`Error::MixedFields`].
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        if let Some(packer) = self.packer_with(other)? {
            let gcd = packer
                .pack(&self.coefficients)
                .gcd(&packer.pack(&other.coefficients));
            return Ok(packer.unpack(&gcd));
        }
        let (mut current, mut next) = (self.clone(), other.clone());
        while !next.is_zero() {
            current.reduce(&next);
            core::mem::swap(&mut current, &mut next);
        }
        Ok(current.monic())
    }

    /// The monic least common multiple, which is 0 if either is.
    ///
    /// # Errors
    /// [`Error::MixedFields`].
    pub fn lcm(&self, other: &Self) -> Result<Self, Error> {
        let gcd = self.gcd(other)?;
        Ok(if gcd.is_zero() {
            gcd
        } else {
            (self / gcd * other).monic()
        })
    }

    /// (g, s, t) with g = s·`self` + t·`other` the [`gcd`](Self::gcd), and s and t of least degree.
    ///
    /// # Errors
    /// [`Error::MixedFields`].
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        let Some(packer) = self.packer_with(other)? else {
            return Ok(linear::xgcd(self, other).into());
        };
        let parts = packer
            .pack(&self.coefficients)
            .xgcd(&packer.pack(&other.coefficients));
        Ok(parts.map(|part| packer.unpack(&part)).into())
    }

    /// This polynomial to the power `exponent`, modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] and [`Error::MixedFields`].
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self, Error> {
        let base = self.try_rem(modulus)?;
        if let Some(packer) = Packer::new(&self.ring, modulus.coefficients.len()) {
            let modulus = packer.pack(&modulus.coefficients);
            return Ok(packer.unpack(&packer.pack(&base.coefficients).pow_mod(exponent, &modulus)));
        }
        Ok(power(
            Self::one(&self.ring) % modulus,
            &base,
            exponent,
            |a, b| a * b % modulus,
        ))
    }

    pub(crate) fn leading_inverse(&self) -> Option<F::Elem> {
        match self.leading_coefficient()? {
            leading if *leading == self.ring.one() => Some(leading.clone()),
            leading => self.ring.inv(leading),
        }
    }

    fn try_div(&self, divisor: &Self) -> Result<Self, Error> {
        Ok(self.div_rem(divisor)?.0)
    }

    fn try_rem(&self, divisor: &Self) -> Result<Self, Error> {
        if let Some(packer) = self.packer_to_divide(divisor)? {
            let [_, remainder] = packer
                .pack(&self.coefficients)
                .div_rem(&packer.pack(&divisor.coefficients));
            return Ok(packer.unpack(&remainder));
        }
        let mut remainder = self.clone();
        remainder.reduce(divisor);
        Ok(remainder)
    }

    /// Checks that the operands fit one another, and chooses their layout.
    fn packer_with(&self, other: &Self) -> Result<Option<Packer<'_, F>>, Error> {
        check_same_ring(&self.ring, &other.ring)?;
        Ok(Packer::new(
            &self.ring,
            self.coefficients.len().max(other.coefficients.len()),
        ))
    }

    fn packer_to_divide(&self, divisor: &Self) -> Result<Option<Packer<'_, F>>, Error> {
        let packer = self.packer_with(divisor)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(packer.filter(|_| self.degree() >= divisor.degree()))
    }

    fn reduce(&mut self, divisor: &Self) {
        let degree = self.long_division(divisor);
        self.coefficients.truncate(degree);
        self.trim();
    }

    /// Leaves the remainder in the coefficients below the returned index, the quotient in the rest.
    fn long_division(&mut self, divisor: &Self) -> usize {
        let field = &self.ring;
        let inverse = divisor.leading_inverse().expect("the divisor is not zero");
        let degree = divisor.coefficients.len() - 1;
        let terms = &mut self.coefficients[..];
        // Only the divisor's top terms decide the next few digits of the quotient. The far ones can wait
        // for a whole band of digits, and then go through the quicker product.
        let is_long = degree >= 3 * BAND && terms.len() >= degree + BAND / 4;
        let (far, near) =
            divisor.coefficients[..degree].split_at(if is_long { degree - BAND } else { 0 });
        for start in (degree..terms.len()).step_by(BAND).rev() {
            let band = start..terms.len().min(start + BAND);
            for top in band.clone().rev() {
                if !field.is_zero(&terms[top]) {
                    terms[top] = field.mul(&terms[top], &inverse);
                    let factor = field.neg(&terms[top]);
                    field.add_scaled(&mut terms[top - near.len()..top], &factor, near);
                }
            }
            if is_long {
                let factors: Vec<_> = terms[band].iter().map(|digit| field.neg(digit)).collect();
                add_product(field, &mut terms[start - degree..], &factors, far);
            }
        }
        degree.min(terms.len())
    }
}

binary_operator!([F: Field] Poly<F>: Div::div, DivAssign::div_assign => try_div);
binary_operator!([F: Field] Poly<F>: Rem::rem, RemAssign::rem_assign => try_rem);
