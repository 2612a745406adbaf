//! What a container may ask of its decoder.

use super::packet::{FIXED_SIZE, Shape};
use crate::{Error, FrameKind, Resource};

/// Covers the tables of a frame of this kind at any length. Those that number the words of
/// `S(t, 2)` are by far the largest.
fn table_bytes(kind: FrameKind) -> u64 {
    match kind {
        FrameKind::SecondOrder => 6 << 20,
        _ => 1 << 20,
    }
}

/// Bounds on what decoding a container may take; going past one is [`Error::LimitExceeded`].
///
/// The default allows 256 MiB of memory, enough for every frame, and any output, which is always
/// shorter than the container. The buffers grow only as the input arrives.
///
/// ```
/// use spectral_null::{Error, Frame, Limits, decode_with_limits, encode};
///
/// let limits = Limits::default().with_memory(2 << 20).with_output(1000);
/// let refused = decode_with_limits(&encode(&[0; 1001], &Frame::new(3, 4096)?), limits);
/// assert!(matches!(refused, Err(Error::LimitExceeded { needed: 1001, .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    memory: u64,
    output: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            memory: 256 << 20,
            output: u64::MAX,
        }
    }
}

impl Limits {
    /// Allows `bytes` for the buffers of a packet, taken as at least 64 KiB of data, and for the
    /// frame's tables, which take 1 MiB (6 MiB at order 2) and are built before the check. The
    /// output is not counted, nor the up to four packets of line that a `RecoveringReader` holds.
    #[must_use]
    pub const fn with_memory(mut self, bytes: u64) -> Self {
        self.memory = bytes;
        self
    }

    /// Allows `bytes` of decoded data.
    #[must_use]
    pub const fn with_output(mut self, bytes: u64) -> Self {
        self.output = bytes;
        self
    }

    /// For a packet with `count` bytes of data. Short ones are all charged alike, so that a header
    /// tells what most streams need.
    pub(super) fn check_memory(self, shape: &Shape, count: usize) -> Result<(), Error> {
        let frame = &shape.frame;
        let frame_bytes = frame.length().div_ceil(8) as u64;
        let packet_bytes = shape.frames_of_packet(count.max(FIXED_SIZE)) as u64 * frame_bytes;
        // A packet is held as input, as symbols, as payloads and as data, with slack for buffers
        // that grow; the steps hold a frame three times.
        let buffers = 6 * packet_bytes + 4 * frame_bytes;
        Resource::Memory.check(buffers + table_bytes(frame.kind()), self.memory)
    }

    pub(super) fn check_output(self, bytes: u64) -> Result<(), Error> {
        Resource::Output.check(bytes, self.output)
    }
}

impl Resource {
    fn check(self, needed: u64, limit: u64) -> Result<(), Error> {
        if needed > limit {
            return Err(Error::LimitExceeded {
                resource: self,
                needed,
                limit,
            });
        }
        Ok(())
    }
}
