//! Benchmarks of gf-core.

fn main() {
    benches::criterion().final_summary();
}
