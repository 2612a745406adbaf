//! `cargo xtask speed`: runs the benchmarks that have a peer and gathers their ratios.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::grid::{Format, Grid};

/// Starts the lines on which a benchmark reports a ratio; see `benches/support/race.rs`.
const RATIO_PREFIX: &str = "ratio\t";

#[derive(clap::Args)]
pub struct Args {
    /// The crate to measure [default: all]
    #[arg(value_name = "CRATE")]
    name: Option<String>,
    /// Output format
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut crates = crates_in(&root).context("`speed` needs a checkout of the workspace")?;
    if let Some(name) = &args.name {
        let known = crates.join(", ");
        crates.retain(|candidate| candidate == name);
        ensure!(
            !crates.is_empty(),
            "no crate `{name}`; the crates are {known}"
        );
    }
    let header = ["crate", "task", "peer", "ratio", "target"];
    let grid = Grid {
        header: header.map(String::from).into(),
        rows: measure(&root, &crates)?,
    };
    Ok(grid.write(args.format, out)?)
}

fn crates_in(root: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in root.join("crates").read_dir()? {
        let entry = entry?;
        if entry.path().join("Cargo.toml").exists() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.sort();
    Ok(names)
}

fn measure(root: &Path, crates: &[String]) -> Result<Vec<Vec<String>>> {
    let mut bench = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .current_dir(root)
        .args(["bench", "--package", "benches", "--features", "peers"])
        .args(crates.iter().flat_map(|name| ["--bench", name]))
        .args(["--", "--discard-baseline", "^race/"])
        .stdout(Stdio::piped())
        .spawn()
        .context("starting cargo")?;
    let mut rows = Vec::new();
    for line in BufReader::new(bench.stdout.take().context("reading from cargo")?).lines() {
        let line = line?;
        match line.strip_prefix(RATIO_PREFIX) {
            Some(cells) => rows.push(cells.split('\t').map(String::from).collect()),
            None => eprintln!("{line}"),
        }
    }
    ensure!(
        bench.wait()?.success(),
        "the benchmarks failed; docs/benchmarks.md lists the packages that the peers need"
    );
    Ok(rows)
}
