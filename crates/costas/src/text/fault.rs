//! Why text is refused.

use alloc::string::String;

/// What is wrong with a line of a list.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextFault {
    /// Something stands where a whole number or a separator should.
    #[error("expected a column number, found {found:?}")]
    Unexpected {
        /// The start of the offending word.
        found: String,
    },
    /// A bracket has no partner, as in a file that was cut short.
    #[error("a bracket has no partner")]
    Unbalanced,
    /// The text could mean more than one permutation.
    #[error("ambiguous: {cause}")]
    Ambiguous {
        /// What is unclear, and how to write it instead.
        cause: &'static str,
    },
    /// A row of a matrix has no dot or several.
    #[error("a row of a matrix must have one dot, but this one has {dots}")]
    Dots {
        /// The dots in the row.
        dots: usize,
    },
    /// The rows of a matrix are not as many as its columns.
    #[error("the matrix has {rows} rows of {columns} columns, but must be square")]
    NotSquare {
        /// The rows that have the length of the first.
        rows: usize,
        /// That length.
        columns: usize,
    },
    /// The text says how many arrays it has, and has another number, as if it was cut short.
    #[error("{expected} arrays are announced, but {found} follow")]
    Count {
        /// The number that it gives.
        expected: usize,
        /// The arrays in it.
        found: usize,
    },
}
