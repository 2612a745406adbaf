//! `freqzip [-d] IN OUT`: compresses or decompresses one file or pipe, in constant memory.

mod files;

use std::io;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use frequency_coder::{CodeKind, Limits, Params, Reader, Writer};

use files::{Files, Report};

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
    #[command(flatten)]
    files: Files,
}

fn main() -> ExitCode {
    files::exit(run(&Args::parse()))
}

fn run(args: &Args) -> Result<Report> {
    let params = args.params()?;
    args.files.convert(args.decompress, |source, sink| {
        if args.decompress {
            let mut reader = Reader::with_limits(source, args.limits());
            io::copy(&mut reader, sink)?;
            return Ok(facts(reader.params()?));
        }
        let kind = if args.prefix {
            CodeKind::Prefix
        } else {
            CodeKind::Range
        };
        let mut writer = Writer::with_params(sink, params, kind)?;
        io::copy(source, &mut writer)?;
        writer.finish()?;
        Ok(facts(params))
    })
}

impl Args {
    fn params(&self) -> Result<Params> {
        let params = Params::new(self.alphabet)?;
        Ok(match (self.window, self.files.input_len()) {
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

fn facts(params: Params) -> String {
    let (alphabet, exponent) = (params.alphabet(), params.window_exponent());
    format!("alphabet: {alphabet}\nwindow exponent: {exponent}\n")
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    fn freqzip(flags: &[&str], input: &Path, output: &Path) -> Result<String> {
        let paths = [input, output].map(|path| path.to_str().unwrap());
        let args = Args::try_parse_from([&["freqzip"], flags, &paths].concat())?;
        Ok(run(&args)?.facts)
    }

    #[test]
    fn a_file_round_trips_in_place() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        fs::write(&file, "some data!").unwrap();
        let facts = freqzip(&["--prefix", "-n", "65536"], &file, &file).unwrap();
        let len = fs::metadata(&file).unwrap().len();
        assert_eq!(
            facts,
            format!("alphabet: 65536\nwindow exponent: 1\ninput bytes: 10\noutput bytes: {len}\n")
        );
        let facts = freqzip(&["-d"], &file, &file).unwrap();
        assert!(facts.ends_with(&format!(
            "65536\nwindow exponent: 1\ninput bytes: {len}\noutput bytes: 10\n"
        )));
        assert_eq!(fs::read(&file).unwrap(), b"some data!");
    }

    #[test]
    fn a_failure_leaves_the_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        let [input, old, new] = ["input", "old", "new"].map(|name| folder.path().join(name));
        fs::write(&input, "several blocks ".repeat(40_000)).unwrap();
        freqzip(&[], &input, &input).unwrap();
        let container = fs::read(&input).unwrap();
        let cut = container.len() - 99;
        fs::write(&input, &container[..cut]).unwrap();
        fs::write(&old, "precious").unwrap();
        for output in [&old, &new] {
            let error = freqzip(&["-d"], &input, output).unwrap_err();
            assert!(format!("{error:#}").contains(&format!("cut short after {cut} bytes")));
        }
        assert_eq!(fs::read(&old).unwrap(), b"precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }
}
