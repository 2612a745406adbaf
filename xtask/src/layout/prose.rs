//! The words around a table.

/// What stands above a table.
#[derive(Clone, Copy)]
pub struct Caption<'a> {
    pub title: &'a str,
    /// Letters, digits and hyphens.
    pub name: &'a str,
}

/// The pieces of a note, each with whether it stands between backticks and so is code.
pub fn code_spans(note: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_paired = note.matches('`').count().is_multiple_of(2);
    let pieces = note.split(move |character| is_paired && character == '`');
    pieces.zip([false, true].into_iter().cycle())
}
