//! Decompresses from an [`io::Read`].

use std::fmt;
use std::io::{self, BufRead, Read};
use std::vec::Vec;

use crate::container::{Unpacker, reuse};
use crate::symbol::unpack;
use crate::{Error, Limits, Params, Symbol};

/// Reads a container from `R`, in the memory of the model plus one block.
///
/// It gives symbols, or through [`Read`] their bytes: one for a symbol of an alphabet of up to 256,
/// else a little-endian `u16` or `u32` (see [`Params::symbol_bytes`]).
///
/// It hands out a block only after its CRC has passed, and never waits for input beyond it. It
/// reports the end only when the container is complete and `R` has ended too; a byte more is
/// [`Error::TrailingData`].
///
/// An error in the container wraps an [`Error`], and every later call repeats it. `Interrupted`
/// from `R` is retried; after any other error of `R`, such as `WouldBlock`, a later call goes on
/// where `R` stopped.
///
/// ```
/// use std::io::Read;
///
/// let container = frequency_coder::compress(b"abracadabra");
/// let mut text = String::new();
/// frequency_coder::Reader::new(container.as_slice()).read_to_string(&mut text)?;
/// assert_eq!(text, "abracadabra");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<R> {
    inner: R,
    unpacker: Unpacker,
    /// Room for the next part, of which `received` bytes have come.
    part: Vec<u8>,
    received: usize,
    /// The bytes handed out of the unpacker's content, and of all content before it.
    served: usize,
    served_before: u64,
    /// Set at the end of the container or at its first fault.
    outcome: Option<Result<(), Error>>,
}

impl<R: Read> Reader<R> {
    /// A reader with the default [`Limits`]. Nothing is read yet, and `inner` needs no buffer.
    pub fn new(inner: R) -> Self {
        Self::with_limits(inner, Limits::default())
    }

    /// A reader that refuses a container past `limits`.
    pub fn with_limits(inner: R, limits: Limits) -> Self {
        Self {
            inner,
            unpacker: Unpacker::new(limits, 1),
            part: Vec::new(),
            received: 0,
            served: 0,
            served_before: 0,
            outcome: None,
        }
    }

    /// The container's alphabet and window. Reads the header, unless that is done.
    ///
    /// # Errors
    /// Those of `R`, and those of [`decompress_symbols`](crate::decompress_symbols).
    pub fn params(&mut self) -> io::Result<Params> {
        loop {
            match self.unpacker.params() {
                Some(params) => return Ok(params),
                None => self.next_part()?,
            };
        }
    }

    /// The next symbol, or `None` at the end.
    ///
    /// # Errors
    /// Those of [`read_symbols`](Self::read_symbols).
    pub fn read_symbol(&mut self) -> io::Result<Option<u32>> {
        let mut symbol = [0];
        Ok((self.read_symbols(&mut symbol)? > 0).then_some(symbol[0]))
    }

    /// Reads some symbols and counts them. As with [`Read::read`], 0 means the end or an empty
    /// slice.
    ///
    /// # Errors
    /// Those of [`params`](Self::params), or [`Error::PartialSymbol`] if bytes read before end
    /// inside a symbol.
    pub fn read_symbols<T: Symbol>(&mut self, symbols: &mut [T]) -> io::Result<usize> {
        let params = self.params()?;
        params.check_type::<T>()?;
        let symbol_bytes = params.symbol_bytes();
        // The width is a power of two, and a division would cost as much as decoding a symbol.
        let width_bits = symbol_bytes.trailing_zeros();
        if self.served & (symbol_bytes - 1) != 0 {
            let position = (self.served_before + self.served as u64) >> width_bits;
            return Err(Error::PartialSymbol {
                position,
                symbol_bytes,
            }
            .into());
        }
        if symbols.is_empty() {
            return Ok(0);
        }
        let bytes = self.fill_buf()?;
        let count = symbols.len().min(bytes.len() >> width_bits);
        unpack(bytes, symbol_bytes, symbols);
        self.served += count * symbol_bytes;
        Ok(count)
    }

    /// Receives and takes one part, and tells whether there is more to take.
    fn next_part(&mut self) -> io::Result<bool> {
        if self.outcome.is_none() {
            let len = self.receive()?;
            self.served_before += std::mem::take(&mut self.served) as u64;
            match self.unpacker.take(&self.part[..len]) {
                Ok(true) => return Ok(true),
                ended => self.outcome = Some(ended.map(drop)),
            }
        }
        self.outcome.clone().transpose()?;
        Ok(false)
    }

    /// Reads until the next part is whole or `R` ends, and returns its length.
    fn receive(&mut self) -> io::Result<usize> {
        if self.received == 0 {
            reuse(&mut self.part, self.unpacker.wanted());
        }
        while self.received < self.part.len() {
            match self.inner.read(&mut self.part[self.received..]) {
                Ok(0) => break,
                Ok(read) => self.received += read,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(std::mem::take(&mut self.received))
    }
}

impl<R> Reader<R> {
    /// The underlying reader.
    pub fn get_ref(&self) -> &R {
        &self.inner
    }

    /// The underlying reader. Reading from it takes bytes out of the container.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.inner
    }

    /// Gives the underlying reader back, dropping what was decoded and not yet read.
    pub fn into_inner(self) -> R {
        self.inner
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.served == self.unpacker.content().len() && self.next_part()? {}
        Ok(&self.unpacker.content()[self.served..])
    }

    fn consume(&mut self, amount: usize) {
        self.served += amount.min(self.unpacker.content().len() - self.served);
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if bytes.is_empty() {
            return Ok(0);
        }
        let count = self.fill_buf()?.read(bytes)?;
        self.served += count;
        Ok(count)
    }
}

impl<R: fmt::Debug> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("inner", &self.inner)
            .field("params", &self.unpacker.params())
            .finish_non_exhaustive()
    }
}
