//! Matrix products by the method of the Four Russians (Arlazarov et al. 1970).
//!
//! The right factor goes in tiles of 64 rows and 512 columns. The sums of all subsets of each four
//! rows are tabulated, so that one word of the left factor takes 16 additions from the first cache.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u64x8};

use super::line::Line;
use super::trit_word::add_planes;
use super::{PackedMatrix, planes};

/// Rows of the product whose sums are held at once. Tabulating costs as much as 16 rows.
const BAND: usize = 512;

/// 512 digits: the ones and, over GF(3), the twos.
type Digits<S> = (u64x8<S>, u64x8<S>);

/// For each nibble of a word, the sum that each of its values selects.
type Table = [[Line; 16]; 16];

/// Sets `product`, which has the right shape, to `left · right`.
pub(super) fn multiply<const P: u8>(
    level: Level,
    product: &mut PackedMatrix<P>,
    left: &PackedMatrix<P>,
    right: &PackedMatrix<P>,
) {
    let (planes, across) = (usize::from(P - 1), right.cols.div_ceil(64));
    let mut tile = Tile::<P>(vec![Table::default(); planes]);
    let mut sums = Vec::new();
    for first_row in (0..left.rows).step_by(BAND) {
        let band = first_row..left.rows.min(first_row + BAND);
        for first_word in (0..across).step_by(8) {
            let words = first_word..across.min(first_word + 8);
            sums.clear();
            sums.resize(band.len() * planes, Line::default());
            dispatch!(level, simd => for index in 0..left.cols.div_ceil(64) {
                tile.tabulate(simd, right, 64 * index, &words);
                for (row, sum) in band.clone().zip(sums.chunks_exact_mut(planes)) {
                    let (ones, twos) = planes::split::<P>(left.words_of(row));
                    tile.add_to(simd, sum, ones[index], if P == 3 { twos[index] } else { 0 });
                }
            });
            let targets = product.words[first_row * planes * across..].chunks_mut(across);
            for (plane, sum) in targets.zip(&sums) {
                plane[words.clone()].copy_from_slice(&sum.0[..words.len()]);
            }
        }
    }
}

/// A table for each plane.
struct Tile<const P: u8>(Vec<Table>);

impl<const P: u8> Tile<P> {
    /// Past the last row the tables keep old sums, which no digit selects.
    #[inline(always)]
    fn tabulate<S: Simd>(
        &mut self,
        simd: S,
        matrix: &PackedMatrix<P>,
        first_row: usize,
        words: &Range<usize>,
    ) {
        for (place, row) in (first_row..matrix.rows).take(64).enumerate() {
            let mut lines = [Line::default(); 2];
            let planes = matrix.words_of(row).chunks(matrix.cols.div_ceil(64));
            for (line, plane) in lines.iter_mut().zip(planes) {
                line.0[..words.len()].copy_from_slice(&plane[words.clone()]);
            }
            let term = (lines[0].load(simd), lines[1].load(simd));
            let (nibble, bit) = (place / 4, 1 << (place % 4));
            for key in 0..bit {
                let (ones, twos) = Self::add(self.entry(simd, nibble, key), term);
                self.0[0][nibble][bit | key] = Line(ones.into());
                if P == 3 {
                    self.0[1][nibble][bit | key] = Line(twos.into());
                }
            }
        }
    }

    /// Adds to `sum`, a line for each plane, the rows in `ones` and twice those in `twos`.
    #[inline(always)]
    fn add_to<S: Simd>(&self, simd: S, sum: &mut [Line], ones: u64, twos: u64) {
        let last = usize::from(P - 2);
        let mut total = (sum[0].load(simd), sum[last].load(simd));
        for nibble in 0..16 {
            let key = |bits: u64| (bits >> (4 * nibble) & 15) as usize;
            let mut term = self.entry(simd, nibble, key(ones));
            if P == 3 {
                let (negated_twos, negated_ones) = self.entry(simd, nibble, key(twos));
                term = Self::add(term, (negated_ones, negated_twos));
            }
            total = Self::add(total, term);
        }
        sum[last] = Line(total.1.into());
        sum[0] = Line(total.0.into());
    }

    #[inline(always)]
    fn entry<S: Simd>(&self, simd: S, nibble: usize, key: usize) -> Digits<S> {
        let tables = &self.0[..usize::from(P - 1)];
        let (ones, twos) = (&tables[0], &tables[usize::from(P - 2)]);
        (ones[nibble][key].load(simd), twos[nibble][key].load(simd))
    }

    /// Over GF(2) the second plane repeats the first.
    #[inline(always)]
    fn add<S: Simd>(a: Digits<S>, b: Digits<S>) -> Digits<S> {
        if P == 2 {
            (a.0 ^ b.0, a.0 ^ b.0)
        } else {
            add_planes(a, b)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;
    use crate::simd;

    fn levels_match_rows<const P: u8>() {
        let mut random = SplitMix64::default();
        let mut draw = |rows, cols| {
            PackedMatrix::<P>::from_fn(rows, cols, |_, _| (random.next_u64() % u64::from(P)) as u8)
                .unwrap()
        };
        for rows in [0, 1, 511, 513] {
            for (inner, cols) in [
                (0, 3),
                (3, 0),
                (1, 1),
                (63, 65),
                (64, 512),
                (65, 513),
                (130, 1100),
            ] {
                let (left, right) = (draw(rows, inner), draw(inner, cols));
                let expected: Vec<_> = left
                    .iter_rows()
                    .map(|row| right.combine_rows(&row).unwrap())
                    .collect();
                for level in simd::all_levels() {
                    let mut product = PackedMatrix::blank(rows, cols);
                    multiply(level, &mut product, &left, &right);
                    assert!(
                        product.iter_rows().eq(expected.clone()),
                        "{level:?}, {rows} x {inner} x {cols}"
                    );
                }
            }
        }
    }

    #[test]
    fn every_level_matches_one_row_at_a_time() {
        levels_match_rows::<2>();
        levels_match_rows::<3>();
    }
}
