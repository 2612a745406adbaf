//! The constructions: Zadoff-Chu and GCL sequences, their families, and the radar codes.

mod chirp;
mod complex;
mod family;
mod radar;

pub(crate) use chirp::zadoff_chu_window;
pub use chirp::{gcl, zadoff_chu, zadoff_chu_dft};
pub use complex::ComplexGcl;
pub use family::Family;
pub use radar::{frank, generalized_frank, generalized_p4, p1, p2, p3, p4};
