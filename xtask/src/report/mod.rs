//! `cargo xtask report`: every table and figure on one self-contained page.

mod chart;
mod figures;
mod page;
mod papers;
mod section;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tool_support::Output;

use self::figures::Figure;
use self::papers::PAPERS;
use self::section::Section;
use crate::tables::summary::Summary;
use crate::tables::{self, Table};

#[derive(clap::Args)]
pub struct Args {
    /// The folder for the page, index.html
    #[arg(long, value_name = "DIR", default_value = "target/report")]
    out: PathBuf,
    /// Also write each figure there, as NAME.svg
    #[arg(long)]
    figures: bool,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    fs::create_dir_all(&args.out)
        .with_context(|| format!("cannot make the folder {}", args.out.display()))?;
    let path = args.out.join("index.html");
    let file = Output::new(&path)?;
    let sections: Vec<_> = PAPERS.iter().map(Section::compute).collect::<Result<_>>()?;
    let summary = summarize(&sections);
    file.write(|file| Ok(file.write_all(page::render(&summary.sheet(), &sections).as_bytes())?))?;
    if args.figures {
        for figure in sections.iter().flat_map(|section| &section.figures) {
            write_figure(figure, &args.out)?;
        }
    }
    writeln!(out, "report: {}", path.display())?;
    summary.ensure_none_differ()
}

/// In the order of `cargo xtask tables`.
fn summarize(sections: &[Section]) -> Summary {
    let mut summary = Summary::default();
    for Table { name, .. } in tables::ALL {
        let mut sheets = sections.iter().flat_map(|section| &section.tables);
        if let Some((_, sheet)) = sheets.find(|(table, _)| table.name == *name) {
            summary.add(name, sheet);
        }
    }
    summary
}

fn write_figure(figure: &Figure, folder: &Path) -> Result<()> {
    Output::new(&folder.join(format!("{}.svg", figure.name)))?
        .write(|file| Ok(file.write_all(figure.svg.as_bytes())?))
}
