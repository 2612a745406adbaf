//! What a container may ask of its decoder.

use crate::{Error, Resource};

/// Bounds on what decoding a container may take; going past one is [`Error::LimitExceeded`].
///
/// The default allows any output, which the format bounds: see [`decompress`](crate::decompress).
/// Memory needs no limit: no header can ask for more than a block of 256 KiB.
///
/// ```
/// use parity_huffman::{Error, Limits, compress, decompress_with_limits};
///
/// let limits = Limits::default().with_output(1000);
/// let refused = decompress_with_limits(&compress(&[0; 1001]), limits);
/// assert!(matches!(refused, Err(Error::LimitExceeded { needed: 1001, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits {
    pub(super) output: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { output: u64::MAX }
    }
}

impl Limits {
    /// Allows `bytes` of decoded data.
    #[must_use]
    pub const fn with_output(mut self, bytes: u64) -> Self {
        self.output = bytes;
        self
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
