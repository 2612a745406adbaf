//! Values drawn from the fuzzer's bytes.

use arbitrary::{Result, Unstructured};
use bitvec::prelude::{BitVec, Msb0};

/// The bit string of every crate.
pub type Bits = BitVec<u8, Msb0>;

/// Up to `most` values.
///
/// # Errors
/// Those of `draw`.
pub fn list<'a, T>(
    input: &mut Unstructured<'a>,
    most: usize,
    mut draw: impl FnMut(&mut Unstructured<'a>) -> Result<T>,
) -> Result<Vec<T>> {
    let len = input.int_in_range(0..=most)?;
    (0..len).map(|_| draw(input)).collect()
}

/// Up to `most` bytes, as a few repeated patterns, so that a short input can make a long message.
///
/// # Errors
/// None in practice: spent input reads as zeros.
pub fn runs(input: &mut Unstructured, most: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while bytes.len() < most && input.arbitrary()? {
        let pattern = list(input, 40, Unstructured::arbitrary)?;
        let scale = input.int_in_range(0..=most.ilog2())?;
        let len = input.int_in_range(pattern.len()..=pattern.len() + (1 << scale))?;
        bytes.extend(pattern.iter().cycle().take(len.min(most - bytes.len())));
    }
    Ok(bytes)
}

/// Exactly `len` bits.
///
/// # Errors
/// As [`runs`].
pub fn bits(input: &mut Unstructured, len: usize) -> Result<Bits> {
    let mut bits = Bits::from_vec(runs(input, len / 8 + 1)?);
    bits.resize(len, input.arbitrary()?);
    Ok(bits)
}

/// Mostly a small number; else any `f32`, huge, tiny, infinite or NaN.
///
/// # Errors
/// As [`runs`].
pub fn float(input: &mut Unstructured) -> Result<f32> {
    Ok(match input.arbitrary()? {
        i8::MIN => input.arbitrary()?,
        i8::MAX => *input.choose(&[f32::NAN, f32::INFINITY, f32::MAX, f32::MIN, 1e-45, -0.0])?,
        small => f32::from(small) / 8.0,
    })
}

/// `items` cut into pieces of 1 to 256, whose lengths come from `sizes` in turn.
pub fn pieces<'a, T>(mut items: &'a [T], sizes: &'a [u8]) -> impl Iterator<Item = &'a [T]> {
    let mut sizes = sizes.iter().cycle();
    std::iter::from_fn(move || {
        let size = sizes.next().map_or(usize::MAX, |&size| size as usize + 1);
        let piece = items.split_off(..size.min(items.len()))?;
        (!piece.is_empty()).then_some(piece)
    })
}
