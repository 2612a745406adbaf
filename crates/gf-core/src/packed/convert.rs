//! Between packed matrices and [`Matrix`].

use core::hint::select_unpredictable;

use fearless_simd::{Level, dispatch};

use super::{PackedMatrix, planes};
use crate::error::Error;
use crate::{FiniteField, Matrix, simd};

/// Each bit of a word. Loading them vectorizes at every level, which shifting by an index does not.
const BITS: [u64; 64] = {
    let mut bits = [1; 64];
    let mut index = 1;
    while index < 64 {
        bits[index] = 1 << index;
        index += 1;
    }
    bits
};

impl<const P: u8> PackedMatrix<P> {
    /// Packs a matrix over any representation of GF(`P`).
    ///
    /// # Errors
    /// [`Error::MixedFields`] if its field has another order.
    pub fn from_matrix<F: FiniteField>(matrix: &Matrix<F>) -> Result<Self, Error> {
        Self::check_field(matrix.ring())?;
        Ok(Self::pack(matrix))
    }

    /// Unpacks into a matrix over `field`.
    ///
    /// # Errors
    /// [`Error::MixedFields`] unless `field` has order `P`; [`Error::TooLarge`].
    pub fn to_matrix<F: FiniteField>(&self, field: &F) -> Result<Matrix<F>, Error> {
        Self::check_field(field)?;
        let mut matrix = Matrix::zero(field, self.rows, self.cols)?;
        self.unpack_into(&mut matrix);
        Ok(matrix)
    }

    fn check_field(field: &impl FiniteField) -> Result<(), Error> {
        if field.order() != u64::from(P) {
            return Err(Error::MixedFields {
                left: alloc::format!("GF({P})"),
                right: alloc::format!("{field:?}"),
            });
        }
        Ok(())
    }

    pub(crate) fn pack<F: FiniteField>(matrix: &Matrix<F>) -> Self {
        let mut packed = Self::blank(matrix.rows(), matrix.cols());
        let nonzero = [1, 2].map(|digit| matrix.ring().from_i64(digit));
        for (row, entries) in matrix.iter_rows().enumerate() {
            pack_row::<_, P>(simd::level(), packed.words_of_mut(row), entries, nonzero);
        }
        packed
    }

    /// Overwrites a matrix of the same shape.
    pub(crate) fn unpack_into<F: FiniteField>(&self, matrix: &mut Matrix<F>) {
        let elements = [0, 1, 2].map(|digit| matrix.ring().from_i64(digit));
        for row in 0..self.rows {
            unpack_row::<_, P>(
                simd::level(),
                matrix.row_mut(row),
                self.words_of(row),
                elements,
            );
        }
    }
}

fn pack_row<T: Copy + Eq, const P: u8>(
    level: Level,
    words: &mut [u64],
    entries: &[T],
    nonzero: [T; 2],
) {
    let mut words = words.iter_mut();
    dispatch!(level, _ => for &marked in &nonzero[..usize::from(P - 1)] {
        for (chunk, word) in entries.chunks(64).zip(&mut words) {
            let mut bits = 0;
            for (&entry, bit) in chunk.iter().zip(&BITS) {
                bits |= if entry == marked { *bit } else { 0 };
            }
            *word = bits;
        }
    });
}

fn unpack_row<T: Copy, const P: u8>(
    level: Level,
    entries: &mut [T],
    words: &[u64],
    [zero, one, two]: [T; 3],
) {
    let (ones, twos) = planes::split::<P>(words);
    dispatch!(level, _ => for (index, chunk) in entries.chunks_mut(64).enumerate() {
        let (ones, twos) = (ones[index], if P == 3 { twos[index] } else { 0 });
        for (entry, bit) in chunk.iter_mut().zip(&BITS) {
            let unless_one = select_unpredictable(twos & bit != 0, two, zero);
            *entry = select_unpredictable(ones & bit != 0, one, unless_one);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PackedVector;
    use crate::random::SplitMix64;

    fn levels_match_digits<const P: u8>() {
        let mut random = SplitMix64::default();
        for len in 0..=200 {
            let entries: Vec<_> = (0..len).map(|_| random.next_u64() % u64::from(P)).collect();
            let digits: Vec<_> = entries.iter().map(|&entry| entry as u8).collect();
            let expected = PackedVector::<P>::from_digits(&digits).unwrap().words;
            for level in simd::all_levels() {
                let (mut words, mut unpacked) = (vec![u64::MAX; expected.len()], vec![9; len]);
                pack_row::<_, P>(level, &mut words, &entries, [1, 2]);
                unpack_row::<_, P>(level, &mut unpacked, &expected, [0, 1, 2]);
                assert_eq!(
                    (&words[..], &unpacked),
                    (&expected[..], &entries),
                    "{level:?}"
                );
            }
        }
    }

    #[test]
    fn every_level_packs_as_single_digits_do() {
        levels_match_digits::<2>();
        levels_match_digits::<3>();
    }
}
