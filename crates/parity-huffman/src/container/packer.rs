//! Writes a container block by block.

use alloc::vec::Vec;

use super::header::{Body, Header, extend_crc, to_u24};
use super::table::Table;
use super::{BLOCK_LEN, MAGIC, STREAMS, VERSION, stream_range};
use crate::{CodeKind, byte_counts};

#[derive(Debug)]
pub(super) struct Packer {
    kind: CodeKind,
    running_crc: u32,
}

impl Packer {
    /// Appends the opening of a container.
    pub fn start(kind: CodeKind, out: &mut Vec<u8>) -> Self {
        out.extend(MAGIC);
        out.push(VERSION);
        Self {
            kind,
            running_crc: 0,
        }
    }

    /// Appends a block of 1 to [`BLOCK_LEN`] bytes.
    pub fn block(&mut self, data: &[u8], out: &mut Vec<u8>) {
        debug_assert!((1..=BLOCK_LEN).contains(&data.len()));
        self.running_crc = extend_crc(self.running_crc, data);
        let header_start = out.len();
        out.extend([0; Header::LEN]);
        let body_start = out.len();

        let counts = byte_counts(data);
        let table = Table::optimal(self.kind, &counts);
        // Each stream adds three bytes for its size and at most one of padding.
        let body = if table.coded_len(&counts) + 4 * STREAMS < data.len() {
            write_coded(&table, data, out);
            Body::Coded(self.kind)
        } else {
            out.extend_from_slice(data);
            Body::Stored
        };
        let header = Header {
            body,
            data_len: data.len(),
            body_len: out.len() - body_start,
            running_crc: self.running_crc,
        };
        out[header_start..body_start].copy_from_slice(&header.to_bytes());
    }

    /// Appends the block that ends the container.
    pub fn end(&self, out: &mut Vec<u8>) {
        let header = Header {
            body: Body::End,
            data_len: 0,
            body_len: 0,
            running_crc: self.running_crc,
        };
        out.extend(header.to_bytes());
    }
}

fn write_coded(table: &Table, data: &[u8], out: &mut Vec<u8>) {
    table.write(out);
    let sizes_start = out.len();
    out.extend([0; 3 * STREAMS]);
    let encoder = table.encoder();
    for stream in 0..STREAMS {
        let bits = encoder
            .append(&data[stream_range(data.len(), stream)], out, 0)
            .expect("the table has every byte of its block");
        out[sizes_start + 3 * stream..][..3].copy_from_slice(&to_u24(bits));
    }
}
