//! The crate's one error type.

use crate::{AutomorphismType, Bounds, Field, TextFault};

/// Why a request was refused, or a search ended early. Rows and columns count from 0, lines from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message names its fields")]
pub enum Error {
    /// A matrix has no entries.
    #[error("the matrix is empty")]
    EmptyMatrix,
    /// The rows of a matrix differ in length.
    #[error("row {row} has {found} entries, but row 0 has {expected}")]
    RaggedRows {
        row: usize,
        expected: usize,
        found: usize,
    },
    /// A digit is not below the order of the field.
    #[error("the digit {digit} in row {row}, column {column} is not in {field}")]
    DigitOutsideField {
        row: usize,
        column: usize,
        digit: u8,
        field: Field,
    },
    /// Text is not a matrix, or could be read as more than one.
    #[error("line {line}: {fault}")]
    Parse { line: usize, fault: TextFault },
    /// The code has no word but 0.
    #[error("the zero code has no minimum distance")]
    ZeroCode,
    /// Two checks of a quantum code anticommute.
    #[error("the checks in rows {first} and {second} do not commute")]
    ChecksDoNotCommute { first: usize, second: usize },
    /// The checks of a quantum code leave one state, so there is no logical operator to weigh.
    #[error("the code has no logical qubit, and so no distance")]
    NoLogicalQubit,
    /// A request is past a stated limit. `requested` stops at `u128::MAX`.
    #[error("{what} is {}, above the limit of {}", Rounded(*requested), Rounded(*limit))]
    TooLarge {
        what: &'static str,
        requested: u128,
        limit: u128,
    },
    /// The proof of a distance would take more steps in one shard than the budget allows.
    #[error("the number of steps is {}, above the limit of {}, with {bounds}", Rounded(*steps), Rounded((*budget).into()))]
    OutOfReach {
        steps: u128,
        budget: u64,
        bounds: Bounds,
    },
    /// A distance outside a subcode needs one that lies in the code, and is not all of it.
    #[error("the subcode must lie in the code, and be smaller")]
    NotAProperSubcode,
    /// The progress callback ended the search. One for the minimum distance returns its bounds.
    #[error("cancelled{}", bounds.as_ref().map(|bounds| format!(" with {bounds}")).unwrap_or_default())]
    Cancelled { bounds: Option<Bounds> },
    /// A map was applied to something of another length.
    #[error("the length is {found}, but must be {expected}")]
    LengthMismatch { expected: usize, found: usize },
    /// The images are not a permutation, or a factor is not 1 or 2.
    #[error(
        "not a monomial map: coordinate {coordinate} has a bad or repeated image, or a bad factor"
    )]
    NotMonomial { coordinate: usize },
    /// A family has no member for this parameter.
    #[error("there is no {family} for {parameter}: it takes {requirement}")]
    NoSuchCode {
        family: &'static str,
        parameter: usize,
        requirement: &'static str,
    },
    /// The counts are not those of a linear code.
    #[error("the counts are not the weight distribution of a linear code over {field}")]
    NotADistribution { field: Field },
    /// The order of an automorphism is not a prime of at least 5.
    #[error("the order of the automorphism must be a prime of at least 5, not {order}")]
    UnsupportedOrder { order: usize },
    /// An automorphism of prime order has at least one cycle.
    #[error("an automorphism of order {order} needs at least one cycle")]
    NoCycles { order: usize },
    /// The code is not ternary, or the permutation of the type does not preserve it.
    #[error("not a ternary code that the permutation of type {automorphism} preserves")]
    NotInvariant { automorphism: AutomorphismType },
}

impl Error {
    /// Refuses a value past `limit`.
    pub(crate) fn check_limit(
        what: &'static str,
        requested: u128,
        limit: u128,
    ) -> Result<(), Self> {
        if requested > limit {
            return Err(Self::TooLarge {
                what,
                requested,
                limit,
            });
        }
        Ok(())
    }
}

/// A count, shown in scientific notation once its digits would be hard to take in.
struct Rounded(u128);

impl std::fmt::Display for Rounded {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            ..10_000_000 => write!(f, "{}", self.0),
            u128::MAX => write!(f, "over {:.1e}", self.0),
            _ => write!(f, "{:.1e}", self.0),
        }
    }
}

impl TextFault {
    pub(crate) fn at(self, line: usize) -> Error {
        Error::Parse { line, fault: self }
    }
}
