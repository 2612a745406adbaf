//! Frame 0 of a stream: a signature, then the version and the frame in use.

use alloc::vec::Vec;

use crate::frame::Correction;
use crate::packed::Workspace;
use crate::{Damage, Error, Frame, FrameKind};

pub(super) const HEADER_BYTES: usize = 32;

/// A word of `S(32, 3)`.
const SIGNATURE: [u8; 4] = [0x8e, 0x6a, 0x5d, 0x13];
/// Flips that the signature may have, as in any word of order 3.
const SIGNATURE_FLIPS: usize = 2;
const VERSION: u8 = 1;

fn corrupt(damage: Damage) -> Error {
    Error::Corrupt {
        offset: 0,
        damage,
        first_frame: 0,
        last_frame: 0,
    }
}

/// What a header says.
pub(super) struct Header {
    pub(super) frame: Frame,
    /// Where the chain of packet checksums starts.
    pub(super) checksum: u32,
    pub(super) corrected: usize,
}

/// The frame that carries the fields. Of order 3, it suits a stream of any order.
fn carrier() -> Frame {
    let length = 8 * (HEADER_BYTES - SIGNATURE.len());
    Frame::with_kind(FrameKind::Tail, length).expect("224 is the length of a tail frame")
}

fn kind_byte(kind: FrameKind) -> u8 {
    match kind {
        FrameKind::Knuth => 1,
        FrameKind::Enumerative => 2,
        FrameKind::SecondOrder => 3,
        FrameKind::Tail => 4,
        FrameKind::Flat => 5,
    }
}

/// Appends the header of a stream of such frames, and returns its checksum.
pub(super) fn write(frame: &Frame, stream: &mut Vec<u8>) -> u32 {
    let mut bytes = Vec::from([VERSION, kind_byte(frame.kind())]);
    bytes.extend((frame.length() as u32).to_be_bytes());
    let checksum = crc32fast::hash(&bytes);
    bytes.extend(checksum.to_be_bytes());

    let (carrier, mut space) = (carrier(), Workspace::default());
    space.reserve(carrier.length());
    space.word.load_bytes(&bytes);
    space.word.pad_to(carrier.payload_len());
    carrier.encode_in(&mut space);
    space.word.store_bytes(&mut bytes);
    stream.extend(SIGNATURE);
    stream.extend(bytes);
    checksum
}

/// Reads a header from the first [`HEADER_BYTES`] of the input, or from all of a shorter one.
pub(super) fn read(input: &[u8]) -> Result<Header, Error> {
    let differences = input
        .iter()
        .zip(SIGNATURE)
        .map(|(byte, expected)| byte ^ expected);
    let flips: usize = differences.map(|byte| byte.count_ones() as usize).sum();
    if flips > SIGNATURE_FLIPS {
        return Err(Error::NotAContainer);
    }
    if input.len() < HEADER_BYTES {
        return Err(Error::Truncated {
            offset: input.len() as u64,
            frame: 0,
        });
    }

    let (mut space, mut bytes) = (Workspace::default(), Vec::new());
    space.word.load_bytes(&input[SIGNATURE.len()..]);
    let corrected = carrier()
        .decode_in(&mut space, Correction::On)
        .or(Err(corrupt(Damage::CodedBits)))?;
    space.word.store_bytes(&mut bytes);
    let (fields, rest) = bytes
        .split_first_chunk::<6>()
        .ok_or(corrupt(Damage::Header))?;
    let checksum = crc32fast::hash(fields);
    let padding = rest
        .strip_prefix(&checksum.to_be_bytes())
        .ok_or(corrupt(Damage::Checksum))?;
    let [version, kind, length @ ..] = *fields;
    if version != VERSION {
        return Err(Error::UnknownVersion { version });
    }
    if padding.iter().any(|&byte| byte != 0) {
        return Err(corrupt(Damage::Header));
    }
    let kind = FrameKind::ALL
        .iter()
        .find(|&&known| kind_byte(known) == kind)
        .ok_or(corrupt(Damage::Header))?;
    let frame = Frame::with_kind(*kind, u32::from_be_bytes(length) as usize)
        .or(Err(corrupt(Damage::Header)))?;
    Ok(Header {
        frame,
        checksum,
        corrected: flips + corrected,
    })
}
