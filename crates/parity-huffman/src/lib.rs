#![doc = include_str!("../README.md")]
#![cfg_attr(not(any(test, feature = "std")), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod baer;
mod code;
mod codec;
mod container;
mod error;
pub mod even;
mod histogram;
pub mod huffman;
mod merge;
mod room;
mod simd;
pub mod uniform;
mod weights;

pub use bitvec;
pub use code::{Code, CodeKind, Codeword, Leaf, Tree};
pub use codec::{Decoder, Encoder, Symbol};
#[cfg(feature = "std")]
pub use container::{AutoFinishWriter, Reader, Writer};
pub use container::{
    Limits, Version, compress, compress_with, compress_with_version, decompress,
    decompress_with_limits,
};
pub use error::{Damage, Error, Resource};
pub use histogram::byte_counts;
