//! Matrices whose rows are in brackets, with or without a call or an assignment around them.

use super::lines::Line;
use super::{RawRow, TextFault, plain};
use crate::Error;

/// Whether a line starts a bracketed matrix, and is not a title such as "a [12, 6, 6] code".
pub fn opens_matrix(text: &str) -> bool {
    let Some(start) = first_bracket(text) else {
        return false;
    };
    let (before, inside) = (text[..start].trim_end(), text[start + 1..].trim_start());
    let Some((list, after)) = inside.split_once([']', ')']) else {
        return true;
    };
    let is_parameters = list.contains(',')
        && list.contains(['3', '4', '5', '6', '7', '8', '9'])
        && list.split(',').count() <= 3;
    let is_alone = before.is_empty() && !after.contains(char::is_alphabetic);
    let is_argument = before.ends_with(['=', '(', ',', '!']) || before.contains('<');
    inside.starts_with(['[', '(']) || !is_parameters && (is_alone || is_argument)
}

/// A square bracket, or a round one that starts the line.
fn first_bracket(text: &str) -> Option<usize> {
    if text.starts_with('(') {
        Some(0)
    } else {
        text.find('[')
    }
}

/// The innermost brackets, as rows. The first line [opens a matrix](opens_matrix).
pub fn rows(lines: &[Line]) -> Result<Vec<RawRow>, Error> {
    let first = &lines[0];
    let (before, matrix) = first.text.split_at(first_bracket(&first.text).unwrap_or(0));
    let mut reader = Reader::default();
    reader.read_line(first.number, matrix)?;
    lines[1..]
        .iter()
        .try_for_each(|line| reader.read_line(line.number, &line.text))?;
    if let Some(&line) = reader.open.last() {
        return Err(TextFault::Unbalanced.at(line));
    }
    let rows = reader.rows()?;
    if rows.len() == 1 && !reader.is_nested && before.contains(['(', '!']) {
        return Err(TextFault::Ambiguous {
            cause: "one flat list; put each row in brackets",
        }
        .at(first.number));
    }
    Ok(rows)
}

#[derive(Default)]
struct Reader {
    /// The lines within each innermost pair of brackets.
    lists: Vec<Vec<Line>>,
    /// The line of each bracket that is open.
    open: Vec<usize>,
    /// The lines of the row being read.
    row: Option<Vec<Line>>,
    is_nested: bool,
    /// What follows the matrix, such as `, GF(3));`, is passed over.
    has_ended: bool,
}

impl Reader {
    fn read_line(&mut self, number: usize, text: &str) -> Result<(), Error> {
        if self.has_ended {
            return Self::check_tail(number, text, false);
        }
        if let Some(row) = &mut self.row {
            row.push(Line {
                number,
                text: String::new(),
            });
        }
        for (position, c) in text.char_indices() {
            let unexpected = || {
                TextFault::Unexpected {
                    found: plain::tokens(&text[position..])[0].into(),
                }
                .at(number)
            };
            match (c, &mut self.row) {
                ('[' | '(', row) => {
                    if row
                        .iter()
                        .flatten()
                        .any(|line| !line.text.trim().is_empty())
                    {
                        return Err(unexpected());
                    }
                    self.is_nested |= !self.open.is_empty();
                    self.open.push(number);
                    *row = Some(vec![Line {
                        number,
                        text: String::new(),
                    }]);
                }
                (']' | ')', _) => {
                    self.open.pop().ok_or(TextFault::Unbalanced.at(number))?;
                    self.lists.extend(self.row.take());
                    if self.open.is_empty()
                        && (self.is_nested || text[position + 1..].trim_start().starts_with(')'))
                    {
                        self.has_ended = true;
                        return Self::check_tail(number, &text[position + 1..], true);
                    }
                }
                (_, Some(row)) => row
                    .last_mut()
                    .into_iter()
                    .for_each(|line| line.text.push(c)),
                (',' | ';', None) => {}
                (_, None) if c.is_whitespace() => {}
                ('>' | '*', None) if self.open.is_empty() => {
                    self.has_ended = true;
                    return Self::check_tail(number, &text[position..], true);
                }
                (_, None) => return Err(unexpected()),
            }
        }
        Ok(())
    }

    /// Among several lists each is a row, and may wrap. In MATLAB's single pair of brackets, a
    /// line ends a row.
    fn rows(&self) -> Result<Vec<RawRow>, Error> {
        let mut rows = Vec::new();
        for lines in &self.lists {
            let is_plainly_row = self.is_nested || lines[0].text.trim_end().ends_with(',');
            if !is_plainly_row && self.lists.len() == 1 {
                let split = |line: &Line| plain::split_rows(line.number, &line.text);
                return Ok(lines.iter().flat_map(split).collect());
            }
            if !is_plainly_row && is_rectangle(lines) {
                let cause = "several matrices, or wrapped rows; put each row on one line";
                return Err(TextFault::Ambiguous { cause }.at(lines[0].number));
            }
            let pieces: Vec<_> = lines.iter().map(|line| line.text.as_str()).collect();
            rows.extend(plain::split_rows(lines[0].number, &pieces.join(" ")));
        }
        Ok(rows)
    }

    /// After the matrix there may be the end of a call, but no further rows.
    fn check_tail(number: usize, text: &str, is_last_line: bool) -> Result<(), Error> {
        if text.contains(']') && !text.contains('[') {
            return Err(TextFault::Unbalanced.at(number));
        }
        if text.contains('[')
            || !is_last_line && text.starts_with(|c: char| c.is_ascii_digit() || "(.-".contains(c))
        {
            return Err(TextFault::Ambiguous {
                cause: "more rows follow the end of the matrix",
            }
            .at(number));
        }
        Ok(())
    }
}

/// Whether there are several lines with entries, and as many in each.
fn is_rectangle(lines: &[Line]) -> bool {
    let widths = lines.iter().map(|line| plain::tokens(&line.text).len());
    let widths: Vec<_> = widths.filter(|&width| width > 0).collect();
    widths.len() > 1 && widths.iter().all(|&width| width == widths[0])
}
