//! Benchmarks of spectral-null.

use criterion::Criterion;
use spectral_null::OddSumAssignment;

fn table_1(criterion: &mut Criterion) {
    criterion.bench_function("spectral-null/Table 1", |bencher| {
        let odd_sums = || (1..64).step_by(2);
        bencher.iter(|| {
            odd_sums()
                .map(OddSumAssignment::table_row)
                .collect::<Vec<_>>()
        });
    });
}

fn main() {
    let mut criterion = benches::criterion();
    table_1(&mut criterion);
    criterion.final_summary();
}
