//! Describes finite fields and their elements, and factors polynomials over them.
//!
//! ```text
//! gf_tool field 256
//! gf_tool element 2^8 0x53 --modulus 0x11b
//! gf_tool factor 3 'x^11 - 1'
//! ```

mod element;
mod factor;
mod field;
mod notation;

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use tool_support::print_facts;

/// Describes finite fields and their elements, and factors polynomials over them
#[derive(Parser)]
#[command(name = "gf_tool", version)]
struct Args {
    #[command(subcommand)]
    command: Command,
    /// The field's modulus, such as 'x^2 + 1' or 0x11b [default: the Conway polynomial]
    #[arg(long, global = true, allow_hyphen_values = true)]
    modulus: Option<String>,
}

#[derive(Subcommand)]
enum Command {
    /// Shows the modulus and the generator of GF(ORDER)
    Field(Order),
    /// Describes an element
    Element {
        #[command(flatten)]
        order: Order,
        /// Its number, such as 83 or 0x53, or an expression in `a`
        #[arg(allow_hyphen_values = true)]
        element: String,
    },
    /// Factors a polynomial, and shows how it was read
    Factor {
        #[command(flatten)]
        order: Order,
        /// Such as 'x^4 + 2x + 1' or '(x + a)^3 - 1'; `-` reads it from standard input
        #[arg(allow_hyphen_values = true)]
        polynomial: String,
        /// Start even what would take more than a few minutes
        #[arg(long)]
        no_budget: bool,
    },
}

#[derive(clap::Args)]
struct Order {
    /// The number of elements, such as 256 or 2^8
    #[arg(value_parser = notation::parse_order)]
    order: u64,
}

fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let field = |order: &Order| field::build(order.order, args.modulus.as_deref());
    let facts = match &args.command {
        Command::Field(order) => field::describe(&field(order)?),
        Command::Element { order, element } => element::describe(&field(order)?, element)?,
        Command::Factor {
            order,
            polynomial,
            no_budget,
        } => {
            let budget = if *no_budget { u64::MAX } else { factor::BUDGET };
            factor::describe(&field(order)?, polynomial, budget)?
        }
    };
    Ok(print_facts(out, &facts)?)
}

fn main() -> ExitCode {
    tool_support::run(run)
}
