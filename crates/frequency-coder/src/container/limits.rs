//! What a container may ask of its decoder.

use crate::{Error, Resource};

/// The output that any container may have in memory by default, and the more for each of its bytes.
const BASE_OUTPUT: u64 = 256 << 20;
const OUTPUT_PER_BYTE: u64 = 64;

/// Bounds on what decoding a container may take; going past one is [`Error::LimitExceeded`].
///
/// The default allows 256 MiB of memory, enough for every container of version 2, and in version 1
/// for the default window of every alphabet up to 2²⁴ symbols. A few bytes of input can stand for a
/// million symbols, so the calls that return the whole output allow by default 256 MiB of it, plus
/// 64 times the container's size. A `Reader` keeps no output, and by default allows any amount.
///
/// ```
/// use frequency_coder::{Error, Limits, compress, decompress_with_limits};
///
/// let limits = Limits::default().with_memory(2 << 20).with_output(1000);
/// let refused = decompress_with_limits(&compress(&[0; 1001]), limits);
/// assert!(matches!(refused, Err(Error::LimitExceeded { needed: 1001, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    memory: u64,
    output: Option<u64>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            memory: 256 << 20,
            output: None,
        }
    }
}

impl Limits {
    /// Allows `bytes` for the model and the buffers; the output is not counted.
    ///
    /// In version 1 the header asks for the model with a full window, and 1 MiB. In version 2 each
    /// block asks for the most that it could need, should all its values be new.
    #[must_use]
    pub const fn with_memory(mut self, bytes: u64) -> Self {
        self.memory = bytes;
        self
    }

    /// Allows `bytes` of decoded data, which bounds a container's time too. A symbol counts as the
    /// size of the type that a call returns, and in a `Reader` as the bytes that it hands out.
    #[must_use]
    pub const fn with_output(mut self, bytes: u64) -> Self {
        self.output = Some(bytes);
        self
    }

    /// The limits for keeping the whole output of a container of `len` bytes. No vector is
    /// longer than `isize::MAX`, which a 32-bit target can reach.
    pub(super) fn in_memory(self, len: usize) -> Self {
        let earned = OUTPUT_PER_BYTE.saturating_mul(len as u64);
        let allowed = self.output.unwrap_or(BASE_OUTPUT.saturating_add(earned));
        self.with_output(allowed.min(isize::MAX as u64))
    }

    pub(super) fn check_memory(self, bytes: u64) -> Result<(), Error> {
        Resource::Memory.check(bytes, self.memory)
    }

    pub(super) fn check_output(self, bytes: u64) -> Result<(), Error> {
        Resource::Output.check(bytes, self.output.unwrap_or(u64::MAX))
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
