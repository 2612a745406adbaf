//! Compresses or decompresses one file or pipe, in constant memory.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use frequency_coder::{CodeKind, Limits, Params, Reader, Writer};

/// Compresses or decompresses with an adaptive order-0 model.
#[derive(Parser)]
struct Args {
    /// Decompress
    #[arg(short, long, conflicts_with_all = ["prefix", "alphabet", "window"])]
    decompress: bool,
    /// Use the paper's prefix code instead of the range coder
    #[arg(long)]
    prefix: bool,
    /// Number of symbols; above 256 they are little-endian u16, above 65536 u32
    #[arg(short = 'n', long, value_name = "N", default_value_t = 256)]
    alphabet: u32,
    /// Window exponent [default: by the alphabet and the input's size]
    #[arg(short = 'r', long, value_name = "R")]
    window: Option<u32>,
    /// Memory that decompressing may take, in MiB [default: 256]
    #[arg(long, value_name = "MIB", requires = "decompress")]
    memory: Option<u64>,
    /// File to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// File to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

impl Args {
    fn params(&self, input_len: Option<u64>) -> Result<Params> {
        let params = Params::new(self.alphabet)?;
        Ok(match (self.window, input_len) {
            (Some(exponent), _) => params.with_window_exponent(exponent)?,
            (None, Some(len)) => params.shortened_for(len / params.symbol_bytes() as u64),
            (None, None) => params,
        })
    }

    fn limits(&self) -> Limits {
        let limits = Limits::default();
        self.memory.map_or(limits, |mib| {
            limits.with_memory(mib.saturating_mul(1 << 20))
        })
    }
}

fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The input, and its length if that is known.
fn open(path: &Path) -> io::Result<(Box<dyn Read>, Option<u64>)> {
    if is_standard(path) {
        return Ok((Box::new(io::stdin().lock()), None));
    }
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    Ok((Box::new(file), metadata.is_file().then_some(metadata.len())))
}

/// Lets `fill` write to `path`. A regular file appears only once it is whole.
fn write_to(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    if is_standard(path) {
        return fill(&mut io::stdout().lock());
    }
    let cannot_write = || format!("cannot write {}", path.display());
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a pipe must not be replaced.
        return fill(&mut File::create(path).with_context(cannot_write)?);
    }
    // Replace the file that a link points to, not the link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut temporary = tempfile::Builder::new()
        .make_in(folder, |name| File::create_new(name))
        .with_context(cannot_write)?;
    if let Some(old) = existing {
        fs::set_permissions(&temporary, old.permissions()).with_context(cannot_write)?;
    }
    fill(temporary.as_file_mut())?;
    temporary.as_file().sync_all().with_context(cannot_write)?;
    let renamed = temporary.persist(&target).map_err(|failure| failure.error);
    renamed.map(drop).with_context(cannot_write)
}

fn run(args: &Args) -> Result<()> {
    let name = args.input.display();
    let (mut input, len) = open(&args.input).with_context(|| format!("cannot read {name}"))?;
    if args.decompress {
        return write_to(&args.output, |output| {
            let mut reader = Reader::with_limits(input, args.limits());
            let copied = io::copy(&mut reader, output).and_then(|_| output.flush());
            copied.with_context(|| format!("cannot decompress {name}"))
        });
    }
    ensure!(
        !(is_standard(&args.output) && io::stdout().is_terminal()),
        "compressed data is not written to a terminal"
    );
    let params = args.params(len)?;
    let code = if args.prefix {
        CodeKind::Prefix
    } else {
        CodeKind::Range
    };
    write_to(&args.output, |output| {
        let mut writer = Writer::with_params(output, params, code)?;
        let copied = io::copy(&mut input, &mut writer).and_then(|_| writer.finish().map(drop));
        copied.with_context(|| format!("cannot compress {name}"))
    })
}

fn main() -> ExitCode {
    let Err(error) = run(&Args::parse()) else {
        return ExitCode::SUCCESS;
    };
    if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("freqzip: {error:#}");
    ExitCode::FAILURE
}
