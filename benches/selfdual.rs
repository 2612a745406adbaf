//! Benchmarks of selfdual.

use benches::Race;
use criterion::Criterion;
use selfdual::{AutomorphismType, Classification, Code, Field};

const DISTANCES: &str = include_str!("../crates/selfdual/tests/vectors/distances.tsv");

/// The codes of the test vectors on which GUAVA is recorded as taking over half a second.
fn slow_codes() -> Vec<(String, Code, usize)> {
    let mut format = csv::ReaderBuilder::new();
    format
        .delimiter(b'\t')
        .comment(Some(b'#'))
        .has_headers(false);
    let records = format
        .from_reader(DISTANCES.as_bytes())
        .into_records()
        .map(Result::unwrap);
    let slow = records.filter(|record| record[3].parse::<f64>().unwrap() > 0.5);
    slow.map(|record| {
        let field = Field::with_order(record[1].parse().unwrap()).unwrap();
        (
            record[0].to_owned(),
            Code::parse(field, &record[4]).unwrap(),
            record[2].parse().unwrap(),
        )
    })
    .collect()
}

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap()
}

fn minimum_distance(criterion: &mut Criterion) {
    let (one, two) = (pool(1), pool(2));
    for (name, code, distance) in slow_codes() {
        let on = |pool: &rayon::ThreadPool| {
            assert_eq!(pool.install(|| code.minimum_distance()), Ok(distance));
        };
        {
            let mut race = Race::new(criterion, "selfdual", &format!("distance of {name}"));
            race.ours(|| on(&one));
            #[cfg(feature = "peers")]
            guava::race(&mut race, &code, distance);
        }
        Race::new(
            criterion,
            "selfdual",
            &format!("distance of {name}, two threads"),
        )
        .ours(|| on(&two))
        .peer("one thread", 1.8, || on(&one));
    }
}

#[cfg(feature = "peers")]
mod guava {
    use std::process::Command;

    use super::{Code, Field, Race};

    /// Where Debian's gap-guava-bin puts it.
    const PROGRAM: &str = "/usr/libexec/x86_64-linux-gnu/gap/pkg/guava/bin/minimum-weight";

    pub fn race(race: &mut Race, code: &Code, distance: usize) {
        let rows = code.generator().iter().map(|row| {
            row.digits()
                .map(|digit| digit.to_string())
                .collect::<Vec<_>>()
                .join(" ")
        });
        let header = format!(
            "{} {} {}",
            code.dimension(),
            code.length(),
            code.field().order()
        );
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(
            &file,
            format!("{header}\n{}\n", rows.collect::<Vec<_>>().join("\n")),
        )
        .unwrap();

        let mut command = Command::new(PROGRAM);
        if code.field() == Field::Ternary && code.is_self_orthogonal() {
            // Its name for weights that are multiples of 3.
            command.args(["--mod", "5"]);
        }
        command.arg(file.path());
        let target = if benches::has_avx512() { 100.0 } else { 30.0 };
        race.peer_once("GUAVA", target, || {
            let output = command.output().expect("install Debian's gap-guava-bin");
            let text = String::from_utf8_lossy(&output.stdout);
            assert!(
                text.contains(&format!("Minimum weight: {distance}\n")),
                "{text}"
            );
        });
    }
}

fn table_vi(criterion: &mut Criterion) {
    criterion.bench_function("selfdual/Table VI", |bencher| {
        bencher.iter(|| {
            let types = [28, 32, 36, 40]
                .into_iter()
                .flat_map(|length| AutomorphismType::admitted(length).unwrap());
            types
                .map(|automorphism| Classification::new(automorphism).census())
                .collect::<Vec<_>>()
        });
    });
}

fn canonical_forms(criterion: &mut Criterion) {
    let search = |prime, cycles, fixed| {
        Classification::new(AutomorphismType::new(prime, cycles, fixed).unwrap())
    };
    let codes = [search(13, 3, 1), search(19, 2, 2)]
        .map(|search| search.extremal_codes().unwrap())
        .concat();
    let one = pool(1);
    let mut turns = codes.iter().cycle();
    criterion.bench_function(
        "selfdual/canonical form of the [40,20,12] codes in turn",
        |bencher| {
            bencher.iter(|| {
                turns
                    .next()
                    .map(|code| one.install(|| code.canonical_form()))
            });
        },
    );
}

fn main() {
    let mut criterion = benches::criterion();
    minimum_distance(&mut criterion);
    table_vi(&mut criterion);
    canonical_forms(&mut criterion);
    criterion.final_summary();
}
