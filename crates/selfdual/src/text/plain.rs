//! Matrices without brackets: a row a line.

use super::lines::Line;
use super::{RawRow, TextFault, entries};
use crate::{Code, Error, Field};

/// The pieces between spaces, commas and semicolons.
pub fn tokens(text: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';');
    text.split(is_separator)
        .filter(|token| !token.is_empty())
        .collect()
}

/// The rows in `text`: one, or several if semicolons stand between lists, as in MATLAB.
pub fn split_rows(line: usize, text: &str) -> Vec<RawRow> {
    let row = |text| RawRow {
        line,
        tokens: tokens(text).into_iter().map(String::from).collect(),
    };
    let mut rows: Vec<_> = text.split(';').map(row).collect();
    if rows.iter().all(|row| row.tokens.len() <= 1) {
        rows = vec![row(text)];
    }
    rows.retain(|row| !row.tokens.is_empty());
    rows
}

pub fn rows(field: Field, lines: &[Line]) -> Result<Vec<RawRow>, Error> {
    let rows: Vec<_> = lines
        .iter()
        .flat_map(|line| split_rows(line.number, &line.text))
        .collect();
    if let [first, _, ..] = &rows[..]
        && is_whole_code(field, first)
    {
        let cause = "the line is a whole generator matrix, and more lines follow";
        return Err(TextFault::Ambiguous { cause }.at(first.line));
    }
    Ok(rows)
}

/// Whether the groups of a row are themselves the rows of a self-dual code, as in a list of codes.
fn is_whole_code(field: Field, row: &RawRow) -> bool {
    let digits = |token: &String| entries::token_digits(field, token).ok();
    let groups: Option<Vec<_>> = row.tokens.iter().map(digits).collect();
    let groups = groups.filter(|groups| groups.len() >= 2 && groups[0].len() == 2 * groups.len());
    groups.is_some_and(|groups| Code::new(field, groups).is_ok_and(|code| code.is_self_dual()))
}
