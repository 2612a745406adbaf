#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

mod algebra;
mod error;
mod gf;
mod gf256;
pub mod integer;
mod matrix;
mod operators;
mod packed;
mod poly;
mod prime;
mod random;
mod rational;
mod shard;
mod simd;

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
