//! What each table provides.

use anyhow::{Context, Result};
use tool_support::Bar;

use crate::sheet::Sheet;

/// A table that can be regenerated.
pub struct Table {
    /// What the user types, and the name of the snapshot.
    pub name: &'static str,
    /// The paper, by author and year, and what the table shows. The report groups by its start.
    pub title: &'static str,
    pub(super) compute: fn() -> Result<Sheet>,
}

impl Table {
    pub fn sheet(&self) -> Result<Sheet> {
        let _bar = Bar::spinner(self.name);
        (self.compute)().with_context(|| format!("computing {}", self.name))
    }
}
