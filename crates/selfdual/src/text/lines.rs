//! From bytes to the lines that say something, in one spelling.

use super::TextFault;
use crate::{Error, Field};

/// A line that is not blank once its comment is gone.
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

pub fn read(field: Field, bytes: &[u8]) -> Result<Vec<Line>, Error> {
    let text = decode(bytes).replace("\r\n", "\n");
    let mut lines = Vec::new();
    for Line { number, text: line } in without_comments(&text)? {
        let line: String = line.chars().filter_map(plain_spelling).collect();
        let text = replace_gap_elements(field, line.trim()).map_err(|fault| fault.at(number))?;
        // A spreadsheet saves a blank row as its separators; Sage and people rule lines.
        let is_rule = text.contains("--") || text.contains("==");
        let is_filler =
            |c: char| c.is_whitespace() || matches!(c, ',' | ';') || is_rule && "-=+[]".contains(c);
        if !text.chars().all(is_filler) {
            lines.push(Line { number, text });
        }
    }
    check_named_field(field, &lines)?;
    Ok(lines)
}

/// Also joins the lines that GAP has broken with a backslash.
fn without_comments(text: &str) -> Result<Vec<Line>, Error> {
    let mut lines: Vec<Line> = Vec::new();
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        if let Some(found) = spreadsheet_error(line) {
            return Err(TextFault::Unexpected { found }.at(number));
        }
        let marks = ["#", "%", "//", "```"].into_iter();
        let comment = marks.filter_map(|mark| line.find(mark)).min();
        let content = &line[..comment.unwrap_or(line.len())];
        match lines.last_mut() {
            Some(Line { text, .. }) if is_broken_row(text) => {
                text.pop();
                text.push_str(content);
            }
            _ => lines.push(Line {
                number,
                text: content.into(),
            }),
        }
    }
    Ok(lines)
}

/// A title that ends in a backslash, such as a folder's name, must not swallow the first row.
fn is_broken_row(text: &str) -> bool {
    text.strip_suffix('\\')
        .is_some_and(|row| row.ends_with([' ', '.', ',', '0', '1', '2']))
}

/// Refuses text that names the other field alone: every binary matrix is a ternary one too.
fn check_named_field(field: Field, lines: &[Line]) -> Result<(), Error> {
    let mention = |field: Field| {
        let name = field.to_string();
        lines.iter().find(|line| line.text.contains(&name))
    };
    let named = match field {
        Field::Binary => Field::Ternary,
        Field::Ternary => Field::Binary,
    };
    match (mention(named), mention(field)) {
        (Some(line), None) => Err(TextFault::OtherField { named, field }.at(line.number)),
        _ => Ok(()),
    }
}

/// A cell such as `#DIV/0!`, which would otherwise turn its row into a comment.
fn spreadsheet_error(line: &str) -> Option<String> {
    let from_mark = &line[line.find('#')?..];
    let cell = from_mark.split([',', ';', '\t', ' ', '"']).next()?;
    let is_error = cell == "#N/A"
        || cell.ends_with(['!', '?'])
            && cell[1..].starts_with(|c: char| c.is_ascii_uppercase())
            && cell == cell.to_uppercase();
    is_error.then(|| cell.to_owned())
}

/// Bytes that are no text become U+FFFD, which is fine in a title and refused in a row.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks();
        let units: Vec<_> = pairs
            .iter()
            .copied()
            .map(unit)
            .chain(odd_byte.iter().map(|_| 0xfffd))
            .collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}

fn plain_spelling(c: char) -> Option<char> {
    match c {
        // Byte order marks, zero-width spaces, and the end-of-file mark of DOS.
        '\u{feff}' | '\u{200b}' | '\u{1a}' => None,
        '"' | '\'' | '“' | '”' | '‘' | '’' | '|' => Some(' '),
        '−' | '–' => Some('-'),
        '·' => Some('.'),
        '{' => Some('['),
        '}' => Some(']'),
        _ => Some(c),
    }
}

/// Writes GAP's elements 0*Z(q), Z(q)^0 and Z(3) as digits.
fn replace_gap_elements(field: Field, line: &str) -> Result<String, TextFault> {
    let root = format!("Z({})", field.order());
    let text = line
        .replace(&format!("0*{root}"), "0")
        .replace(&format!("{root}^0"), "1");
    let text = text.replace(&root, &field.units().to_string());
    let foreign = text
        .match_indices("Z(")
        .map(|(start, _)| &text[start..])
        .find(|rest| rest[2..].starts_with(|c: char| c.is_ascii_digit()));
    match foreign {
        Some(rest) => {
            let entry = rest.split_inclusive(')').next().unwrap_or(rest).to_owned();
            Err(TextFault::OutsideField { entry, field })
        }
        None => Ok(text),
    }
}
