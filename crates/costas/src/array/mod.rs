//! Permutations, Costas arrays, and what can be read off them.

mod ambiguity;
mod costas_array;
mod differences;
mod dot;
mod grid;
mod permutation;
mod symmetry;

pub use ambiguity::Ambiguity;
pub use costas_array::CostasArray;
pub use dot::Dot;
pub use permutation::Permutation;
pub(crate) use permutation::check_distinct;
pub use symmetry::Symmetry;
