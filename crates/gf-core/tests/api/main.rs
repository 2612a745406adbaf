//! The tests of the public API, in one binary so that generic code is compiled once.

#[path = "../common/mod.rs"]
mod common;

mod constructions;
mod errors;
mod extremes;
mod fields;
mod integers;
mod laws;
mod matrices;
mod polynomials;
mod small_fields;
mod text;
mod tool;
