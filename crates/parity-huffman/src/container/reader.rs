//! Decompressing from any source of bytes.

use std::fmt;
use std::io::{self, BufRead, Read};

use super::unpacker::Unpacker;
use crate::Error;

/// Reads the data of a container, in memory for two blocks (512 KiB) and their tables.
///
/// It yields only blocks that have passed their CRC, so what was read before an error is right.
/// The end is reported once the source has ended too. An `io::Error` for a bad container wraps an
/// [`Error`], and every later call repeats it; after an error of the source, reading can go on.
/// To bound the size of the data, use [`Read::take`].
///
/// ```
/// use std::io::Read;
///
/// let container = parity_huffman::compress(b"parity codes");
/// let mut text = String::new();
/// parity_huffman::Reader::new(&container[..]).read_to_string(&mut text)?;
/// assert_eq!(text, "parity codes");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<R> {
    inner: R,
    unpacker: Unpacker,
    /// The start of the piece that the unpacker wants next.
    piece: Vec<u8>,
    /// Bytes of the unpacker's block that were handed out.
    consumed: usize,
    failure: Option<Error>,
}

impl<R: Read> Reader<R> {
    /// Wraps a source of one container. Nothing is read yet.
    pub fn new(inner: R) -> Self {
        Self {
            inner,
            unpacker: Unpacker::new(),
            piece: Vec::new(),
            consumed: 0,
            failure: None,
        }
    }

    /// The source.
    pub fn get_ref(&self) -> &R {
        &self.inner
    }

    /// The source. Reading from it directly takes bytes out of the container.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.inner
    }

    /// Gives the source back, dropping what was decoded and not yet read.
    pub fn into_inner(self) -> R {
        self.inner
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.unpacker.block().len() && !self.unpacker.is_done() {
            if let Some(error) = &self.failure {
                return Err(error.clone().into());
            }
            let missing = self.unpacker.wanted() - self.piece.len();
            self.piece.reserve_exact(missing);
            let mut source = self.inner.by_ref().take(missing as u64);
            source.read_to_end(&mut self.piece)?;
            self.failure = self.unpacker.feed(&self.piece).err();
            self.piece.clear();
            self.consumed = 0;
        }
        Ok(&self.unpacker.block()[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed += amount.min(self.unpacker.block().len() - self.consumed);
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: fmt::Debug> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("inner", &self.inner)
            .field("failure", &self.failure)
            .finish_non_exhaustive()
    }
}
