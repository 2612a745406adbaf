//! One paper's part of the report.

use anyhow::{Context, Result};
use tool_support::Bar;

use super::figures::Figure;
use super::papers::Paper;
use crate::sheet::Sheet;
use crate::tables::{self, Table};

/// All that is computed for one paper.
pub struct Section {
    pub paper: &'static Paper,
    pub figures: Vec<Figure>,
    pub tables: Vec<(&'static Table, Sheet)>,
}

impl Section {
    pub fn compute(paper: &'static Paper) -> Result<Self> {
        let tables = tables::ALL
            .iter()
            .filter(|table| table.title.starts_with(paper.citation))
            .map(|table| Ok((table, table.sheet()?)));
        let figures = paper.figures.iter().map(|draw| {
            let _bar = Bar::spinner(format!("drawing for {}", paper.citation));
            draw()
        });
        Ok(Self {
            paper,
            tables: tables.collect::<Result<_>>()?,
            figures: figures
                .collect::<Result<_>>()
                .with_context(|| format!("drawing for {}", paper.citation))?,
        })
    }
}
