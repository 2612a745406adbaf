//! goppa-conv's `Puncturing` text, and `conv_tool`'s readers of matrices and generators.

#![no_main]

#[path = "../../crates/goppa-conv/examples/conv_tool/code_args.rs"]
mod code_args;
#[path = "../../crates/goppa-conv/examples/conv_tool/notation.rs"]
mod notation;

use clap::Parser;
use fuzz::draw::Bits;
use goppa_conv::{Gf, Puncturing, Termination};

libfuzzer_sys::fuzz_target!(|text: &str| {
    check_puncturing(text);
    check_matrix(text);
    check_generators(text);
});

fn check_puncturing(text: &str) {
    if let Ok(pattern) = text.parse::<Puncturing>() {
        assert_eq!(pattern.to_string(), text.replace(char::is_whitespace, ""));
        assert_eq!(pattern.to_string().parse(), Ok(pattern));
    }
}

fn check_matrix(text: &str) {
    for order in [2, 9] {
        let field = Gf::new(order).unwrap();
        if let Ok(matrix) = notation::read_matrix(&field, text) {
            let printed = notation::show_matrix(&matrix);
            assert_eq!(notation::read_matrix(&field, &printed).unwrap(), matrix);
        }
    }
}

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    code: code_args::CodeArgs,
}

/// The text is `GENERATORS|FEEDBACK|PUNCTURING`, or a start of that.
fn check_generators(text: &str) {
    let lengths = if text.len().is_multiple_of(2) {
        "-K5"
    } else {
        "-K3,2"
    };
    let named = ["generators", "feedback", "puncture"]
        .iter()
        .zip(text.split('|'));
    let flags = named.map(|(name, value)| format!("--{name}={value}"));
    let fixed = ["conv_tool", "--bit-order=msb", lengths].map(String::from);
    let Ok(code) = Flags::parse_from(fixed.into_iter().chain(flags))
        .code
        .build()
    else {
        return;
    };
    let message = Bits::from_slice(b"ok");
    let frame = code.encode(&message, Termination::ZeroTail).unwrap();
    let decoded = code.decode_hard(&frame, Termination::ZeroTail).unwrap();
    assert_eq!(code.encode(&decoded, Termination::ZeroTail), Ok(frame));
}
