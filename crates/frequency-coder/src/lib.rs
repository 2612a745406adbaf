#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod container;
mod error;
mod model;
mod params;
pub mod prefix;
pub mod range;
#[cfg(feature = "std")]
mod stream;
mod symbol;
mod values;

pub use bitvec;

pub use container::{
    CodeKind, Limits, compress, compress_symbols, compress_values, decompress, decompress_symbols,
    decompress_values, decompress_with_limits,
};
pub use error::{Damage, Error, Resource};
pub use model::Model;
pub use params::Params;
#[cfg(feature = "std")]
pub use stream::{AutoFinishWriter, Reader, Writer};
pub use symbol::Symbol;
