//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

mod common;

use std::path::PathBuf;

use csv::StringRecord;
use frequency_coder::bitvec::prelude::*;
use frequency_coder::prefix::{Decoder, Encoder};
use frequency_coder::{Error, Params};

type Bits = BitVec<u8, Msb0>;

fn rows(file: &str) -> Vec<StringRecord> {
    let own = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/vectors");
    let folder = std::env::var_os("VECTORS_DIR").map_or_else(own, PathBuf::from);
    let mut format = csv::ReaderBuilder::new();
    format
        .delimiter(b'\t')
        .comment(Some(b'#'))
        .has_headers(false);
    let records = format.from_path(folder.join(file));
    let records = records.and_then(|reader| reader.into_records().collect());
    records.unwrap_or_else(|error| panic!("{file} in {}: {error}", folder.display()))
}

fn params(row: &StringRecord) -> Params {
    common::params(row[0].parse().unwrap(), row[1].parse().unwrap())
}

fn list(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(',').filter(|&item| item != "-")
}

fn symbols(cell: &str) -> Vec<u32> {
    list(cell).map(|item| item.parse().unwrap()).collect()
}

fn bits(cell: &str) -> Bits {
    let digits = list(cell).flat_map(str::chars);
    digits.map(|digit| digit == '1').collect()
}

/// Encodes `message` as one slice, and checks that it decodes.
fn round_trip(params: Params, message: &[u32]) -> Bits {
    let mut encoder = Encoder::new(params).unwrap();
    encoder.write_symbols(message).unwrap();
    let code = encoder.take_bits();
    let (mut rest, mut output) = (code.as_bitslice(), vec![0; message.len()]);
    let mut decoder = Decoder::new(params).unwrap();
    decoder.read_symbols(&mut rest, &mut output).unwrap();
    assert!(output == message && rest.is_empty(), "{params:?}");
    code
}

#[test]
fn codewords() {
    for row in rows("codewords.tsv") {
        let message = symbols(&row[2]);
        let expected: Vec<_> = list(&row[3]).map(bits).collect();
        let mut encoder = Encoder::new(params(&row)).unwrap();
        let codeword = |&symbol| {
            encoder.write_symbol(symbol).unwrap();
            encoder.take_bits()
        };
        let codewords: Vec<_> = message.iter().map(codeword).collect();
        assert_eq!(codewords, expected, "{row:?}");

        let code = round_trip(params(&row), &message);
        assert_eq!(code, bits(&row[3]), "{row:?}");
        let hex = code.as_raw_slice().iter().map(|byte| format!("{byte:02x}"));
        assert_eq!(hex.collect::<Vec<_>>().concat(), row[4].replace('-', ""));
    }
}

#[test]
fn streams() {
    for row in rows("streams.tsv") {
        let params = params(&row);
        let (count, seed) = (row[2].parse().unwrap(), row[3].parse().unwrap());
        let message = common::zipf(params.alphabet(), count, seed);
        assert_eq!(message[..count.min(4)], symbols(&row[4]), "{row:?}");

        let code = round_trip(params, &message);
        assert_eq!(code.len().to_string(), &row[5], "{row:?}");
        let fnv = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let hash = code.as_raw_slice().iter().fold(0xcbf2_9ce4_8422_2325, fnv);
        assert_eq!(Ok(hash), u64::from_str_radix(&row[6], 16), "{row:?}");
    }
}

#[test]
fn damaged() {
    for row in rows("damaged.tsv") {
        let (wanted, input, before) = (row[2].parse().unwrap(), bits(&row[3]), symbols(&row[5]));
        let position = before.len() as u64;
        let verdict = match &row[4] {
            "ok" => Ok(()),
            "truncated" => Err(Error::TruncatedCode { position }),
            "invalid" => Err(Error::InvalidCode { position }),
            other => panic!("unknown verdict {other}"),
        };

        let mut output = vec![0_u32; wanted];
        let mut decoder = Decoder::new(params(&row)).unwrap();
        let result = decoder.read_symbols(&mut input.as_bitslice(), &mut output);
        assert_eq!(result, verdict, "{row:?}");
        assert_eq!(output[..before.len()], before, "{row:?}");

        let (mut rest, mut output) = (input.as_bitslice(), Vec::new());
        let mut decoder = Decoder::new(params(&row)).unwrap();
        let next = |_| decoder.read_symbol(&mut rest).map(|next| output.push(next));
        assert_eq!((0..wanted).try_for_each(next), verdict, "{row:?}");
        assert_eq!(output, before, "{row:?}");
    }
}
