//! The numbers of a text, and how brackets and lines group them.

use alloc::vec::Vec;

use super::fault::TextFault;
use super::listed::Listed;
use crate::{Error, Permutation};

const OPENING: [char; 4] = ['(', '[', '{', '<'];
const CLOSING: [char; 4] = [')', ']', '}', '>'];
const PUNCTUATION: [char; 7] = [',', ';', '|', '&', '"', '\'', '\u{feff}'];

/// How much of a bad word an error quotes.
const QUOTED_CHARS: usize = 24;

#[derive(Default)]
pub(super) struct Numbers {
    pub values: Vec<usize>,
    /// The line of each bracket that is open.
    open: Vec<usize>,
    has_brackets: bool,
    /// The numbers as brackets divide them, and as line ends do.
    pub by_brackets: Runs,
    pub by_lines: Runs,
    /// As line ends and semicolons do.
    pub by_rows: Runs,
}

/// How one kind of mark cuts the numbers into runs.
#[derive(Default)]
pub(super) struct Runs {
    /// The line on which each run starts, and its length.
    pub runs: Vec<(usize, usize)>,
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

    /// Whether there are several runs, and they are more than single numbers.
    pub fn makes_lists(&self) -> bool {
        self.runs.len() > 1 && self.runs.iter().any(|&(_, length)| length > 1)
    }
}

/// The permutation with these columns, counted from 0 if one of them is 0.
pub(super) fn permutation(columns: &[usize]) -> Result<Permutation, Error> {
    if columns.contains(&0) {
        Permutation::new(columns)
    } else {
        Permutation::from_one_based(columns)
    }
}

impl Numbers {
    /// Each line comes with its number.
    pub fn read<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Result<Self, Error> {
        let mut numbers = Self::default();
        for (number, line) in lines {
            numbers.read_line(number, line)?;
        }
        if let Some(&line) = numbers.open.last() {
            return Err(TextFault::Unbalanced.at(line));
        }
        if numbers.values.is_empty() && !numbers.has_brackets {
            return Err(Error::EmptyText);
        }
        Ok(numbers)
    }

    fn read_line(&mut self, line: usize, text: &str) -> Result<(), Error> {
        if has_empty_cell(text) {
            let cause = "an empty cell; fill it, or remove its separator";
            return Err(TextFault::Ambiguous { cause }.at(line));
        }
        (self.by_lines.is_cut, self.by_rows.is_cut) = (true, true);
        for piece in text.split_inclusive(is_separator) {
            let word = piece.trim_end_matches(is_separator);
            if !word.is_empty() {
                self.read_number(line, word)?;
            }
            self.by_rows.is_cut |= piece.ends_with(';');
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
        self.values.push(whole_number(word).ok_or_else(unexpected)?);
        self.by_brackets.count_number(line);
        self.by_lines.count_number(line);
        self.by_rows.count_number(line);
        Ok(())
    }

    /// All of them as one array.
    pub fn one_list(&self) -> Result<Listed, Error> {
        if let [(line, 1), ..] = self.by_lines.runs[..]
            && self.by_lines.makes_lists()
            && self.values[0] == self.values.len() - 1
        {
            let cause = "the first number may be the order; remove it, or join the lines";
            return Err(TextFault::Ambiguous { cause }.at(line));
        }
        if self.by_brackets.makes_lists() {
            let cause = "several lists, or cycles; write one list, with the column of each row";
            return Err(TextFault::Ambiguous { cause }.at(self.by_brackets.runs[1].0));
        }
        Ok(Listed {
            line: self.by_lines.runs.first().map_or(1, |&(line, _)| line),
            permutation: Ok(permutation(&self.values)?),
        })
    }
}

pub(super) fn is_separator(symbol: char) -> bool {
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
pub(super) fn uncommented(line: &str) -> &str {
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

/// Saturates, so that what counts as a number does not depend on the width of a `usize`.
pub(super) fn whole_number(word: &str) -> Option<usize> {
    let saturated = |number: u64| usize::try_from(number).unwrap_or(usize::MAX);
    word.parse().ok().map(saturated).or_else(|| {
        let real: f64 = word.parse().ok()?;
        let whole = real as u32;
        f64::from(whole)
            .total_cmp(&real)
            .is_eq()
            .then_some(whole as usize)
    })
}
