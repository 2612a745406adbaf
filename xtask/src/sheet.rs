//! A computed table, and its comparison with what a paper prints.

use std::fmt::Display;
use std::ops::Range;
use std::str::FromStr;

use anyhow::{Context, Result};

use crate::grid::Grid;

/// Computed rows, the printed values to hold them against, and notes for the reader.
pub struct Sheet {
    columns: Vec<String>,
    /// Positions in `columns` of those that the paper prints too.
    compared: Vec<usize>,
    rows: Vec<Row>,
    notes: Vec<String>,
}

/// One row of a [`Sheet`].
pub struct Row {
    computed: Vec<String>,
    /// One value for each compared column, or `None` if the paper lacks the row.
    printed: Option<Vec<String>>,
    erratum: Option<String>,
}

fn texts(values: &[&dyn Display]) -> Vec<String> {
    values.iter().map(ToString::to_string).collect()
}

/// The values with spaces between, or a dash if there are none.
pub fn spaced<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    let words: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
    if words.is_empty() {
        "-".to_owned()
    } else {
        words.join(" ")
    }
}

impl Row {
    pub fn new(computed: &[&dyn Display]) -> Self {
        Self {
            computed: texts(computed),
            printed: None,
            erratum: None,
        }
    }

    /// Adds the paper's values, one for each column named in [`Sheet::comparing`].
    pub fn printed(mut self, values: &[&dyn Display]) -> Self {
        self.printed = Some(texts(values));
        self
    }

    /// Declares the printed values wrong, and why. The row must then differ from them.
    pub fn erratum(mut self, reason: impl Into<String>) -> Self {
        self.erratum = Some(reason.into());
        self
    }
}

/// How a row stands to the paper.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict<'a> {
    NotPrinted,
    Agrees,
    Erratum(&'a str),
    Differs,
}

impl Sheet {
    pub fn new(columns: &[&str]) -> Self {
        Self {
            columns: columns.iter().map(ToString::to_string).collect(),
            compared: Vec::new(),
            rows: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Names the columns that the paper prints too.
    pub fn comparing(mut self, names: &[&str]) -> Self {
        let position = |name| self.columns.iter().position(|column| column == name);
        self.compared = names
            .iter()
            .map(|name| position(name).expect("only a column of the sheet can be compared"))
            .collect();
        self
    }

    pub fn push(&mut self, row: Row) {
        assert_eq!(row.computed.len(), self.columns.len());
        if let Some(printed) = &row.printed {
            assert_eq!(printed.len(), self.compared.len());
        }
        self.rows.push(row);
    }

    /// Adds a line below the table.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The number of rows that differ from the paper other than by a known erratum.
    pub fn differences(&self) -> usize {
        let differs = |verdict: &Verdict| *verdict == Verdict::Differs;
        self.verdicts().filter(differs).count()
    }

    pub fn verdicts(&self) -> impl Iterator<Item = Verdict<'_>> {
        self.rows.iter().map(|row| self.verdict(row))
    }

    /// The computed values under `name`, for a figure to draw.
    pub fn column<T: FromStr>(&self, name: &str) -> Result<Vec<T>> {
        let column = self.columns.iter().position(|column| column == name);
        let column = column.with_context(|| format!("no column `{name}`"))?;
        let values = self
            .rows
            .iter()
            .map(|row| row.computed[column].parse().ok());
        let values: Option<_> = values.collect();
        values.with_context(|| format!("the column `{name}` holds another kind of value"))
    }

    /// Where the [`grid`](Self::grid) has the paper's values.
    pub fn printed_columns(&self) -> Range<usize> {
        self.columns.len()..self.columns.len() + self.compared.len()
    }

    /// The computed columns, then the printed ones and the verdict.
    pub fn grid(&self) -> Grid {
        let mut header = self.columns.clone();
        if !self.compared.is_empty() {
            let names = self.compared.iter().map(|&column| &self.columns[column]);
            header.extend(names.map(|name| format!("printed {name}")));
            header.push("check".to_owned());
        }
        let rows = self.rows.iter().map(|row| {
            let mut cells = row.computed.clone();
            cells.extend(row.printed.iter().flatten().cloned());
            cells.extend(match self.verdict(row) {
                Verdict::NotPrinted => None,
                Verdict::Agrees => Some("ok".to_owned()),
                Verdict::Erratum(reason) => Some(format!("erratum: {reason}")),
                Verdict::Differs => Some("DIFFERS".to_owned()),
            });
            cells.resize(header.len(), String::new());
            cells
        });
        Grid {
            rows: rows.collect(),
            header,
        }
    }

    fn verdict<'a>(&self, row: &'a Row) -> Verdict<'a> {
        let Some(printed) = &row.printed else {
            return Verdict::NotPrinted;
        };
        let computed = self.compared.iter().map(|&column| &row.computed[column]);
        match (computed.eq(printed), &row.erratum) {
            (true, None) => Verdict::Agrees,
            (false, Some(reason)) => Verdict::Erratum(reason),
            // Reproducing a known misprint is as wrong as missing a right value.
            (true, Some(_)) | (false, None) => Verdict::Differs,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_unexplained_differences_count() {
        let mut sheet = Sheet::new(&["n", "square"]).comparing(&["square"]);
        sheet.push(Row::new(&[&1, &1]));
        sheet.push(Row::new(&[&2, &4]).printed(&[&4]));
        sheet.push(Row::new(&[&3, &9]).printed(&[&6]).erratum("upside down"));
        assert_eq!(sheet.differences(), 0);
        sheet.push(Row::new(&[&4, &16]).printed(&[&15]));
        sheet.push(Row::new(&[&5, &52]).printed(&[&52]).erratum("transposed"));
        assert_eq!(sheet.differences(), 2);

        let grid = sheet.grid();
        assert_eq!(grid.header, ["n", "square", "printed square", "check"]);
        let checks: Vec<_> = grid.rows.iter().map(|cells| &cells[3]).collect();
        assert_eq!(
            checks,
            ["", "ok", "erratum: upside down", "DIFFERS", "DIFFERS"]
        );
    }
}
