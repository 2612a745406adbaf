//! The kinds of self-dual code, and their mass formulas.

use std::fmt;

use num_bigint::BigUint;

use crate::{Code, Error, Field, Word};

/// A kind of self-dual code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// All those over GF(2), doubly even or not. Their lengths are even.
    Binary,
    /// Those over GF(2) in which 4 divides every weight. Their lengths are multiples of 8.
    DoublyEven,
    /// All those over GF(3). Their lengths are multiples of 4.
    Ternary,
}

impl Family {
    /// By the mass formula, each next length has millions of classes.
    fn max_length(self) -> usize {
        match self {
            Self::Binary => 36,
            Self::DoublyEven => 40,
            Self::Ternary => 24,
        }
    }

    pub(super) fn field(self) -> Field {
        match self {
            Self::Binary | Self::DoublyEven => Field::Binary,
            Self::Ternary => Field::Ternary,
        }
    }

    /// The rows of the shortest code, whose length divides that of all others.
    fn shortest(self) -> &'static [&'static [u8]] {
        match self {
            Self::Binary => &[&[1, 1]],
            Self::DoublyEven => &[
                &[1, 1, 1, 1, 0, 0, 0, 0],
                &[0, 0, 1, 1, 1, 1, 0, 0],
                &[0, 0, 0, 0, 1, 1, 1, 1],
                &[0, 1, 0, 1, 0, 1, 0, 1],
            ],
            Self::Ternary => &[&[1, 0, 1, 1], &[0, 1, 1, 2]],
        }
    }

    pub(super) fn check_length(self, length: usize) -> Result<(), Error> {
        if length == 0 || !length.is_multiple_of(self.shortest()[0].len()) {
            let (family, requirement) = match self {
                Self::Binary => ("binary self-dual code", "a positive even length"),
                Self::DoublyEven => (
                    "doubly even self-dual code",
                    "a length that is a positive multiple of 8",
                ),
                Self::Ternary => (
                    "ternary self-dual code",
                    "a length that is a positive multiple of 4",
                ),
            };
            return Err(Error::NoSuchCode {
                family,
                parameter: length,
                requirement,
            });
        }
        Error::check_limit(
            "the length of a complete list",
            length as u128,
            self.max_length() as u128,
        )
    }

    /// Copies of the shortest code, side by side.
    pub(super) fn first_code(self, length: usize) -> Code {
        let block = self.shortest();
        let rows = (0..length).step_by(block[0].len()).flat_map(|start| {
            block.iter().map(move |row| {
                let digit = |column: usize| row.get(column.checked_sub(start)?).copied();
                Word::from_fn(self.field(), length, |column| digit(column).unwrap_or(0))
            })
        });
        Code::spanned_by(self.field(), length, rows)
    }

    /// The number of codes of this length, equivalent or not.
    pub(super) fn mass(self, length: usize) -> BigUint {
        let half = length as u32 / 2;
        let exponents = match self {
            Self::Binary => 1..half,
            Self::DoublyEven => 0..half - 1,
            Self::Ternary => 0..half,
        };
        let order = BigUint::from(self.field().order());
        exponents
            .map(|exponent| order.pow(exponent) + 1_u8)
            .product()
    }

    /// The number of monomial maps.
    pub(super) fn maps(self, length: usize) -> BigUint {
        let units = usize::from(self.field().units());
        (1..=length).map(|column| units * column).product()
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Binary => "binary",
            Self::DoublyEven => "doubly even",
            Self::Ternary => "ternary",
        })
    }
}
