//! Describes finite fields and their elements, and factors polynomials over them.
//!
//! ```text
//! gf_tool field 256
//! gf_tool element 256 'a^3 + 1' --modulus 'x^8 + x^4 + x^3 + x + 1'
//! gf_tool factor 3 'x^11 - 1'
//! ```

use std::error::Error;
use std::io::{self, ErrorKind, Read, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use gf_core::{Field, FiniteField, Gf, Poly, PrimeField, Ring, integer};

const MAX_INPUT_BYTES: u64 = 1 << 26;

type Facts = Vec<(&'static str, String)>;

/// Describes finite fields and their elements, and factors polynomials over them
#[derive(Parser)]
struct Args {
    #[command(subcommand)]
    command: Command,
    /// The field's modulus, such as 'x^2 + 1' [default: the Conway polynomial]
    #[arg(long, global = true, allow_hyphen_values = true)]
    modulus: Option<String>,
}

#[derive(Subcommand)]
enum Command {
    /// Shows the modulus and the generator of GF(ORDER)
    Field { order: u64 },
    /// Describes an element, given by its number or as a polynomial in `a`
    Element {
        order: u64,
        #[arg(allow_hyphen_values = true)]
        element: String,
    },
    /// Factors a polynomial such as 'x^4 + 2x + 1'; `-` reads it from standard input
    Factor {
        order: u64,
        #[arg(allow_hyphen_values = true)]
        polynomial: String,
    },
}

fn build_field(order: u64, modulus: Option<&str>) -> Result<Gf, Box<dyn Error>> {
    let (Some(text), Some((prime, degree))) = (modulus, integer::prime_power(order)) else {
        return Ok(Gf::new(order)?);
    };
    let modulus = Poly::parse(&PrimeField::new(prime)?, text)
        .map_err(|error| format!("--modulus: {error}"))?;
    if modulus.degree() != Some(degree as usize) {
        return Err(format!("GF({order}) needs a modulus of degree {degree}").into());
    }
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

fn describe_element(field: &Gf, text: &str) -> Result<Facts, Box<dyn Error>> {
    let constant = Poly::parse(field, text)?;
    if constant.degree() > Some(0) {
        return Err(format!("`{text}` is not an element of {field}").into());
    }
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

/// Reads UTF-8, or UTF-16 with its byte-order mark.
fn read_text(source: impl Read) -> Result<String, Box<dyn Error>> {
    let mut bytes = Vec::new();
    source.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_INPUT_BYTES {
        return Err(format!("the input is longer than {MAX_INPUT_BYTES} bytes").into());
    }
    let (unit, pairs): (fn([u8; 2]) -> u16, _) = match bytes.as_chunks() {
        (pairs @ [[0xff, 0xfe], ..], []) => (u16::from_le_bytes, pairs),
        (pairs @ [[0xfe, 0xff], ..], []) => (u16::from_be_bytes, pairs),
        _ => return Ok(String::from_utf8(bytes)?),
    };
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    Ok(String::from_utf16(&units)?)
}

fn factor(field: &Gf, text: &str) -> Result<Facts, Box<dyn Error>> {
    let poly = match text {
        "-" => Poly::parse(field, &read_text(io::stdin())?)?,
        _ => Poly::parse(field, text)?,
    };
    let factorization = poly.factor()?;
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
    Ok(facts)
}

fn run(args: &Args, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let field = |order: &u64| build_field(*order, args.modulus.as_deref());
    let facts = match &args.command {
        Command::Field { order } => describe_field(&field(order)?),
        Command::Element { order, element } => describe_element(&field(order)?, element)?,
        Command::Factor { order, polynomial } => factor(&field(order)?, polynomial)?,
    };
    match facts
        .iter()
        .try_for_each(|(key, value)| writeln!(out, "{key}: {value}"))
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    if let Err(error) = run(&Args::parse(), &mut io::stdout()) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tool(words: &[&str]) -> Result<String, Box<dyn Error>> {
        let mut out = Vec::new();
        run(
            &Args::try_parse_from([&["gf_tool"], words].concat())?,
            &mut out,
        )?;
        Ok(String::from_utf8(out)?)
    }

    #[test]
    fn describes_a_field() {
        let expected = "characteristic: 3\ndegree: 2\nmodulus: x^2 + 1\ngenerator: a + 1\n\
                        primitive elements: 4\n";
        assert_eq!(
            tool(&["field", "9", "--modulus", "x^2 + 1"]).unwrap(),
            expected
        );
    }

    #[test]
    fn describes_elements() {
        let expected = "element: 6\nnumber: 6\ninverse: 6\nsquare root: none\nlog: 3\norder: 2\n\
                        trace: 6\nnorm: 6\nminimal polynomial: x + 1\n";
        assert_eq!(tool(&["element", "7", "-1"]).unwrap(), expected);
        let zero = tool(&["element", "7", "0"]).unwrap();
        assert!(zero.contains("inverse: none\nsquare root: 0\nlog: none\n"));
        // In the field of AES, 0x53 has the inverse 0xca.
        let aes = tool(&["element", "256", "83", "--modulus", "x^8+x^4+x^3+x+1"]).unwrap();
        assert!(aes.contains("inverse: a^7 + a^6 + a^3 + a\n"));
    }

    #[test]
    fn factors_and_tells_primitive_from_irreducible() {
        for (order, polynomial, expected) in [
            ("3", "-x^3 + 1", "factors: 2(x + 2)^3\nirreducible: false\n"),
            (
                "3",
                "x^2 + 1",
                "factors: (x^2 + 1)\nirreducible: true\nprimitive: false\n",
            ),
            (
                "2",
                "x^3 + x + 1",
                "factors: (x^3 + x + 1)\nirreducible: true\nprimitive: true\n",
            ),
        ] {
            assert_eq!(tool(&["factor", order, polynomial]).unwrap(), expected);
        }
    }

    #[test]
    fn reads_the_usual_encodings() {
        let text = "\u{feff}x² + 1\r\n";
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(unit).collect();
            assert_eq!(read_text(&bytes[..]).unwrap(), text);
            assert!(read_text(&bytes[..bytes.len() - 1]).is_err());
        }
        assert_eq!(read_text(text.as_bytes()).unwrap(), text);
    }

    #[test]
    fn refusals_name_their_cause() {
        for (words, cause) in [
            (&["field", "6"][..], "not a prime power"),
            (&["field", "8589934592"], "GF(2^33) is too large"),
            (&["field", "4", "--modulus", "x^2 + 1"], "not irreducible"),
            (
                &["field", "8", "--modulus", "x^2 + x + 1"],
                "a modulus of degree 3",
            ),
            (&["element", "9", "x"], "`x` is not an element"),
            (&["element", "9", "9"], "must be below 9"),
            (&["factor", "3", "0"], "zero cannot be factored"),
            (&["factor", "3", "x +"], "at character 4"),
        ] {
            let message = tool(words).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
