//! The workspace's commands: `cargo xtask --help` lists them.

mod classify;
mod grid;
mod output_file;
mod package_check;
mod report;
mod sheet;
mod speed;
mod tables;
mod workspace;

use std::io;
use std::process::ExitCode;

use clap::Parser;

/// Regenerates the papers' tables and figures, and runs the long searches and the checks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Compute the papers' tables and show them beside the printed values
    Tables(tables::Args),
    /// List the extremal ternary self-dual codes with an automorphism of prime order
    Classify(classify::Args),
    /// Write all tables and figures as one self-contained HTML page
    Report(report::Args),
    /// Build and run the crates as a project outside the workspace would
    PackageCheck,
    /// Run the benchmarks that have a peer and print the ratios
    Speed(speed::Args),
}

fn main() -> ExitCode {
    let out = &mut io::stdout().lock();
    let result = match Command::parse() {
        Command::Tables(args) => tables::run(&args, out),
        Command::Classify(args) => classify::run(&args, out),
        Command::Report(args) => report::run(&args, out),
        Command::PackageCheck => package_check::run(out),
        Command::Speed(args) => speed::run(&args, out),
    };
    match result {
        Err(error) if !is_closed_pipe(&error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// A reader such as `head` has seen enough, which is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
