//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

mod common;

use std::path::PathBuf;

use common::parse;
use csv::StringRecord;
use spectral_null::{
    Block, Error, Frame, FrameKind, Layout, OddSumAssignment, Stage, Step, count_words,
};

fn rows(file: &str) -> Vec<StringRecord> {
    let folder = std::env::var_os("VECTORS_DIR").map_or_else(
        || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/vectors"),
        PathBuf::from,
    );
    let path = folder.join(file);
    csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .comment(Some(b'#'))
        .quoting(false)
        .from_path(&path)
        .and_then(|reader| reader.into_records().collect())
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

#[test]
fn table_1() {
    for row in rows("table1.tsv") {
        let sum = row[0].parse().unwrap();
        let chosen = OddSumAssignment::table_row(sum).unwrap();
        assert_eq!(chosen.to_string(), &row[1], "sum {sum}");
        let count = OddSumAssignment::with_sum(sum).count();
        assert_eq!(count.to_string(), &row[2], "sum {sum}");
    }
}

#[test]
fn counts() {
    for row in rows("counts.tsv") {
        let length = row[0].parse().unwrap();
        for (order, expected) in (1..)
            .zip(row.iter().skip(1))
            .filter(|&(_, cell)| cell != "-")
        {
            let count = count_words(length, order).unwrap();
            assert_eq!(count.to_string(), expected, "S({length}, {order})");
        }
    }
}

/// The files give Step C1 once, as the word that it ends with.
fn step_named<'a>(steps: &'a [Step], name: &str) -> &'a Step {
    let has_name = |step: &&Step| match name {
        "C1" => matches!(step.stage, Stage::B3 | Stage::C1(_)),
        _ => step.stage.to_string() == name,
    };
    steps
        .iter()
        .rfind(has_name)
        .unwrap_or_else(|| panic!("no step {name}"))
}

#[test]
fn example() {
    let rows = rows("example.tsv");
    let inputs = rows.iter().filter(|row| &row[1] == "input");
    for row in rows.iter().filter(|row| &row[1] != "input") {
        let input = parse(&inputs.clone().find(|input| input[0] == row[0]).unwrap()[4]);
        let block = Block::new(row[4].len()).unwrap();
        let steps: Vec<_> = block.trace(&input).unwrap().collect();
        let step = step_named(&steps, &row[1]);
        assert_eq!(step.first_moment.to_string(), &row[2], "{row:?}");
        assert_eq!(step.second_moment.to_string(), &row[3], "{row:?}");
        assert_eq!(step.to_string(), &row[4], "{row:?}");
        if step.stage == Stage::C2 {
            let (word, counters) = block.encode(&input).unwrap();
            assert_eq!(word, parse(&row[4]), "{row:?}");
            assert_eq!(block.decode(&word, counters).unwrap(), input, "{row:?}");
        }
    }
}

#[test]
fn frames() {
    for row in rows("frames.tsv") {
        let kind = match &row[0] {
            "order1" => FrameKind::Knuth,
            "order2" => FrameKind::SecondOrder,
            name => name.parse().unwrap(),
        };
        let frame = Frame::with_kind(kind, row[1].parse().unwrap()).unwrap();
        let (payload, word) = (parse(&row[2]), parse(&row[3]));
        assert_eq!(frame.encode(&payload).unwrap(), word, "{row:?}");
        assert_eq!(frame.decode_exact(&word).unwrap(), payload, "{row:?}");
    }
}

#[test]
fn layouts() {
    for row in rows("layouts.tsv") {
        let block = Block::new(row[0].parse().unwrap()).unwrap();
        assert_eq!(block.input_len().to_string(), &row[1], "{block:?}");
        let pairs = block
            .pairs()
            .iter()
            .map(|(outer, inner)| format!("{outer}:{inner}"));
        assert_eq!(pairs.collect::<Vec<_>>().join(","), &row[2], "{block:?}");
    }
}

/// A frame's payload, then its parameters.
fn facts(frame: &Frame) -> Vec<i64> {
    let payload = frame.payload_len() as i64;
    match frame.layout() {
        Layout::Suffixed { body, suffix, .. } => vec![payload, body as i64, suffix as i64],
        Layout::Flat {
            pairs,
            extra_mirrors,
            counter_symbols,
            first_moment_bound,
            second_moment_bound,
            ..
        } => {
            vec![
                payload,
                pairs as i64,
                extra_mirrors as i64,
                counter_symbols as i64,
                second_moment_bound,
                first_moment_bound,
            ]
        }
        _ => vec![payload],
    }
}

#[test]
fn payloads() {
    let columns = [
        (FrameKind::Knuth, 1),
        (FrameKind::SecondOrder, 1),
        (FrameKind::Tail, 3),
        (FrameKind::Flat, 6),
    ];
    for row in rows("payloads.tsv") {
        let mut cells = vec![row[0].to_owned()];
        for (kind, count) in columns {
            match Frame::with_kind(kind, row[0].parse().unwrap()) {
                Ok(frame) => cells.extend(facts(&frame)[..count].iter().map(i64::to_string)),
                Err(Error::InvalidLength { .. }) => cells.extend(vec!["-".to_owned(); count]),
                Err(error) => panic!("{error}"),
            }
        }
        assert_eq!(row, cells);
    }
}
