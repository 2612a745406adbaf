//! Writes a container, block by block, without doing any I/O.

use alloc::vec::Vec;

use super::layout::{BLOCK_LEN, CRC_LEN, CodeKind, Head, Header, RunningCrc, Summary};
use crate::symbol::pack;
use crate::{Error, Model, Params, Symbol};

/// Gathers symbols and appends the container's parts to a buffer of the caller's.
#[derive(Clone)]
pub(crate) struct Packer {
    model: Model,
    code: CodeKind,
    /// The symbols of the open block.
    block: Vec<u32>,
    crc: RunningCrc,
    summary: Summary,
}

impl Packer {
    /// Starts a container by appending its header to `out`.
    pub(crate) fn new(params: Params, code: CodeKind, out: &mut Vec<u8>) -> Result<Self, Error> {
        let model = Model::new(params)?;
        let mut crc = RunningCrc::default();
        let header = Header { params, code }.to_bytes();
        out.extend(header);
        out.extend(crc.after(&header));
        Ok(Self {
            model,
            code,
            block: Vec::new(),
            crc,
            summary: Summary::default(),
        })
    }

    pub(crate) fn params(&self) -> Params {
        self.model.params()
    }

    /// The symbols taken so far.
    pub(crate) fn position(&self) -> u64 {
        self.summary.symbols + self.block.len() as u64
    }

    /// The symbols that the open block can still take.
    pub(crate) fn room(&self) -> usize {
        BLOCK_LEN - self.block.len()
    }

    /// Refuses the first of `symbols` that is outside the alphabet.
    pub(crate) fn check<T: Symbol>(&self, symbols: &[T]) -> Result<(), Error> {
        self.params().check_symbols(symbols, self.position())
    }

    /// Takes checked symbols from the front of `symbols`, to the end of one block at most.
    pub(crate) fn take<T: Symbol>(&mut self, symbols: &mut &[T], out: &mut Vec<u8>) {
        let (taken, rest) = symbols.split_at(symbols.len().min(self.room()));
        self.block.extend(taken.iter().map(|&symbol| symbol.into()));
        *symbols = rest;
        if self.room() == 0 {
            self.close_block(out);
        }
    }

    /// Appends the open block, unless it is empty.
    pub(crate) fn close_block(&mut self, out: &mut Vec<u8>) {
        if self.block.is_empty() {
            return;
        }
        let width = self.params().symbol_bytes();
        let mut bytes = [0; 4096];
        for chunk in self.block.chunks(bytes.len() / width) {
            pack(chunk, width, &mut bytes);
            self.summary.add(chunk.len(), &bytes[..chunk.len() * width]);
        }
        append_frame(&mut self.crc, self.block.len(), out, |out| {
            self.code.encode(&mut self.model, &self.block, out);
        });
        self.block.clear();
    }

    /// Appends the open block and the summary. Nothing may follow.
    pub(crate) fn finish(&mut self, out: &mut Vec<u8>) {
        self.close_block(out);
        let summary = self.summary.to_bytes();
        append_frame(&mut self.crc, 0, out, |out| out.extend(summary));
    }
}

/// Appends a head and a body, each with its CRC.
fn append_frame(
    crc: &mut RunningCrc,
    symbols: usize,
    out: &mut Vec<u8>,
    append_body: impl FnOnce(&mut Vec<u8>),
) {
    let head_start = out.len();
    let body_start = head_start + Head::LEN + CRC_LEN;
    out.resize(body_start, 0);
    append_body(out);

    let body_len = out.len() - body_start;
    let head = Head { symbols, body_len }.to_bytes();
    out[head_start..][..Head::LEN].copy_from_slice(&head);
    out[body_start - CRC_LEN..body_start].copy_from_slice(&crc.after(&head));
    let body_crc = crc.after(&out[body_start..]);
    out.extend(body_crc);
}
