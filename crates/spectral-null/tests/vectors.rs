//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

use std::path::PathBuf;

use csv::StringRecord;
use spectral_null::OddSumAssignment;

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
