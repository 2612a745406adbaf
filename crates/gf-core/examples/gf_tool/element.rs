//! `gf_tool element`.

use anyhow::{Result, ensure};
use gf_core::{Field, FiniteField, Gf, Poly, Ring};
use tool_support::Facts;

use crate::notation::prefixed_number;

pub fn describe(field: &Gf, text: &str) -> Result<Facts> {
    let constant = match prefixed_number(text) {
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

fn or_none(value: Option<impl ToString>) -> String {
    value.map_or("none".into(), |value| value.to_string())
}
