//! Prints results of all eight crates, which `run.mjs` compares between this machine and wasm32.

mod algebra;
mod containers;
mod host;
mod limits;
mod searches;
mod signals;
mod support;

use support::Outcome;

type Case = (&'static str, fn() -> Outcome);

const CASES: &[Case] = &[
    ("golden files", containers::golden_files),
    ("containers", containers::round_trips),
    ("prefix codes", containers::prefix_codes),
    ("fields", algebra::fields),
    ("polynomials", algebra::polynomials),
    ("matrices", algebra::matrices),
    ("decoders", signals::decoders),
    ("line codes", signals::line_codes),
    ("receivers", signals::receivers),
    ("Costas arrays", searches::costas_arrays),
    ("convolutional codes", searches::convolutional_codes),
    ("distances", searches::distances),
    ("equivalence", searches::equivalence),
    ("classification", searches::classification),
    ("large matrices", limits::large_matrices),
    ("a column of bytes", limits::column_of_bytes),
    ("a column of trits", limits::column_of_trits),
    ("a polynomial of large terms", limits::large_terms),
    ("long coded bit strings", limits::coded_bit_strings),
    ("many samples", limits::many_samples),
    ("large groups", limits::large_groups),
    ("large numbers in text", limits::large_numbers_in_text),
    ("no clock", limits::no_clock),
];

fn main() {
    host::report_panics();
    if let Some((name, case)) = CASES.get(host::chosen_case()) {
        host::print(name);
        if let Err(error) = case() {
            panic!("{error}");
        }
    }
}
