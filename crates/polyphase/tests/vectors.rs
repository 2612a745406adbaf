//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

mod common;

use std::fmt::Debug;
use std::path::PathBuf;
use std::str::FromStr;

use common::samples;
use csv::StringRecord;
use polyphase::cellular::{PrachSet, Preamble, low_papr, lte_pss, prach_preambles, prach_root};
use polyphase::metrics::{merit_factor, peak_side_lobe, periodic_peak_side_lobe};
use polyphase::num_complex::Complex64;
use polyphase::{
    Lobe, Sequence, aperiodic_correlation, is_perfect, periodic_correlation, zadoff_chu,
};

const FILES: [&str; 8] = [
    "cellular.tsv",
    "correlation.tsv",
    "gcl_pairs.tsv",
    "metrics.tsv",
    "prach_preambles.tsv",
    "prach_roots_839.tsv",
    "sequences.tsv",
    "zc_samples.tsv",
];

fn folder() -> PathBuf {
    let bundled = || {
        [env!("CARGO_MANIFEST_DIR"), "tests", "vectors"]
            .iter()
            .collect()
    };
    std::env::var_os("VECTORS_DIR").map_or_else(bundled, PathBuf::from)
}

fn rows(file: &str) -> Vec<StringRecord> {
    let path = folder().join(file);
    let mut format = csv::ReaderBuilder::new();
    format
        .has_headers(false)
        .delimiter(b'\t')
        .comment(Some(b'#'));
    let reader = format
        .from_path(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    reader.into_records().map(Result::unwrap).collect()
}

fn number<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

fn numbers<T: FromStr<Err: Debug>>(text: &str) -> Vec<T> {
    text.split_whitespace().map(number).collect()
}

fn build(kind: &str, parameters: &str) -> Sequence {
    let signed: Vec<i64> = numbers(parameters);
    let whole: Vec<_> = signed.iter().map(|&value| value as u64).collect();
    let modulator = |at: usize| Sequence::from_phases(whole[at], &whole[at + 1..]).unwrap();
    match kind {
        "zc" => zadoff_chu(whole[0], signed[1], signed[2]),
        "zc_dft" => polyphase::zadoff_chu_dft(whole[0], signed[1], signed[2]),
        "gcl" => polyphase::gcl(whole[0], signed[1], signed[2], &modulator(3)),
        "frank" => polyphase::frank(whole[0]),
        "gfrank" => {
            assert_eq!(modulator(2).len(), whole[0]);
            polyphase::generalized_frank(signed[1], &modulator(2))
        }
        "p1" => polyphase::p1(whole[0]),
        "p2" => polyphase::p2(whole[0]),
        "p3" => polyphase::p3(whole[0]),
        "p4" => polyphase::p4(whole[0]),
        "gp4" => polyphase::generalized_p4(whole[0], &modulator(1)),
        "lte_pss" => lte_pss(whole[0]),
        "low_papr" => low_papr(whole[0], whole[1], whole[2]),
        "prach" => Preamble::new(whole[0], signed[1], whole[2]).map(|preamble| preamble.sequence()),
        _ => panic!("unknown kind {kind}"),
    }
    .unwrap_or_else(|error| panic!("{kind} {parameters}: {error}"))
}

fn named(text: &str) -> Sequence {
    let (kind, parameters) = text.split_once(' ').unwrap();
    build(kind, parameters)
}

/// The files' decimals are good to 10⁻⁹, and a dash means none.
#[track_caller]
fn assert_decimal(actual: Option<f64>, row: &StringRecord, column: usize) {
    let agrees = match (actual, &row[column]) {
        (None, text) => text == "-",
        (Some(value), text) => (value - number::<f64>(text)).abs() <= 1e-9 + 1e-12 * value.abs(),
    };
    assert!(agrees, "{actual:?} in column {column} of {row:?}");
}

#[test]
fn no_file_goes_unread() {
    for entry in folder().read_dir().unwrap() {
        let path = entry.unwrap().path();
        let is_table = path.extension().is_some_and(|ending| ending == "tsv");
        let is_known = FILES.iter().any(|file| path.ends_with(file));
        assert!(is_known || !is_table, "no test reads {}", path.display());
    }
}

#[test]
fn exact_phases() {
    for row in rows("sequences.tsv")
        .into_iter()
        .chain(rows("cellular.tsv"))
    {
        let sequence = build(&row[0], &row[1]);
        assert_eq!(
            (sequence.len(), sequence.denominator()),
            (number(&row[2]), number(&row[3])),
            "{row:?}"
        );
        let weighted = (1..)
            .zip(sequence.phases())
            .map(|(weight, phase)| weight * u128::from(phase));
        assert_eq!(weighted.sum::<u128>(), number(&row[4]), "{row:?}");
        let first: Vec<_> = sequence.phases().take(64).collect();
        assert_eq!(first, numbers::<u64>(&row[5]), "{row:?}");
    }
}

#[test]
fn single_samples() {
    for row in rows("zc_samples.tsv") {
        let sequence = zadoff_chu(number(&row[0]), number(&row[1]), number(&row[2])).unwrap();
        let index = number(&row[3]);
        let scale = 2 * sequence.len() / sequence.denominator();
        assert_eq!(
            sequence.phase(index).unwrap() * scale,
            number(&row[4]),
            "{row:?}"
        );
        let expected = Complex64::new(number(&row[5]), number(&row[6]));
        assert!(
            (sequence.sample::<f64>(index).unwrap() - expected).norm() < 2e-15,
            "{row:?}"
        );
    }
}

#[test]
fn correlation() {
    for row in rows("correlation.tsv") {
        let (x, y, lag) = (named(&row[0]), named(&row[1]), number::<i64>(&row[3]));
        let (lags, index, lobe) = match &row[2] {
            "periodic" => (
                periodic_correlation(&samples(&x), &samples(&y)),
                lag.rem_euclid(x.len() as i64),
                Lobe::periodic(&x, &y, lag),
            ),
            "aperiodic" => (
                aperiodic_correlation(&samples(&x), &samples(&y)),
                lag + y.len() as i64 - 1,
                Lobe::aperiodic(&x, &y, lag),
            ),
            mode => panic!("unknown mode {mode}"),
        };
        // Sequences that do not overlap have the correlation 0.
        let fast = lags
            .unwrap()
            .get(index as usize)
            .copied()
            .unwrap_or_default();
        for value in [fast, lobe.unwrap().value()] {
            assert_decimal(Some(value.re), &row, 4);
            assert_decimal(Some(value.im), &row, 5);
        }
    }
}

#[test]
fn gcl_pairs() {
    for row in rows("gcl_pairs.tsv") {
        let (x, y) = (build("gcl", &row[0]), build("gcl", &row[1]));
        let lobes = (0..x.len() as i64).map(|lag| Lobe::periodic(&x, &y, lag).unwrap());
        let is_flat = lobes
            .clone()
            .all(|lobe| lobe.has_squared_magnitude(x.len()).unwrap());
        assert_eq!(if is_flat { "yes" } else { "no" }, &row[2], "{row:?}");
        assert_eq!(
            lobes.filter(|lobe| !lobe.is_zero()).count(),
            number(&row[3]),
            "{row:?}"
        );
        let lags = periodic_correlation(&samples(&x), &samples(&y)).unwrap();
        assert_decimal(lags.iter().map(|lag| lag.norm()).reduce(f64::max), &row, 4);
    }
}

#[test]
fn metrics() {
    for row in rows("metrics.tsv") {
        let sequence = named(&row[0]);
        let x = samples(&sequence);
        assert_decimal(periodic_peak_side_lobe(&x).unwrap(), &row, 1);
        assert_decimal(peak_side_lobe(&x).unwrap(), &row, 2);
        assert_decimal(merit_factor(&x).unwrap(), &row, 3);
        let has_no_side_lobe = &row[1] == "-" || number::<f64>(&row[1]) == 0.0;
        let mut lobes = (1..x.len() as i64).map(|lag| Lobe::periodic(&sequence, &sequence, lag));
        let is_exactly =
            is_perfect(&sequence).unwrap_or_else(|_| lobes.all(|lobe| lobe.unwrap().is_zero()));
        assert_eq!(is_exactly, has_no_side_lobe, "{row:?}");
    }
}

#[test]
fn preambles_of_cells() {
    for row in rows("prach_preambles.tsv") {
        let set = match &row[3] {
            "unrestricted" => PrachSet::Unrestricted,
            "A" => PrachSet::RestrictedA,
            set => panic!("unknown set {set}"),
        };
        let cell = prach_preambles(number(&row[0]), number(&row[1]), number(&row[2]), set).unwrap();
        let listed: Vec<_> = cell
            .iter()
            .map(|preamble| format!("{}:{}", preamble.root(), preamble.shift()))
            .collect();
        assert_eq!(listed.join(" "), &row[4], "{row:?}");
    }
}

#[test]
fn order_of_roots() {
    for row in rows("prach_roots_839.tsv") {
        assert_eq!(prach_root(839, number(&row[0])), Ok(number(&row[1])));
    }
}
