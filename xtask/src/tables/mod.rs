//! `cargo xtask tables`.
//!
//! To add a table, write a file with a [`Table`] and put that in [`ALL`]. The snapshot test finds it
//! by itself.

mod costas;
mod frequency_coder;
mod goppa_conv;
mod parity_huffman;
mod polyphase;
mod selfdual;
mod spectral_null;
pub mod summary;
mod table;

use std::io::{self, Write};

use anyhow::{Context, Result};

pub use self::parity_huffman::HAMMING_ENCODINGS;
pub use self::selfdual::{EXTREMAL_LENGTHS, extremal_classes};
use self::summary::Summary;
pub use self::table::Table;
use crate::layout::{Caption, Format, WIDTH};

/// The two that most people come for, then the rest by paper.
pub const ALL: &[Table] = &[
    selfdual::table_vi::TABLE,
    spectral_null::table_1::TABLE,
    selfdual::words::TABLE,
    selfdual::equivalence::TABLE,
    selfdual::published::TABLE,
    selfdual::counts::TABLE,
    spectral_null::example::TABLE,
    spectral_null::redundancy::TABLE,
    costas::figure_1::TABLE,
    costas::field_sizes::TABLE,
    costas::densities::TABLE,
    costas::counts::TABLE,
    costas::unreached::TABLE,
    polyphase::gcl_families::TABLE,
    goppa_conv::line::TABLE,
    goppa_conv::elliptic::TABLE,
    parity_huffman::hamming_huffman::TABLE,
    parity_huffman::even_uniform::TABLE,
    parity_huffman::baer_penalties::TABLE,
    frequency_coder::example::TABLE,
    frequency_coder::redundancy::TABLE,
    frequency_coder::table_i::TABLE,
];

#[derive(clap::Args)]
pub struct Args {
    /// Tables to compute [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Output format; several tables are set apart by an empty line and, but for tsv, summed up
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// List the tables instead of computing them
    #[arg(long)]
    list: bool,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let tables: Vec<_> = match &args.names[..] {
        [] => ALL.iter().collect(),
        names => names.iter().map(|name| find(name)).collect::<Result<_>>()?,
    };
    if args.list {
        return Ok(list(&tables, out)?);
    }
    let mut summary = Summary::default();
    for (position, table) in tables.iter().enumerate() {
        if position > 0 {
            writeln!(out)?;
        }
        let (sheet, Table { name, title, .. }) = (table.sheet()?, table);
        args.format
            .write(Some(Caption { title, name }), &sheet, out)?;
        summary.add(name, &sheet);
    }
    if tables.len() > 1 && args.format != Format::Tsv {
        writeln!(out)?;
        args.format
            .write(Some(summary::CAPTION), &summary.sheet(), out)?;
    }
    summary.ensure_none_differ()
}

pub fn find(name: &str) -> Result<&'static Table> {
    let table = ALL.iter().find(|table| table.name == name);
    table.with_context(|| {
        let names: Vec<_> = ALL.iter().map(|table| table.name).collect();
        format!("no table `{name}`; the tables are {}", names.join(", "))
    })
}

/// One line a table, which scripts rely on, so a long title is cut short.
fn list(tables: &[&Table], out: &mut dyn Write) -> io::Result<()> {
    let width = tables.iter().map(|table| table.name.len()).max();
    let width = width.unwrap_or(0);
    for Table { name, title, .. } in tables {
        let line = format!("{name:width$}  {title}");
        if line.chars().count() <= WIDTH {
            writeln!(out, "{line}")?;
        } else {
            writeln!(out, "{}…", textwrap::wrap(&line, WIDTH - 1)[0])?;
        }
    }
    Ok(())
}
