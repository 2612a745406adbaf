//! Builds, checks and enumerates Costas arrays.

mod build;
mod check;
mod enumerate;
mod listing;
mod merge;
mod search;

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

/// Builds, checks and enumerates Costas arrays
#[derive(Parser)]
#[command(name = "costas_tool", version)]
struct Args {
    #[command(subcommand)]
    command: Command,
    /// Count rows and columns from 0, not 1, in the output and in --prefix
    #[arg(long, global = true)]
    zero_based: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Construct an array of a given order
    Build(build::Args),
    /// Check one array or many, 0-based or 1-based; fails unless all are Costas
    Check {
        /// Lists, pairs, matrices or this tool's output, or - for standard input
        file: PathBuf,
    },
    /// Count all arrays of an order up to 32
    Enumerate(enumerate::Args),
    /// Put the records of enumerate's shards together, or say which are missing
    Merge {
        /// The folder that the shards were given as --work
        #[arg(value_name = "DIR")]
        work: PathBuf,
    },
}

fn main() -> ExitCode {
    tool_support::run(run)
}

fn run(args: &Args, stdout: &mut dyn Write) -> Result<()> {
    let out = &mut BufWriter::new(stdout);
    let base = usize::from(!args.zero_based);
    match &args.command {
        Command::Build(request) => build::run(request, base, out)?,
        Command::Check { file } => {
            let outcome = check::run(file, base, out);
            out.flush()?;
            outcome?;
        }
        Command::Enumerate(search) => enumerate::run(search, base, out)?,
        Command::Merge { work } => merge::run(work, base, out)?,
    }
    Ok(out.flush()?)
}
