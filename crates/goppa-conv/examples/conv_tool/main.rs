//! Encodes and decodes files with a convolutional code, analyses one, or tries it on a noisy channel.

mod binary;
mod code_args;
mod decode;
mod encode;
mod expression;
mod generators;
mod layout;
mod matrix;
mod notation;
mod puncture_args;
mod reader;
mod send;
mod spectrum;
mod warnings;
mod writer;

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser};
use tool_support::{Bar, Facts, Input, Output, print_facts};

use code_args::CodeArgs;
use decode::DecodeArgs;
use layout::LayoutArgs;
use send::ChannelArgs;
use warnings::Warnings;

/// Decodes recordings, encodes files, and analyses convolutional codes
#[derive(Parser)]
#[command(name = "conv_tool", version)]
enum Command {
    /// Decode received symbols to packed bytes
    Decode {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        code: CodeArgs,
        #[command(flatten)]
        layout: LayoutArgs,
        #[command(flatten)]
        decoder: DecodeArgs,
    },
    /// Encode a file with a binary code
    Encode {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        code: CodeArgs,
        #[command(flatten)]
        layout: LayoutArgs,
    },
    /// Describe a generator matrix over GF(q) and its code
    Matrix {
        /// The order q of the field, whose generator is written a
        #[arg(long, default_value_t = 2)]
        field: u64,
        /// Terms of the spectrum and the column distances
        #[arg(long, default_value_t = 6)]
        terms: usize,
        /// Polynomials in z or their quotients, with `,` between entries and `;` between rows
        #[arg(allow_hyphen_values = true)]
        matrix: String,
    },
    /// Describe a binary code
    Binary {
        /// Terms of the spectrum
        #[arg(long, default_value_t = 6)]
        terms: usize,
        #[command(flatten)]
        code: CodeArgs,
    },
    /// Encode a file with a binary code, add Gaussian noise, and decode it
    Send {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        code: CodeArgs,
        #[command(flatten)]
        channel: ChannelArgs,
    },
}

#[derive(Args)]
struct Files {
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

/// Prints facts while the work goes on.
type Announce<'a> = &'a mut dyn FnMut(&Facts) -> Result<()>;

impl Files {
    /// Lets `convert` fill OUT from IN, and prints its facts where they do not mix with the data.
    fn convert(
        &self,
        stdout: &mut dyn Write,
        convert: impl FnOnce(&mut dyn Read, &mut dyn Write, Announce) -> Result<Facts>,
    ) -> Result<()> {
        let mut input = Input::open(&self.input)?;
        let output = Output::made_from(&input, &self.output)?;
        let bar = (!output.is_terminal()).then(|| input.show_progress());
        let out = if output.is_stdout() {
            &mut io::stderr()
        } else {
            stdout
        };
        let facts = output.write(|sink| {
            let (mut input, bar) = (input, bar);
            convert(&mut input, sink, &mut |facts| match &bar {
                _ if facts.is_empty() => Ok(()),
                Some(bar) => Ok(bar.suspend(|| print_facts(out, facts))?),
                None => Ok(print_facts(out, facts)?),
            })
        })?;
        Ok(print_facts(out, &facts)?)
    }
}

fn main() -> ExitCode {
    tool_support::run(|command, out| {
        let mut warnings = Warnings::default();
        run(command, out, &mut warnings)?;
        Ok(warnings.print(&mut io::stderr())?)
    })
}

fn describe(out: &mut dyn Write, analyse: impl FnOnce() -> Result<Facts>) -> Result<()> {
    let bar = Bar::spinner("analysing");
    let facts = analyse()?;
    drop(bar);
    Ok(print_facts(out, &facts)?)
}

fn run(command: &Command, out: &mut dyn Write, warnings: &mut Warnings) -> Result<()> {
    match command {
        Command::Decode {
            files,
            code,
            layout,
            decoder,
        } => {
            let code = code.build(layout.frame(), warnings)?;
            layout.check(&code)?;
            files.convert(out, |input, output, announce| {
                decoder.decode(&code, layout, (input, output), announce, warnings)
            })
        }
        Command::Encode {
            files,
            code,
            layout,
        } => {
            let code = code.build(layout.frame(), warnings)?;
            layout.check(&code)?;
            files.convert(out, |input, output, _| {
                encode::encode(&code, layout, input, output, warnings)
            })
        }
        Command::Matrix {
            field,
            terms,
            matrix,
        } => describe(out, || matrix::describe(*field, matrix, *terms)),
        Command::Binary { code, terms } => describe(out, || {
            binary::describe(&code.build(None, warnings)?, *terms)
        }),
        Command::Send {
            files,
            code,
            channel,
        } => {
            let code = code.build(None, warnings)?;
            files.convert(out, |input, output, _| channel.send(&code, input, output))
        }
    }
}
