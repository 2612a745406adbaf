//! Reading lists of columns, and drawing grids.

use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;

use crate::{CostasArray, Dot, Error, Permutation};

const BRACKETS: [char; 8] = ['(', ')', '[', ']', '{', '}', '<', '>'];
const PUNCTUATION: [char; 7] = [',', ';', '|', '&', '"', '\'', '\u{feff}'];

/// How much of a bad word an error quotes.
const QUOTED_CHARS: usize = 24;

fn is_separator(symbol: char) -> bool {
    symbol.is_whitespace() || BRACKETS.contains(&symbol) || PUNCTUATION.contains(&symbol)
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

/// Reads one list of columns: 0-based if it holds a 0, and otherwise 1-based.
///
/// White space, line ends of any kind, `, ; | &`, quotes and brackets all separate numbers. A
/// byte-order mark is skipped, and `#` and a space start a comment that runs to the end of the line.
/// Whole numbers may be written as NumPy and MATLAB save them, such as `3.0e+00`.
impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut columns = Vec::new();
        let mut has_brackets = false;
        for (index, line) in text.lines().flat_map(|line| line.split('\r')).enumerate() {
            let content = without_comment(line);
            has_brackets |= content.contains(BRACKETS);
            for word in content.split(is_separator).filter(|word| !word.is_empty()) {
                columns.push(whole_number(word).ok_or_else(|| Error::NotANumber {
                    line: index + 1,
                    found: word.chars().take(QUOTED_CHARS).collect(),
                })?);
            }
        }
        if columns.is_empty() && !has_brackets {
            Err(Error::EmptyText)
        } else if columns.contains(&0) {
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

/// A grid of `X` and `.`, with row 0 on top and no line end after the last row.
impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for dot in self.dots() {
            if dot.row > 0 {
                f.write_char('\n')?;
            }
            (0..dot.column).try_for_each(|_| f.write_str(". "))?;
            f.write_char('X')?;
            (dot.column + 1..self.order()).try_for_each(|_| f.write_str(" ."))?;
        }
        Ok(())
    }
}

/// The grid of its [`Permutation`].
impl fmt::Display for CostasArray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Permutation::fmt(self, f)
    }
}

/// `(row, column)`, counted from 0.
impl fmt::Display for Dot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.row, self.column)
    }
}
