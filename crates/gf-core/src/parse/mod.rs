//! Polynomials from text.

mod constants;
mod expression;
mod scanner;

use alloc::vec::Vec;

use crate::error::{Error, check_limit};
use crate::poly::check_degree;
use crate::{FiniteField, Poly};
use constants::Constants;
use expression::{Sum, Term};
use scanner::{Scanner, digit_count};

const MAX_NESTING: usize = 64;

/// Bounds the time and the memory that brackets take, however the text is made.
const MAX_EXPANDED_DEGREE: u128 = 1 << 17;

const MINUS_SIGNS: [&str; 3] = ["-", "−", "–"];

impl<F: FiniteField> Poly<F> {
    /// Reads an expression, such as `x^4 + 2x + 1`, `(z - 1)**3 * z` or `(a + 1)x² + a·x`.
    ///
    /// - It has sums, products, powers and round brackets, and may end in `;`. Powers are written
    ///   with `^`, `**` or superscripts. Spaces are optional, and so is `*` within a line, unless a
    ///   number follows.
    /// - The variable is any one letter, or a name such as GAP's `x_1`. Over a prime field it can also
    ///   be Magma's `$.1`.
    /// - Over a prime field an integer is reduced. In an extension field it is the element with that
    ///   [number](FiniteField), below q and in decimal or as `0x53`: **`2` in GF(4) is `a`**, where
    ///   GAP, Magma and Sage take it for 0.
    /// - In an extension field the root of the modulus is `a`, or Magma's `F.1` or `K.1`. So is `α`,
    ///   unless it is the only letter that could be the variable.
    /// - GAP's `Z(3^2)` and Sage's `z2` are the roots of Conway polynomials, and so need the default
    ///   modulus. Beside the variable `z`, `z2` is refused, as it may be z² without its superscript.
    ///
    /// ```
    /// use gf_core::{Gf, Poly};
    ///
    /// let field = Gf::new(9)?;
    /// for text in ["(x + a)(x - 1)", "x_1^2+Z(3^2)^7*x_1+Z(3^2)^5;", "x^2 + (z2 + 2)*x + 2*z2"] {
    ///     assert_eq!(Poly::parse(&field, text)?.to_string(), "x^2 + (a + 2)x + 2a");
    /// }
    /// # Ok::<(), gf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`] with the position, and [`Error::NotAnElement`]. [`Error::TooLarge`] for a
    /// degree above 2²⁴, for brackets more than 64 deep, and if the degrees of all that is multiplied
    /// out of brackets add up to more than 2¹⁷.
    pub fn parse(field: &F, text: &str) -> Result<Self, Error> {
        let mut parser = Parser::new(field, text, Alpha::Root { is_seen: false });
        let mut sum = parser.whole()?;
        if parser.variable.is_none() && parser.alpha == (Alpha::Root { is_seen: true }) {
            sum = Parser::new(field, text, Alpha::Letter).whole()?;
        }
        sum.multiply_out()
    }
}

/// What `α` stands for in an extension field.
#[derive(PartialEq)]
enum Alpha {
    Root { is_seen: bool },
    Letter,
}

struct Parser<'a, F> {
    field: &'a F,
    scanner: Scanner<'a>,
    constants: Constants<'a, F>,
    variable: Option<&'a str>,
    alpha: Alpha,
    /// The place of the first name such as `z2`.
    sage_root: Option<Scanner<'a>>,
    depth: usize,
    /// The degrees of the brackets so far, each to its power.
    expanded: u128,
}

impl<'a, F: FiniteField> Parser<'a, F> {
    fn new(field: &'a F, text: &'a str, alpha: Alpha) -> Self {
        Self {
            field,
            scanner: Scanner::new(text),
            constants: Constants::new(field),
            variable: None,
            alpha,
            sage_root: None,
            depth: 0,
            expanded: 0,
        }
    }

    fn whole(&mut self) -> Result<Sum<F>, Error> {
        let sum = self.sum()?;
        // Copied from a page, z⁴ + z + 1 becomes `z4 + z + 1`.
        if let (Some("z"), Some(mut place)) = (self.variable, self.sage_root) {
            return Err(
                place.expected("`z^` or `a`, as beside the variable `z` this could be either,")
            );
        }
        let has_ended = self.scanner.accept(&[";;", ";"]);
        match self.scanner.rest() {
            "" => Ok(sum),
            _ if has_ended => Err(self.scanner.expected("the end")),
            _ => Err(self.scanner.expected("`+`, `-`, `*` or the end")),
        }
    }

    fn sum(&mut self) -> Result<Sum<F>, Error> {
        let field = self.field;
        let (mut coefficients, mut products) = (Vec::new(), Vec::new());
        let mut highest = 0;
        let mut sign = self.sign().or(Some(field.one()));
        while let Some(unit) = sign {
            let term = self.term(unit)?;
            highest = term.degree().max(highest);
            check_degree(highest)?;
            if self.depth > 0 {
                self.check_expansion(highest)?;
            }
            if term.brackets.is_empty() {
                let power = term.power as usize;
                coefficients.resize(coefficients.len().max(power + 1), field.zero());
                coefficients[power] = field.add(&coefficients[power], &term.coefficient);
            } else {
                products.push(term);
            }
            sign = self.sign();
        }
        if self.depth > 0 {
            self.expand(highest)?;
        }
        let plain = Poly::new(field, coefficients);
        Ok(Sum { plain, products })
    }

    fn sign(&mut self) -> Option<F::Elem> {
        if self.scanner.accept(&["+"]) {
            return Some(self.field.one());
        }
        self.scanner
            .accept(&MINUS_SIGNS)
            .then(|| self.field.from_i64(-1))
    }

    fn term(&mut self, unit: F::Elem) -> Result<Term<F>, Error> {
        let mut term = Term {
            coefficient: unit,
            power: 0,
            brackets: Vec::new(),
        };
        let mut is_implied = false;
        let mut follows_variable = false;
        loop {
            if !is_implied && self.scanner.accept(&MINUS_SIGNS) {
                term.coefficient = self.field.neg(&term.coefficient);
            }
            if let Some(constant) = self.constant()? {
                let factor = self.field.pow(&constant, self.exponent()?);
                term.coefficient = self.field.mul(&term.coefficient, &factor);
            } else if self.scanner.accept(&["("]) {
                self.bracket(&mut term)?;
                follows_variable = false;
            } else if is_implied && follows_variable {
                // `x^2 x` has more likely lost a `+` than a `*`.
                return Err(self.scanner.expected("`+`, `-`, `*` or a constant"));
            } else {
                self.variable()?;
                term.power += u128::from(self.exponent()?);
                check_degree(term.power)?;
                follows_variable = true;
            }
            is_implied = !self.scanner.accept(&["*", "·", "⋅", "×"]);
            if is_implied && !self.is_at_implied_factor() {
                return Ok(term);
            }
        }
    }

    /// A number needs its `*`, as `x2` and `1 2` are more likely slips than products. So does a
    /// factor on a new line, which is more likely a second polynomial.
    fn is_at_implied_factor(&mut self) -> bool {
        let starts_factor = |next: char| next == '(' || next.is_alphabetic();
        self.scanner.rest().starts_with(starts_factor) && !self.scanner.is_on_new_line()
    }

    /// Reads what follows a `(`.
    fn bracket(&mut self, term: &mut Term<F>) -> Result<(), Error> {
        self.depth += 1;
        check_limit(
            "the depth of brackets",
            self.depth as u128,
            MAX_NESTING as u128,
        )?;
        let sum = self.sum()?;
        self.scanner.require(")", "`)`")?;
        self.depth -= 1;
        let exponent = self.exponent()?;
        let degree = sum.degree();
        if degree == 0 {
            let factor = self
                .field
                .pow(&sum.multiply_out()?.coefficient(0), exponent);
            term.coefficient = self.field.mul(&term.coefficient, &factor);
        } else {
            // The sum has counted once already.
            self.expand(degree * u128::from(exponent.saturating_sub(1)))?;
            term.brackets.push((sum, exponent));
        }
        Ok(())
    }

    fn check_expansion(&self, degree: u128) -> Result<(), Error> {
        let what = "the degree that is multiplied out of brackets";
        check_limit(what, self.expanded + degree, MAX_EXPANDED_DEGREE)
    }

    fn expand(&mut self, degree: u128) -> Result<(), Error> {
        self.check_expansion(degree)?;
        self.expanded += degree;
        Ok(())
    }

    fn constant(&mut self) -> Result<Option<F::Elem>, Error> {
        if self.field.degree() > 1 && self.alpha != Alpha::Letter && self.scanner.accept(&["α"]) {
            self.alpha = Alpha::Root { is_seen: true };
            return Ok(Some(self.constants.root()));
        }
        let mut start = self.scanner;
        let constant = self.constants.read(&mut self.scanner)?;
        if constant.is_some() && start.rest().starts_with('z') {
            self.sage_root.get_or_insert(start);
        }
        Ok(constant)
    }

    fn variable(&mut self) -> Result<(), Error> {
        let rest = self.scanner.rest();
        let len = match rest.chars().next() {
            Some(letter) if letter.is_alphabetic() => {
                let after = rest[letter.len_utf8()..].strip_prefix('_');
                let index = after.map_or(0, |after| digit_count(after, 10));
                letter.len_utf8() + if index > 0 { 1 + index } else { 0 }
            }
            _ if !rest.starts_with("$.1") => return Err(self.scanner.expected("a term")),
            _ if self.field.degree() == 1 => "$.1".len(),
            _ => {
                let expected = "`x` or `a`, as Magma writes `$.1` for both,";
                return Err(self.scanner.expected(expected));
            }
        };
        if *self.variable.get_or_insert(&rest[..len]) != &rest[..len] {
            return Err(self.scanner.expected("the same variable as before"));
        }
        self.scanner.take(len);
        Ok(())
    }

    /// The exponent that follows, or 1.
    fn exponent(&mut self) -> Result<u64, Error> {
        let scanner = &mut self.scanner;
        if !scanner.accept(&["^", "**"]) {
            return Ok(scanner.superscript()?.unwrap_or(1));
        }
        let brackets = [("{", "}", "`}`"), ("(", ")", "`)`")];
        let enclosing = brackets
            .into_iter()
            .find(|(opening, ..)| scanner.accept(&[opening]));
        let exponent = scanner.number(10)?;
        let exponent = exponent.ok_or_else(|| scanner.expected("an exponent of 0 or more"))?;
        if let Some((_, closing, name)) = enclosing {
            scanner.require(closing, name)?;
        }
        Ok(exponent)
    }
}
