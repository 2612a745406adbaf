#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod all_words;
mod classify;
mod code;
mod control;
mod distance;
mod equivalence;
mod error;
mod goal;
mod information_sets;
mod lanes;
mod light_words;
mod neighbours;
mod quantum;
mod scramble;
mod text;
mod threads;
mod weights;
mod word_search;

pub use classify::{AutomorphismType, Census, Classification, Decomposition};
pub use code::{Code, Field, Monomial, Word};
pub use control::{Bounds, Progress};
pub use distance::{Distance, DistanceSearch};
pub use equivalence::{AutomorphismGroup, CanonicalForm, Labelling};
pub use error::Error;
pub use gf_core::{self, Shard};
pub use neighbours::{CodeClass, Family, SelfDualSearch};
pub use num_bigint::{self, BigInt, BigUint};
pub use quantum::{CssCode, StabilizerCode};
pub use text::{CssTextError, Role, TextFault};
pub use weights::{extremal_weight_enumerator, macwilliams_transform};
pub use word_search::WordSearch;
