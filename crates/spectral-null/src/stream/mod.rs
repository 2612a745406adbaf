//! Byte streams of any length: checksummed packets of whole frames.

#[cfg(feature = "std")]
mod auto_finish;
mod decoder;
mod encoder;
mod header;
mod limits;
mod packet;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "std")]
mod recovery;
mod scrambler;
mod version;
#[cfg(feature = "std")]
mod writer;

use alloc::vec::Vec;

pub use limits::Limits;
#[cfg(feature = "std")]
pub use recovery::{Gap, Piece, RecoveringReader};
pub use version::Version;
#[cfg(feature = "std")]
pub use {auto_finish::AutoFinishWriter, reader::Reader, writer::Writer};

use crate::{Error, Frame};
use decoder::StreamDecoder;
use encoder::StreamEncoder;

/// Encodes bytes as scrambled packets of about 16 KiB, each of which names its frame and its place
/// and carries a checksum.
///
/// Read most significant bit first, the whole output is one spectral-null word of the frame's
/// order. It is what a `Writer` gives for the same bytes if it is not flushed.
pub fn encode(data: &[u8], frame: &Frame) -> Vec<u8> {
    encode_with_version(data, frame, Version::default())
}

/// Like [`encode`], in the given version of the format.
pub fn encode_with_version(data: &[u8], frame: &Frame, version: Version) -> Vec<u8> {
    let mut stream = Vec::new();
    StreamEncoder::new(frame, version, &mut stream).encode_all(data, &mut stream);
    stream
}

/// Like [`encode`], with `size` bytes of data in a packet, or as many more as fill its last frame.
///
/// A fault on the line loses a packet, and each packet costs 48 bytes.
///
/// # Errors
/// [`Error::TooLarge`] above 1 MiB.
pub fn encode_with_packet_size(data: &[u8], frame: &Frame, size: usize) -> Result<Vec<u8>, Error> {
    let mut stream = Vec::new();
    StreamEncoder::with_packet_size(frame, size)?.encode_all(data, &mut stream);
    Ok(stream)
}

/// Decodes a whole container, correcting up to `order − 1` flipped symbols in each frame.
///
/// It may be of either version, and negated as a whole. The result is always shorter than the container. A `Reader` also counts the corrections.
///
/// # Errors
/// [`Error::NotAContainer`], [`Error::UnknownVersion`], [`Error::Truncated`], [`Error::Corrupt`]
/// or [`Error::TrailingData`].
pub fn decode(container: &[u8]) -> Result<Vec<u8>, Error> {
    decode_with_limits(container, Limits::default())
}

/// Like [`decode`], within `limits`.
///
/// # Errors
/// [`Error::LimitExceeded`], and those of [`decode`].
pub fn decode_with_limits(mut container: &[u8], limits: Limits) -> Result<Vec<u8>, Error> {
    let mut decoder = StreamDecoder::new(limits);
    let mut data = Vec::new();
    while !decoder.is_done() {
        let (input, later) = container.split_at(container.len().min(decoder.wanted()));
        decoder.feed(input)?;
        data.extend_from_slice(decoder.data());
        container = later;
    }
    Ok(data)
}
