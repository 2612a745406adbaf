//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

mod common;

use std::path::PathBuf;

use common::*;
use csv::StringRecord;
use goppa_conv::gf_core::Gf;
use goppa_conv::{
    BinaryDecoder, Code, EllipticCode, Error, LineCode, Spectrum, Termination, Trellis, weight,
};

fn for_each_row(file: &str, check: impl Fn(&StringRecord)) {
    let default = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/vectors");
    let path = std::env::var_os("VECTORS_DIR")
        .map_or(default, PathBuf::from)
        .join(file);
    let mut format = csv::ReaderBuilder::new();
    format
        .delimiter(b'\t')
        .comment(Some(b'#'))
        .has_headers(false)
        .quoting(false);
    let reader = format
        .from_path(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    for row in reader.into_records().map(Result::unwrap) {
        // Shown only on a failure, where the last line names the row.
        println!("{row:?}");
        check(&row);
    }
}

fn number(text: &str) -> usize {
    text.parse().unwrap()
}

fn field(row: &StringRecord) -> Gf {
    gf(row[0].parse().unwrap())
}

fn termination(text: &str) -> Termination {
    let names = ["zero-tail", "truncated", "tail-biting"];
    TERMINATIONS[names.iter().position(|&name| name == text).unwrap()]
}

fn check_popov(code: &Code, text: &str) {
    match text {
        "-" => assert_eq!(code.dimension(), 0),
        _ => assert_eq!(*code.popov_form(), poly_matrix(code.field(), text)),
    }
}

/// The columns `forney`, `dfree` and `singleton`, from `first` on.
fn check_parameters(code: &Code, row: &StringRecord, first: usize) {
    assert_eq!(code.forney_indices(), numbers::<usize>(&row[first]));
    assert_eq!(code.singleton_bound().unwrap(), number(&row[first + 2]));
    if &row[first + 1] != "?" {
        let found = code.free_distance().unwrap();
        assert_eq!(found.distance(), number(&row[first + 1]));
        assert_eq!(weight(found.witness()), found.distance());
        assert_eq!(
            code.encoder().unwrap().encode(found.input()).unwrap(),
            found.witness()
        );
    }
}

/// The columns `canonical` to `dual`, from `first` on.
fn check_code(code: &Code, row: &StringRecord, first: usize) {
    check_popov(code, &row[first]);
    check_parameters(code, row, first + 1);
    check_popov(&code.dual().unwrap(), &row[first + 4]);
}

fn check_spectrum(compute: impl Fn(usize) -> Result<Spectrum, Error>, paths: &str, inputs: &str) {
    if paths != "?" {
        let paths: Vec<u128> = numbers(paths);
        let spectrum = compute(paths.len()).unwrap();
        assert_eq!(spectrum.paths(), paths);
        assert_eq!(spectrum.input_weights(), numbers::<u128>(inputs));
    }
}

fn line_code(row: &StringRecord) -> LineCode {
    let field = field(row);
    LineCode::new(
        &field,
        &rationals(&field, &row[1]),
        number(&row[3])..=number(&row[2]),
    )
    .unwrap()
}

#[test]
fn line() {
    for_each_row("line.tsv", |row| {
        let (field, line) = (field(row), line_code(row));
        assert_eq!(*line.generator(), rational_matrix(&field, &row[4]));
        match &row[5] {
            "-" => assert_eq!(line.parity_check().rows(), 0),
            text => assert_eq!(*line.parity_check(), rational_matrix(&field, text)),
        }
        check_code(&line.code().unwrap(), row, 6);
        check_popov(&Code::new(line.parity_check()).unwrap(), &row[10]);
    });
}

#[test]
fn family() {
    for_each_row("family.tsv", |row| {
        let field = field(row);
        let [a, b] = [2, 3].map(|column| row[column].parse().unwrap());
        let exponents = number(&row[5])..=number(&row[4]);
        let line = LineCode::family(&field, a, b, number(&row[1]), exponents).unwrap();
        let code = line.code().unwrap();
        assert_eq!(code.dimension(), number(&row[6]));
        assert_eq!(line.encoder().unwrap().is_canonical(), &row[7] == "1");
        check_parameters(&code, row, 8);
        if &row[11] != "?" {
            assert_eq!(code.is_mds().unwrap(), &row[11] == "1");
        }
    });
}

#[test]
fn elliptic() {
    for_each_row("elliptic.tsv", |row| {
        let field = field(row);
        let points: Vec<_> = row[2].split(';').map(|text| point(&field, text)).collect();
        let elliptic =
            EllipticCode::new(&curve(&field, &row[1]), &points, number(&row[3])).unwrap();
        check_code(&elliptic.code().unwrap(), row, 4);
        check_popov(
            &Code::new(&elliptic.parity_check().unwrap()).unwrap(),
            &row[8],
        );
    });
}

#[test]
fn elliptic_add() {
    for_each_row("elliptic-add.tsv", |row| {
        let field = field(row);
        let [first, second, sum] = [2, 3, 4].map(|column| point(&field, &row[column]));
        assert_eq!(curve(&field, &row[1]).add(&first, &second), Ok(sum));
    });
}

#[test]
fn matrices() {
    for_each_row("matrices.tsv", |row| {
        let field = field(row);
        let encoder = encoder(&field, &row[1]);
        assert_eq!(*encoder.minor_gcd(), poly(&field, &row[2]));
        let found = [
            encoder.is_basic(),
            encoder.is_reduced(),
            encoder.is_catastrophic(),
        ];
        assert_eq!(found, [3, 4, 5].map(|column| &row[column] == "1"));
        let code = encoder.code().unwrap();
        check_code(&code, row, 6);
        if &row[11] != "?" {
            let distances: Vec<usize> = numbers(&row[11]);
            assert_eq!(code.column_distances(distances.len()), Ok(distances));
        }
        check_spectrum(
            |terms| Trellis::new(&code.encoder()?)?.spectrum(terms),
            &row[12],
            &row[13],
        );
    });
}

#[test]
fn stream_decode() {
    for_each_row("stream-decode.tsv", |row| {
        let field = field(row);
        let received: Vec<_> = rationals(&field, &row[4]).into_iter().map(Some).collect();
        let outcome = line_code(row).repair(&received);
        match &row[5] {
            "fail" => assert!(matches!(outcome, Err(Error::Unrepairable { .. }))),
            text => assert_eq!(outcome.unwrap().streams(), rationals(&field, text)),
        }
    });
}

#[test]
fn spectra() {
    for_each_row("spectra.tsv", |row| {
        let code = binary_code(&row[0], &row[1], "-", &row[2]);
        if &row[3] == "1" {
            assert_eq!(code.spectrum(1), Err(Error::Catastrophic));
        } else {
            assert_eq!(code.spectrum(0).unwrap().free_distance(), number(&row[4]));
            check_spectrum(|terms| code.spectrum(terms), &row[5], &row[6]);
        }
    });
}

#[test]
fn encode() {
    for_each_row("encode.tsv", |row| {
        let code = binary_code(&row[0], &row[1], &row[2], &row[3]);
        assert_eq!(
            code.encode(&bits(&row[5]), termination(&row[4])),
            Ok(bits(&row[6]))
        );
    });
}

#[test]
fn viterbi() {
    for_each_row("viterbi.tsv", |row| {
        let (code, mode) = (
            binary_code(&row[0], &row[1], &row[2], &row[3]),
            termination(&row[4]),
        );
        let soft: Vec<f32> = numbers(&row[6]);
        // Ties leave the input open, so only its metric is compared.
        let mut inputs = vec![bits(&row[8]), code.decode_unquantized(&soft, mode).unwrap()];
        if let Ok(bytes) = row[6]
            .split(',')
            .map(str::parse)
            .collect::<Result<Vec<i8>, _>>()
        {
            inputs.push(code.decode(&bytes, mode).unwrap());
        }
        for input in inputs {
            assert_eq!(input.len(), number(&row[5]) * code.inputs());
            let metric = correlation(&code.encode(&input, mode).unwrap(), &soft);
            assert_eq!(metric.to_string(), row[7]);
        }
    });
}

#[test]
fn viterbi_q() {
    for_each_row("viterbi-q.tsv", |row| {
        let trellis = Trellis::new(&encoder(&field(row), &row[1])).unwrap();
        let received = numbers(&row[3]);
        let input = trellis
            .decode_hard(&received, Termination::ZeroTail)
            .unwrap();
        assert_eq!(input.len(), number(&row[2]) * trellis.inputs());
        let frame = trellis.encode(&input, Termination::ZeroTail).unwrap();
        assert_eq!(distance(&frame, &received), number(&row[4]));
    });
}

#[test]
fn bcjr() {
    for_each_row("bcjr.tsv", |row| {
        let code = binary_code(&row[0], &row[1], &row[2], &row[3]);
        let found = code
            .posteriors(&numbers(&row[6]), None, termination(&row[4]))
            .unwrap();
        let expected: Vec<f32> = numbers(&row[7]);
        assert_eq!(
            [found.len(), expected.len()],
            [number(&row[5]) * code.inputs(); 2]
        );
        for (found, expected) in found.into_iter().zip(expected) {
            assert!((found - expected).abs() < 1e-4, "{found} for {expected}");
        }
    });
}

#[test]
fn bit_error_rates() {
    const FRAME: usize = 8192;
    for_each_row("ber.tsv", |row| {
        let code = binary_code(&row[0], &row[1], "-", "-");
        let [decibels, total, errors, rate, tolerance] =
            [2, 3, 4, 5, 6].map(|column| row[column].parse::<f32>().unwrap());
        assert!((errors / total / rate - 1.0).abs() < 0.01);
        let deviation = (code.outputs() as f32 / 2.0 / 10_f32.powf(decibels / 10.0)).sqrt();
        let (mut random, mut decoder) = (Random(1), BinaryDecoder::new(&code));
        let (mut wrong, mut soft) = (0, Vec::new());
        for _ in 0..number(&row[3]).div_ceil(FRAME) {
            let input = random.bits(FRAME);
            let frame = code.encode(&input, Termination::ZeroTail).unwrap();
            soft.clear();
            for byte in frame.as_raw_slice() {
                for shift in [6, 4, 2, 0] {
                    let pair = [byte >> (shift + 1) & 1, byte >> shift & 1].into_iter();
                    soft.extend(pair.zip(random.normal_pair()).map(|(bit, noise)| {
                        (32.0 * (1.0 - 2.0 * f32::from(bit) + deviation * noise)) as i8
                    }));
                }
            }
            let output = decoder
                .decode(&soft[..frame.len()], Termination::ZeroTail)
                .unwrap();
            let bytes = output.as_raw_slice().iter().zip(input.as_raw_slice());
            wrong += bytes
                .map(|(got, sent)| (got ^ sent).count_ones())
                .sum::<u32>();
        }
        println!("{wrong} wrong bits");
        assert!((wrong as f32 / errors - 1.0).abs() <= tolerance);
    });
}
