//! Why text is refused.

use super::role::Role;
use crate::Field;

/// What is wrong with a line of a matrix.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message names its fields")]
pub enum TextFault {
    /// Something stands where an entry or a separator should.
    #[error("`{}` is not an entry of a matrix", found.escape_debug())]
    Unexpected { found: String },
    /// A number is no element of the field.
    #[error("`{}` is not in {field}", entry.escape_debug())]
    OutsideField { entry: String, field: Field },
    /// A row differs in length from the first.
    #[error("the row has {found} entries, but the first has {expected}")]
    Ragged { expected: usize, found: usize },
    /// A header `k n q` or `q k n` does not describe what follows.
    #[error(
        "the header `{}` does not fit {rows} rows of length {length} over {field}",
        header.escape_debug()
    )]
    Header {
        header: String,
        rows: usize,
        length: usize,
        field: Field,
    },
    /// Outside its comments, the text names another field than the one asked for.
    #[error("the text names {named}, but is being read over {field}")]
    OtherField { named: Field, field: Field },
    /// A bracket has no partner, as in a file that was cut short.
    #[error("a bracket has no partner")]
    Unbalanced,
    /// The text could mean more than one matrix.
    #[error("ambiguous: {cause}")]
    Ambiguous { cause: &'static str },
    /// The text names a field or ring that is neither GF(2) nor GF(3).
    #[error("the text names {}, but is being read over {field}", named.escape_debug())]
    ForeignField { named: String, field: Field },
    /// The caller must give a [`Role`].
    #[error("the rows could be generators or checks: {cause}")]
    RoleNeeded { cause: &'static str },
    /// The text contradicts the [`Role`] that the caller gave.
    #[error("the text says that the rows are {named}, but they are being read as {role}")]
    OtherRole { named: Role, role: Role },
    /// The text is about a matrix or code that is made from the one written out.
    #[error(
        "`{}` makes another matrix of the one written out; write out the result",
        name.escape_debug()
    )]
    Operation { name: String },
    /// The text is for [`StabilizerCode::parse`](crate::StabilizerCode::parse).
    #[error("the text holds the stabilizers of a quantum code, as {notation}")]
    Stabilizers { notation: &'static str },
    /// The format has no place for what stands here.
    #[error("expected {what}, but found `{}`", found.escape_debug())]
    Expected { what: &'static str, found: String },
    /// There are more or fewer of something than the text promises.
    #[error("the number of {what} is {found}, but should be {expected}")]
    Count {
        what: &'static str,
        expected: usize,
        found: usize,
    },
    /// A size is past its limit. `found` stops at `i64::MAX`.
    #[error("the number of {what} is {found}, above the limit of {limit}")]
    TooLarge {
        what: &'static str,
        found: u64,
        limit: usize,
    },
    /// An index is outside the size in the header.
    #[error("{what} {index} is out of range: they run from 1 to {count}")]
    IndexOutOfRange {
        what: &'static str,
        index: i64,
        count: usize,
    },
    /// A sparse format lists an entry twice, which some programs add up and others do not. Rows and
    /// columns count from 1.
    #[error("the entry in row {row}, column {column} is given twice")]
    Repeated { row: usize, column: usize },
    /// One half of an alist has an entry that the other lacks. Rows and columns count from 1.
    #[error(
        "the halves of the alist disagree: the entry in row {row}, column {column} is missing \
         from line {other_line}"
    )]
    HalvesDisagree {
        row: usize,
        column: usize,
        other_line: usize,
    },
    /// Rows of odd length have no halves X and Z.
    #[error("the row has {length} entries, but a row (X | Z) has an even number")]
    OddLength { length: usize },
    /// The stabilizer on this line anticommutes with an earlier one. They count from 1.
    #[error("check {check} does not commute with check {other_check} on line {other_line}")]
    DoesNotCommute {
        check: usize,
        other_check: usize,
        other_line: usize,
    },
}

impl TextFault {
    pub(super) fn expected(what: &'static str, found: &str) -> Self {
        let found = excerpt(found);
        Self::Expected { what, found }
    }

    /// Refuses a number of things other than the promised one.
    pub(super) fn check_count(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if found == expected {
            return Ok(());
        }
        Err(Self::Count {
            what,
            expected,
            found,
        })
    }
}

/// As much of `text` as a message has room for.
pub fn excerpt(text: &str) -> String {
    text.chars().take(40).collect()
}
