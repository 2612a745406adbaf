//! Polynomials from text.

use alloc::vec::Vec;

use super::{Poly, check_degree};
use crate::algebra::numbered;
use crate::{Error, FiniteField};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

impl<F: FiniteField> Poly<F> {
    /// Reads a sum of terms, such as `x^4 + 2x + 1`, `1 - 2*z**3` or `(a + 1)x² + a·x`.
    ///
    /// - The variable is any one letter. Terms may come in any order, and a power may repeat.
    /// - An integer is the element with that [number](FiniteField), so it must be below q.
    /// - In an extension field the letter `a` is the root of the modulus, and a coefficient may be
    ///   a sum in parentheses.
    /// - Powers are written with `^`, `**` or superscripts. Spaces are optional, and so is `*`
    ///   within a line.
    ///
    /// # Errors
    /// [`Error::Parse`] with the position, [`Error::NotAnElement`], and [`Error::TooLarge`] for a
    /// degree above 2²⁴.
    pub fn parse(field: &F, text: &str) -> Result<Self, Error> {
        let rest = text.strip_prefix('\u{feff}').unwrap_or(text);
        let mut parser = Parser {
            field,
            text: rest,
            rest,
            variable: None,
        };
        let coefficients = parser.sum(Place::Outside)?;
        if parser.peek().is_some() {
            return Err(parser.expected("`+`, `-` or the end"));
        }
        Ok(Self::new(field, coefficients))
    }
}

/// Parentheses hold a constant, and do not nest.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Outside,
    InParentheses,
}

struct Parser<'a, F> {
    field: &'a F,
    text: &'a str,
    rest: &'a str,
    variable: Option<char>,
}

impl<F: FiniteField> Parser<'_, F> {
    fn sum(&mut self, place: Place) -> Result<Vec<F::Elem>, Error> {
        let field = self.field;
        let mut coefficients = Vec::new();
        let mut sign = self.sign().or(Some(field.one()));
        while let Some(unit) = sign {
            let (coefficient, power) = self.term(place)?;
            coefficients.resize(coefficients.len().max(power + 1), field.zero());
            coefficients[power] = field.add(&coefficients[power], &field.mul(&unit, &coefficient));
            sign = self.sign();
        }
        Ok(coefficients)
    }

    fn sign(&mut self) -> Option<F::Elem> {
        if self.accept(&["+"]) {
            return Some(self.field.one());
        }
        self.accept(&["-", "−", "–"])
            .then(|| self.field.from_i64(-1))
    }

    /// A product of constants and at most one power of the variable.
    fn term(&mut self, place: Place) -> Result<(F::Elem, usize), Error> {
        let mut coefficient = self.field.one();
        let mut power = None;
        loop {
            match self.constant(place)? {
                Some(factor) => coefficient = self.field.mul(&coefficient, &factor),
                None if power.is_some() => return Err(self.expected("`+`, `-` or a constant")),
                None => power = Some(self.power_of_variable(place)?),
            }
            if !self.accept(&["*", "·", "⋅", "×"]) && !self.is_at_implied_factor() {
                return Ok((coefficient, power.unwrap_or(0)));
            }
        }
    }

    /// A number needs its `*`, as `x2` and `1 2` are more likely slips than products. So does a
    /// factor on a new line, which is more likely a second polynomial.
    fn is_at_implied_factor(&mut self) -> bool {
        let starts_factor = self
            .peek()
            .is_some_and(|next| next == '(' || next.is_alphabetic());
        let read = self.read();
        starts_factor && !read[read.trim_end().len()..].contains(['\n', '\r'])
    }

    fn constant(&mut self, place: Place) -> Result<Option<F::Elem>, Error> {
        let field = self.field;
        let base = if let Some(number) = self.integer()? {
            field.from_int(number)?
        } else if field.degree() > 1 && self.accept(&["a"]) {
            numbered(field, field.characteristic())
        } else if place == Place::Outside && self.accept(&["("]) {
            let value = self.sum(Place::InParentheses)?[0];
            self.require(")", "`)`")?;
            value
        } else {
            return Ok(None);
        };
        Ok(Some(field.pow(&base, self.exponent()?)))
    }

    fn power_of_variable(&mut self, place: Place) -> Result<usize, Error> {
        if place == Place::InParentheses {
            return Err(
                self.expected("a constant (products of polynomials must be multiplied out)")
            );
        }
        let letter = self.peek().filter(|next| next.is_alphabetic());
        let letter = letter.ok_or_else(|| self.expected("a term"))?;
        if *self.variable.get_or_insert(letter) != letter {
            return Err(self.expected("the same variable as before"));
        }
        self.rest = &self.rest[letter.len_utf8()..];
        let power = self.exponent()?;
        check_degree(power.into())?;
        Ok(power as usize)
    }

    /// The exponent that follows, or 1.
    fn exponent(&mut self) -> Result<u64, Error> {
        if !self.accept(&["^", "**"]) {
            let superscript = |next| SUPERSCRIPTS.iter().position(|&digit| digit == next);
            return Ok(self
                .digits(|next| superscript(next).map(|digit| digit as u32))?
                .unwrap_or(1));
        }
        let has_braces = self.accept(&["{"]);
        let exponent = self
            .integer()?
            .ok_or_else(|| self.expected("an exponent of 0 or more"))?;
        if has_braces {
            self.require("}", "`}`")?;
        }
        Ok(exponent)
    }

    fn integer(&mut self) -> Result<Option<u64>, Error> {
        self.peek();
        // Read on, `0x11D` would be zero times x.
        if self.rest.starts_with("0x")
            && self.rest[2..].starts_with(|next: char| next.is_ascii_hexdigit())
        {
            return Err(self.expected("a decimal number"));
        }
        self.digits(|next| next.to_digit(10))
    }

    fn digits(&mut self, value_of: impl Fn(char) -> Option<u32>) -> Result<Option<u64>, Error> {
        let after = self
            .rest
            .trim_start_matches(|next| value_of(next).is_some());
        if after.len() == self.rest.len() {
            return Ok(None);
        }
        let mut digits = self.rest.chars().map_while(&value_of);
        let number = digits.try_fold(0u64, |number, digit| {
            number.checked_mul(10)?.checked_add(digit.into())
        });
        let number = number.ok_or_else(|| self.expected("a number below 2^64"))?;
        self.rest = after;
        Ok(Some(number))
    }

    /// Skips white space and looks at the next character.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn accept(&mut self, spellings: &[&str]) -> bool {
        self.peek();
        let after = spellings
            .iter()
            .find_map(|token| self.rest.strip_prefix(token));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn require(&mut self, token: &str, name: &'static str) -> Result<(), Error> {
        if self.accept(&[token]) {
            Ok(())
        } else {
            Err(self.expected(name))
        }
    }

    fn read(&self) -> &str {
        &self.text[..self.text.len() - self.rest.len()]
    }

    fn expected(&self, expected: &'static str) -> Error {
        Error::Parse {
            position: self.read().chars().count() + 1,
            expected,
        }
    }
}
