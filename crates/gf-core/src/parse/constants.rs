//! The ways in which people and other systems write an element.

use super::scanner::{Scanner, digit_count};
use crate::algebra::numbered;
use crate::integer::{prime_power, primitive_root};
use crate::{Error, FiniteField, conway_polynomial};

/// What Magma's users call a field; its generator is then `F.1`.
const MAGMA_ROOTS: [&str; 4] = ["F.1", "K.1", "k.1", "GF.1"];

pub(super) struct Constants<'a, F> {
    field: &'a F,
    /// Whether the field's modulus is Conway's; `None` until that matters, as it takes work.
    is_conway: Option<bool>,
}

impl<'a, F: FiniteField> Constants<'a, F> {
    pub(super) fn new(field: &'a F) -> Self {
        Self {
            field,
            is_conway: None,
        }
    }

    /// The root of the modulus of an extension field.
    pub(super) fn root(&self) -> F::Elem {
        numbered(self.field, self.field.characteristic())
    }

    /// The constant that follows, if one does.
    pub(super) fn read(&mut self, scanner: &mut Scanner<'_>) -> Result<Option<F::Elem>, Error> {
        if scanner
            .rest()
            .starts_with(|next: char| next.is_ascii_digit())
        {
            return self.integer(scanner).map(Some);
        }
        let mut start = *scanner;
        let subfield = if let Some(subfield) = gap_subfield(scanner) {
            subfield
        } else if self.field.degree() == 1 {
            return Ok(None);
        } else if scanner.accept(&["a"]) || scanner.accept(&MAGMA_ROOTS) {
            return Ok(Some(self.root()));
        } else if let Some(degree) = sage_degree(scanner) {
            (self.field.characteristic(), degree)
        } else {
            return Ok(None);
        };
        self.conway_root(subfield)
            .map(Some)
            .map_err(|expected| start.expected(expected))
    }

    fn integer(&self, scanner: &mut Scanner<'_>) -> Result<F::Elem, Error> {
        let field = self.field;
        let is_hexadecimal = scanner
            .rest()
            .strip_prefix("0x")
            .is_some_and(|rest| digit_count(rest, 16) > 0);
        if field.degree() > 1 {
            scanner.take(if is_hexadecimal { 2 } else { 0 });
            let number = scanner.number(if is_hexadecimal { 16 } else { 10 })?;
            return field.from_int(number.unwrap_or(0));
        }
        // `0x11D` is more likely the bits of a polynomial than a constant to be reduced.
        if is_hexadecimal {
            return Err(scanner.expected("a decimal number"));
        }
        let ten = field.from_i64(10);
        Ok(scanner.digits(10).bytes().fold(field.zero(), |sum, digit| {
            field.add(
                &field.mul(&sum, &ten),
                &field.from_i64((digit - b'0').into()),
            )
        }))
    }

    /// The root of the Conway polynomial of the subfield GF(pᵈ), or what was expected instead.
    fn conway_root(&mut self, (prime, degree): (u64, u64)) -> Result<F::Elem, &'static str> {
        let field = self.field;
        if prime != field.characteristic() || !u64::from(field.degree()).is_multiple_of(degree) {
            return Err("an element of this field or a subfield");
        }
        if let (1, Some(root)) = (degree, primitive_root(prime)) {
            return Ok(numbered(field, root));
        }
        let root = self.root();
        let is_conway = *self.is_conway.get_or_insert_with(|| {
            let conway = conway_polynomial(prime, field.degree());
            conway.is_ok_and(|conway| conway.to_ints() == field.minimal_polynomial(&root).to_ints())
        });
        if !is_conway {
            return Err("a power of `a`, as this name is for a field with Conway's modulus,");
        }
        Ok(field.pow(&root, (field.order() - 1) / (prime.pow(degree as u32) - 1)))
    }
}

/// The p and d of GAP's `Z(q)`, `Z(p^d)` or `Z(p,d)`. Anything else is left for a variable `Z`.
fn gap_subfield(scanner: &mut Scanner<'_>) -> Option<(u64, u64)> {
    let mut ahead = *scanner;
    if !ahead.accept(&["Z("]) {
        return None;
    }
    let (prime, degree) = prime_power(ahead.number(10).ok()??)?;
    let exponent = if ahead.accept(&["^", ","]) {
        ahead.number(10).ok()??
    } else {
        1
    };
    ahead.accept(&[")"]).then(|| {
        *scanner = ahead;
        (prime, exponent.saturating_mul(degree.into()))
    })
}

/// The d of Sage's `z2`, `z3` and so on.
fn sage_degree(scanner: &mut Scanner<'_>) -> Option<u64> {
    let after = scanner.rest().strip_prefix('z')?;
    let digits = &after[..digit_count(after, 10)];
    let degree = digits.parse().ok().filter(|&degree| degree > 1)?;
    scanner.take(1 + digits.len());
    Some(degree)
}
