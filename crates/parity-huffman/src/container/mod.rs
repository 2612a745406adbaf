//! A self-describing stream of bytes, in blocks that each have their own code and a CRC.
//!
//! `docs/formats/parity-huffman.md` in the repository gives the format byte by byte.

#[cfg(feature = "std")]
mod auto_finish;
mod limits;
mod packer;
#[cfg(feature = "std")]
mod reader;
mod streams;
mod table;
mod unpacker;
mod v1;
mod v2;
mod version;
#[cfg(feature = "std")]
mod writer;

use alloc::vec::Vec;

pub use limits::Limits;
pub use version::Version;
#[cfg(feature = "std")]
pub use {auto_finish::AutoFinishWriter, reader::Reader, writer::Writer};

use crate::{CodeKind, Error};
use packer::Packer;
use streams::BLOCK_LEN;
use unpacker::Unpacker;

/// Compresses `data` into a container, with an optimal even code for each block of 256 KiB.
///
/// Blocks that would not shrink are stored, so the container exceeds the data by at most 5 bytes
/// and 9 a block. A block of one repeated byte takes 10.
///
/// ```
/// let text = "abracadabra ".repeat(1000);
/// let container = parity_huffman::compress(text.as_bytes());
/// assert!(container.len() < text.len() / 3);
/// assert_eq!(parity_huffman::decompress(&container)?, text.as_bytes());
/// # Ok::<(), parity_huffman::Error>(())
/// ```
pub fn compress(data: &[u8]) -> Vec<u8> {
    compress_with(data, CodeKind::Even)
}

/// Like [`compress`], with codes of the given kind. Ordinary codes are a little shorter and leave
/// the detection of damage to the CRCs.
pub fn compress_with(data: &[u8], kind: CodeKind) -> Vec<u8> {
    compress_with_version(data, kind, Version::default())
}

/// Like [`compress_with`], in the given version of the format.
///
/// ```
/// use parity_huffman::{CodeKind, Version, compress_with_version, decompress};
///
/// let container = compress_with_version(b"for an old reader", CodeKind::Even, Version::V1);
/// assert_eq!(container[..5], *b"EVNZ\x01");
/// assert_eq!(decompress(&container)?, b"for an old reader");
/// # Ok::<(), parity_huffman::Error>(())
/// ```
pub fn compress_with_version(data: &[u8], kind: CodeKind, version: Version) -> Vec<u8> {
    /// The encoder asks for the room that some thousand words could take at most.
    const WORKING_ROOM: usize = 2048;

    // Room for the worst, since doubling could ask for more than a 32-bit target has.
    let mut container = Vec::new();
    let _ = container.try_reserve_exact(data.len() + data.len() / 4096 + WORKING_ROOM);
    let mut packer = Packer::start(kind, version, &mut container);
    let (full, last) = data.split_at(data.len().saturating_sub(1) / BLOCK_LEN * BLOCK_LEN);
    for block in full.chunks(BLOCK_LEN) {
        packer.block(block, false, &mut container);
    }
    packer.block(last, true, &mut container);
    if container.len() < container.capacity() / 4 {
        container.shrink_to_fit();
    }
    container
}

/// The data in a container of either version.
///
/// That is at most 64 MiB plus 1024 times the container's size, and in version 1 less than eight
/// times its size. [`decompress_with_limits`] sets a lower cap.
///
/// # Errors
/// [`Error::NotAContainer`], [`Error::UnknownVersion`], [`Error::Truncated`], [`Error::Corrupt`]
/// and [`Error::TrailingData`]; [`Error::OutOfMemory`] if the data cannot be allocated.
pub fn decompress(container: &[u8]) -> Result<Vec<u8>, Error> {
    decompress_with_limits(container, Limits::default())
}

/// Like [`decompress`], within `limits`.
///
/// # Errors
/// [`Error::LimitExceeded`], and those of [`decompress`].
pub fn decompress_with_limits(mut container: &[u8], limits: Limits) -> Result<Vec<u8>, Error> {
    let likely_len = limits.output.min(2 * container.len() as u64) as usize;
    let mut data = Vec::new();
    let mut unpacker = Unpacker::new(limits);
    while !unpacker.is_done() {
        let piece;
        (piece, container) = container.split_at(unpacker.wanted().min(container.len()));
        unpacker.feed(piece, &mut data)?;
        if data.len() == BLOCK_LEN {
            // Only a guess that saves copies, so a refusal is no error.
            let _ = data.try_reserve(likely_len.saturating_sub(BLOCK_LEN));
        }
    }
    if data.len() < data.capacity() / 4 {
        data.shrink_to_fit();
    }
    Ok(data)
}
