//! Products over GF(3) by the comb method (López and Dahab 2000).
//!
//! The 27 multiples of one factor by three trits are tabulated. The same three places of all limbs
//! of the other factor then select multiples to add, before the sum moves up by three.

use alloc::{vec, vec::Vec};

use fearless_simd::{Level, dispatch, prelude::*, u64x8};

use super::add_shifted;
use crate::TritWord;
use crate::packed::add_planes;

/// Limbs in a vector.
const BLOCK: usize = 8;

/// The number whose digits in base 3 are the bits of the index.
const IN_BASE_3: [usize; 8] = [0, 1, 3, 4, 9, 10, 12, 13];

/// Adds `a · b` to `target`, as far as that reaches. `b` is short enough for 27 copies to be cached.
pub(super) fn add_product(level: Level, target: &mut [TritWord], a: &[TritWord], b: &[TritWord]) {
    let len = target.len().min(a.len() + b.len());
    // Zeros go before the product and before each row, so that a vector can be read at any limb.
    let mut product = Planes::zero(BLOCK + len.next_multiple_of(BLOCK));
    let stride = BLOCK + (b.len() + 1).next_multiple_of(BLOCK);
    let mut table = Planes::zero(27 * stride + BLOCK);
    for (place, key) in [1, 3, 9].into_iter().enumerate() {
        let mut row = vec![TritWord::ZERO; b.len() + 1];
        add_shifted(&mut row, 1, b, place);
        for (limb, index) in row.into_iter().zip(key * stride + BLOCK..) {
            (table.ones[index], table.twos[index]) = limb.planes();
        }
    }
    dispatch!(level, simd => {
        table.fill_rows(simd, stride);
        for place in (0..64).step_by(3).rev() {
            for start in (0..len).step_by(BLOCK).rev() {
                let (high, low) = (product.load(simd, start + BLOCK), product.load(simd, start + BLOCK - 1));
                let mut sum = ((high.0 << 3) | (low.0 >> 61), (high.1 << 3) | (low.1 >> 61));
                let reaching = a.iter().enumerate().take(start + BLOCK).skip(start.saturating_sub(b.len()));
                for (index, limb) in reaching {
                    let (ones, twos) = limb.planes();
                    let key = IN_BASE_3[(ones >> place & 7) as usize] + 2 * IN_BASE_3[(twos >> place & 7) as usize];
                    sum = add_planes(sum, table.load(simd, key * stride + BLOCK + start - index));
                }
                product.store(start + BLOCK, sum);
            }
        }
    });
    let limbs = product.ones[BLOCK..].iter().zip(&product.twos[BLOCK..]);
    for (sum, (&ones, &twos)) in target[..len].iter_mut().zip(limbs) {
        *sum += TritWord::from_disjoint(ones, twos);
    }
}

struct Planes {
    ones: Vec<u64>,
    twos: Vec<u64>,
}

impl Planes {
    fn zero(len: usize) -> Self {
        Self {
            ones: vec![0; len],
            twos: vec![0; len],
        }
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, start: usize) -> (u64x8<S>, u64x8<S>) {
        (
            u64x8::from_slice(simd, &self.ones[start..start + BLOCK]),
            u64x8::from_slice(simd, &self.twos[start..start + BLOCK]),
        )
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, start: usize, (ones, twos): (u64x8<S>, u64x8<S>)) {
        ones.store_slice(&mut self.ones[start..start + BLOCK]);
        twos.store_slice(&mut self.twos[start..start + BLOCK]);
    }

    /// Makes the other rows of a table from the rows 1, 3 and 9.
    #[inline(always)]
    fn fill_rows<S: Simd>(&mut self, simd: S, stride: usize) {
        for known in [1, 3, 9] {
            for start in (BLOCK..stride).step_by(BLOCK) {
                let term = self.load(simd, known * stride + start);
                for key in known + 1..3 * known {
                    let sum = add_planes(self.load(simd, (key - known) * stride + start), term);
                    self.store(key * stride + start, sum);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::packed::Limb;
    use crate::random::SplitMix64;
    use crate::simd;

    #[test]
    fn every_level_matches_shift_and_add() {
        let mut random = SplitMix64::default();
        let mut draw = |len| -> Vec<_> {
            let planes = (0..len).map(|_| (random.next_u64(), random.next_u64()));
            planes
                .map(|(ones, twos)| TritWord::from_disjoint(ones, twos & !ones))
                .collect()
        };
        let lengths = [1, 2, 7, 8, 9, 16, 17];
        for (a_len, b_len) in lengths
            .iter()
            .flat_map(|&len| lengths.map(|other| (len, other)))
        {
            let (a, b, start) = (draw(a_len), draw(b_len), draw(a_len + b_len + 1));
            let mut expected = start.clone();
            for power in 0..64 * a_len {
                if let digit @ 1.. = a[power / 64].digit(power % 64) {
                    add_shifted(&mut expected[power / 64..], digit, &b, power % 64);
                }
            }
            for (level, kept) in simd::all_levels()
                .into_iter()
                .flat_map(|level| [(level, b_len), (level, start.len())])
            {
                let mut sum = start[..kept].to_vec();
                add_product(level, &mut sum, &a, &b);
                assert_eq!(sum, expected[..kept], "{level:?}, {a_len} x {b_len} limbs");
            }
        }
    }
}
