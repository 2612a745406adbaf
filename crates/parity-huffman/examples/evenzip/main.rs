//! `evenzip [-d] IN OUT`: compresses a file with even codes, or restores it.

mod files;

use std::io;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use parity_huffman::{CodeKind, Reader, Writer};

use files::{Files, Report};

/// Compresses a file with error-detecting prefix codes
#[derive(Parser)]
struct Args {
    /// Decompress
    #[arg(short, long)]
    decompress: bool,
    /// Compress with ordinary Huffman codes
    #[arg(long, conflicts_with = "decompress")]
    ordinary: bool,
    #[command(flatten)]
    files: Files,
}

fn main() -> ExitCode {
    files::exit(run(&Args::parse()))
}

fn run(args: &Args) -> Result<Report> {
    args.files.convert(args.decompress, |source, sink| {
        if args.decompress {
            io::copy(&mut Reader::new(source), sink)?;
        } else {
            let kind = if args.ordinary {
                CodeKind::Ordinary
            } else {
                CodeKind::Even
            };
            let mut writer = Writer::with_kind(sink, kind);
            io::copy(source, &mut writer)?;
            writer.finish()?;
        }
        Ok(String::new())
    })
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    fn evenzip(flags: &[&str], input: &Path, output: &Path) -> Result<String> {
        let paths = [input, output].map(|path| path.to_str().unwrap());
        let args = Args::try_parse_from([&["evenzip"], flags, &paths].concat())?;
        Ok(run(&args)?.facts)
    }

    #[test]
    fn a_file_round_trips_in_place() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        fs::write(&file, "some data!").unwrap();
        let facts = evenzip(&["--ordinary"], &file, &file).unwrap();
        let len = fs::metadata(&file).unwrap().len();
        assert_eq!(facts, format!("input bytes: 10\noutput bytes: {len}\n"));
        let facts = evenzip(&["-d"], &file, &file).unwrap();
        assert!(facts.ends_with(&format!("input bytes: {len}\noutput bytes: 10\n")));
        assert_eq!(fs::read(&file).unwrap(), b"some data!");
    }

    #[test]
    fn a_failure_leaves_the_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let [input, old, new] = ["input", "old", "new"].map(|name| folder.path().join(name));
        fs::write(&input, "several blocks ".repeat(40_000)).unwrap();
        evenzip(&[], &input, &input).unwrap();
        let container = fs::read(&input).unwrap();
        let cut = container.len() - 99;
        fs::write(&input, &container[..cut]).unwrap();
        fs::write(&old, "precious").unwrap();
        for output in [&old, &new] {
            let error = evenzip(&["-d"], &input, output).unwrap_err();
            assert!(format!("{error:#}").contains(&format!("cut short after {cut} bytes")));
        }
        assert_eq!(fs::read(&old).unwrap(), b"precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }
}
