//! Describes finite fields and their elements, and factors polynomials over them.
//!
//! ```text
//! gf_tool field 256
//! gf_tool element 2^8 0x53 --modulus 0x11b
//! gf_tool factor 3 'x^11 - 1'
//! ```

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Parser, Subcommand};
use gf_core::{Error, Field, FiniteField, Gf, Poly, PrimeField, Ring, integer};
use tool_support::{Bar, Facts, Input, print_facts};

const MAX_INPUT_BYTES: u64 = 1 << 26;

/// A few minutes.
const BUDGET: u64 = 100_000_000_000;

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
    #[arg(value_parser = parse_order)]
    order: u64,
}

fn parse_order(text: &str) -> Result<u64> {
    let power = text.split_once('^').or_else(|| text.split_once("**"));
    let (base, exponent) = power.unwrap_or((text, "1"));
    let order = base
        .trim()
        .parse::<u64>()?
        .checked_pow(exponent.trim().parse()?);
    order.context("it must be below 2^64")
}

/// The value of a whole text such as `0x11b`, `0o433` or `0b100011011`.
fn prefixed_number(text: &str) -> Option<u128> {
    let text = text.trim().to_ascii_lowercase();
    let mut prefixes = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter();
    let (digits, radix) =
        prefixes.find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)))?;
    // `0x+1` is a polynomial.
    u128::from_str_radix(digits, radix)
        .ok()
        .filter(|_| !digits.starts_with('+'))
}

/// Over GF(2), a number with a prefix gives the coefficients as its bits.
fn parse_polynomial<F: FiniteField>(field: &F, text: &str) -> Result<Poly<F>, Error> {
    match prefixed_number(text) {
        Some(bits) if field.order() == 2 => {
            let coefficients: Vec<_> = (0..u128::BITS)
                .map(|power| (bits >> power & 1) as u64)
                .collect();
            Poly::from_ints(field, &coefficients)
        }
        _ => Poly::parse(field, text),
    }
}

fn build_field(order: u64, modulus: Option<&str>) -> Result<Gf> {
    let (Some(text), Some((prime, degree))) = (modulus, integer::prime_power(order)) else {
        return Ok(Gf::new(order)?);
    };
    let modulus = parse_polynomial(&PrimeField::new(prime)?, text).context("--modulus")?;
    ensure!(
        modulus.degree() == Some(degree as usize),
        "GF({order}) needs a modulus of degree {degree}, and --modulus was read as {modulus}"
    );
    Ok(Gf::with_modulus(prime, &modulus.to_ints())?)
}

fn or_none(value: Option<impl ToString>) -> String {
    value.map_or("none".into(), |value| value.to_string())
}

fn describe_field(field: &Gf) -> Facts {
    vec![
        ("characteristic", field.characteristic().to_string()),
        ("degree", field.degree().to_string()),
        ("modulus", field.modulus().to_string()),
        ("generator", field.wrap(field.generator()).to_string()),
        (
            "primitive elements",
            integer::totient(field.order() - 1).to_string(),
        ),
    ]
}

fn describe_element(field: &Gf, text: &str) -> Result<Facts> {
    let constant = match prefixed_number(text).and_then(|number| number.try_into().ok()) {
        Some(number) => Poly::from_ints(field, &[number])?,
        // With no variable beside it, the library would take α for one.
        None => Poly::parse(field, &text.replace('α', "a"))?,
    };
    ensure!(
        constant.degree() <= Some(0),
        "`{text}` is not an element of {field}"
    );
    let element = constant.coefficient(0);
    let show = |value| field.wrap(value).to_string();
    Ok(vec![
        ("element", show(element)),
        ("number", field.to_int(&element).to_string()),
        ("inverse", or_none(field.inv(&element).map(show))),
        ("square root", or_none(field.sqrt(&element).map(show))),
        ("log", or_none(field.log(&element))),
        ("order", or_none(field.multiplicative_order(&element))),
        ("trace", show(field.trace(&element))),
        ("norm", show(field.norm(&element))),
        (
            "minimal polynomial",
            field.minimal_polynomial(&element).to_string(),
        ),
    ])
}

fn factor(field: &Gf, text: &str, budget: u64) -> Result<Facts> {
    let poly = match text {
        "-" => parse_polynomial(
            field,
            &Input::open(Path::new("-"))?.read_text(MAX_INPUT_BYTES)?,
        )?,
        _ => parse_polynomial(field, text)?,
    };
    let _bar = Bar::spinner("factoring");
    let factorization = poly.factor_within(budget).map_err(|error| match error {
        Error::TooLarge { .. } => anyhow!("{error}; --no-budget factors it all the same"),
        _ => error.into(),
    })?;
    let is_irreducible = matches!(factorization.factors(), [(_, 1)]);
    let mut facts = vec![
        ("factors", factorization.to_string()),
        ("irreducible", is_irreducible.to_string()),
    ];
    if is_irreducible {
        let verdict = poly.is_primitive().map(|verdict| verdict.to_string());
        facts.push((
            "primitive",
            verdict.unwrap_or_else(|error| format!("unknown ({error})")),
        ));
    }
    facts.push(("polynomial", poly.to_string()));
    Ok(facts)
}

fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let field = |order: &Order| build_field(order.order, args.modulus.as_deref());
    let facts = match &args.command {
        Command::Field(order) => describe_field(&field(order)?),
        Command::Element { order, element } => describe_element(&field(order)?, element)?,
        Command::Factor {
            order,
            polynomial,
            no_budget,
        } => {
            let budget = if *no_budget { u64::MAX } else { BUDGET };
            factor(&field(order)?, polynomial, budget)?
        }
    };
    Ok(print_facts(out, &facts)?)
}

fn main() -> ExitCode {
    tool_support::run(run)
}
