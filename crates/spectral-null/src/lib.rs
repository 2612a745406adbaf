#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod block;
mod codebook;
mod count;
mod error;
mod frame;
mod moments;
mod odd_sums;
mod packed;
mod samples;
mod steps;
mod stream;

pub use {bitvec, num_bigint};

pub use block::{Block, Counters, Stage, Step, Trace};
pub use count::count_words;
pub use error::{Damage, Error, Resource, Subject};
pub use frame::{Codec, Decoded, Frame, FrameKind, Layout};
pub use moments::{is_spectral_null, moment};
pub use odd_sums::OddSumAssignment;
pub use samples::{from_samples, to_samples};
#[cfg(feature = "std")]
pub use stream::{AutoFinishWriter, Gap, Piece, Reader, RecoveringReader, Writer};
pub use stream::{
    Limits, Version, decode, decode_with_limits, encode, encode_with_packet_size,
    encode_with_version,
};
