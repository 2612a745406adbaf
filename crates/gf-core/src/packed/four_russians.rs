//! Row reduction by the method of the Four Russians (Arlazarov et al. 1970; Bard 2006).
//!
//! Columns go in windows of 8 bits or 4 trits. Once the pivot rows of a window are known, all their
//! combinations are tabulated, and one addition clears the whole window of any other row.

use alloc::{vec, vec::Vec};

use fearless_simd::{Level, dispatch, prelude::*};

use super::PackedMatrix;
use super::line::Line;
use super::trit_word::add_planes;
use crate::error::check_addressable;

/// Rows of cache lines. Over GF(3) a line of ones and its line of twos alternate.
struct Rows<const P: u8> {
    lines: Vec<Line>,
    stride: usize,
    /// Whether the exchanges and negations of rows so far have negated the determinant.
    is_negated: bool,
}

/// Whether the copy of the rows and the table, both in whole lines, can be allocated.
pub(super) fn fits<const P: u8>(matrix: &PackedMatrix<P>) -> bool {
    let stride = matrix.cols.div_ceil(512) * usize::from(P - 1);
    check_addressable::<Line>((matrix.rows as u128 + 256) * stride as u128).is_ok()
}

/// Returns the pivots, and whether the determinant has been negated.
pub(super) fn row_reduce<const P: u8>(
    level: Level,
    matrix: &mut PackedMatrix<P>,
) -> (Vec<usize>, bool) {
    let (planes, plane_words) = (usize::from(P - 1), matrix.cols.div_ceil(64));
    let mut rows = Rows::<P>::zero(matrix.rows, plane_words.div_ceil(8) * planes);
    rows.pair_with(matrix, |line, words| line.copy_from_slice(words));
    let pivots = dispatch!(level, simd => rows.reduce(simd, matrix.rows, matrix.cols));
    rows.pair_with(matrix, |line, words| words.copy_from_slice(line));
    (pivots, rows.is_negated)
}

impl<const P: u8> Rows<P> {
    const PLANES: usize = P as usize - 1;
    /// Columns in a window. Their bits in all planes make one byte, the window's key.
    const WINDOW: usize = 8 / Self::PLANES;

    fn zero(count: usize, stride: usize) -> Self {
        Self {
            lines: vec![Line::default(); count * stride],
            stride,
            is_negated: false,
        }
    }

    /// Visits each line beside the words of `matrix` that it stands for.
    fn pair_with(&mut self, matrix: &mut PackedMatrix<P>, visit: impl Fn(&mut [u64], &mut [u64])) {
        for (index, plane) in matrix
            .words
            .chunks_mut(matrix.cols.div_ceil(64).max(1))
            .enumerate()
        {
            let first = index / Self::PLANES * self.stride + index % Self::PLANES;
            let lines = self.lines[first..].iter_mut().step_by(Self::PLANES);
            for (words, line) in plane.chunks_mut(8).zip(lines) {
                visit(&mut line.0[..words.len()], words);
            }
        }
    }

    #[inline(always)]
    fn reduce<S: Simd>(&mut self, simd: S, count: usize, cols: usize) -> Vec<usize> {
        let mut table = Self::zero(256, self.stride);
        let mut pivots = Vec::new();
        for start in (0..cols).step_by(Self::WINDOW) {
            let rank = pivots.len();
            if rank == count {
                break;
            }
            self.find_pivots(simd, start, count, &mut pivots);
            if pivots.len() == rank {
                continue;
            }
            let key_mask = table.tabulate(simd, self, rank, &pivots[rank..]);
            let first_line = Self::first_line(start);
            for (row, lines) in self.lines.chunks_exact_mut(self.stride).enumerate() {
                if !(rank..pivots.len()).contains(&row) {
                    let key = Self::key(lines, start) & key_mask;
                    Self::add(
                        simd,
                        &mut lines[first_line..],
                        &table.row(key)[first_line..],
                        true,
                    );
                }
            }
        }
        pivots
    }

    /// Finds the pivots of the window from column `start`, and reduces their rows by one another.
    #[inline(always)]
    fn find_pivots<S: Simd>(
        &mut self,
        simd: S,
        start: usize,
        count: usize,
        pivots: &mut Vec<usize>,
    ) {
        let rank = pivots.len();
        for col in start..start + Self::WINDOW {
            let next = pivots.len();
            for row in next..count {
                for (source, &pivot) in pivots.iter().enumerate().skip(rank) {
                    self.clear(simd, row, source, pivot);
                }
                if self.digit(row, col) != 0 {
                    self.make_pivot_row(row, next, col);
                    for target in rank..next {
                        self.clear(simd, target, next, col);
                    }
                    pivots.push(col);
                    break;
                }
            }
        }
    }

    /// Moves `row` to `place`, and makes its digit at `col` 1.
    #[inline(always)]
    fn make_pivot_row(&mut self, row: usize, place: usize, col: usize) {
        let stride = self.stride;
        for line in Self::first_line(col)..stride {
            self.lines.swap(row * stride + line, place * stride + line);
        }
        self.is_negated ^= row != place;
        if self.digit(place, col) == 2 {
            self.is_negated ^= true;
            for pair in self.lines[place * stride..][..stride].chunks_exact_mut(2) {
                pair.swap(0, 1);
            }
        }
    }

    /// Makes row `target` zero at `col`, where row `source` has its pivot.
    #[inline(always)]
    fn clear<S: Simd>(&mut self, simd: S, target: usize, source: usize, col: usize) {
        let digit = self.digit(target, col);
        if digit != 0 {
            let from_pivot =
                |row: usize| row * self.stride + Self::first_line(col)..(row + 1) * self.stride;
            let ranges = [from_pivot(target), from_pivot(source)];
            let [target, source] = self
                .lines
                .get_disjoint_mut(ranges)
                .expect("no row clears itself");
            Self::add(simd, target, source, digit == 1);
        }
    }

    /// Stores under each key the combination of the pivot rows that has those digits at `pivots`.
    /// Returns the bits of a key that belong to pivots.
    #[inline(always)]
    fn tabulate<S: Simd>(
        &mut self,
        simd: S,
        rows: &Self,
        first_row: usize,
        pivots: &[usize],
    ) -> usize {
        let (stride, first_line) = (self.stride, Self::first_line(pivots[0]));
        let mut keys = [0u8; 256];
        let (mut filled, mut key_mask) = (1, 0);
        for (offset, pivot) in pivots.iter().enumerate() {
            let source = &rows.row(first_row + offset)[first_line..];
            let known = filled;
            for plane in 0..Self::PLANES {
                let bit = 1 << (plane * Self::WINDOW + pivot % Self::WINDOW);
                key_mask |= bit;
                for index in 0..known {
                    let old_key = usize::from(keys[index]);
                    let (before, after) = self.lines.split_at_mut((old_key | bit) * stride);
                    let old = &before[old_key * stride..][first_line..stride];
                    let new = &mut after[first_line..stride];
                    new.copy_from_slice(old);
                    Self::add(simd, new, source, plane == 1);
                    keys[filled] = (old_key | bit) as u8;
                    filled += 1;
                }
            }
        }
        key_mask
    }

    #[inline(always)]
    fn row(&self, row: usize) -> &[Line] {
        &self.lines[row * self.stride..][..self.stride]
    }

    /// The first line that holds `col`. Rows without a pivot before `col` are zero before it.
    #[inline(always)]
    fn first_line(col: usize) -> usize {
        col / 512 * Self::PLANES
    }

    /// The key of the window from column `start`: its ones, and above them its twos.
    #[inline(always)]
    fn key(row: &[Line], start: usize) -> usize {
        let mut key = 0;
        for plane in 0..Self::PLANES {
            let word = row[Self::first_line(start) + plane].0[start / 64 % 8];
            key |= (word >> (start % 64) & ((1 << Self::WINDOW) - 1)) << (plane * Self::WINDOW);
        }
        key as usize
    }

    #[inline(always)]
    fn digit(&self, row: usize, col: usize) -> usize {
        let key = Self::key(self.row(row), col);
        (key & 1) | (key >> Self::WINDOW & 1) << 1
    }

    /// `target ± source`, in place.
    #[inline(always)]
    fn add<S: Simd>(simd: S, target: &mut [Line], source: &[Line], subtract: bool) {
        if P == 2 {
            for (sum, term) in target.iter_mut().zip(source) {
                sum.0 = (sum.load(simd) ^ term.load(simd)).into();
            }
            return;
        }
        let flip = usize::from(subtract);
        for (sum, term) in target
            .as_chunks_mut::<2>()
            .0
            .iter_mut()
            .zip(source.as_chunks::<2>().0)
        {
            let (ones, twos) = add_planes(
                (sum[0].load(simd), sum[1].load(simd)),
                (term[flip].load(simd), term[1 - flip].load(simd)),
            );
            *sum = [Line(ones.into()), Line(twos.into())];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;
    use crate::simd;

    fn levels_match_plain<const P: u8>() {
        let mut random = SplitMix64::default();
        for cols in [0, 1, 3, 4, 5, 8, 9, 63, 64, 65, 511, 512, 513, 1030] {
            // Sparse rows push pivots to the right, across words and lines.
            for (rows, sparsity) in [(0, 1), (1, 1), (9, 1), (70, 1), (70, 200), (530, 100)] {
                let mut digit = |_, _| match random.next_u64() % (sparsity * u64::from(P)) {
                    digit if digit < u64::from(P) => digit as u8,
                    _ => 0,
                };
                let start = PackedMatrix::<P>::from_fn(rows, cols, &mut digit).unwrap();
                let mut expected = start.clone();
                let (pivots, _) = expected.row_reduce_plain();
                for level in simd::all_levels() {
                    let mut reduced = start.clone();
                    assert_eq!(
                        row_reduce(level, &mut reduced).0,
                        pivots,
                        "{level:?}, {rows} x {cols}"
                    );
                    assert_eq!(reduced, expected, "{level:?}, {rows} x {cols}");
                }
            }
        }
    }

    #[test]
    fn every_level_matches_plain_elimination() {
        levels_match_plain::<2>();
        levels_match_plain::<3>();
    }
}
