//! The crate's one error type.

use alloc::string::String;

use crate::{Dot, Family, TextFault};

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Not a permutation: a value names no column.
    #[error("not a permutation: entry {} is {value}, outside {least} to {greatest}", index + 1)]
    OutOfRange {
        /// Its place in the list, from 0. The message counts from 1.
        index: usize,
        /// The value as given.
        value: usize,
        /// The number of the first column, 0 or 1.
        least: usize,
        /// The number of the last column.
        greatest: usize,
    },
    /// Not a permutation: a value comes twice.
    #[error("not a permutation: entries {} and {} are both {value}", first + 1, second + 1)]
    Repeated {
        /// The value as given.
        value: usize,
        /// Its first place in the list, from 0. The message counts from 1.
        first: usize,
        /// Its second place.
        second: usize,
    },
    /// A permutation in which two pairs of dots are joined by the same vector.
    #[error(
        "not a Costas array: the vector from {} to {} equals that from {} to {} \
         (row and column, counted from 0)",
        first[0], first[1], second[0], second[1]
    )]
    NotCostas {
        /// The start and end of one vector.
        first: [Dot; 2],
        /// The start and end of an equal one, further down.
        second: [Dot; 2],
    },
    /// Text is not a list of columns, or could be read as more than one.
    #[error("line {line}: {fault}")]
    Parse {
        /// The line, from 1.
        line: usize,
        /// What is wrong there.
        fault: TextFault,
    },
    /// Text holds no list at all. The array of order 0 is written `[]`.
    #[error("expected a list of column numbers, found none")]
    EmptyText,
    /// A prefix has more rows than the array.
    #[error("a prefix of {length} rows does not fit an array of order {order}")]
    PrefixTooLong {
        /// The rows in the prefix.
        length: usize,
        /// The order of the array.
        order: usize,
    },
    /// No field has this size.
    #[error("no field has {q} elements: it is not a prime power")]
    NotAPrimePower {
        /// The size asked for.
        q: u64,
    },
    /// A Welch family, or Theorem 4, was given a field size that is not prime.
    #[error("a prime is needed here, and {q} is not one")]
    NotPrime {
        /// The size of the field.
        q: u64,
    },
    /// α or β is not a primitive element, or no element at all.
    #[error("{element} is not a primitive element of GF({q})")]
    NotPrimitive {
        /// The number of the element.
        element: u64,
        /// The size of the field.
        q: u64,
    },
    /// The field or the parameters do not meet a family's condition.
    #[error("{family} over GF({q}) needs {condition}")]
    ConditionFails {
        /// The family.
        family: Family,
        /// The size of the field.
        q: u64,
        /// What does not hold.
        condition: &'static str,
    },
    /// An offset or a cyclic shift is a whole period or more.
    #[error("the shift {shift} must be below the period {period}")]
    ShiftOutOfRange {
        /// The offset or shift given.
        shift: usize,
        /// The number of distinct shifts.
        period: usize,
    },
    /// No family reaches this order. An array may exist all the same.
    #[error("no construction is known for order {order}, which does not mean that no array exists")]
    NoConstructionKnown {
        /// The order asked for.
        order: usize,
    },
    /// No family has this name.
    #[error("no family is named {name:?}")]
    UnknownFamily {
        /// The name given.
        name: String,
    },
    /// A request is past a stated limit.
    #[error("{what} is {requested}, above the limit of {limit}")]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// Its value in the request.
        requested: u128,
        /// The greatest value allowed.
        limit: u128,
    },
    /// The progress callback stopped the search.
    #[error("the search was cancelled")]
    Cancelled,
    /// An estimate is made by timing, and `wasm32-unknown-unknown` has no clock.
    #[error("this target has no clock to time a search with")]
    NoClock,
}

pub(crate) fn check_limit(what: &'static str, requested: u64, limit: u64) -> Result<(), Error> {
    if requested > limit {
        return Err(Error::TooLarge {
            what,
            requested: requested.into(),
            limit: limit.into(),
        });
    }
    Ok(())
}

impl TextFault {
    pub(crate) fn at(self, line: usize) -> Error {
        Error::Parse { line, fault: self }
    }
}
