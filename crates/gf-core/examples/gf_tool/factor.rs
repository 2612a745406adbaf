//! `gf_tool factor`.

use std::path::Path;

use anyhow::{Result, anyhow};
use gf_core::{Error, Gf};
use tool_support::{Bar, Facts, Input};

use crate::notation::parse_polynomial;

const MAX_INPUT_BYTES: u64 = 1 << 26;

/// A few minutes.
pub const BUDGET: u64 = 100_000_000_000;

pub fn describe(field: &Gf, text: &str, budget: u64) -> Result<Facts> {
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
