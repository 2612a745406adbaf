//! Chooses the widths of columns, and breaks what is wider into lines.

use std::ops::Range;

use textwrap::core::display_width;
use textwrap::{Options, WordSplitter};

use super::prose::code_spans;
use super::tabular::{Cell, Tabular};

/// No line of text is longer.
pub const WIDTH: usize = 100;
/// The space between columns, of a table and of a matrix.
pub const GAP: usize = 2;
/// The heading over [`Tabular::printed`].
pub const PRINTED: &str = "printed";
/// A bracket or an ellipsis, with its space, on each side of a matrix.
const MATRIX_MARGINS: usize = 4;
const SHORT_BRACKET: usize = 16;
const UNBREAKABLE_SPACE: &str = "\u{a0}";

/// Widths that add up to at most [`WIDTH`]. Headings break first, and then the widest column.
pub fn column_widths(table: &Tabular) -> Vec<usize> {
    let columns = 0..table.header.len();
    let narrow = |column: usize| {
        let words = table.header[column].split(' ').map(display_width);
        let is_alone_printed = table.printed == (column..column + 1);
        let widths = words.chain(table.column(column).map(natural_width));
        widths
            .chain(is_alone_printed.then_some(PRINTED.len()))
            .max()
    };
    let narrow: Vec<_> = columns
        .clone()
        .map(|column| narrow(column).unwrap_or(0))
        .collect();
    let mut widths: Vec<_> = (table.header.iter().zip(&narrow))
        .map(|(heading, &narrow)| display_width(heading).max(narrow))
        .collect();
    while span(&widths) > WIDTH {
        let loosest = columns.clone().max_by_key(|&column| {
            (
                widths[column].saturating_sub(narrow[column]),
                widths[column],
            )
        });
        match loosest {
            Some(column) if widths[column] > narrow[column] => widths[column] = narrow[column],
            Some(column) if widths[column] > 1 => widths[column] -= 1,
            _ => break,
        }
    }
    widths
}

/// The width of these columns side by side.
pub fn span(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP * widths.len().saturating_sub(1)
}

fn natural_width(cell: &Cell) -> usize {
    match cell {
        Cell::Text(text) => display_width(text),
        Cell::Matrix(rows) => span(&entry_widths(rows)) + MATRIX_MARGINS,
    }
}

pub fn entry_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let widest = |column: usize| rows.iter().map(|row| display_width(&row[column])).max();
    (0..rows[0].len()).filter_map(widest).collect()
}

/// Runs of a matrix's columns that fit in `width`, to be set one below the other.
pub fn matrix_blocks(rows: &[Vec<String>], width: usize) -> Vec<Range<usize>> {
    let widths = entry_widths(rows);
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for column in 0..widths.len() {
        match blocks.last_mut() {
            Some(block) if span(&widths[block.start..=column]) + MATRIX_MARGINS <= width => {
                block.end += 1;
            }
            _ => blocks.push(column..column + 1),
        }
    }
    blocks
}

/// Breaks a cell or a heading. A list breaks after its commas only.
pub fn wrap_cell(text: &str, width: usize) -> Vec<String> {
    let items: Vec<_> = text.split(", ").collect();
    if items.iter().any(|item| display_width(item) >= width) {
        return wrap(text, Options::new(width));
    }
    let items = items
        .iter()
        .map(|item| item.replace(' ', UNBREAKABLE_SPACE));
    wrap(&items.collect::<Vec<_>>().join(", "), Options::new(width))
}

/// Breaks a title or a note, but not within a command, a relation or a short bracket.
pub fn wrap_sentences(text: &str) -> Vec<String> {
    let pieces = code_spans(text).map(|(piece, is_code)| {
        if is_code {
            format!("`{}`", piece.replace(' ', UNBREAKABLE_SPACE))
        } else {
            bind_formulas(piece)
        }
    });
    wrap(
        &pieces.collect::<String>(),
        Options::new(WIDTH).subsequent_indent("  "),
    )
}

fn bind_formulas(text: &str) -> String {
    let bind = |piece: &str| piece.replace(' ', UNBREAKABLE_SPACE);
    let pieces = text.split_inclusive(['(', ')']).map(|piece| {
        if piece.ends_with(')') && piece.len() <= SHORT_BRACKET {
            bind(piece)
        } else {
            piece.to_owned()
        }
    });
    [" = ", " < ", " > "]
        .into_iter()
        .fold(pieces.collect(), |text: String, relation| {
            text.replace(relation, &bind(relation))
        })
}

fn wrap(text: &str, options: Options) -> Vec<String> {
    // A hyphen here is mostly a minus.
    let lines = textwrap::wrap(text, options.word_splitter(WordSplitter::NoHyphenation));
    lines
        .iter()
        .map(|line| line.replace(UNBREAKABLE_SPACE, " "))
        .collect()
}
