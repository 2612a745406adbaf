//! The shape of a packet: a count, data, a checksum and zeros, in frames that fill whole bytes.

use crate::Frame;

/// The count of data bytes, with [`LAST`] added in the packet that ends the stream.
pub(super) const COUNT_BYTES: usize = 4;
pub(super) const LAST: u32 = 1 << 31;
pub(super) const CHECKSUM_BYTES: usize = 4;

/// A full packet has the frames that this much data needs, and as much data as they hold.
const NOMINAL_DATA: usize = 1 << 16;

/// The frames that hold `bytes` of payload and end on a byte boundary.
pub(super) fn frames_for(frame: &Frame, bytes: usize) -> usize {
    let group = 8 >> frame.length().trailing_zeros().min(3);
    (8 * bytes)
        .div_ceil(frame.payload_len())
        .next_multiple_of(group)
}

/// The frames of a packet with `count` bytes of data.
pub(super) fn frames_of_packet(frame: &Frame, count: usize) -> usize {
    frames_for(frame, COUNT_BYTES + count + CHECKSUM_BYTES)
}

/// The most frames in a packet.
pub(super) fn frames_of_full_packet(frame: &Frame) -> usize {
    frames_of_packet(frame, NOMINAL_DATA)
}

/// The most data in a packet.
pub(super) fn capacity(frame: &Frame) -> usize {
    frames_of_full_packet(frame) * frame.payload_len() / 8 - COUNT_BYTES - CHECKSUM_BYTES
}

/// Continues a CRC-32, so that a lost, repeated or misplaced packet fails it too.
pub(super) fn continue_checksum(previous: u32, bytes: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(previous);
    hasher.update(bytes);
    hasher.finalize()
}
