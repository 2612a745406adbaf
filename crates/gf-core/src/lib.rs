#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), no_std)]
// The one exception is in `carryless.rs`.
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod algebra;
mod bytes;
mod carryless;
mod error;
mod gf;
mod gf256;
pub mod integer;
mod layout;
mod matrix;
mod operators;
mod packed;
mod parse;
mod poly;
mod prime;
mod random;
mod rational;
mod shard;
mod simd;
mod word;

pub use algebra::{Element, Field, FiniteField, Ring};
pub use error::Error;
pub use gf::{Gf, GfElem, Subfield, conway_polynomial};
pub use gf256::Gf256;
pub use matrix::Matrix;
pub use packed::{
    BinaryMatrix, BinaryVector, PackedMatrix, PackedVector, TernaryMatrix, TernaryVector, TritWord,
};
pub use poly::{Factorization, Poly, PolyRing};
pub use prime::{Fp, FpElem, PrimeElem, PrimeField};
pub use rational::{RationalFunction, RationalFunctions};
pub use shard::Shard;
