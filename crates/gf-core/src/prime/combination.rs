//! Linear combinations of rows modulo a prime, with one reduction for hundreds of products.
//!
//! Entries are cut into halves of 32 bits and factors into limbs of 22. Their products are what
//! every SIMD level multiplies natively, and leave 10 bits of a word for summing them. The high
//! half of an entry meets the limbs of 2³²·factor mod p, so both halves feed the same sums.

use fearless_simd::{Level, dispatch};

use crate::integer::Montgomery;
use crate::word::Word;

const LIMB_BITS: usize = 22;

/// Two products of 54 bits for each row must fit a word.
const MAX_ROWS: usize = 512;

/// Rows read in one pass over the sums; their limbs still fit the AVX-512 registers.
const GROUP: usize = 4;

/// Columns whose sums are held at once: up to 6 KiB.
const TILE: usize = 256;

/// `target += Σ factors[i] · rows[i]`, on slices that fit one another.
pub(super) fn add_combination<W: Word>(
    level: Level,
    ring: &Montgomery,
    target: &mut [W],
    factors: &[W],
    rows: &[&[W]],
) {
    for (factors, rows) in factors.chunks(MAX_ROWS).zip(rows.chunks(MAX_ROWS)) {
        if ring.modulus < 1 << LIMB_BITS {
            dispatch!(level, _ => add_rows::<W, 1, 1>(ring, target, factors, rows));
        } else if ring.modulus < 1 << 32 {
            dispatch!(level, _ => add_rows::<W, 1, 2>(ring, target, factors, rows));
        } else {
            dispatch!(level, _ => add_rows::<W, 2, 3>(ring, target, factors, rows));
        }
    }
}

#[inline(always)]
fn add_rows<W: Word, const HALVES: usize, const LIMBS: usize>(
    ring: &Montgomery,
    target: &mut [W],
    factors: &[W],
    rows: &[&[W]],
) {
    let half_word = ring.encode(1 << 32);
    for (index, tile) in target.chunks_mut(TILE).enumerate() {
        let width = tile.len().min(TILE);
        let mut sums = [[0; TILE]; LIMBS];
        for (factors, rows) in factors.chunks(GROUP).zip(rows.chunks(GROUP)) {
            if factors.iter().all(|factor| factor.get() == 0) {
                continue;
            }
            // A last, short group is filled up with its first row times zero.
            let mut limbs = [[[0; LIMBS]; HALVES]; GROUP];
            let mut sources = [&rows[0][..0]; GROUP];
            for row in 0..GROUP {
                sources[row] = &rows.get(row).unwrap_or(&rows[0])[index * TILE..][..width];
                let mut factor = factors.get(row).map_or(0, |factor| factor.get());
                for half in &mut limbs[row] {
                    *half = cut(factor);
                    factor = ring.mul(factor, half_word);
                }
            }
            accumulate(&mut sums, width, &limbs, sources);
        }
        for (column, entry) in tile.iter_mut().enumerate() {
            let sum = sums
                .iter()
                .rfold(0, |sum, limb| (sum << LIMB_BITS) + u128::from(limb[column]));
            *entry = W::new(ring.add(entry.get(), ring.reduce(sum)));
        }
    }
}

#[inline(always)]
fn cut<const LIMBS: usize>(factor: u64) -> [u32; LIMBS] {
    core::array::from_fn(|limb| (factor >> (limb * LIMB_BITS)) as u32 & ((1 << LIMB_BITS) - 1))
}

/// The loop that the compiler vectorizes, across columns. Nothing in it can overflow.
#[inline(always)]
fn accumulate<W: Word, const HALVES: usize, const LIMBS: usize>(
    sums: &mut [[u64; TILE]; LIMBS],
    width: usize,
    limbs: &[[[u32; LIMBS]; HALVES]; GROUP],
    sources: [&[W]; GROUP],
) {
    for column in 0..width {
        for (limb, sums) in sums.iter_mut().enumerate() {
            let mut sum = sums[column];
            for row in 0..GROUP {
                for (half, limbs) in limbs[row].iter().enumerate() {
                    let piece = (sources[row][column].get() >> (32 * half)) as u32;
                    sum = sum.wrapping_add(u64::from(piece) * u64::from(limbs[limb]));
                }
            }
            sums[column] = sum;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;
    use crate::{PrimeElem, PrimeField, Ring, simd};

    #[test]
    fn every_level_matches_single_products() {
        let mut random = SplitMix64::default();
        let around_the_cuts = [(1 << 22) - 3, (1 << 22) + 15, (1 << 32) - 5, (1 << 32) + 15];
        let shapes =
            (0..=9).flat_map(|rows| [0, 1, 7, 8, 33, 255, 256, 257].map(|cols| (rows, cols)));
        for (rows, cols) in shapes.chain([(511, 9), (512, 9), (513, 9), (1100, 35)]) {
            for prime in [2, 3, (1 << 61) - 1, u64::MAX - 58]
                .into_iter()
                .chain(around_the_cuts)
            {
                let field = PrimeField::new(prime).unwrap();
                // The largest words bring the sums closest to overflow.
                for largest in [None, Some(PrimeElem::new(prime - 1))] {
                    let mut draw = |len| -> Vec<_> {
                        (0..len)
                            .map(|_| largest.unwrap_or_else(|| random.element(&field)))
                            .collect()
                    };
                    let (start, factors, entries) = (draw(cols), draw(rows), draw(rows * cols));
                    let rows: Vec<_> = (0..rows)
                        .map(|row| &entries[row * cols..][..cols])
                        .collect();
                    let mut expected = start.clone();
                    for (factor, row) in factors.iter().zip(&rows) {
                        for (sum, term) in expected.iter_mut().zip(*row) {
                            *sum = field.add(sum, &field.mul(factor, term));
                        }
                    }
                    for level in simd::all_levels() {
                        let mut sum = start.clone();
                        add_combination(level, field.montgomery(), &mut sum, &factors, &rows);
                        assert_eq!(sum, expected, "{field}, {level:?}, {} x {cols}", rows.len());
                    }
                }
            }
        }
    }
}
