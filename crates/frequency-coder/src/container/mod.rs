//! The stored formats, and the calls that write or read one in memory.

mod limits;
mod opening;
mod output;
mod packer;
mod unpacker;
mod v1;
mod v2;

use alloc::vec::Vec;

pub use self::limits::Limits;
#[cfg(feature = "std")]
pub(crate) use self::output::Alphabet;
pub(crate) use self::packer::Packer;
pub(crate) use self::unpacker::Unpacker;
pub use self::v1::CodeKind;
use crate::symbol::{Width, unpack};
use crate::{Error, Params, Symbol};

/// Compresses any `u8`, `u16` or `u32` values into a container of version 2. There is nothing to set.
///
/// ```
/// use frequency_coder::{compress_values, decompress_values};
///
/// let ids = [3_000_000_019_u32, 17, 3_000_000_019, 905_112].repeat(1000);
/// let container = compress_values(&ids);
/// assert!(container.len() < ids.len() / 4);
/// assert_eq!(decompress_values::<u32>(&container)?, ids);
/// # Ok::<(), frequency_coder::Error>(())
/// ```
pub fn compress_values<T: Symbol>(values: &[T]) -> Vec<u8> {
    let mut container = Vec::new();
    Packer::for_values(Width::of::<T>(), &mut container).finish_with(values, &mut container);
    container
}

/// Decompresses a container of either version, within the default [`Limits`].
///
/// # Errors
/// Those of [`decompress_symbols`], which also takes other limits.
pub fn decompress_values<T: Symbol>(container: &[u8]) -> Result<Vec<T>, Error> {
    decompress_symbols(container, Limits::default())
}

/// Compresses bytes into a container of version 1, with the paper's model, the range coder and a
/// window [suited to their number](Params::shortened_for). [`compress_values`] is mostly shorter.
#[expect(
    clippy::missing_panics_doc,
    reason = "only a failed allocation of 1 KiB"
)]
pub fn compress(bytes: &[u8]) -> Vec<u8> {
    let params = Params::BYTES.shortened_for(bytes.len() as u64);
    compress_symbols(bytes, params, CodeKind::Range).expect("every byte is in the alphabet")
}

/// Decompresses a container of bytes, within the default [`Limits`].
///
/// # Errors
/// Those of [`decompress_symbols`].
pub fn decompress(container: &[u8]) -> Result<Vec<u8>, Error> {
    decompress_with_limits(container, Limits::default())
}

/// Decompresses a container of bytes, within `limits`.
///
/// # Errors
/// Those of [`decompress_symbols`].
pub fn decompress_with_limits(container: &[u8], limits: Limits) -> Result<Vec<u8>, Error> {
    decompress_symbols(container, limits)
}

/// Compresses symbols of a stated alphabet into a container of version 1, with the paper's model.
///
/// # Errors
/// [`Error::SymbolOutOfRange`], or those of [`Model::new`](crate::Model::new).
pub fn compress_symbols<T: Symbol>(
    symbols: &[T],
    params: Params,
    code: CodeKind,
) -> Result<Vec<u8>, Error> {
    let mut container = Vec::new();
    let packer = Packer::with_params(params, code, &mut container)?;
    packer.check(symbols)?;
    packer.finish_with(symbols, &mut container);
    Ok(container)
}

/// Decompresses a container of either version whose symbols fit in `T`, within `limits`.
///
/// # Errors
/// [`Error::NotAContainer`], [`Error::UnknownVersion`], [`Error::Truncated`], [`Error::Corrupt`] or
/// [`Error::TrailingData`] for bad input; [`Error::LimitExceeded`], [`Error::SymbolTypeTooNarrow`],
/// [`Error::ValuesTooWide`] or [`Error::OutOfMemory`] for input that does not fit.
pub fn decompress_symbols<T: Symbol>(
    mut container: &[u8],
    limits: Limits,
) -> Result<Vec<T>, Error> {
    let mut unpacker = Unpacker::new(limits.in_memory(container.len()), size_of::<T>());
    let mut symbols = Vec::new();
    loop {
        let part;
        (part, container) = container.split_at(unpacker.wanted().min(container.len()));
        if !unpacker.take(part)? {
            return Ok(symbols);
        }
        if let Some(alphabet) = unpacker.alphabet() {
            alphabet.check_type::<T>()?;
            let (start, width) = (symbols.len(), alphabet.symbol_bytes());
            lengthen(&mut symbols, unpacker.content().len() / width)?;
            unpack(unpacker.content(), width, &mut symbols[start..]);
        }
    }
}

/// Appends `count` zeros. Where there is no room to double, as on a 32-bit target, it grows by less.
fn lengthen<T: Symbol>(symbols: &mut Vec<T>, count: usize) -> Result<(), Error> {
    let len = symbols.len() + count;
    if symbols.try_reserve(count).is_err() && symbols.try_reserve_exact(count).is_err() {
        let bytes = len as u64 * size_of::<T>() as u64;
        return Err(Error::OutOfMemory { bytes });
    }
    symbols.resize(len, T::default());
    Ok(())
}
