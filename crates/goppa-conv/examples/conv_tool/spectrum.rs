//! How a spectrum is printed.

use goppa_conv::Spectrum;
use tool_support::Facts;

use crate::notation::list;

pub fn spectrum_facts(spectrum: &Spectrum) -> Facts {
    vec![
        ("free distance", spectrum.free_distance().to_string()),
        ("paths", list(spectrum.paths(), " ")),
        ("input weights", list(spectrum.input_weights(), " ")),
    ]
}
