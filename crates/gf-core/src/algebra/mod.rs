//! The traits, and the algorithms that need nothing but them.

mod element;
mod finite;
mod log;
pub(crate) mod plain;
mod ring;
mod sqrt;

pub use element::Element;
pub(crate) use element::text_like;
pub use finite::FiniteField;
pub(crate) use finite::{digits, least_generator, numbered, write_finite};
pub(crate) use log::pohlig_hellman;
pub use ring::{Field, Ring};
