//! The algorithms on polynomials, written once for every [`Form`].

pub(super) mod budget;
pub(super) mod by_degree;
mod cyclotomic;
mod equal_degree;
pub(super) mod factor;
pub(super) mod form;
pub(super) mod linear;
