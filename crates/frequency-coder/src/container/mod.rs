//! The stored format, and the calls that write or read one in memory.

mod layout;
mod limits;
mod packer;
mod unpacker;

use alloc::vec::Vec;

pub use self::layout::CodeKind;
#[cfg(feature = "std")]
pub(crate) use self::limits::reuse;
pub use self::limits::{Limits, Resource};
pub(crate) use self::packer::Packer;
pub(crate) use self::unpacker::Unpacker;
use crate::symbol::unpack;
use crate::{Error, Params, Symbol};

/// Compresses bytes into a container, with the range coder and a window
/// [suited to their number](Params::shortened_for).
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

/// Compresses symbols of any alphabet into a container.
///
/// # Errors
/// [`Error::SymbolOutOfRange`], or those of [`Model::new`](crate::Model::new).
pub fn compress_symbols<T: Symbol>(
    mut symbols: &[T],
    params: Params,
    code: CodeKind,
) -> Result<Vec<u8>, Error> {
    let mut container = Vec::new();
    let mut packer = Packer::new(params, code, &mut container)?;
    packer.check(symbols)?;
    while !symbols.is_empty() {
        packer.take(&mut symbols, &mut container);
    }
    packer.finish(&mut container);
    Ok(container)
}

/// Decompresses a container of any alphabet that fits in `T`, within `limits`.
///
/// # Errors
/// [`Error::NotAContainer`], [`Error::UnknownVersion`], [`Error::Truncated`], [`Error::Corrupt`] or
/// [`Error::TrailingData`] for bad input; [`Error::LimitExceeded`], [`Error::SymbolTypeTooNarrow`]
/// or [`Error::OutOfMemory`] for input that does not fit.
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
        if let Some(params) = unpacker.params() {
            params.check_type::<T>()?;
            let (start, width) = (symbols.len(), params.symbol_bytes());
            symbols.resize(start + unpacker.content().len() / width, T::default());
            unpack(unpacker.content(), width, &mut symbols[start..]);
        }
    }
}
