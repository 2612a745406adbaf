//! Between packed bits and the trellis's symbols.

use alloc::vec::Vec;

use bitvec::prelude::*;

use super::stream::PIECE;
use crate::Symbol;

pub(super) type Bits = BitVec<u8, Msb0>;

pub(super) fn unpack(bits: &BitSlice<u8, Msb0>) -> Vec<Symbol> {
    let mut aligned = bits.to_bitvec();
    aligned.force_align();
    let spread = |&byte: &u8| [7, 6, 5, 4, 3, 2, 1, 0].map(|bit| Symbol::from(byte >> bit & 1));
    let mut symbols = aligned
        .as_raw_slice()
        .iter()
        .map(spread)
        .collect::<Vec<_>>()
        .into_flattened();
    symbols.truncate(bits.len());
    symbols
}

/// Packs symbols that are 0 or 1.
pub(super) fn pack(symbols: &[Symbol]) -> Bits {
    let (whole, rest) = symbols.as_chunks();
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    let mut bits = Bits::from_vec(whole.iter().chain([&last]).map(pack_byte).collect());
    bits.truncate(symbols.len());
    bits
}

fn pack_byte(symbols: &[Symbol; 8]) -> u8 {
    // Moves lane i of four to bit 51 − i, where no other partial product lands.
    const GATHER: u64 = 1 << 51 | 1 << 34 | 1 << 17 | 1;
    let lanes = |four: &[Symbol]| {
        four.iter()
            .rfold(0, |high, &low| high << 16 | u64::from(low))
    };
    ((lanes(&symbols[..4]) << 4 | lanes(&symbols[4..])).wrapping_mul(GATHER) >> 48) as u8
}

/// Appends symbols that are 0 or 1.
pub(super) fn append(bits: &mut Bits, symbols: &[Symbol]) {
    bits.extend_from_bitslice(&pack(symbols));
}

/// Hard bits as soft values of equal confidence.
pub(super) fn soften(bits: &BitSlice<u8, Msb0>) -> Vec<i8> {
    let mut soft = Vec::with_capacity(bits.len());
    for piece in bits.chunks(PIECE) {
        soft.extend(unpack(piece).into_iter().map(|bit| 1 - 2 * bit as i8));
    }
    soft
}
