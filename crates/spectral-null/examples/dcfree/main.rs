//! `dcfree [-d] IN OUT`: encodes a file as a spectral-null stream, or decodes one.

mod files;

use std::io;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use spectral_null::{Frame, FrameKind, Reader, Writer};

use files::{Files, Report};

/// Encodes a file so that its bits, as ±1, have no power at zero frequency
#[derive(Parser)]
struct Args {
    /// Decode; the stream names its own frame
    #[arg(short, long, conflicts_with_all = ["order", "length", "frame"])]
    decode: bool,
    /// Order of the null: 1, 2 or 3. For speed at order 1, use --frame knuth instead
    #[arg(long, default_value_t = 3)]
    order: u32,
    /// Symbols in a frame
    #[arg(long, default_value_t = 4096)]
    length: usize,
    /// A construction by name: knuth, enumerative, second-order, tail or flat
    #[arg(long, value_name = "KIND", conflicts_with = "order")]
    frame: Option<FrameKind>,
    #[command(flatten)]
    files: Files,
}

fn main() -> ExitCode {
    files::exit(run(&Args::parse()))
}

fn run(args: &Args) -> Result<Report> {
    let frame = match args.frame {
        Some(kind) => Frame::with_kind(kind, args.length)?,
        None => Frame::new(args.order, args.length)?,
    };
    args.files.convert(args.decode, |source, sink| {
        if args.decode {
            let mut reader = Reader::new(source);
            io::copy(&mut reader, sink)?;
            let facts = reader.frame().map(facts).unwrap_or_default();
            return Ok(format!("{facts}corrected: {}\n", reader.corrected()));
        }
        let mut writer = Writer::new(sink, &frame);
        io::copy(source, &mut writer)?;
        writer.finish()?;
        Ok(facts(&frame))
    })
}

fn facts(frame: &Frame) -> String {
    let (kind, order) = (frame.kind(), frame.order());
    let (length, payload) = (frame.length(), frame.payload_len());
    format!("frame: {kind}\norder: {order}\nlength: {length}\npayload bits: {payload}\n")
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    fn dcfree(flags: &[&str], input: &Path, output: &Path) -> Result<String> {
        let paths = [input, output].map(|path| path.to_str().unwrap());
        let args = Args::try_parse_from([&["dcfree"], flags, &paths].concat())?;
        Ok(run(&args)?.facts)
    }

    #[test]
    fn a_file_round_trips_in_place() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        fs::write(&file, "some data!").unwrap();
        let facts = dcfree(&["--frame", "tail", "--length", "256"], &file, &file).unwrap();
        let len = fs::metadata(&file).unwrap().len();
        assert_eq!(
            facts,
            format!(
                "frame: tail\norder: 3\nlength: 256\npayload bits: 170\ninput bytes: 10\noutput bytes: {len}\n"
            )
        );
        let facts = dcfree(&["-d"], &file, &file).unwrap();
        assert!(facts.ends_with(&format!(
            "170\ncorrected: 0\ninput bytes: {len}\noutput bytes: 10\n"
        )));
        assert_eq!(fs::read(&file).unwrap(), b"some data!");
    }

    #[test]
    fn a_failure_leaves_the_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let [input, old, new] = ["input", "old", "new"].map(|name| folder.path().join(name));
        fs::write(&input, "several blocks ".repeat(40_000)).unwrap();
        dcfree(&[], &input, &input).unwrap();
        let container = fs::read(&input).unwrap();
        let cut = container.len() - 99;
        fs::write(&input, &container[..cut]).unwrap();
        fs::write(&old, "precious").unwrap();
        for output in [&old, &new] {
            let error = dcfree(&["-d"], &input, output).unwrap_err();
            assert!(format!("{error:#}").contains(&format!("cut short after {cut} bytes")));
        }
        assert_eq!(fs::read(&old).unwrap(), b"precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }
}
