//! `dcfree [-d] IN OUT`: encodes a file as a spectral-null stream, or decodes one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use spectral_null::{Frame, FrameKind, Reader, Writer};

/// Encodes a file so that its bits, as ±1, have no power at zero frequency
#[derive(Parser)]
struct Args {
    /// Decode; the stream names its own frame
    #[arg(short, long, conflicts_with_all = ["order", "length", "frame"])]
    decode: bool,
    /// Order of the null: 1, 2 or 3
    #[arg(long, default_value_t = 3)]
    order: u32,
    /// Symbols in a frame
    #[arg(long, default_value_t = 4096)]
    length: usize,
    /// A construction by name: knuth, enumerative, second-order, tail or flat
    #[arg(long, value_name = "KIND", conflicts_with = "order")]
    frame: Option<FrameKind>,
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

fn main() -> ExitCode {
    let args = Args::parse();
    let outcome = run(&args).and_then(|facts| {
        // Standard output may be carrying the data.
        if is_standard(&args.output) {
            Ok(io::stderr().write_all(facts.as_bytes())?)
        } else {
            Ok(io::stdout().write_all(facts.as_bytes())?)
        }
    });
    let is_closed_pipe = |error: &io::Error| error.kind() == ErrorKind::BrokenPipe;
    match outcome {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("dcfree: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Does the work, and returns the facts to print.
fn run(args: &Args) -> Result<String> {
    let frame = match args.frame {
        Some(kind) => Frame::with_kind(kind, args.length)?,
        None => Frame::new(args.order, args.length)?,
    };
    let (source, target) = (args.input.display(), args.output.display());
    let mut input: Box<dyn Read> = if is_standard(&args.input) {
        Box::new(io::stdin().lock())
    } else {
        Box::new(File::open(&args.input).with_context(|| format!("opening {source}"))?)
    };
    write_to(&args.output, |output| {
        if args.decode {
            decode(&mut input, output).with_context(|| format!("decoding {source} to {target}"))
        } else {
            encode(&mut input, output, &frame)
                .with_context(|| format!("encoding {source} to {target}"))
        }
    })
}

fn encode(input: &mut dyn Read, output: &mut dyn Write, frame: &Frame) -> Result<String> {
    let mut writer = Writer::new(output, frame);
    let bytes = io::copy(input, &mut writer)?;
    writer.finish()?;
    Ok(facts(frame, bytes))
}

fn decode(input: &mut dyn Read, output: &mut dyn Write) -> Result<String> {
    let mut reader = Reader::new(input);
    let bytes = io::copy(&mut reader, output)?;
    output.flush()?;
    let facts = facts(reader.frame().context("the stream has no header")?, bytes);
    Ok(format!("{facts}corrected: {}\n", reader.corrected()))
}

fn facts(frame: &Frame, bytes: u64) -> String {
    let (kind, order, length, payload) = (
        frame.kind(),
        frame.order(),
        frame.length(),
        frame.payload_len(),
    );
    format!(
        "frame: {kind}\norder: {order}\nlength: {length}\npayload bits: {payload}\ndata bytes: {bytes}\n"
    )
}

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Replaces a regular file only once `produce` has succeeded; a device or pipe is written directly.
fn write_to<T>(path: &Path, produce: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    if is_standard(path) {
        return produce(&mut io::stdout().lock());
    }
    let writing = || format!("writing {}", path.display());
    let existing = fs::metadata(path).ok();
    if existing
        .as_ref()
        .is_some_and(|metadata| !metadata.is_file())
    {
        return produce(&mut File::create(path).with_context(writing)?);
    }
    // A link keeps pointing at its file.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new("."));
    let temporary = tempfile::Builder::new().make_in(folder, |name| File::create_new(name));
    let mut temporary = temporary.with_context(writing)?;
    if let Some(metadata) = existing {
        temporary
            .as_file()
            .set_permissions(metadata.permissions())
            .with_context(writing)?;
    }
    let result = produce(temporary.as_file_mut())?;
    temporary
        .persist(target)
        .map_err(|failure| failure.error)
        .with_context(writing)?;
    Ok(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dcfree(flags: &[&str], input: &Path, output: &Path) -> Result<String> {
        let paths = [input, output].map(|path| path.to_str().unwrap());
        run(&Args::try_parse_from(
            [&["dcfree"], flags, &paths].concat(),
        )?)
    }

    #[test]
    fn a_file_round_trips_in_place() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        fs::write(&file, "some data").unwrap();
        let facts = dcfree(&["--frame", "tail", "--length", "256"], &file, &file).unwrap();
        assert_eq!(
            facts,
            "frame: tail\norder: 3\nlength: 256\npayload bits: 170\ndata bytes: 9\n"
        );
        assert_eq!(
            dcfree(&["-d"], &file, &file).unwrap(),
            facts + "corrected: 0\n"
        );
        assert_eq!(fs::read(&file).unwrap(), b"some data");
    }

    #[test]
    fn a_failure_leaves_the_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let [input, old, new] = ["input", "old", "new"].map(|name| folder.path().join(name));
        let stream = spectral_null::encode(&vec![1; 100_000], &Frame::new(3, 4096).unwrap());
        fs::write(&input, &stream[..32 + 150 * 512]).unwrap();
        fs::write(&old, "precious").unwrap();
        for output in [&old, &new] {
            let error = dcfree(&["-d"], &input, output).unwrap_err();
            assert!(format!("{error:#}").ends_with("cut short after 76832 bytes, in frame 151"));
        }
        assert_eq!(fs::read(&old).unwrap(), b"precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }
}
