//! Vectors and matrices over GF(2) and GF(3), 64 digits to a word.

mod algebra;
mod convert;
mod four_russians;
mod line;
mod matrix;
mod planes;
mod product;
mod trit_word;
mod vector;

pub use matrix::PackedMatrix;
pub use trit_word::TritWord;
pub(crate) use trit_word::add_planes;
pub use vector::PackedVector;

/// A vector over GF(2), a bit for each digit.
pub type BinaryVector = PackedVector<2>;
/// A vector over GF(3), in two bit planes.
pub type TernaryVector = PackedVector<3>;
/// A matrix over GF(2), a bit for each digit.
pub type BinaryMatrix = PackedMatrix<2>;
/// A matrix over GF(3), each row in two bit planes.
pub type TernaryMatrix = PackedMatrix<3>;
