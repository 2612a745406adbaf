//! `evenzip [-d] IN OUT`: compresses a file with even codes, or restores it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Context;
use clap::Parser;
use parity_huffman::{CodeKind, Reader, Writer};
use tempfile::NamedTempFile;

/// Compresses a file with error-detecting prefix codes
#[derive(Parser)]
struct Args {
    /// Decompress
    #[arg(short, long)]
    decompress: bool,
    /// Compress with ordinary Huffman codes
    #[arg(long, conflicts_with = "decompress")]
    ordinary: bool,
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

/// The facts to print, and where.
type Report = (String, Box<dyn Write>);

fn main() -> ExitCode {
    let print = |(facts, mut terminal): Report| Ok(terminal.write_all(facts.as_bytes())?);
    let Err(error) = run(&Args::parse()).and_then(print) else {
        return ExitCode::SUCCESS;
    };
    if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("evenzip: {error:#}");
    ExitCode::FAILURE
}

fn run(args: &Args) -> anyhow::Result<Report> {
    let (from, to) = (args.input.display(), args.output.display());
    let source: Box<dyn Read> = match args.input.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(File::open(&args.input).with_context(|| format!("cannot open {from}"))?),
    };
    let cannot_write = || format!("cannot write {to}");
    let mut output = Output::open(&args.output).with_context(cannot_write)?;
    let (mut source, mut sink) = (Counted(source, 0), Counted(output.sink(), 0));
    let verb = if args.decompress {
        "decompress"
    } else {
        "compress"
    };
    convert(args, &mut source, &mut sink)
        .with_context(|| format!("cannot {verb} {from} to {to}"))?;

    let facts = format!("input bytes: {}\noutput bytes: {}\n", source.1, sink.1);
    // Facts must not mix with data, and a device may be standard output by another name.
    let terminal: Box<dyn Write> = match output {
        Output::Direct(_) => Box::new(io::stderr()),
        Output::Replacing(temporary, target) => {
            let renamed = temporary.persist(target).map_err(|failure| failure.error);
            renamed.with_context(cannot_write)?;
            Box::new(io::stdout())
        }
    };
    Ok((facts, terminal))
}

fn convert(args: &Args, source: &mut impl Read, sink: &mut impl Write) -> io::Result<()> {
    if args.decompress {
        io::copy(&mut Reader::new(source), sink)?;
        return sink.flush();
    }
    let kind = if args.ordinary {
        CodeKind::Ordinary
    } else {
        CodeKind::Even
    };
    let mut writer = Writer::with_kind(sink, kind);
    io::copy(source, &mut writer)?;
    writer.finish().map(drop)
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
            _ if path.to_str() == Some("-") => return Ok(Self::Direct(Box::new(io::stdout()))),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_only_by_a_complete_one() {
        let folder = tempfile::tempdir().unwrap();
        let (plain, packed) = (folder.path().join("plain"), folder.path().join("packed"));
        let evenzip = |decompress, input: &Path, output: &Path| {
            let (input, output) = (input.into(), output.into());
            run(&Args {
                decompress,
                ordinary: false,
                input,
                output,
            })
            .map(|(facts, _)| facts)
        };
        let text = "even codes ".repeat(40_000);
        fs::write(&packed, &text).unwrap();
        evenzip(false, &packed, &packed).unwrap();
        let facts = evenzip(true, &packed, &plain).unwrap();
        assert!(facts.ends_with("\noutput bytes: 440000\n"));
        assert!(fs::read_to_string(&plain).unwrap() == text);

        let container = fs::read(&packed).unwrap();
        fs::write(&packed, &container[..container.len() - 99]).unwrap();
        for output in [&plain, &folder.path().join("new")] {
            let error = evenzip(true, &packed, output).unwrap_err();
            assert!(format!("{error:#}").contains("cut short"));
        }
        assert!(fs::read_to_string(&plain).unwrap() == text);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}
