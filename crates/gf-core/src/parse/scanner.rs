//! The symbols and numbers of a text, with the place for an error.

use crate::Error;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A copy marks a place to come back to.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        Self { text, rest: text }
    }

    /// Skips white space, and returns what follows.
    pub(super) fn rest(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        self.rest
    }

    /// Passes over the first `len` bytes of the [`rest`](Self::rest).
    pub(super) fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest().split_at(len);
        taken
    }

    pub(super) fn accept(&mut self, spellings: &[&str]) -> bool {
        let rest = self.rest();
        let found = spellings.iter().find(|token| rest.starts_with(**token));
        found.map(|token| self.take(token.len())).is_some()
    }

    pub(super) fn require(&mut self, token: &str, name: &'static str) -> Result<(), Error> {
        self.accept(&[token])
            .then_some(())
            .ok_or_else(|| self.expected(name))
    }

    /// Whether a line has ended since the last symbol.
    pub(super) fn is_on_new_line(&mut self) -> bool {
        self.rest();
        let read = self.read();
        read[read.trim_end().len()..].contains(['\n', '\r'])
    }

    /// The digits that follow, if any.
    pub(super) fn digits(&mut self, radix: u32) -> &'a str {
        let len = digit_count(self.rest(), radix);
        self.take(len)
    }

    pub(super) fn number(&mut self, radix: u32) -> Result<Option<u64>, Error> {
        self.run_of(|next| next.to_digit(radix), radix)
    }

    pub(super) fn superscript(&mut self) -> Result<Option<u64>, Error> {
        self.run_of(
            |next| {
                SUPERSCRIPTS
                    .iter()
                    .position(|&digit| digit == next)
                    .map(|digit| digit as u32)
            },
            10,
        )
    }

    fn run_of(
        &mut self,
        value_of: impl Fn(char) -> Option<u32>,
        radix: u32,
    ) -> Result<Option<u64>, Error> {
        let rest = self.rest();
        let len = rest
            .find(|next| value_of(next).is_none())
            .unwrap_or(rest.len());
        let number = rest
            .chars()
            .map_while(&value_of)
            .try_fold(0u64, |number, digit| {
                number.checked_mul(radix.into())?.checked_add(digit.into())
            });
        let number = number.ok_or_else(|| self.expected("a number below 2^64"))?;
        self.take(len);
        Ok((len > 0).then_some(number))
    }

    pub(super) fn expected(&mut self, expected: &'static str) -> Error {
        self.rest();
        Error::Parse {
            position: self.read().chars().count() + 1,
            expected,
        }
    }

    fn read(&self) -> &'a str {
        &self.text[..self.text.len() - self.rest.len()]
    }
}

/// How many digits `text` starts with.
pub(super) fn digit_count(text: &str, radix: u32) -> usize {
    text.find(|next: char| !next.is_digit(radix))
        .unwrap_or(text.len())
}
