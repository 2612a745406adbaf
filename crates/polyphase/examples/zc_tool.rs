//! Writes and searches the sample files of GNU Radio: little-endian `f32` pairs, I then Q.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::iter::repeat_n;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use polyphase::num_complex::{Complex32, Complex64};
use polyphase::{MatchedFilter, RootFinder, noise_threshold, zadoff_chu};

const SAMPLE_BYTES: usize = 8;
const BUFFER_SAMPLES: usize = 1 << 14;
/// Refused before any sample is made; the matched filter takes no more.
const MAX_SEARCH_LENGTH: usize = 1 << 22;
/// 32 GiB, so that a slip of the finger does not fill a disk. Standard output has no limit.
const MAX_FILE_SAMPLES: u64 = 1 << 32;
/// The chance that `identify` names a root in white noise.
const IDENTIFY_FALSE_ALARM: f64 = 1e-6;

/// Writes and finds Zadoff-Chu sequences in files of interleaved f32 samples
#[derive(Parser)]
enum Command {
    /// Write a sequence
    #[command(allow_negative_numbers = true)]
    Write {
        /// Samples in the sequence
        length: u64,
        /// Coprime to the length; may be negative
        root: i64,
        /// The file to write, or - for standard output
        output: PathBuf,
        /// Start the sequence at this sample, and wrap round
        #[arg(long, default_value_t = 0)]
        shift: usize,
        /// Samples of silence before the sequence
        #[arg(long, default_value_t = 0)]
        delay: usize,
    },
    /// List where a known sequence occurs
    #[command(allow_negative_numbers = true)]
    Search {
        /// Samples in the sequence
        length: usize,
        /// Coprime to the length; may be negative
        root: i64,
        /// The file to read, or - for standard input
        input: PathBuf,
        /// The chance of a false detection in white noise, for each sample
        #[arg(long, default_value_t = 1e-12)]
        false_alarm: f64,
    },
    /// Find the root and shift of an unknown sequence
    Identify {
        /// Samples in the sequence
        length: usize,
        /// The file to read, or - for standard input
        input: PathBuf,
        /// The sample at which the sequence starts
        #[arg(long, default_value_t = 0)]
        delay: u64,
    },
}

fn main() -> ExitCode {
    let Err(error) = run(Command::parse(), &mut io::stdout()) else {
        return ExitCode::SUCCESS;
    };
    if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("zc_tool: {error:#}");
    ExitCode::FAILURE
}

fn run(command: Command, stdout: &mut dyn Write) -> Result<()> {
    match command {
        Command::Write {
            length,
            root,
            output,
            shift,
            delay,
        } => {
            let sequence = zadoff_chu(length, root, 0)?;
            ensure!(
                (shift as u64) < length,
                "the shift {shift} is not below the length {length}"
            );
            let shifted = sequence
                .samples()
                .skip(shift)
                .chain(sequence.samples().take(shift));
            let samples = repeat_n(Complex32::ZERO, delay).chain(shifted);
            if output == Path::new("-") {
                return Ok(write_samples(samples, stdout)?);
            }
            let total = length.saturating_add(delay as u64);
            ensure!(
                total <= MAX_FILE_SAMPLES,
                "{total} samples are above a file's limit of {MAX_FILE_SAMPLES}"
            );
            save(samples, &output).with_context(|| format!("writing {}", output.display()))?;
            Ok(writeln!(stdout, "samples: {total}")?)
        }
        Command::Search {
            length,
            root,
            input,
            false_alarm,
        } => {
            ensure!(
                length <= MAX_SEARCH_LENGTH,
                "the length {length} is above the limit of {MAX_SEARCH_LENGTH}"
            );
            let reference = zadoff_chu(length as u64, root, 0)?.to_vec()?;
            let filter = MatchedFilter::new(&reference, noise_threshold(length, false_alarm)?)?;
            search(filter, &input, stdout)
        }
        Command::Identify {
            length,
            input,
            delay,
        } => identify(length, &input, delay, stdout),
    }
}

fn search(mut filter: MatchedFilter<f32>, path: &Path, stdout: &mut dyn Write) -> Result<()> {
    let mut input = Input::open(path)?;
    let (mut samples, mut not_finite, mut detections) = (0, 0, 0);
    let mut found = Vec::new();
    let mut has_ended = false;
    while !has_ended {
        let buffer = input.read(BUFFER_SAMPLES)?;
        samples += buffer.len();
        not_finite += buffer.iter().filter(|sample| !sample.is_finite()).count();
        filter.push(&buffer, |detection| found.push(detection));
        has_ended = buffer.len() < BUFFER_SAMPLES;
        if has_ended {
            filter.finish(|detection| found.push(detection));
        }
        detections += found.len();
        for detection in found.drain(..) {
            writeln!(stdout, "delay: {}", detection.delay())?;
            print_fit(detection.score(), detection.gain(), stdout)?;
        }
    }
    writeln!(stdout, "samples: {samples}")?;
    if not_finite > 0 {
        writeln!(stdout, "not finite: {not_finite}")?;
    }
    writeln!(stdout, "detections: {detections}")?;
    // A recording that was cut off still gives all its detections first.
    input.check_whole_samples()
}

fn identify(length: usize, path: &Path, delay: u64, stdout: &mut dyn Write) -> Result<()> {
    let trials = (length as f64).powi(2);
    let threshold = noise_threshold(length, IDENTIFY_FALSE_ALARM / trials)?;
    let mut finder = RootFinder::new(length, threshold)?;
    let mut input = Input::open(path)?;
    input.skip(delay)?;
    let received = input.read(length)?;
    ensure!(
        received.len() == length,
        "{} has {} samples from sample {delay} on, where {length} are needed",
        input.name,
        received.len()
    );
    let Some(fit) = finder.find(&received)? else {
        return Ok(writeln!(stdout, "root: none")?);
    };
    writeln!(stdout, "root: {}\nshift: {}", fit.root(), fit.shift())?;
    Ok(print_fit(fit.score(), fit.gain(), stdout)?)
}

fn print_fit(score: f64, gain: Complex64, stdout: &mut dyn Write) -> io::Result<()> {
    let (amplitude, phase) = gain.to_polar();
    // Adding 0 keeps rounding noise from printing as -0.000.
    let phase = (phase * 1e3).round() / 1e3 + 0.0;
    writeln!(
        stdout,
        "score: {score:.4}\namplitude: {amplitude:.3e}\nphase: {phase:.3}"
    )
}

/// A file of samples, or standard input.
struct Input {
    name: String,
    reader: Box<dyn Read>,
    /// Bytes after the last whole sample.
    stray: usize,
}

impl Input {
    fn open(path: &Path) -> Result<Self> {
        let (name, reader): (_, Box<dyn Read>) = if path == Path::new("-") {
            ("standard input".into(), Box::new(io::stdin()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path).with_context(|| format!("opening {name}"))?;
            (name, Box::new(file))
        };
        Ok(Self {
            name,
            reader,
            stray: 0,
        })
    }

    fn skip(&mut self, count: u64) -> Result<()> {
        let mut skipped = (&mut self.reader).take(count.saturating_mul(SAMPLE_BYTES as u64));
        io::copy(&mut skipped, &mut io::sink())
            .with_context(|| format!("reading {}", self.name))?;
        Ok(())
    }

    /// Reads `count` samples, or as many as are left.
    fn read(&mut self, count: usize) -> Result<Vec<Complex32>> {
        let mut bytes = Vec::with_capacity(count * SAMPLE_BYTES);
        (&mut self.reader)
            .take((count * SAMPLE_BYTES) as u64)
            .read_to_end(&mut bytes)
            .with_context(|| format!("reading {}", self.name))?;
        self.stray = bytes.len() % SAMPLE_BYTES;
        let pairs = bytes.as_chunks().0.as_chunks().0.iter();
        Ok(pairs
            .map(|&[re, im]| Complex32::new(f32::from_le_bytes(re), f32::from_le_bytes(im)))
            .collect())
    }

    fn check_whole_samples(&self) -> Result<()> {
        let Self { name, stray, .. } = self;
        ensure!(
            *stray == 0,
            "{name} ends {stray} bytes into a sample of {SAMPLE_BYTES}"
        );
        Ok(())
    }
}

fn write_samples(samples: impl Iterator<Item = Complex32>, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    for part in samples.flat_map(|sample| [sample.re, sample.im]) {
        output.write_all(&part.to_le_bytes())?;
    }
    output.flush()
}

/// Writes beside a regular file and renames, so that a failure harms nothing.
fn save(samples: impl Iterator<Item = Complex32>, path: &Path) -> io::Result<()> {
    // Resolving a link first keeps it a link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let permissions = match fs::metadata(&target) {
        // Such as a named pipe into a flow graph.
        Ok(old) if !old.is_file() => return write_samples(samples, File::create(target)?),
        old => old.ok().map(|old| old.permissions()),
    };
    let folder = target.parent().unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    if let Some(permissions) = permissions {
        fs::set_permissions(&draft, permissions)?;
    }
    write_samples(samples, draft.as_file())?;
    draft.persist(target)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn zc_tool(words: &str, file: &Path) -> Result<String> {
        let arguments = ["zc_tool"]
            .into_iter()
            .chain(words.split(' '))
            .chain(file.to_str());
        let mut printed = Vec::new();
        run(Command::try_parse_from(arguments)?, &mut printed)?;
        Ok(String::from_utf8(printed)?)
    }

    #[test]
    fn what_is_written_is_found() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("burst.cf32");
        zc_tool("write 2 -1", &file).unwrap();
        assert_eq!(
            fs::read(&file).unwrap(),
            [1f32, 0.0, 0.0, 1.0].map(f32::to_le_bytes).concat()
        );

        assert_eq!(
            zc_tool("write 839 129 --delay 16000", &file).unwrap(),
            "samples: 16839\n"
        );
        let found = zc_tool("search 839 129", &file).unwrap();
        assert!(
            found.starts_with("delay: 16000\nscore: 1.0000\namplitude: 1.000e0\n"),
            "{found}"
        );
        assert!(
            found.ends_with("samples: 16839\ndetections: 1\n"),
            "{found}"
        );
        assert_eq!(
            zc_tool("search 839 130", &file).unwrap(),
            "samples: 16839\ndetections: 0\n"
        );

        zc_tool("write 139 25 --delay 10 --shift 7", &file).unwrap();
        assert_eq!(
            zc_tool("identify 139 --delay 10", &file).unwrap(),
            "root: 25\nshift: 7\nscore: 1.0000\namplitude: 1.000e0\nphase: 0.000\n"
        );
    }

    #[test]
    fn a_recording_that_was_cut_off_is_searched_to_its_end() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("cut.cf32");
        zc_tool("write 139 25 --delay 9", &input).unwrap();
        // One NaN, and three bytes of the next sample.
        let bytes = [fs::read(&input).unwrap(), vec![0xff; 11]].concat();
        fs::write(&input, bytes).unwrap();
        let command = Command::Search {
            length: 139,
            root: 25,
            input,
            false_alarm: 1e-12,
        };
        let mut printed = Vec::new();
        assert!(run(command, &mut printed).is_err());
        assert!(printed.starts_with(b"delay: 9\n"));
        assert!(printed.ends_with(b"samples: 149\nnot finite: 1\ndetections: 1\n"));
    }

    #[test]
    fn failures_are_explained_and_harm_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("old");
        fs::write(&file, "eleven byte").unwrap();
        let failure = |words| zc_tool(words, &file).unwrap_err().to_string();
        assert_eq!(failure("write 9 3"), "root 3 is not coprime to 9");
        assert!(failure("search 9 2").ends_with("ends 3 bytes into a sample of 8"));
        assert!(
            failure("identify 9 --delay 5")
                .ends_with("0 samples from sample 5 on, where 9 are needed")
        );
        assert!(failure("write 9 2 --delay 4294967288").contains("limit"));
        assert_eq!(fs::read(&file).unwrap(), b"eleven byte");
    }
}
