//! The races on English text. Both sides build their tables inside the timing; ours also
//! allocates its output and, in the container, computes CRCs.

use benches::{Race, report_ratio};
use criterion::Criterion;
use parity_huffman::{Code, CodeKind, byte_counts, compress, decompress, even};

use crate::CRATE;
use crate::huff0::{Huff0, Streams};
use crate::zlib::Zlib;

pub fn container(criterion: &mut Criterion, text: &[u8]) {
    let mut zlib = Zlib::new(text);
    let mut one = Huff0::new(Streams::One, text);
    let mut four = Huff0::new(Streams::Four, text);
    let container = compress(text);
    assert!(decompress(&container).unwrap() == text);

    Race::new(criterion, CRATE, "compress text")
        .ours(|| compress(text))
        .peer("zlib Huffman-only", 4.0, || zlib.compress())
        .peer("huff0, one stream", 0.8, || one.compress())
        .peer("huff0, four streams", 0.8, || four.compress());
    Race::new(criterion, CRATE, "decompress text")
        .ours(|| decompress(&container))
        .peer("zlib Huffman-only", 2.5, || zlib.decompress())
        .peer("huff0, one stream", 1.0, || one.decompress())
        .peer("huff0, four streams", 0.6, || four.decompress());

    let ratio = four.compress() as f64 / container.len() as f64;
    let task = "compressed size of text";
    report_ratio(CRATE, task, "huff0, four streams", ratio, Some(0.99));
}

/// One bit stream under one code for all 256 bytes, as a user of `Code` has it.
pub fn bare_stream(criterion: &mut Criterion, text: &[u8]) {
    let mut one = Huff0::new(Streams::One, text);
    let encode = || {
        let code = even::optimal(&byte_counts(text)).unwrap();
        (code.lengths(), code.encode(text).unwrap())
    };
    let (lengths, bits) = encode();
    let decode = || Code::from_lengths(CodeKind::Even, &lengths)?.decode::<u8>(&bits);
    assert!(decode().unwrap() == text);

    Race::new(criterion, CRATE, "encode text, bare stream")
        .ours(encode)
        .peer("huff0, one stream", 0.8, || one.compress());
    Race::new(criterion, CRATE, "decode text, bare stream")
        .ours(decode)
        .peer("huff0, one stream", 1.0, || one.decompress());
}
