//! Generator matrices as text.
//!
//! Reading goes from bytes to lines without comments (`lines`), past any titles (`titles`), to rows
//! of tokens (`plain` or `brackets`), to digits (`entries`).

mod brackets;
mod entries;
mod lines;
mod plain;
mod titles;

use std::fmt;

use self::entries::RawRow;
use crate::{Code, Error, Field, Word};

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
    /// A header `k n q` does not describe what follows.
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
}

impl TextFault {
    fn at(self, line: usize) -> Error {
        Error::Parse { line, fault: self }
    }
}

/// # Text
impl Code {
    /// Reads a generator matrix in any usual notation.
    ///
    /// - Rows are lines, or lists in brackets as GAP, Magma, Sage, NumPy and MATLAB print them,
    ///   wrapped or not. A single line of digit strings of one length has a row in each.
    /// - Entries are digits, side by side or set apart by spaces, tabs, commas or semicolons. `-1`
    ///   is 2 and `.` is 0; `1.0` and GAP's `Z(3)^0` are read too.
    /// - Blank lines, comments after `#`, `%` or `//`, titles above the matrix and GUAVA's header
    ///   `k n q` are passed over.
    /// - The bytes may be UTF-8 or UTF-16, with or without a byte order mark, with any line ends.
    ///
    /// ```
    /// use selfdual::{Code, Field};
    ///
    /// let code = Code::parse(Field::Ternary, "G := [[1, 0, 1, 1], [0, 1, 1, -1]] * Z(3)^0;")?;
    /// assert_eq!(code, Code::parse(Field::Ternary, "The tetracode\r\n1.11\r\n.112\r\n")?);
    /// assert_eq!(code.to_string(), "1011\n0112");
    /// # Ok::<(), selfdual::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`] with the line and the cause, [`Error::EmptyMatrix`], and [`Error::TooLarge`]
    /// past [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn parse(field: Field, text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let lines = lines::read(field, text.as_ref())?;
        let title_count = lines
            .iter()
            .take_while(|line| titles::is_title(&line.text))
            .count();
        let (titles, body) = lines.split_at(title_count);
        let (header, body) = titles::split_header(field, body);
        let raw_rows = if body
            .first()
            .is_some_and(|line| brackets::opens_matrix(&line.text))
        {
            brackets::rows(body)?
        } else {
            plain::rows(field, body)?
        };
        let rows = entries::digits(field, &raw_rows)?;
        let length = rows.first().map_or(0, Vec::len);
        if let Some(header) = header {
            header.check(field, rows.len(), length)?;
        }
        titles
            .iter()
            .try_for_each(|title| titles::check_holds_no_row(field, title, length))?;
        Self::new(field, rows)
    }

    /// The generator matrix as an expression for GAP, as in `GeneratorMatCode(…, GF(3))`.
    pub fn to_gap(&self) -> String {
        let list = |row: &Word| {
            row.digits()
                .map(|digit| digit.to_string())
                .collect::<Vec<_>>()
                .join(",")
        };
        let rows: Vec<_> = self
            .written_rows()
            .iter()
            .map(|row| format!("[{}]", list(row)))
            .collect();
        format!("[{}] * Z({})^0", rows.join(",\n "), self.field().order())
    }

    /// The zero code is written as one zero row, which keeps its length.
    fn written_rows(&self) -> Vec<Word> {
        match self.generator() {
            [] => vec![Word::zero(self.field(), self.length())],
            rows => rows.to_vec(),
        }
    }
}

/// The rows of the generator as digit strings: one a line or, with `{:#}`, all on one line.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<_> = self.written_rows().iter().map(Word::to_string).collect();
        f.write_str(&rows.join(if f.alternate() { " " } else { "\n" }))
    }
}
