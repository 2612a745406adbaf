//! Reads a container piece by piece, wherever the bytes come from.

use alloc::vec::Vec;

use super::header::{Body, Header, extend_crc, from_u24};
use super::table::Table;
use super::{BLOCK_LEN, MAGIC, STREAMS, VERSION, stream_range};
use crate::codec::{Input, Lane, OVERRUN};
use crate::{Damage, Error, Kind};

/// The piece that comes next.
#[derive(Clone, Copy, Debug)]
enum Expecting {
    Opening,
    Header,
    Body(Header),
    EndOfInput,
    Nothing,
}

pub(super) struct Unpacker {
    expecting: Expecting,
    /// Bytes of the container before the next piece.
    offset: u64,
    running_crc: u32,
    buffer: Vec<u8>,
    /// Bytes at the start of `buffer` that have passed every check.
    block_len: usize,
}

impl Unpacker {
    pub fn new() -> Self {
        Self {
            expecting: Expecting::Opening,
            offset: 0,
            running_crc: 0,
            buffer: Vec::new(),
            block_len: 0,
        }
    }

    pub fn is_done(&self) -> bool {
        matches!(self.expecting, Expecting::Nothing)
    }

    /// The size of the next piece, at most [`BLOCK_LEN`].
    pub fn wanted(&self) -> usize {
        match self.expecting {
            Expecting::Opening => MAGIC.len() + 1,
            Expecting::Header => Header::LEN,
            Expecting::Body(header) => header.body_len,
            Expecting::EndOfInput => 1,
            Expecting::Nothing => 0,
        }
    }

    /// The data that the last piece yielded, if any.
    pub fn block(&self) -> &[u8] {
        &self.buffer[..self.block_len]
    }

    /// Takes the next [`wanted`](Self::wanted) bytes, or fewer if the input ends.
    pub fn feed(&mut self, piece: &[u8]) -> Result<(), Error> {
        self.block_len = 0;
        let length = self.offset + piece.len() as u64;
        self.expecting = match self.expecting {
            Expecting::EndOfInput | Expecting::Nothing if piece.is_empty() => Expecting::Nothing,
            Expecting::EndOfInput | Expecting::Nothing => {
                let length = self.offset;
                return Err(Error::TrailingData { length });
            }
            Expecting::Opening if piece.iter().zip(&MAGIC).any(|(got, due)| got != due) => {
                return Err(Error::NotAContainer);
            }
            _ if piece.len() < self.wanted() => return Err(Error::Truncated { length }),
            Expecting::Opening => match piece[MAGIC.len()] {
                VERSION => Expecting::Header,
                version => return Err(Error::UnknownVersion { version }),
            },
            Expecting::Header => {
                let header = Header::parse(piece).ok_or(self.corrupt(0, Damage::Header))?;
                Expecting::Body(header)
            }
            Expecting::Body(header) => self.read_body(header, piece)?,
        };
        self.offset = length;
        Ok(())
    }

    /// Damage found `bit` bits into the current piece.
    fn corrupt(&self, bit: usize, damage: Damage) -> Error {
        let position = 8 * self.offset + bit as u64;
        Error::Corrupt { position, damage }
    }

    fn read_body(&mut self, header: Header, body: &[u8]) -> Result<Expecting, Error> {
        if let Body::Coded(kind) = header.body {
            self.buffer.resize(BLOCK_LEN + OVERRUN, 0);
            decode(kind, body, header.data_len, &mut self.buffer)
                .map_err(|(bit, damage)| self.corrupt(bit, damage))?;
        } else {
            self.buffer.clear();
            self.buffer.extend_from_slice(body);
        }
        self.running_crc = extend_crc(self.running_crc, &self.buffer[..header.data_len]);
        if self.running_crc != header.running_crc {
            return Err(Error::Corrupt {
                position: 8 * (self.offset - Header::LEN as u64),
                damage: Damage::Checksum,
            });
        }
        self.block_len = header.data_len;
        Ok(match header.body {
            Body::End => Expecting::EndOfInput,
            _ => Expecting::Header,
        })
    }
}

/// Decodes `len` bytes into `out`, or says at which bit of `body` what is wrong.
fn decode(kind: Kind, body: &[u8], len: usize, out: &mut [u8]) -> Result<(), (usize, Damage)> {
    let (table, rest) = Table::parse(kind, body).ok_or((0, Damage::CodeTable))?;
    let sizes_start = body.len() - rest.len();
    let mut lanes = lanes(body, sizes_start, len).ok_or((8 * sizes_start, Damage::CodeTable))?;

    let (decoder, input) = (table.decoder(), Input::new(body));
    decoder.advance_lanes::<STREAMS, BLOCK_LEN>(input, &mut lanes, out);
    for mut lane in lanes {
        let detected = match decoder.finish_lane::<BLOCK_LEN>(input, &mut lane, out) {
            Err(Error::InvalidCodeword { position, .. }) => Some(position as usize),
            Err(_) => Some(lane.end),
            Ok(()) if lane.position < lane.end || lane.written < lane.write_end => {
                Some(lane.position)
            }
            Ok(()) => (lane.end..lane.end.next_multiple_of(8))
                .find(|bit| body[bit / 8] & 0x80 >> (bit % 8) != 0),
        };
        if let Some(bit) = detected {
            return Err((bit, Damage::CodedBits));
        }
    }
    Ok(())
}

/// Where each stream lies in `body` and in the data; `None` unless they fill the body exactly.
fn lanes(body: &[u8], sizes_start: usize, len: usize) -> Option<[Lane; STREAMS]> {
    let sizes: &[[u8; 3]; STREAMS] = body[sizes_start..].as_chunks().0.first_chunk()?;
    let mut next_byte = sizes_start + size_of_val(sizes);
    let lanes = core::array::from_fn(|stream| {
        let position = 8 * next_byte;
        let end = position + from_u24(sizes[stream]);
        next_byte = end.div_ceil(8);
        let data = stream_range(len, stream);
        Lane {
            position,
            end,
            written: data.start,
            write_end: data.end,
        }
    });
    (next_byte == body.len()).then_some(lanes)
}
