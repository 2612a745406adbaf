//! Analyses a convolutional code, or sends a file through one and a noisy channel.

mod analysis;
mod channel;
mod code_args;
mod notation;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;

use channel::ChannelArgs;
use code_args::CodeArgs;

/// Analyses convolutional codes, and tries them on a simulated channel
#[derive(Parser)]
enum Command {
    /// Describe a generator matrix over GF(q) and its code
    Matrix {
        /// The order q of the field, whose generator is written a
        #[arg(long, default_value_t = 2)]
        field: u64,
        /// Terms of the spectrum and the column distances
        #[arg(long, default_value_t = 6)]
        terms: usize,
        /// Polynomials in z, with `,` between entries and `;` between rows
        #[arg(allow_hyphen_values = true)]
        matrix: String,
    },
    /// Describe a binary code
    Binary {
        #[command(flatten)]
        code: CodeArgs,
        /// Terms of the spectrum
        #[arg(long, default_value_t = 6)]
        terms: usize,
    },
    /// Encode a file with a binary code, add Gaussian noise, and decode it
    Send {
        #[command(flatten)]
        code: CodeArgs,
        #[command(flatten)]
        channel: ChannelArgs,
        /// The file to read, or - for standard input
        #[arg(value_name = "IN")]
        input: PathBuf,
        /// The file to write, or - for standard output
        #[arg(value_name = "OUT")]
        output: PathBuf,
    },
}

/// What the tool prints, as `key: value` lines.
type Facts = Vec<(&'static str, String)>;

fn main() -> ExitCode {
    let command = Command::parse();
    let mut report: Box<dyn Write> = match &command {
        Command::Send { output, .. } if output == "-" => Box::new(io::stderr()),
        _ => Box::new(io::stdout()),
    };
    let print = |facts: Facts| {
        facts
            .iter()
            .try_for_each(|(key, value)| Ok(writeln!(report, "{key}: {value}")?))
    };
    let Err(error) = run(&command).and_then(print) else {
        return ExitCode::SUCCESS;
    };
    if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("conv_tool: {error:#}");
    ExitCode::FAILURE
}

fn run(command: &Command) -> Result<Facts> {
    match command {
        Command::Matrix {
            field,
            terms,
            matrix,
        } => analysis::matrix(*field, matrix, *terms),
        Command::Binary { code, terms } => analysis::binary(&code.build()?, *terms),
        Command::Send {
            code,
            channel,
            input,
            output,
        } => {
            let code = code.build()?;
            let mut source: Box<dyn Read> = if input == "-" {
                Box::new(io::stdin())
            } else {
                Box::new(File::open(input).with_context(|| format!("opening {}", input.display()))?)
            };
            replace(output, |sink| channel.send(&code, &mut source, sink))
                .with_context(|| format!("sending {} to {}", input.display(), output.display()))
        }
    }
}

/// Lets `fill` write to `path`. A regular file changes only if it succeeds.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<Facts>) -> Result<Facts> {
    if path == "-" {
        return fill(&mut io::stdout().lock());
    }
    let (path, permissions) = match fs::metadata(path) {
        Ok(device) if !device.is_file() => return fill(&mut File::create(path)?),
        Ok(existing) => (path.canonicalize()?, Some(existing.permissions())),
        Err(_) => (std::path::absolute(path)?, None),
    };
    let folder = path.parent().context("the output has no folder")?;
    let mut draft = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    let facts = fill(&mut draft)?;
    draft.persist(&path)?;
    Ok(facts)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    fn tool(flags: &str, rest: &[&str]) -> Result<HashMap<&'static str, String>> {
        let words = ["conv_tool"]
            .into_iter()
            .chain(flags.split(' '))
            .chain(rest.iter().copied());
        Ok(run(&Command::try_parse_from(words)?)?.into_iter().collect())
    }

    #[test]
    fn codes_are_described() -> Result<()> {
        let facts = tool(
            "matrix",
            &["1, 1, 1, 1, 1; z^3+z^2, 0, z^3+z^2, z^2+z, z^2+z;\n"],
        )?;
        assert_eq!(
            [
                &facts["catastrophic"],
                &facts["degree"],
                &facts["free distance"]
            ],
            ["true", "1", "4"]
        );
        let facts = tool(
            "binary -K 7 --generators 171,133 --bit-order msb --puncture 10;11",
            &[],
        )?;
        assert_eq!([&facts["rate"], &facts["free distance"]], ["2/3", "6"]);
        assert_eq!(
            tool("binary -K 3 --generators 6,5 --bit-order msb", &[])?["catastrophic"],
            "true"
        );
        assert!(tool("binary -K 7 --generators 171,133", &[]).is_err());
        Ok(())
    }

    #[test]
    fn slips_are_refused_and_other_spellings_read() -> Result<()> {
        for text in ["1+a, 1+z", "1+z, 1+D", "1+z, l", "", "1, z; 1", "1 z"] {
            assert!(tool("matrix", &[text]).is_err(), "{text}");
        }
        assert_eq!(
            tool("matrix", &["\u{feff}1, D, 0\r\n0, 1, D²\r\n"])?,
            tool("matrix", &["[1\tz\t0;0,1,z^2,]"])?
        );
        let binary = |generators| tool("binary -K 3 --bit-order msb --generators", &[generators]);
        assert!(binary("7,,5").is_err());
        assert_eq!(binary("0o7 0o5;")?, binary("7,5")?);
        Ok(())
    }

    #[test]
    fn a_huge_entry_is_refused_before_the_next_is_read() {
        let refusal = tool("matrix", &["z^4097, ^"]).unwrap_err().to_string();
        assert!(refusal.ends_with("limit of degree 4096"), "{refusal}");
    }

    #[test]
    fn a_file_survives_mild_noise_and_a_failure_harms_nothing() -> Result<()> {
        let folder = tempfile::tempdir()?;
        let [input, output] =
            ["in", "out"].map(|name| folder.path().join(name).display().to_string());
        let data: Vec<_> = (0..20_000_u32)
            .map(|index| (index * index / 7) as u8)
            .collect();
        fs::write(&input, &data)?;
        let harsh = || tool("send --preset lte --ebn0 -1 --seed 9", &[&input, &output]);
        assert_eq!(harsh()?, harsh()?);
        assert_ne!(harsh()?["decoded bit errors"], "0");
        // Three inputs do not divide the file's bits.
        let rate_three_quarters = "-K 2,2,2 --generators 2,0,0,3;0,2,0,1;0,0,2,3 --bit-order msb";
        for code in [
            &format!("{rate_three_quarters} --ebn0 14"),
            "--preset ccsds --ebn0 6",
        ] {
            assert_eq!(
                tool(&format!("send {code}"), &[&input, &output])?["decoded bit errors"],
                "0"
            );
            assert_eq!(fs::read(&output)?, data);
        }
        assert!(tool("send --preset ccsds --ebn0 NaN", &[&input, &output]).is_err());
        assert_eq!(
            (fs::read(&output)?, folder.path().read_dir()?.count()),
            (data, 2)
        );
        Ok(())
    }
}
