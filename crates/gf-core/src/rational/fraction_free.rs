//! Elimination over F(z) on polynomials alone (Bareiss 1968).
//!
//! After each step every entry is a minor of the starting matrix, so the division by the previous
//! pivot is exact.

use alloc::vec::Vec;

use crate::error::or_panic;
use crate::{Field, Matrix, Poly, RationalFunction, Ring};

/// Which rows a pivot clears.
#[derive(Clone, Copy, PartialEq)]
enum Clear {
    Below,
    AboveAndBelow,
}

struct Bareiss<F: Field> {
    rows: Vec<Vec<Poly<F>>>,
    /// What each starting row was multiplied by.
    multipliers: Vec<Poly<F>>,
    pivots: Vec<usize>,
    last_pivot: Poly<F>,
    odd_swaps: bool,
}

pub(super) fn row_reduce<F: Field>(
    matrix: &mut Matrix<impl Ring<Elem = RationalFunction<F>>>,
) -> Vec<usize> {
    let reduced = Bareiss::run(matrix, Clear::AboveAndBelow);
    // All pivots have become equal to the last.
    for (index, row) in reduced.rows.into_iter().enumerate() {
        for (entry, numerator) in matrix.row_mut(index).iter_mut().zip(row) {
            *entry = or_panic(RationalFunction::new(numerator, reduced.last_pivot.clone()));
        }
    }
    reduced.pivots
}

pub(super) fn determinant<F: Field>(
    matrix: &Matrix<impl Ring<Elem = RationalFunction<F>>>,
) -> RationalFunction<F> {
    let reduced = Bareiss::run(matrix, Clear::Below);
    if reduced.pivots.len() < matrix.rows() {
        return matrix.ring().zero();
    }
    let one = matrix.ring().one().numerator().clone();
    let denominator = reduced
        .multipliers
        .iter()
        .fold(one, |product, factor| product * factor);
    let numerator = if reduced.odd_swaps {
        -reduced.last_pivot
    } else {
        reduced.last_pivot
    };
    or_panic(RationalFunction::new(numerator, denominator))
}

impl<F: Field> Bareiss<F> {
    fn run(matrix: &Matrix<impl Ring<Elem = RationalFunction<F>>>, clear: Clear) -> Self {
        let one = matrix.ring().one().numerator().clone();
        let (rows, multipliers) = matrix
            .iter_rows()
            .map(|row| clear_denominators(row, &one))
            .unzip();
        let mut state = Self {
            rows,
            multipliers,
            pivots: Vec::new(),
            last_pivot: one,
            odd_swaps: false,
        };
        for col in 0..matrix.cols() {
            state.eliminate(col, clear);
        }
        state
    }

    fn eliminate(&mut self, col: usize, clear: Clear) {
        let rank = self.pivots.len();
        let candidates = (rank..self.rows.len()).filter(|&row| !self.rows[row][col].is_zero());
        let Some(chosen) = candidates.min_by_key(|&row| self.rows[row][col].degree()) else {
            return;
        };
        self.rows.swap(rank, chosen);
        self.odd_swaps ^= chosen != rank;
        let source = core::mem::take(&mut self.rows[rank]);
        let first = if clear == Clear::Below { rank } else { 0 };
        for target in self.rows[first..].iter_mut().filter(|row| !row.is_empty()) {
            let factor = target[col].clone();
            for (entry, term) in target.iter_mut().zip(&source) {
                *entry = (&*entry * &source[col] - &factor * term) / &self.last_pivot;
            }
        }
        self.last_pivot = source[col].clone();
        self.rows[rank] = source;
        self.pivots.push(col);
    }
}

/// The row times the least common multiple of its denominators, and that multiple.
fn clear_denominators<F: Field>(
    row: &[RationalFunction<F>],
    one: &Poly<F>,
) -> (Vec<Poly<F>>, Poly<F>) {
    let multiple = row.iter().fold(one.clone(), |lcm, entry| {
        or_panic(lcm.lcm(entry.denominator()))
    });
    let cleared = row
        .iter()
        .map(|entry| &multiple / entry.denominator() * entry.numerator());
    (cleared.collect(), multiple)
}
