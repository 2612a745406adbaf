//! Compressing into any sink of bytes.

use std::fmt;
use std::io::{self, ErrorKind, Write};

use super::BLOCK_LEN;
use super::packer::Packer;
use crate::Kind;

/// Writes data as a container, in memory for two blocks (512 KiB) and their tables.
///
/// Call [`finish`](Self::finish) at the end: without it the container reads as truncated. The
/// bytes equal those of [`compress`](crate::compress), unless `flush` ends a block early. If the
/// sink fails in `write` or `flush`, nothing is lost and the call can be repeated.
///
/// ```
/// use std::io::Write;
///
/// let mut writer = parity_huffman::Writer::new(Vec::new());
/// writer.write_all(b"parity codes")?;
/// let container = writer.finish()?;
/// assert_eq!(parity_huffman::decompress(&container)?, b"parity codes");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Writer<W> {
    inner: W,
    packer: Packer,
    /// Data for the next block.
    block: Vec<u8>,
    /// Bytes of the container, of which the sink has taken the first `sent`.
    packed: Vec<u8>,
    sent: usize,
}

impl<W: Write> Writer<W> {
    /// Wraps a sink, to write with even codes. Nothing is written yet.
    pub fn new(inner: W) -> Self {
        Self::with_kind(inner, Kind::Even)
    }

    /// Wraps a sink, to write with codes of the given kind.
    pub fn with_kind(inner: W, kind: Kind) -> Self {
        let mut packed = Vec::new();
        Self {
            inner,
            packer: Packer::start(kind, &mut packed),
            block: Vec::new(),
            packed,
            sent: 0,
        }
    }

    /// The sink.
    pub fn get_ref(&self) -> &W {
        &self.inner
    }

    /// The sink. Writing to it directly puts foreign bytes into the container.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.inner
    }

    /// Writes what is left and the end of the container, then flushes the sink and gives it back.
    ///
    /// # Errors
    /// Those of the sink.
    pub fn finish(mut self) -> io::Result<W> {
        self.send_block()?;
        self.packer.end(&mut self.packed);
        self.flush()?;
        Ok(self.inner)
    }

    /// Packs the data so far, if any, and hands all packed bytes to the sink.
    fn send_block(&mut self) -> io::Result<()> {
        self.send_packed()?;
        if !self.block.is_empty() {
            self.packer.block(&self.block, &mut self.packed);
            self.block.clear();
        }
        self.send_packed()
    }

    fn send_packed(&mut self) -> io::Result<()> {
        while self.sent < self.packed.len() {
            match self.inner.write(&self.packed[self.sent..]) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => self.sent += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.packed.clear();
        self.sent = 0;
        Ok(())
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        // Sending before taking means that an error never follows data that was taken.
        if self.block.len() == BLOCK_LEN {
            self.send_block()?;
        }
        let count = data.len().min(BLOCK_LEN - self.block.len());
        self.block.extend_from_slice(&data[..count]);
        Ok(count)
    }

    /// Ends the block, so that a reader can get all data so far, and flushes the sink.
    fn flush(&mut self) -> io::Result<()> {
        self.send_block()?;
        self.inner.flush()
    }
}

impl<W: fmt::Debug> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("inner", &self.inner)
            .field("packer", &self.packer)
            .finish_non_exhaustive()
    }
}
