//! Steps A to C of Skachek, Etzion and Roth (1998).

mod trace;

use alloc::vec::Vec;
use core::fmt;

use bitvec::prelude::{BitSlice, BitVec, Msb0};

pub use trace::{Stage, Step, Trace};

use crate::frame::MAX_LENGTH;
use crate::packed::Workspace;
use crate::steps::rotation::Rotations;
use crate::steps::{Cancellers, Slots, doubling_pair, exchange};
use crate::{Error, Subject};

/// The paper's Steps A to C: a balanced word becomes a word of `S(n, 3)` and two counters.
///
/// This is for study, and for formats that send the counters some other way. A
/// [`Frame`](crate::Frame) takes any payload and carries its own counters.
///
/// ```
/// use spectral_null::{Block, bitvec::prelude::*, is_spectral_null};
///
/// let block = Block::new(60)?;
/// let input = bits![u8, Msb0; 0, 1].repeat(block.input_len() / 2);
/// let (word, counters) = block.encode(&input)?;
/// assert!(is_spectral_null(&word, 3));
/// assert_eq!(block.decode(&word, counters)?, input);
/// # Ok::<(), spectral_null::Error>(())
/// ```
#[derive(Clone)]
pub struct Block {
    length: usize,
    cancellers: Cancellers,
    slots: Slots,
}

/// What a decoder must know beside the word of a [`Block`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Counters {
    /// `j_B`, the cyclic shifts of Step B1: fewer than the length of the input.
    pub shifts: usize,
    /// `j_C`, the exchanges of Step C1: fewer than half the length of the block.
    pub exchanges: usize,
}

impl Block {
    pub(crate) const MIN_LENGTH: usize = 36;

    /// The block of `length` symbols.
    ///
    /// # Errors
    /// [`Error::InvalidLength`] unless the length is a multiple of 4 and at least 36;
    /// [`Error::TooLarge`] above [`Frame::MAX_LENGTH`](crate::Frame::MAX_LENGTH).
    pub fn new(length: usize) -> Result<Self, Error> {
        Error::check_limit("block length", length as u128, MAX_LENGTH as u128)?;
        Subject::Block { length }.check_length(Self::MIN_LENGTH, 4)?;
        Ok(Self::with_valid_length(length))
    }

    pub(crate) fn with_valid_length(length: usize) -> Self {
        let cancellers = Cancellers::new(length / 2, pairs(length));
        let slots = Slots::new(length, &cancellers.indexes());
        Self {
            length,
            cancellers,
            slots,
        }
    }

    /// The symbols `n` in a word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The symbols in an input: one for each index that is not reserved.
    pub fn input_len(&self) -> usize {
        self.slots.len()
    }

    /// The index pairs `(d, e)` of Step B2, which goes through them last first.
    pub fn pairs(&self) -> &[(i64, i64)] {
        &self.cancellers.pairs
    }

    /// Runs Steps A to C.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] or [`Error::Unbalanced`] unless the input is a balanced word of
    /// [`input_len`](Self::input_len) symbols.
    pub fn encode(
        &self,
        input: &BitSlice<u8, Msb0>,
    ) -> Result<(BitVec<u8, Msb0>, Counters), Error> {
        let mut space = self.load_input(input)?;
        let counters = self.encode_in(&mut space);
        Ok((space.to_bitvec(), counters))
    }

    /// Recovers the input. It corrects nothing.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`]; [`Error::Damaged`] for a word outside `S(n, 3)`;
    /// [`Error::NotACodeword`] if a counter is out of range or the result is not balanced.
    pub fn decode(
        &self,
        word: &BitSlice<u8, Msb0>,
        counters: Counters,
    ) -> Result<BitVec<u8, Msb0>, Error> {
        let subject = self.subject();
        subject.check_size(self.length, word.len())?;
        let mut space = Workspace::default();
        space.load(word);
        if !space.word.centred_moments().vanish(3) {
            return Err(Error::Damaged { subject });
        }
        match self.decode_in(&mut space, counters) {
            Some(()) if space.word.sum() == 0 => Ok(space.to_bitvec()),
            _ => Err(Error::NotACodeword { subject }),
        }
    }

    fn subject(&self) -> Subject {
        Subject::Block {
            length: self.length,
        }
    }

    fn load_input(&self, input: &BitSlice<u8, Msb0>) -> Result<Workspace, Error> {
        let subject = self.subject();
        subject.check_size(self.input_len(), input.len())?;
        let mut space = Workspace::default();
        space.load(input);
        match space.word.sum() {
            0 => Ok(space),
            sum => Err(Error::Unbalanced { subject, sum }),
        }
    }

    pub(crate) fn encode_in(&self, space: &mut Workspace) -> Counters {
        let half = self.length as i64 / 2;
        // A shift moves σ_2 by at most 2h² (Lemma 3.1), so it cannot jump the band.
        let (shifts, moments) = Rotations::new(space, &self.slots).first_crossing(half * half);
        space.rotate_right(shifts);
        self.slots.scatter(space);
        let first = self.cancellers.cancel_second(&mut space.word, moments);
        let (exchanges, first) = exchange::reduce_first(space, first, 2 * (half - 1));
        self.cancellers.cancel_first(&mut space.word, first);
        Counters { shifts, exchanges }
    }

    /// `None` if a counter is out of range.
    pub(crate) fn decode_in(&self, space: &mut Workspace, counters: Counters) -> Option<()> {
        (counters.shifts < self.input_len() && counters.exchanges < self.length / 2).then(|| {
            exchange::repeat(space, counters.exchanges);
            self.slots.gather(space);
            space.rotate_left(counters.shifts);
        })
    }
}

impl fmt::Debug for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Block")
            .field("length", &self.length)
            .finish_non_exhaustive()
    }
}

/// The paper's set `S_B2`, without the pairs that are not needed: each gain `d² − e²` is at most
/// twice the one before, and twice the last is at least `h²`.
fn pairs(length: usize) -> Vec<(i64, i64)> {
    let half = length as i64 / 2;
    let log_length = length.next_power_of_two().ilog2() as usize;
    let tau_1 = ((half * half / 2 + 48).isqrt() + 1) | 1;
    let tau_2 = (half / 2 - 1) | 1;
    let reaches_last =
        |&(outer, inner): &(i64, i64)| 2 * (outer * outer - inner * inner) >= tau_1 * tau_1 - 49;

    let in_range = (0..=2 * log_length - 10)
        .map(doubling_pair)
        .take_while(|&(outer, _)| outer >= -half);
    let mut pairs: Vec<_> = in_range.collect();
    match pairs.iter().position(reaches_last) {
        Some(sufficient) => pairs.truncate(sufficient + 1),
        None => pairs.push((tau_1, tau_2)),
    }
    pairs.push((-tau_1, 7));
    pairs
}
