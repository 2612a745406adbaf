//! Gauss–Jordan elimination by blocks of rows.
//!
//! The rows seen so far are kept fully reduced. A new block is cleared at their pivots, reduced
//! within itself, and then clears its own pivots from them. The first and last steps, nearly all
//! the work, are calls of [`Ring::add_combinations`](crate::Ring::add_combinations), in which a
//! field can delay its reductions and share its passes over the rows.

use alloc::vec::Vec;
use core::ops::Range;

use super::Matrix;
use crate::Field;

/// Rows in a block, and in the blocks within it. Large blocks spread a reduction over many products,
/// and small ones leave little to plain elimination.
const BLOCK_SIZES: &[usize] = &[64, 8];

pub(crate) struct Elimination<F: Field> {
    pub(crate) pivots: Vec<usize>,
    /// Has a meaning only for a square matrix.
    pub(crate) determinant: F::Elem,
}

/// Brings `matrix` to reduced row echelon form.
pub(crate) fn gauss_jordan<F: Field>(matrix: &mut Matrix<F>) -> Elimination<F> {
    // Row i has its pivot in column `pivots[i]`; these are sorted only at the end.
    let mut state = Elimination {
        pivots: Vec::new(),
        determinant: matrix.ring.one(),
    };
    reduce_rows(matrix, 0..matrix.rows, BLOCK_SIZES, &mut state);
    sort_rows(matrix, &mut state);
    if state.pivots.len() < matrix.rows {
        state.determinant = matrix.ring.zero();
    }
    state
}

/// Reduces `rows`, which follow the rows that have pivots, by one another.
fn reduce_rows<F: Field>(
    matrix: &mut Matrix<F>,
    rows: Range<usize>,
    block_sizes: &[usize],
    state: &mut Elimination<F>,
) {
    let Some((&size, inner_sizes)) = block_sizes.split_first() else {
        return reduce_plainly(matrix, rows, state);
    };
    for first in rows.clone().step_by(size) {
        let rank = state.pivots.len();
        let block = rank..rank + size.min(rows.end - first);
        // Moves the block up past the rows that have become zero.
        for (offset, row) in block.clone().enumerate() {
            matrix.swap_rows(row, first + offset);
        }
        clear_pivots(
            matrix,
            block.clone(),
            rows.start,
            &state.pivots[rows.start..],
        );
        reduce_rows(matrix, block, inner_sizes, state);
        clear_pivots(matrix, rows.start..rank, rank, &state.pivots[rank..]);
    }
}

/// Makes the rows `targets` zero at `pivots`, which belong to reduced rows from `first_source` on.
fn clear_pivots<F: Field>(
    matrix: &mut Matrix<F>,
    targets: Range<usize>,
    first_source: usize,
    pivots: &[usize],
) {
    let Some(&least_pivot) = pivots.iter().min().filter(|_| !targets.is_empty()) else {
        return;
    };
    let (field, cols) = (&matrix.ring, matrix.cols);
    // Before this column, the sources hold nothing but their pivots.
    let start = (least_pivot..cols)
        .find(|col| !pivots.contains(col))
        .unwrap_or(cols);
    let ranges = [
        targets.start * cols..targets.end * cols,
        first_source * cols..(first_source + pivots.len()) * cols,
    ];
    let [targets, sources] = matrix
        .entries
        .get_disjoint_mut(ranges)
        .expect("no row clears itself");
    let sources: Vec<_> = sources.chunks(cols).map(|row| &row[start..]).collect();
    let mut factors = Vec::new();
    for block in targets.chunks_mut(BLOCK_SIZES[0] * cols) {
        factors.clear();
        let mut tails = Vec::with_capacity(block.len() / cols);
        for target in block.chunks_mut(cols) {
            factors.extend(pivots.iter().map(|&pivot| field.neg(&target[pivot])));
            target[least_pivot..start].fill(field.zero());
            tails.push(&mut target[start..]);
        }
        field.add_combinations(&mut tails, &factors, &sources);
    }
}

/// [`reduce_rows`] one pivot at a time.
fn reduce_plainly<F: Field>(
    matrix: &mut Matrix<F>,
    block: Range<usize>,
    state: &mut Elimination<F>,
) {
    let (field, cols) = (matrix.ring.clone(), matrix.cols);
    for col in 0..cols {
        let rank = state.pivots.len();
        let pivot = (rank..block.end).find_map(|row| {
            let entry = Some(&matrix[(row, col)]).filter(|entry| !field.is_zero(entry))?;
            Some((row, field.inv(entry)?))
        });
        let Some((row, inverse)) = pivot else {
            continue;
        };
        state.determinant = field.mul(&state.determinant, &matrix[(row, col)]);
        if row != rank {
            matrix.swap_rows(row, rank);
            state.determinant = field.neg(&state.determinant);
        }
        let (above, rest) = matrix.entries[..block.end * cols].split_at_mut(rank * cols);
        let (source, below) = rest.split_at_mut(cols);
        field.scale(&mut source[col..], &inverse);
        for target in above[block.start * cols..]
            .chunks_mut(cols)
            .chain(below.chunks_mut(cols))
        {
            if !field.is_zero(&target[col]) {
                let factor = field.neg(&target[col]);
                field.add_scaled(&mut target[col..], &factor, &source[col..]);
            }
        }
        state.pivots.push(col);
    }
}

fn sort_rows<F: Field>(matrix: &mut Matrix<F>, state: &mut Elimination<F>) {
    let pivots = &mut state.pivots;
    for row in 0..pivots.len() {
        let least = (row..pivots.len())
            .min_by_key(|&other| pivots[other])
            .unwrap_or(row);
        if least != row {
            pivots.swap(row, least);
            matrix.swap_rows(row, least);
            state.determinant = matrix.ring.neg(&state.determinant);
        }
    }
}
