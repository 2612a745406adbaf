//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

use std::fmt::Debug;
use std::path::PathBuf;
use std::str::FromStr;

use csv::StringRecord;
use parity_huffman::baer::{Minimax, Penalty};
use parity_huffman::{Code, CodeKind, Error, even, huffman, uniform};

fn rows(file: &str) -> Vec<StringRecord> {
    let folder = std::env::var_os("VECTORS_DIR").map_or_else(
        || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/vectors"),
        PathBuf::from,
    );
    let path = folder.join(file);
    // The line that names the columns is a comment.
    csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .comment(Some(b'#'))
        .has_headers(false)
        .from_path(&path)
        .and_then(|reader| reader.into_records().collect())
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn value<T: FromStr<Err: Debug>>(field: &str) -> T {
    field.parse().unwrap()
}

fn optional<T: FromStr<Err: Debug>>(field: &str) -> Option<T> {
    (field != "none").then(|| value(field))
}

fn list<T: FromStr<Err: Debug>>(field: &str) -> Vec<T> {
    field.split(',').map(value).collect()
}

fn check_costs(weights: &[u64], huffman_cost: u128, even_cost: u128) {
    let cost = |code: &Code| code.cost(weights).unwrap();
    assert_eq!(cost(&huffman::optimal(weights).unwrap()), huffman_cost);
    let (optimal, heuristic) = (even::optimal(weights), even::heuristic(weights));
    let (optimal, heuristic) = (optimal.unwrap(), heuristic.unwrap());
    assert!(optimal.is_even() && heuristic.is_even());
    assert_eq!(cost(&optimal), even_cost);
    assert!((even_cost..=huffman_cost * 3 / 2).contains(&cost(&heuristic)));
}

#[test]
fn even_cost() {
    for row in rows("even-cost.tsv") {
        let (weights, limit) = (list(&row[5]), value(&row[3]));
        check_costs(&weights, value(&row[1]), value(&row[2]));
        let limited = match even::optimal_limited(&weights, limit) {
            Err(Error::LimitTooSmall { .. }) => None,
            result => {
                let code = result.unwrap();
                assert!(code.is_even() && code.max_length() <= limit, "{row:?}");
                Some(code.cost(&weights).unwrap())
            }
        };
        assert_eq!(limited, optional(&row[4]), "{row:?}");
    }
}

#[test]
fn even_large() {
    for row in rows("even-large.tsv") {
        let (n, offset): (u64, u64) = (value(&row[0]), value(&row[1]));
        let weights: Vec<_> = (0..n).map(|k| (1 << 40) / (k + offset)).collect();
        check_costs(&weights, value(&row[2]), value(&row[3]));
    }
}

#[test]
fn even_uniform() {
    for row in rows("even-uniform.tsv") {
        let (n, total) = (value(&row[0]), value(&row[1]));
        assert_eq!(uniform::path_length(n), Ok(total), "{row:?}");
        assert_eq!(uniform::depths(n), Ok(value(&row[2])..=value(&row[3])));
        let splits = uniform::optimal_splits(n).unwrap();
        assert_eq!(*splits.start(), value::<usize>(&row[4]), "{row:?}");
        let code = uniform::equilibrated(n).unwrap();
        assert_eq!(code.cost(&vec![1; n]), Ok(total), "{row:?}");
        assert_eq!(code.max_length(), value::<u32>(&row[2]), "{row:?}");
    }
}

#[test]
fn even_canonical() {
    for row in rows("even-canonical.tsv") {
        let words = match Code::from_lengths(CodeKind::Even, &list(&row[0])) {
            Err(Error::LengthsDoNotFit { .. }) => None,
            result => Some(result.unwrap().codewords().to_vec()),
        };
        assert_eq!(words, (&row[1] != "none").then(|| list(&row[1])), "{row:?}");
    }
}

#[test]
fn baer_penalty() {
    for row in rows("baer-penalty.tsv") {
        let penalty = Penalty::new(value(&row[0]), value(&row[1])).unwrap();
        let weights: Vec<u64> = list(&row[4]);
        let is_close = |got: f64, field: &str| (got - value::<f64>(field)).abs() < 1e-9;
        let lengths = penalty.optimal_lengths(&weights).unwrap();
        let least = penalty.evaluate(&weights, &lengths).unwrap();
        assert!(is_close(least, &row[2]), "{least} in {row:?}");
        match penalty.bounds(&weights).unwrap() {
            Some(bounds) => assert!(is_close(*bounds.start(), &row[3]), "{bounds:?} in {row:?}"),
            None => assert_eq!(&row[3], "none"),
        }
    }
}

#[test]
fn baer_minimax() {
    for row in rows("baer-minimax.tsv") {
        let weights = list(&row[4]);
        let pairs = Minimax::least_variance(&weights).unwrap();
        for minimax in [&Minimax::simple(&weights).unwrap(), &pairs] {
            assert_eq!(minimax.peak(), value::<u128>(&row[0]), "{row:?}");
            assert_eq!(minimax.weight_at_peak(), value::<u64>(&row[1]), "{row:?}");
            assert_eq!(minimax.code().cost(&weights), Ok(value(&row[2])), "{row:?}");
        }
        let terms = weights.iter().zip(pairs.code().lengths());
        let squares = terms.map(|(&weight, length)| u128::from(weight) * u128::from(length).pow(2));
        assert_eq!(squares.sum::<u128>(), value::<u128>(&row[3]), "{row:?}");
    }
}
