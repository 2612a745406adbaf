//! Prints the parameters of the code that a matrix generates.

use std::io::{self, IsTerminal, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::Parser;
use selfdual::{BigUint, Code, Field, Progress};

/// Prints the length, dimension and minimum distance of a binary or ternary linear code.
#[derive(Parser)]
struct Args {
    /// The order of the field: 2 or 3
    #[arg(long, value_parser = parse_field)]
    field: Field,
    /// Threads to use [default: one a core]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Also print the number of words of each weight from 0 to n
    #[arg(long)]
    weights: bool,
    /// Also print the order of the monomial automorphism group
    #[arg(long)]
    group: bool,
    /// Start even a search that would take many hours
    #[arg(long)]
    no_budget: bool,
    /// A generator matrix in any usual notation, or - for standard input
    file: PathBuf,
}

fn parse_field(text: &str) -> Result<Field, &'static str> {
    text.parse()
        .ok()
        .and_then(Field::with_order)
        .ok_or("the field must be 2 or 3")
}

fn main() -> ExitCode {
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match run(&Args::parse()) {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(args: &Args) -> Result<()> {
    if let Some(threads) = args.threads {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .use_current_thread()
            .build_global()?;
    }
    let code =
        read_code(args.field, &args.file).with_context(|| args.file.display().to_string())?;
    let mut search = code.search();
    if args.no_budget {
        search = search.budget(u64::MAX);
    }
    if io::stderr().is_terminal() {
        let last_shown = Mutex::new(Instant::now());
        search = search.on_progress(move |progress| show(&progress, &last_shown));
    }

    let out = &mut io::stdout();
    writeln!(out, "length: {}", code.length())?;
    writeln!(out, "dimension: {}", code.dimension())?;
    writeln!(
        out,
        "self-dual: {}",
        if code.is_self_dual() { "yes" } else { "no" }
    )?;
    let witness = search.lightest_word()?;
    writeln!(out, "distance: {}", witness.weight())?;
    writeln!(out, "witness: {witness}")?;
    if args.weights {
        let counts: Vec<_> = search
            .weight_distribution()?
            .iter()
            .map(BigUint::to_string)
            .collect();
        writeln!(out, "weights: {}", counts.join(","))?;
    }
    if args.group {
        writeln!(out, "group order: {}", code.automorphism_group()?.order())?;
    }
    Ok(())
}

fn read_code(field: Field, path: &Path) -> Result<Code> {
    let mut text = Vec::new();
    if path == "-" {
        io::stdin().read_to_end(&mut text)?;
    } else {
        text = std::fs::read(path)?;
    }
    Ok(Code::parse(field, text)?)
}

/// Writes a line of progress every two seconds.
fn show(progress: &Progress, last_shown: &Mutex<Instant>) -> ControlFlow<()> {
    if let Ok(mut last_shown) = last_shown.try_lock()
        && last_shown.elapsed() > Duration::from_secs(2)
    {
        *last_shown = Instant::now();
        let percent = 100.0 * progress.done() as f64 / progress.total() as f64;
        let bounds = progress.bounds().map(|bounds| format!(", {bounds}"));
        eprintln!("{percent:.1}% done{}", bounds.unwrap_or_default());
    }
    ControlFlow::Continue(())
}
