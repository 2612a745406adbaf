//! `costas_tool merge`.

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use tool_support::work::Work;

use crate::search::{Found, Request};

/// Counts columns from 0 if `base` or the shards' own flag says so.
pub fn run(folder: &Path, base: usize, out: &mut dyn Write) -> Result<()> {
    let work = Work::<Request>::open(folder)?;
    let (found, request) = (Found::merge(work.shares(out)?)?, work.search());
    Ok(found.show(request.wanted, base.min(request.base), out)?)
}
