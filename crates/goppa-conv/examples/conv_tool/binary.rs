//! `conv_tool binary`.

use anyhow::Result;
use goppa_conv::{BinaryCode, Error};
use tool_support::Facts;

use crate::notation::show_matrix;
use crate::spectrum::spectrum_facts;

pub fn describe(code: &BinaryCode, terms: usize) -> Result<Facts> {
    let (taken, sent) = code.rate();
    let spectrum = match code.spectrum(terms) {
        Err(Error::Catastrophic) => None,
        spectrum => Some(spectrum?),
    };
    let mut facts = vec![
        ("rate", format!("{taken}/{sent}")),
        ("memory", code.memory().to_string()),
        ("generators", show_matrix(code.generators().matrix())),
        ("catastrophic", spectrum.is_none().to_string()),
    ];
    facts.extend(spectrum.iter().flat_map(spectrum_facts));
    Ok(facts)
}
