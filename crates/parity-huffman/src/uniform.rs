//! Even codes for `n` symbols of equal weight (Pinto, Protti and Szwarcfiter 2005, sections 3 to 5).
//!
//! ```
//! use parity_huffman::uniform;
//!
//! let code = uniform::equilibrated(11)?;
//! assert_eq!(code.cost(&[1; 11])?, uniform::path_length(11)?);
//! assert!(uniform::is_optimal(&code));
//! assert_eq!(uniform::optimal_codes(11)?.count(), 4);
//! # Ok::<(), parity_huffman::Error>(())
//! ```

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use crate::weights::{ceil_log2, check_alphabet};
use crate::{Code, Codeword, Error};

/// `⌈log₂(n / 3)⌉`, for `n ≥ 3`.
fn ceil_log2_third(n: usize) -> u32 {
    ceil_log2(n.div_ceil(3))
}

/// `P(n)`, the total length of an optimal even code (Theorems 3 and 4): 1, 3, 6, 10, 14, 18, 23, …
///
/// From `n = 3` on it is `n (q + 3) − 3 · 2^q`, with `q = ⌈log₂(n / 3)⌉`. For `n ≥ 2` that is
/// between 1/3 and 1/2 bit a symbol more than Huffman's code takes (Theorem 6).
///
/// # Errors
/// [`Error::NoSymbols`] if `n` is 0.
pub fn path_length(n: usize) -> Result<u128, Error> {
    match n {
        0 => Err(Error::NoSymbols),
        1 => Ok(1),
        2 => Ok(3),
        _ => {
            let q = ceil_log2_third(n);
            Ok(n as u128 * u128::from(q + 3) - (3 << q))
        }
    }
}

/// The least and the greatest depth of an optimal even tree: `⌈log₂ n⌉ + 1` and, from `n = 3` on,
/// `⌈log₂(n / 3)⌉ + 3`.
///
/// # Errors
/// [`Error::NoSymbols`] if `n` is 0.
pub fn depths(n: usize) -> Result<RangeInclusive<u32>, Error> {
    match n {
        0 => Err(Error::NoSymbols),
        1 | 2 => Ok(n as u32..=n as u32),
        _ => Ok(ceil_log2(n) + 1..=ceil_log2_third(n) + 3),
    }
}

/// The numbers of symbols that an optimal even tree can have left of its root (Theorem 5).
///
/// The range starts at the paper's `i_min`. A tree is optimal exactly if every inner node with two
/// or more symbols below it gives such a share to its even child.
///
/// # Errors
/// [`Error::NoSymbols`] if `n` is 0.
pub fn optimal_splits(n: usize) -> Result<RangeInclusive<usize>, Error> {
    check_alphabet(n, usize::MAX)?;
    Ok(splits(n))
}

fn splits(n: usize) -> RangeInclusive<usize> {
    match n {
        // A lone symbol is free below an even child and costs a bit below an odd one.
        0..=3 => 1..=1,
        4 => 1..=2,
        5 => 2..=3,
        _ => {
            let unit = 3 << (n / 3).ilog2();
            let least = usize::max(unit / 2, n - unit);
            least..=n - least
        }
    }
}

/// The equilibrated even code, in O(n): it halves the symbols at every node down to three, is
/// optimal (Theorem 4), and has the least depth. Its words are in dictionary order, not canonical.
///
/// # Errors
/// [`Error::NoSymbols`], and [`Error::TooLarge`] past [`Code::MAX_SYMBOLS`].
pub fn equilibrated(n: usize) -> Result<Code, Error> {
    check_alphabet(n, Code::MAX_SYMBOLS)?;
    // The left child takes the lesser half, and it is the even child of an even node.
    Ok(build(n, |node, count| {
        if count <= 3 || node.is_even() {
            count / 2
        } else {
            count.div_ceil(2)
        }
    }))
}

/// Whether the code is even and optimal for equal weights, in O(n). By Theorem 5 these are the
/// codes that [`optimal_codes`] lists, with their symbols in any order.
pub fn is_optimal(code: &Code) -> bool {
    let words = code.codewords();
    let total = words.iter().map(|word| u128::from(word.len())).sum();
    code.is_even() && path_length(words.len()) == Ok(total)
}

/// Lists every optimal even tree once, as a code with its words in dictionary order (Theorem 5).
///
/// Each takes O(n). There is one if `n = 3 · 2^q`, and exponentially many between those sizes.
///
/// # Errors
/// [`Error::NoSymbols`], and [`Error::TooLarge`] past [`Code::MAX_SYMBOLS`].
pub fn optimal_codes(n: usize) -> Result<OptimalCodes, Error> {
    check_alphabet(n, Code::MAX_SYMBOLS)?;
    Ok(OptimalCodes {
        n,
        choices: Some(Vec::new()),
    })
}

/// The iterator of [`optimal_codes`].
#[derive(Clone, Debug)]
pub struct OptimalCodes {
    n: usize,
    /// For the first inner nodes in preorder, the split to use next and those left after it.
    /// `None` once all trees are listed.
    choices: Option<Vec<RangeInclusive<usize>>>,
}

impl Iterator for OptimalCodes {
    type Item = Code;

    fn next(&mut self) -> Option<Code> {
        let mut choices = self.choices.take()?;
        let mut visited = 0;
        let code = build(self.n, |_, count| {
            if visited == choices.len() {
                choices.push(splits(count));
            }
            visited += 1;
            *choices[visited - 1].start()
        });
        // Count like an odometer: advance the last choice that can, and forget those after it.
        while let Some((used, last)) = choices.pop().map(RangeInclusive::into_inner) {
            if used < last {
                choices.push(used + 1..=last);
                self.choices = Some(choices);
                break;
            }
        }
        Some(code)
    }
}

impl FusedIterator for OptimalCodes {}

/// The even code in which a node with `count ≥ 2` symbols gives `even_share(node, count)` of them
/// to its even child. Nodes are asked in preorder.
fn build(n: usize, mut even_share: impl FnMut(Codeword, usize) -> usize) -> Code {
    let mut words = Vec::with_capacity(n);
    let mut stack = alloc::vec![(Codeword::EMPTY, n)];
    while let Some((node, count)) = stack.pop() {
        let is_even = node.is_even();
        if count > 1 {
            let share = even_share(node, count);
            let left = if is_even { share } else { count - share };
            stack.extend([(node.child(true), count - left), (node.child(false), left)]);
        } else if is_even && !node.is_empty() {
            words.push(node);
        } else {
            words.push(node.child(!is_even));
        }
    }
    Code::from_valid(words)
}
