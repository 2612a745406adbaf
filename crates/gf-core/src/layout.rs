//! The denser forms that the elements of small fields take in long computations.

use alloc::{vec, vec::Vec};

use fearless_simd::{Level, dispatch};

use crate::bytes::ByteField;
use crate::simd;
use crate::word::Word;

/// How a ring's elements, of type `E`, go into bit planes or bytes. Users cannot name this type.
#[expect(missing_debug_implementations, reason = "users never hold one")]
pub struct Layout<'a, E> {
    pub(crate) kind: Kind<'a>,
    pub(crate) convert: &'a dyn Convert<E>,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind<'a> {
    /// GF(2).
    Bits,
    /// GF(3).
    Trits,
    /// GF(2ᵏ) for k from 2 to 8.
    Bytes(&'a ByteField),
}

impl<'a, E> Layout<'a, E> {
    /// For a field in which the word of each element is its number.
    pub(crate) fn new(kind: Kind<'a>) -> Self
    where
        Words: Convert<E>,
    {
        Self {
            kind,
            convert: &Words,
        }
    }
}

/// Behind a pointer, so that these loops are compiled only for the elements that have a layout.
pub(crate) trait Convert<E> {
    /// Marks in `plane` the `entries` whose number is `digit`.
    fn pack(&self, plane: &mut [u64], entries: &[E], digit: u8);

    /// Appends `len` entries from the planes of their ones and twos; the second is empty over GF(2).
    fn unpack(&self, entries: &mut Vec<E>, len: usize, ones: &[u64], twos: &[u64]);

    fn narrow(&self, entries: &[E]) -> Vec<u8>;

    fn widen(&self, entries: &mut [E], bytes: &[u8]);
}

pub(crate) struct Words;

impl<W: Word> Convert<W> for Words {
    fn pack(&self, plane: &mut [u64], entries: &[W], digit: u8) {
        pack(simd::level_up_to_avx2(), plane, entries, digit.into());
    }

    fn unpack(&self, entries: &mut Vec<W>, len: usize, ones: &[u64], twos: &[u64]) {
        let level = simd::level_up_to_avx2();
        if twos.is_empty() {
            unpack(level, entries, len, [ones]);
        } else {
            unpack(level, entries, len, [ones, twos]);
        }
    }

    fn narrow(&self, entries: &[W]) -> Vec<u8> {
        let mut bytes = vec![0; entries.len()];
        dispatch!(simd::level(), _ => for (byte, entry) in bytes.iter_mut().zip(entries) {
            *byte = entry.get() as u8;
        });
        bytes
    }

    fn widen(&self, entries: &mut [W], bytes: &[u8]) {
        dispatch!(simd::level(), _ => for (entry, &byte) in entries.iter_mut().zip(bytes) {
            *entry = W::new(byte.into());
        });
    }
}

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

/// Runs of exactly 64 entries are several times quicker than others. So a short last run is replaced
/// by the last 64 entries, where there are as many.
fn pack<W: Word>(level: Level, plane: &mut [u64], entries: &[W], digit: u64) {
    let Some(last_start) = entries.len().checked_sub(64) else {
        return plane.fill(pack_word(entries, digit));
    };
    dispatch!(level, _ => for (word, wanted) in plane.iter_mut().zip((0..).step_by(64)) {
        let start = last_start.min(wanted);
        *word = pack_word(&entries[start..start + 64], digit) >> (wanted - start);
    });
}

#[inline(always)]
fn pack_word<W: Word>(entries: &[W], digit: u64) -> u64 {
    let mut bits = 0;
    for (entry, &bit) in entries.iter().zip(&BITS) {
        bits |= if entry.get() == digit { bit } else { 0 };
    }
    bits
}

#[inline]
fn unpack<W: Word, const N: usize>(
    level: Level,
    entries: &mut Vec<W>,
    len: usize,
    planes: [&[u64]; N],
) {
    dispatch!(level, _ => {
        for index in 0..len / 64 {
            entries.extend_from_slice(&unpack_word(planes.map(|plane| plane[index])));
        }
        if let rest @ 1.. = len % 64 {
            entries.extend_from_slice(&unpack_word(planes.map(|plane| plane[len / 64]))[..rest]);
        }
    });
}

#[inline(always)]
fn unpack_word<W: Word, const N: usize>(words: [u64; N]) -> [W; 64] {
    let mut entries = [W::new(0); 64];
    for (entry, bit) in entries.iter_mut().zip(&BITS) {
        *entry = W::new(
            words
                .iter()
                .rfold(0, |digit, word| digit << 1 | u64::from(word & bit != 0)),
        );
    }
    entries
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TernaryVector;
    use crate::random::SplitMix64;

    #[test]
    fn every_level_packs_as_single_digits_do() {
        let mut random = SplitMix64::default();
        for (len, order) in (0..=200).flat_map(|len| [(len, 2), (len, 3)]) {
            let entries: Vec<_> = (0..len).map(|_| random.next_u64() % order).collect();
            let expected = TernaryVector::from_digits(&Words.narrow(&entries)).unwrap();
            let (ones, twos) = expected.planes();
            for level in simd::all_levels() {
                for (digit, plane) in [(1, ones), (2, twos)] {
                    let mut packed = vec![u64::MAX; plane.len()];
                    pack(level, &mut packed, &entries, digit);
                    assert_eq!(packed, plane, "{level:?}, {len}");
                }
                let mut unpacked = vec![9u64];
                match order {
                    2 => unpack(level, &mut unpacked, len, [ones]),
                    _ => unpack(level, &mut unpacked, len, [ones, twos]),
                }
                assert_eq!(unpacked[1..], entries, "{level:?}, {len}");
            }
        }
    }
}
