//! Polynomials as text.

use alloc::string::String;
use core::fmt::{self, Display};

use crate::algebra::text_like;
use crate::{Poly, Ring};

impl<R: Ring> Poly<R> {
    /// Shows the polynomial in another variable than x.
    pub fn display<'a>(&'a self, variable: &'a str) -> impl Display + 'a {
        fmt::from_fn(move |f| {
            let terms = self.coefficients.iter().enumerate();
            let nonzero = terms.filter(|(_, term)| !self.ring.is_zero(term));
            write_terms(
                f,
                variable,
                nonzero.map(|(power, term)| (power, self.ring.wrap(term.clone()))),
            )
        })
    }
}

/// Highest power first, as in `x^4 + 2x + 1`. Coefficients from an extension field are polynomials
/// in `a`, or with `{:#}` their numbers. [`Poly::parse`] reads both forms.
impl<R: Ring> Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display("x").fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.ring)
    }
}

/// Writes a sum, given the power and the coefficient of each nonzero term from the lowest up.
pub(crate) fn write_terms(
    f: &mut fmt::Formatter<'_>,
    variable: &str,
    terms: impl DoubleEndedIterator<Item = (usize, impl Display)>,
) -> fmt::Result {
    use fmt::Write;

    let mut text = String::new();
    for (power, coefficient) in terms.rev() {
        if !text.is_empty() {
            text.push_str(" + ");
        }
        let coefficient = text_like(f, coefficient);
        match coefficient.as_str() {
            _ if power == 0 => text.push_str(&coefficient),
            "1" => {}
            number if number.bytes().all(|byte| byte.is_ascii_digit()) => text.push_str(number),
            compound if compound.contains([' ', '/']) => write!(text, "({compound})")?,
            monomial => write!(text, "{monomial}*")?,
        }
        match power {
            0 => {}
            1 => text.push_str(variable),
            _ => write!(text, "{variable}^{power}")?,
        }
    }
    f.pad(if text.is_empty() { "0" } else { &text })
}
