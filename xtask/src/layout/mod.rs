//! Writes a sheet in one of the output formats.

mod fit;
mod grid;
mod latex;
mod markdown;
mod prose;
mod tabular;
mod text;

use std::io::{self, Write};

pub use self::fit::WIDTH;
pub use self::grid::Grid;
pub use self::prose::{Caption, code_spans};
pub use self::tabular::{Cell, Line, Tabular};
use crate::sheet::Sheet;

/// How results are written.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Aligned columns, within 100 characters
    #[default]
    Text,
    /// A Markdown table
    Markdown,
    /// Data alone: one header line, then rows
    Tsv,
    /// A LaTeX table, which needs the package booktabs
    Latex,
}

impl Format {
    pub fn write(
        self,
        caption: Option<Caption>,
        sheet: &Sheet,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self {
            Self::Text => text::write(caption, &sheet.tabular(), out),
            Self::Markdown => markdown::write(caption, &sheet.grid(), out),
            Self::Tsv => sheet.grid().write_tsv(out),
            Self::Latex => latex::write(caption, &sheet.tabular(), out),
        }
    }
}
