//! What a container may ask of its decoder.

use alloc::vec::Vec;

use crate::{Error, Model, Params, Resource};

/// Covers a block three times over: as its body, as `u32` symbols and as their bytes.
const BUFFERS: u64 = 1 << 20;

/// Bounds on what decoding a container may take; going past one is [`Error::LimitExceeded`].
///
/// The default allows 256 MiB of memory, enough for the default window of every alphabet up to 2²⁴
/// symbols, and any number of symbols. Bound the symbols too if the input is not trusted: a byte of
/// it can stand for over a thousand.
///
/// ```
/// use frequency_coder::{Error, Limits, compress, decompress_symbols};
///
/// let limits = Limits::default().with_memory(2 << 20).with_symbols(1000);
/// let refused = decompress_symbols::<u8>(&compress(&[0; 1001]), limits);
/// assert!(matches!(refused, Err(Error::LimitExceeded { needed: 1001, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    memory: u64,
    symbols: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            memory: 256 << 20,
            symbols: u64::MAX,
        }
    }
}

impl Limits {
    /// Allows `bytes` for the model with a full window plus 1 MiB of buffers. The output is not
    /// counted; [`with_symbols`](Self::with_symbols) bounds that.
    #[must_use]
    pub const fn with_memory(mut self, bytes: u64) -> Self {
        self.memory = bytes;
        self
    }

    /// Allows `symbols` decoded symbols, which bounds both the output and the time.
    #[must_use]
    pub const fn with_symbols(mut self, symbols: u64) -> Self {
        self.symbols = symbols;
        self
    }

    pub(super) fn check_memory(self, params: Params) -> Result<(), Error> {
        check(
            Resource::Memory,
            Model::memory(params) + BUFFERS,
            self.memory,
        )
    }

    pub(super) fn check_symbols(self, symbols: u64) -> Result<(), Error> {
        check(Resource::Symbols, symbols, self.symbols)
    }
}

fn check(resource: Resource, needed: u64, limit: u64) -> Result<(), Error> {
    if needed > limit {
        return Err(Error::LimitExceeded {
            resource,
            needed,
            limit,
        });
    }
    Ok(())
}

/// Gives a buffer whose contents are spent the length `len`. It frees before it allocates, and
/// allocates no more than asked, so that the buffers stay within their share of the limit.
pub(crate) fn reuse<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) {
    if len > buffer.capacity() {
        *buffer = Vec::new();
        buffer.reserve_exact(len);
    }
    buffer.resize(len, T::default());
}
