//! Turns data into packets, with no input or output of its own.

use alloc::vec::Vec;

use super::{header, packet};
use crate::Frame;
use crate::packed::{Bits, Workspace};

pub(super) struct StreamEncoder {
    frame: Frame,
    checksum: u32,
    space: Workspace,
    payloads: Bits,
    words: Bits,
    bytes: Vec<u8>,
}

impl StreamEncoder {
    /// Appends the header to `stream`.
    pub(super) fn new(frame: &Frame, stream: &mut Vec<u8>) -> Self {
        Self {
            frame: frame.clone(),
            checksum: header::write(frame, stream),
            space: Workspace::default(),
            payloads: Bits::default(),
            words: Bits::default(),
            bytes: Vec::new(),
        }
    }

    /// The most data in a packet.
    pub(super) fn capacity(&self) -> usize {
        packet::capacity(&self.frame)
    }

    /// Appends one packet to `stream`.
    pub(super) fn encode(&mut self, data: &[u8], last: bool, stream: &mut Vec<u8>) {
        let count = data.len() as u32 + if last { packet::LAST } else { 0 };
        self.bytes.clear();
        self.bytes.extend(count.to_be_bytes());
        self.bytes.extend_from_slice(data);
        self.checksum = packet::continue_checksum(self.checksum, &self.bytes);
        self.bytes.extend(self.checksum.to_be_bytes());

        let frames = packet::frames_of_packet(&self.frame, data.len());
        let (length, payload_len) = (self.frame.length(), self.frame.payload_len());
        self.bytes.resize((frames * payload_len).div_ceil(8), 0);
        self.payloads.load_bytes(&self.bytes);
        self.words.reset(frames * length);
        for start in (0..frames * payload_len).step_by(payload_len) {
            self.space.word.reset(length);
            self.space
                .word
                .extend(&self.payloads, start..start + payload_len);
            self.frame.encode_in(&mut self.space);
            self.words.extend(&self.space.word, 0..length);
        }
        self.words.store_bytes(&mut self.bytes);
        stream.extend_from_slice(&self.bytes);
    }
}
