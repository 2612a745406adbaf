//! Prints the parameters of the code that a matrix generates.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, ensure};
use clap::Parser;
use selfdual::{BigUint, Code, Error, Field, Progress, WordSearch};

/// Room for a matrix of the greatest size, with 16 bytes an entry.
const MAX_FILE_BYTES: u64 = 1 << 28;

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
    match run(&Args::parse(), &mut io::stdout()) {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(args: &Args, out: &mut (impl Write + Send)) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(args.threads.map_or(0, usize::from))
        .build()?;
    pool.install(|| analyze(args, out))
}

fn analyze(args: &Args, out: &mut impl Write) -> Result<()> {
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

    writeln!(out, "length: {}", code.length())?;
    writeln!(out, "dimension: {}", code.dimension())?;
    writeln!(out, "self-dual: {}", code.is_self_dual())?;
    let witness = search.lightest_word().map_err(with_advice)?;
    writeln!(out, "distance: {}", witness.weight())?;
    writeln!(out, "witness: {witness}")?;
    if args.weights {
        let counts: Vec<_> = search
            .weight_distribution()
            .map_err(with_advice)?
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

fn with_advice(error: Error) -> anyhow::Error {
    match error {
        Error::TooLarge { limit, .. } if limit == WordSearch::DEFAULT_BUDGET.into() => {
            anyhow!("{error}; --no-budget starts the search all the same")
        }
        _ => error.into(),
    }
}

fn read_code(field: Field, path: &Path) -> Result<Code> {
    let source: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path)?)
    };
    let mut text = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut text)?;
    ensure!(
        text.len() as u64 <= MAX_FILE_BYTES,
        "longer than {MAX_FILE_BYTES} bytes"
    );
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

#[cfg(test)]
mod tests {
    use super::*;

    fn tool(options: &str, matrix: impl AsRef<[u8]>) -> Result<String> {
        let mut file = tempfile::NamedTempFile::new()?;
        file.write_all(matrix.as_ref())?;
        let words = ["analyze", file.path().to_str().unwrap()];
        let args = Args::try_parse_from(words.into_iter().chain(options.split(' ')))?;
        let mut out = Vec::new();
        run(&args, &mut out)?;
        Ok(String::from_utf8(out)?)
    }

    fn refusal(options: &str, matrix: &str) -> String {
        format!("{:#}", tool(options, matrix).unwrap_err())
    }

    #[test]
    fn describes_the_tetracode() {
        let facts = tool(
            "--field 3 --threads 2 --weights --group",
            "1 0 1 1\n0 1 1 -1\n",
        );
        let expected = "length: 4\ndimension: 2\nself-dual: true\ndistance: 3\nwitness: 1011\n\
                        weights: 1,0,0,8,0\ngroup order: 48\n";
        assert_eq!(facts.unwrap(), expected);
    }

    #[test]
    fn the_field_decides_the_code() {
        let rows = "110\n011\n101";
        let binary = "length: 3\ndimension: 2\nself-dual: false\ndistance: 2\nwitness: 101\n";
        assert_eq!(tool("--field 2", rows).unwrap(), binary);
        let ternary = tool("--field 3", rows).unwrap();
        assert!(ternary.contains("dimension: 3\nself-dual: false\ndistance: 1\n"));
    }

    #[test]
    fn refusals_name_their_cause() {
        for (options, matrix, cause) in [
            ("--field 4", "11", "the field must be 2 or 3"),
            ("--field 2 --threads 0", "11", "0 is not in 1..=1024"),
            ("--field 2", "", "the matrix is empty"),
            ("--field 2", "10\n12", "line 2: `2` is not in GF(2)"),
            ("--field 2", "101\n11", "line 2: the row has 2 entries"),
            ("--field 3", "000", "the zero code has no minimum distance"),
        ] {
            let message = refusal(options, matrix);
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn a_search_past_the_budget_names_the_way_round() {
        let pairs = Code::double_circulant(Field::Ternary, &[1; 200]).unwrap();
        let message = refusal("--field 3 --weights", &pairs.to_string());
        assert!(message.contains("--no-budget"), "{message}");
    }
}
