//! Baer's (2006) family of Huffman-like codes: ordinary prefix codes that minimize other measures
//! of redundancy than the mean.
//!
//! With probabilities `pᵢ`, lengths `lᵢ` and `A = 1 / (1 + b)`, the ideal length of a symbol is
//! `−A log pᵢ + log Σ pⱼ^A`, and `rᵢ` is by how much `lᵢ` exceeds it. A [`Penalty`] is the
//! *d-average b-redundancy* `R(b, d) = (1 / d) log Σ pᵢ 2^(d rᵢ)`: the mean of `rᵢ` at `d = 0`, and
//! their maximum at `d = ∞`. Logarithms are base 2.
//!
//! | Parameters | Problem | Here |
//! |---|---|---|
//! | `d = 0` | Huffman: the mean length | [`Penalty::HUFFMAN`]; in integers, [`huffman`](crate::huffman) |
//! | `b = ∞` | Campbell: the exponential mean length | [`Penalty::campbell`] |
//! | `b = 0` | Nath: the exponential mean of `lᵢ + log pᵢ` | [`Penalty::nath`] |
//! | `b = 0`, `d = ∞` | Drmota and Szpankowski: the greatest `lᵢ + log pᵢ` | [`Penalty::MINIMAX`]; in integers, [`Minimax`] |
//!
//! The formulas and the rules for ties are reconstructed and confirmed by exhaustive search. Only
//! the paper's first page was at hand, so its own notation and range of `b` may differ.
//!
//! ```
//! use parity_huffman::baer::Penalty;
//!
//! let weights = [0.6, 0.2, 0.15, 0.05];
//! assert_eq!(Penalty::HUFFMAN.optimal_lengths(&weights)?, [1, 2, 3, 3]);
//! // Long codewords cost more under Campbell's penalty, as they do when a buffer can overflow.
//! assert_eq!(Penalty::campbell(2.0)?.optimal_lengths(&weights)?, [2, 2, 2, 2]);
//! # Ok::<(), parity_huffman::Error>(())
//! ```

mod minimax;
mod penalty;
mod source;

pub use minimax::Minimax;
pub use penalty::Penalty;
pub use source::Weight;
