//! Reading lists of columns.

use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;

use crate::{CostasArray, Error, Permutation};

const OPENING: [char; 4] = ['(', '[', '{', '<'];
const CLOSING: [char; 4] = [')', ']', '}', '>'];
const PUNCTUATION: [char; 7] = [',', ';', '|', '&', '"', '\'', '\u{feff}'];

/// How much of a bad word an error quotes.
const QUOTED_CHARS: usize = 24;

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
}

impl TextFault {
    fn at(self, line: usize) -> Error {
        Error::Parse { line, fault: self }
    }
}

/// Reads one list of columns: 0-based if it holds a 0, and otherwise 1-based.
///
/// White space, line ends of any kind, `, ; | &` and quotes all separate numbers. The list, or each
/// number, may stand in brackets. A byte-order mark is skipped, and `#` and a space start a comment
/// that runs to the end of the line. Whole numbers may be written as NumPy and MATLAB save them,
/// such as `3.0e+00`.
///
/// Cycles such as `(1 3)(2 4)`, and a list below a line with its order, are refused: as one list
/// they would be another permutation.
impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut reader = Reader::default();
        for (number, line) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
            reader.read_line(number, without_comment(line))?;
        }
        let columns = reader.finish()?;
        if columns.contains(&0) {
            Self::new(columns)
        } else {
            Self::from_one_based(columns)
        }
    }
}

/// Reads a list as [`Permutation`] does, and checks it.
impl FromStr for CostasArray {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Permutation>()?.try_into()
    }
}

#[derive(Default)]
struct Reader {
    columns: Vec<usize>,
    /// The line of each bracket that is open.
    open: Vec<usize>,
    has_brackets: bool,
    /// The numbers as brackets divide them, and as line ends do.
    by_brackets: Runs,
    by_lines: Runs,
}

/// How one kind of mark cuts the numbers into runs.
#[derive(Default)]
struct Runs {
    /// The line on which each run starts, and its length.
    runs: Vec<(usize, usize)>,
    is_cut: bool,
}

impl Runs {
    fn count_number(&mut self, line: usize) {
        match self.runs.last_mut() {
            Some((_, length)) if !self.is_cut => *length += 1,
            _ => self.runs.push((line, 1)),
        }
        self.is_cut = false;
    }

    fn has_long_run(&self) -> bool {
        self.runs.iter().any(|&(_, length)| length > 1)
    }
}

impl Reader {
    fn read_line(&mut self, line: usize, text: &str) -> Result<(), Error> {
        if has_empty_cell(text) {
            let cause = "an empty cell; fill it, or remove its separator";
            return Err(TextFault::Ambiguous { cause }.at(line));
        }
        self.by_lines.is_cut = true;
        for piece in text.split_inclusive(is_separator) {
            let word = piece.trim_end_matches(is_separator);
            if !word.is_empty() {
                self.read_number(line, word)?;
            }
            if piece.ends_with(OPENING) {
                self.open.push(line);
            } else if piece.ends_with(CLOSING) {
                self.open.pop().ok_or(TextFault::Unbalanced.at(line))?;
            } else {
                continue;
            }
            (self.has_brackets, self.by_brackets.is_cut) = (true, true);
        }
        Ok(())
    }

    fn read_number(&mut self, line: usize, word: &str) -> Result<(), Error> {
        let unexpected = || {
            let found = word.chars().take(QUOTED_CHARS).collect();
            TextFault::Unexpected { found }.at(line)
        };
        self.columns
            .push(whole_number(word).ok_or_else(unexpected)?);
        self.by_brackets.count_number(line);
        self.by_lines.count_number(line);
        Ok(())
    }

    fn finish(self) -> Result<Vec<usize>, Error> {
        if let Some(&line) = self.open.last() {
            return Err(TextFault::Unbalanced.at(line));
        }
        if self.columns.is_empty() && !self.has_brackets {
            return Err(Error::EmptyText);
        }
        if let [(line, 1), _, ..] = self.by_lines.runs[..]
            && self.by_lines.has_long_run()
            && self.columns[0] == self.columns.len() - 1
        {
            let cause = "the first number may be the order; remove it, or join the lines";
            return Err(TextFault::Ambiguous { cause }.at(line));
        }
        if let [_, (line, _), ..] = self.by_brackets.runs[..]
            && self.by_brackets.has_long_run()
        {
            let cause = "several lists, or cycles; write one list, with the column of each row";
            return Err(TextFault::Ambiguous { cause }.at(line));
        }
        Ok(self.columns)
    }
}

fn is_separator(symbol: char) -> bool {
    symbol.is_whitespace()
        || OPENING.contains(&symbol)
        || CLOSING.contains(&symbol)
        || PUNCTUATION.contains(&symbol)
}

/// Without its greatest entry, a list is still a permutation.
fn has_empty_cell(line: &str) -> bool {
    let entries = line.trim_matches(is_separator);
    !entries.is_empty() && entries.split([',', ';']).any(|cell| cell.trim().is_empty())
}

/// A `#` inside a word starts no comment, or a spreadsheet's `#N/A` would cut a list short.
fn without_comment(line: &str) -> &str {
    let stands_alone = |&place: &usize| {
        line[place + 1..]
            .chars()
            .next()
            .is_none_or(char::is_whitespace)
    };
    let mut hashes = line.match_indices('#').map(|(place, _)| place);
    hashes
        .find(stands_alone)
        .map_or(line, |place| line[..place].trim_end_matches('#'))
}

fn whole_number(word: &str) -> Option<usize> {
    word.parse().ok().or_else(|| {
        let real: f64 = word.parse().ok()?;
        let whole = real as u32;
        f64::from(whole)
            .total_cmp(&real)
            .is_eq()
            .then_some(whole as usize)
    })
}
