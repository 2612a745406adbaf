//! A frame with its own buffers.

use alloc::vec::Vec;
use core::fmt;

use bitvec::prelude::{BitSlice, Msb0};

use super::{Correction, Decoded, Frame};
use crate::Error;
use crate::packed::Workspace;

/// Codes one frame after another in the same buffers. Each result is valid until the next call.
///
/// After the first frame only the enumerative kind allocates. For several threads, give each its
/// own codec.
///
/// ```
/// use spectral_null::{Codec, Frame, bitvec::prelude::*};
///
/// let frame = Frame::new(3, 4096)?;
/// let data = bitvec![u8, Msb0; 0; 10 * frame.payload_len()];
/// let mut line = BitVec::<u8, Msb0>::new();
/// let mut codec = Codec::new(&frame);
/// for payload in data.chunks(frame.payload_len()) {
///     line.extend_from_bitslice(codec.encode(payload)?);
/// }
/// assert_eq!(line.len(), 10 * 4096);
/// # Ok::<(), spectral_null::Error>(())
/// ```
#[derive(Clone)]
pub struct Codec {
    frame: Frame,
    space: Workspace,
    output: Vec<u8>,
}

impl Codec {
    /// A codec for this frame.
    pub fn new(frame: &Frame) -> Self {
        Self {
            frame: frame.clone(),
            space: Workspace::default(),
            output: Vec::new(),
        }
    }

    /// The frame that it codes.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// The codeword of a payload.
    ///
    /// # Errors
    /// As for [`Frame::encode`].
    pub fn encode(&mut self, payload: &BitSlice<u8, Msb0>) -> Result<&BitSlice<u8, Msb0>, Error> {
        self.frame.encode_slice(&mut self.space, payload)?;
        Ok(self.result())
    }

    /// The payload of a received word, with up to `order − 1` flipped symbols corrected.
    ///
    /// # Errors
    /// As for [`Frame::decode`].
    pub fn decode(
        &mut self,
        word: &BitSlice<u8, Msb0>,
    ) -> Result<Decoded<&BitSlice<u8, Msb0>>, Error> {
        let corrected = self
            .frame
            .decode_slice(&mut self.space, word, Correction::On)?;
        Ok(Decoded {
            payload: self.result(),
            corrected,
        })
    }

    /// The payload of a word, with no correction.
    ///
    /// # Errors
    /// As for [`Frame::decode_exact`].
    pub fn decode_exact(
        &mut self,
        word: &BitSlice<u8, Msb0>,
    ) -> Result<&BitSlice<u8, Msb0>, Error> {
        self.frame
            .decode_slice(&mut self.space, word, Correction::Off)?;
        Ok(self.result())
    }

    fn result(&mut self) -> &BitSlice<u8, Msb0> {
        self.space.word.store_bytes(&mut self.output);
        &BitSlice::from_slice(&self.output)[..self.space.word.len()]
    }
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("frame", &self.frame)
            .finish_non_exhaustive()
    }
}
