//! `costas_tool build`.

use std::io::Write;

use anyhow::Result;

use crate::listing::write_list;

#[derive(clap::Args)]
pub struct Args {
    order: usize,
    /// Show an array for every recipe, not just the first
    #[arg(long)]
    all: bool,
    /// Draw each array too
    #[arg(long)]
    grid: bool,
}

pub fn run(&Args { order, all, grid }: &Args, base: usize, out: &mut dyn Write) -> Result<()> {
    let recipes = costas::recipes(order)?;
    writeln!(out, "order: {order}")?;
    for recipe in recipes.take(if all { usize::MAX } else { 1 }) {
        let array = recipe.build();
        writeln!(out, "recipe: {recipe}")?;
        write_list(out, "array", array.columns(), base)?;
        if grid {
            writeln!(out, "{array}")?;
        }
    }
    Ok(())
}
