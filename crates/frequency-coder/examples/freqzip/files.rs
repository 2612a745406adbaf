//! Takes IN to OUT, so that a failure harms no file, and tells the user how it went.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

/// The two files of a run. They may be the same.
#[derive(clap::Args)]
pub struct Files {
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

/// The `key: value` lines of a successful run.
#[derive(Debug)]
pub struct Report {
    pub facts: String,
    /// Facts must not mix with data, and a device may be standard output by another name.
    to_stderr: bool,
}

impl Files {
    /// The length of IN, if it is a regular file.
    pub fn input_len(&self) -> Option<u64> {
        let metadata = fs::metadata(&self.input).ok()?;
        (self.input.as_os_str() != "-" && metadata.is_file()).then_some(metadata.len())
    }

    /// Lets `convert` fill OUT from IN and return facts of its own.
    pub fn convert(
        &self,
        is_decoding: bool,
        convert: impl FnOnce(&mut dyn Read, &mut dyn Write) -> Result<String>,
    ) -> Result<Report> {
        let (from, to) = (self.input.display(), self.output.display());
        ensure!(
            is_decoding || !(is_stdout(&self.output) && io::stdout().is_terminal()),
            "a container is not written to a terminal"
        );
        let source: Box<dyn Read> = match self.input.to_str() {
            Some("-") => Box::new(io::stdin()),
            _ => Box::new(File::open(&self.input).with_context(|| format!("cannot read {from}"))?),
        };
        let cannot_write = || format!("cannot write {to}");
        let mut output = Output::open(&self.output).with_context(cannot_write)?;
        let (mut source, mut sink) = (Counted(source, 0), Counted(output.sink(), 0));
        let verb = if is_decoding {
            "decompress"
        } else {
            "compress"
        };
        let facts = convert(&mut source, &mut sink)
            .with_context(|| format!("cannot {verb} {from} to {to}"))?;

        let facts = format!(
            "{facts}input bytes: {}\noutput bytes: {}\n",
            source.1, sink.1
        );
        let to_stderr = matches!(output, Output::Direct(_));
        output.commit().with_context(cannot_write)?;
        Ok(Report { facts, to_stderr })
    }
}

/// Prints the facts, or the failure in one line. A reader that has closed its pipe is no failure.
pub fn exit(outcome: Result<Report>) -> ExitCode {
    let print = |Report { facts, to_stderr }| {
        if to_stderr {
            Ok(io::stderr().write_all(facts.as_bytes())?)
        } else {
            Ok(io::stdout().write_all(facts.as_bytes())?)
        }
    };
    match outcome.and_then(print) {
        Err(error) if error.downcast_ref().map(io::Error::kind) != Some(ErrorKind::BrokenPipe) => {
            // If this fails too, the exit status still tells.
            let _ = writeln!(io::stderr(), "freqzip: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Standard output may lead to a file that the shell appends to, which must not be replaced.
fn is_stdout(path: &Path) -> bool {
    matches!(path.to_str(), Some("-" | "/dev/stdout" | "/dev/fd/1"))
}

enum Output {
    /// Standard output, a pipe or a device.
    Direct(Box<dyn Write>),
    /// A file that takes the path's place once it is complete, and vanishes otherwise.
    Replacing(NamedTempFile, PathBuf),
}

impl Output {
    fn open(path: &Path) -> io::Result<Self> {
        let old = match fs::metadata(path) {
            _ if is_stdout(path) => return Ok(Self::Direct(Box::new(io::stdout()))),
            Ok(old) if !old.is_file() => return Ok(Self::Direct(Box::new(File::create(path)?))),
            old => old.ok(),
        };
        // Replace the file that a link leads to, not the link.
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().ok_or(ErrorKind::InvalidInput)?;
        let temporary = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
        if let Some(old) = old {
            fs::set_permissions(&temporary, old.permissions())?;
        }
        Ok(Self::Replacing(temporary, target))
    }

    fn sink(&mut self) -> &mut dyn Write {
        match self {
            Self::Direct(sink) => sink,
            Self::Replacing(temporary, _) => temporary.as_file_mut(),
        }
    }

    fn commit(self) -> io::Result<()> {
        match self {
            Self::Direct(mut sink) => sink.flush(),
            Self::Replacing(temporary, target) => {
                // The file that it replaces may be the only copy of the input.
                temporary.as_file().sync_all()?;
                temporary.persist(target)?;
                Ok(())
            }
        }
    }
}

/// A source or sink, and the bytes that have passed.
struct Counted<T>(T, u64);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1 += count as u64)
    }
}

impl<W: Write> Write for Counted<W> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        self.0.write(data).inspect(|&count| self.1 += count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
