//! Benchmarks of gf-core, beside its peers with the `peers` feature.

mod buffers;
mod fields;
#[cfg(feature = "peers")]
mod flint;
#[cfg(feature = "peers")]
mod gf_complete;
mod inputs;
#[cfg(feature = "peers")]
mod isal;
#[cfg(feature = "peers")]
mod m4ri;
mod matrices;
#[cfg(feature = "peers")]
mod ntl;
mod polynomials;

fn main() {
    let mut criterion = benches::criterion();
    polynomials::run(&mut criterion);
    matrices::run(&mut criterion);
    buffers::run(&mut criterion);
    fields::run(&mut criterion);
    criterion.final_summary();
}
