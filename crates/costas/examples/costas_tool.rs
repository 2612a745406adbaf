//! Builds, checks and enumerates Costas arrays.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use clap::{Parser, Subcommand};
use costas::{CostasArray, Enumeration, Error, Permutation, Progress, Shard};

/// A list this long has millions of entries, and would take hours to check.
const MAX_FILE_BYTES: u64 = 1 << 26;

/// Builds, checks and enumerates Costas arrays
#[derive(Parser)]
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
    Build {
        order: usize,
        /// Show an array for every recipe, not just the first
        #[arg(long)]
        all: bool,
        /// Draw each array too
        #[arg(long)]
        grid: bool,
    },
    /// Check one list of columns, 0-based or 1-based; fails unless it is Costas
    Check {
        /// The list or the output of `build`, or - for standard input
        file: PathBuf,
    },
    /// Count all arrays of an order up to 32
    Enumerate(Search),
}

#[derive(clap::Args)]
struct Search {
    order: usize,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Do only this share of the search
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
    /// Keep to arrays that start with these columns
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    prefix: Vec<usize>,
    /// Keep to arrays that are their own transpose
    #[arg(long)]
    symmetric: bool,
    /// List the arrays
    #[arg(long)]
    list: bool,
    /// List the canonical form of each class
    #[arg(long, conflicts_with = "list")]
    classes: bool,
}

fn main() -> ExitCode {
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match run(&Args::parse(), &mut BufWriter::new(io::stdout().lock())) {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let base = usize::from(!args.zero_based);
    match &args.command {
        &Command::Build { order, all, grid } => {
            let recipes = costas::recipes(order)?;
            writeln!(out, "order: {order}")?;
            for recipe in recipes.take(if all { usize::MAX } else { 1 }) {
                let array = recipe.build();
                writeln!(out, "recipe: {recipe}")?;
                write_list(out, "array", &array, base)?;
                if grid {
                    writeln!(out, "{array}")?;
                }
            }
        }
        Command::Check { file } => {
            check(file, base, out).with_context(|| file.display().to_string())?;
        }
        Command::Enumerate(search) => enumerate(search, base, out)?,
    }
    Ok(out.flush()?)
}

fn check(file: &Path, base: usize, out: &mut impl Write) -> Result<()> {
    let array = match the_list(&read_text(file)?).parse::<CostasArray>() {
        Err(Error::NotCostas { first, second }) => {
            let [first, second] = [first, second].map(|vector| {
                let ends = vector.map(|dot| (dot.row + base, dot.column + base));
                format!("from {:?} to {:?}", ends[0], ends[1])
            });
            bail!(
                "not a Costas array: the vector {first} equals that {second} (row and column, counted from {base})"
            )
        }
        parsed => parsed?,
    };
    writeln!(out, "order: {}", array.order())?;
    writeln!(out, "costas: true")?;
    writeln!(out, "symmetric: {}", array.is_symmetric())?;
    writeln!(out, "class size: {}", array.class().len())?;
    Ok(write_list(out, "canonical", &array.canonical(), base)?)
}

/// The array in this tool's own output, if that holds just one; otherwise all of `text`.
fn the_list(text: &str) -> &str {
    let mut arrays = text.lines().filter_map(|line| line.strip_prefix("array:"));
    match (arrays.next(), arrays.next()) {
        (Some(""), None) => "[]",
        (Some(list), None) => list,
        _ => text,
    }
}

/// Reads UTF-8, or UTF-16 with its byte-order mark. Bytes of other encodings are harmless in
/// comments, and are reported anywhere else.
fn read_text(file: &Path) -> Result<String> {
    let source: Box<dyn Read> = if file == "-" {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(file)?)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= MAX_FILE_BYTES,
        "longer than {MAX_FILE_BYTES} bytes"
    );
    let unit = match bytes[..] {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(&bytes).into_owned()),
    };
    let (pairs, rest) = bytes.as_chunks();
    ensure!(rest.is_empty(), "the UTF-16 text ends inside a character");
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    Ok(String::from_utf16_lossy(&units))
}

fn enumerate(args: &Search, base: usize, out: &mut impl Write) -> Result<()> {
    let mut search = Enumeration::new(args.order).shard(args.shard);
    search = match base {
        0 => search.prefix(&*args.prefix),
        _ => search.prefix_one_based(&*args.prefix),
    };
    if args.symmetric {
        search = search.symmetric();
    }
    if io::stderr().is_terminal() {
        search = search.on_progress(show_progress);
    }
    let threads = args.threads.map_or(0, usize::from);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()?;
    if args.list {
        write_lists(
            out,
            "arrays",
            "array",
            &pool.install(|| search.arrays())?,
            base,
        )?;
    } else if args.classes {
        write_lists(
            out,
            "classes",
            "class",
            &pool.install(|| search.classes())?,
            base,
        )?;
    } else {
        let counts = pool.install(|| search.count())?;
        writeln!(out, "arrays: {}", counts.arrays)?;
        writeln!(out, "classes: {}", counts.classes)?;
        writeln!(out, "symmetric classes: {}", counts.symmetric_classes)?;
    }
    Ok(())
}

fn show_progress(progress: Progress) -> ControlFlow<()> {
    const CLEAR_LINE: &str = "\r\x1b[K";
    match (progress.done(), progress.total()) {
        (done, total) if done < total => eprint!("{CLEAR_LINE}{done} of {total} tasks"),
        _ => eprint!("{CLEAR_LINE}"),
    }
    ControlFlow::Continue(())
}

fn write_lists(
    out: &mut impl Write,
    count_key: &str,
    key: &str,
    arrays: &[CostasArray],
    base: usize,
) -> io::Result<()> {
    writeln!(out, "{count_key}: {}", arrays.len())?;
    arrays
        .iter()
        .try_for_each(|array| write_list(out, key, array, base))
}

fn write_list(out: &mut impl Write, key: &str, array: &Permutation, base: usize) -> io::Result<()> {
    write!(out, "{key}:")?;
    array
        .columns()
        .iter()
        .try_for_each(|column| write!(out, " {}", column + base))?;
    writeln!(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tool(words: &[&str]) -> Result<String> {
        let mut out = Vec::new();
        run(
            &Args::try_parse_from([&["costas_tool"], words].concat())?,
            &mut out,
        )?;
        Ok(String::from_utf8(out)?)
    }

    fn check_bytes(bytes: &[u8]) -> Result<String> {
        let mut file = tempfile::NamedTempFile::new()?;
        file.write_all(bytes)?;
        tool(&["check", file.path().to_str().unwrap()])
    }

    #[test]
    fn builds_with_a_recipe() {
        let expected = "order: 3\nrecipe: L2 over GF(5), alpha = 2\narray: 1 0 2\n";
        assert_eq!(tool(&["build", "3", "--zero-based"]).unwrap(), expected);
        let refusal = tool(&["build", "32"]).unwrap_err();
        assert_eq!(
            refusal.downcast_ref(),
            Some(&Error::NoConstructionKnown { order: 32 })
        );
    }

    #[test]
    fn enumerates() {
        let counts = tool(&["enumerate", "8", "--threads", "2"]).unwrap();
        assert_eq!(counts, "arrays: 444\nclasses: 60\nsymmetric classes: 9\n");
        let list = tool(&["enumerate", "3", "--prefix", "2", "--list"]).unwrap();
        assert_eq!(list, "arrays: 2\narray: 2 1 3\narray: 2 3 1\n");
    }

    #[test]
    fn checks_text_in_the_usual_encodings() {
        let expected = "order: 3\ncostas: true\nsymmetric: true\nclass size: 4\ncanonical: 1 3 2\n";
        let text = "\u{feff}2, 1, 3\r\n";
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [
            text.as_bytes(),
            &utf16(u16::to_le_bytes),
            &utf16(u16::to_be_bytes),
            b"# caf\xe9\n1 0 2",
        ] {
            assert_eq!(check_bytes(bytes).unwrap(), expected);
        }
    }

    #[test]
    fn checks_what_it_builds() {
        for order in ["0", "6"] {
            let built = tool(&["build", order, "--grid"]).unwrap();
            let facts = check_bytes(built.as_bytes()).unwrap();
            assert!(facts.starts_with(&format!("order: {order}\ncostas: true\n")));
        }
        let several = tool(&["build", "6", "--all"]).unwrap();
        assert!(check_bytes(several.as_bytes()).is_err());
    }

    #[test]
    fn names_two_equal_vectors() {
        let message = format!("{:#}", check_bytes(b"1 2 3").unwrap_err());
        assert!(message.contains("from (1, 1) to (2, 2) equals that from (2, 2) to (3, 3)"));
    }
}
