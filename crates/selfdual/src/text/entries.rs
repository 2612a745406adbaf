//! From the tokens of rows to digits.

use super::{TextFault, plain};
use crate::{Error, Field};

/// A row as written: each token is one entry, or several side by side.
pub struct RawRow {
    pub line: usize,
    pub tokens: Vec<String>,
}

/// The digits of all rows, which have one length.
pub fn digits(field: Field, rows: &[RawRow]) -> Result<Vec<Vec<u8>>, Error> {
    // "1.0" alone is three entries; it is one number only where every token is such a number.
    let is_decimal_row =
        |row: &RawRow| row.tokens.len() > 1 && row.tokens.iter().all(|token| is_decimal(token));
    let is_decimal = rows.iter().all(is_decimal_row);
    let mut grouped = Vec::new();
    for row in rows {
        let read = |token: &String| {
            if is_decimal {
                decimal_digit(field, token)
            } else {
                token_digits(field, token)
            }
        };
        let groups: Result<Vec<_>, _> = row.tokens.iter().map(read).collect();
        grouped.push(groups.map_err(|fault| fault.at(row.line))?);
    }
    if let [groups] = &grouped[..]
        && groups.iter().all(|group| group.len() > 1)
    {
        grouped = groups.iter().map(|group| vec![group.clone()]).collect();
    }

    let matrix: Vec<Vec<u8>> = grouped.iter().map(|groups| groups.concat()).collect();
    for (index, (groups, digits)) in grouped.iter().zip(&matrix).enumerate() {
        let row = &rows[index.min(rows.len() - 1)];
        check_groups(field, row, groups).map_err(|fault| fault.at(row.line))?;
        let (expected, found) = (matrix[0].len(), digits.len());
        if found != expected {
            return Err(TextFault::Ragged { expected, found }.at(row.line));
        }
    }
    Ok(matrix)
}

/// Among entries that stand apart, a longer token is a number such as 10, or NumPy's ellipsis.
fn check_groups(field: Field, row: &RawRow, groups: &[Vec<u8>]) -> Result<(), TextFault> {
    let singles = groups.iter().filter(|group| group.len() == 1).count();
    match groups
        .iter()
        .zip(&row.tokens)
        .find(|(group, _)| group.len() > 1)
    {
        Some((_, token)) if 2 * singles > groups.len() && token == "..." => {
            Err(TextFault::Ambiguous {
                cause: "`...` leaves entries out; print the matrix in full",
            })
        }
        Some((_, token)) if 2 * singles > groups.len() => Err(TextFault::OutsideField {
            entry: token.clone(),
            field,
        }),
        _ => Ok(()),
    }
}

/// The number of entries in `text`, if it is a row.
pub fn row_length(field: Field, text: &str) -> Option<usize> {
    let tokens = plain::tokens(text.trim_matches(['[', ']']));
    tokens
        .into_iter()
        .map(|token| Some(token_digits(field, token).ok()?.len()))
        .sum()
}

/// The entries of a token such as `10.2` or `1-10`.
pub fn token_digits(field: Field, token: &str) -> Result<Vec<u8>, TextFault> {
    let mut digits = Vec::new();
    let mut rest = token;
    while !rest.is_empty() {
        let (digit, size) = match rest.as_bytes() {
            [b'.', ..] => (0, 1),
            [digit @ b'0'..=b'9', ..] => (digit - b'0', 1),
            [b'+', b'1', ..] => (1, 2),
            [b'-', b'1', ..] => (2, 2),
            [b'-', b'2'..=b'9', ..] => (u8::MAX, 2),
            _ => {
                return Err(TextFault::Unexpected {
                    found: token.chars().take(40).collect(),
                });
            }
        };
        let entry;
        (entry, rest) = rest.split_at(size);
        if digit >= field.order() {
            return Err(TextFault::OutsideField {
                entry: entry.into(),
                field,
            });
        }
        digits.push(digit);
    }
    Ok(digits)
}

/// Whether a token is a number such as `1.`, `-1.0` or `2.000e+00`.
pub fn is_decimal(token: &str) -> bool {
    let unsigned = token.strip_prefix('-').unwrap_or(token);
    matches!(unsigned.as_bytes(), [b'0'..=b'9', b'.', ..]) && token.parse::<f64>().is_ok()
}

fn decimal_digit(field: Field, token: &str) -> Result<Vec<u8>, TextFault> {
    let whole = token
        .parse::<f64>()
        .ok()
        .filter(|number| number.fract() == 0.0);
    match whole.map(|number| number as i64) {
        Some(number @ -1..=2) => token_digits(field, &number.to_string()),
        _ => Err(TextFault::OutsideField {
            entry: token.into(),
            field,
        }),
    }
}
