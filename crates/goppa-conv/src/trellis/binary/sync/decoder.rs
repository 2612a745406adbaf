//! The decoder that finds, keeps and loses a lock.

use alloc::vec::Vec;

use bitvec::prelude::*;

use super::boundary::find_gap;
use super::probe::{Match, Probe, Stretch, negate};
use crate::error::within;
use crate::trellis::binary::bits::Bits;
use crate::trellis::binary::code::BinaryCode;
use crate::trellis::binary::fit::Fit;
use crate::trellis::binary::puncturing::Puncturing;
use crate::trellis::binary::stream::BinaryStreamDecoder;
use crate::{Error, Termination};

/// The symbols from one look at the stream to the next.
const HOP: usize = 1024;
/// The most symbols that one search weighs.
const WINDOW: usize = 4 * HOP;
/// The symbols that are kept without a lock, to be decoded once there is one.
const HISTORY: usize = 2 * WINDOW;
/// The most symbols that are ever held: a history, and a window of doubt about its lock.
const MOST_HELD: usize = HISTORY + WINDOW + HOP;
const MAX_OFFSETS: usize = 256;
/// A level that falls by this factor at once puts a lock in doubt.
const FADE: f64 = 8.0;

/// A change of a [`BinarySyncDecoder`]'s state. Symbols and bits count from the start of the stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SyncEvent {
    /// Decoding starts.
    #[non_exhaustive]
    Locked {
        /// The first symbol of the first block.
        symbol: u64,
        /// The first bit that is decoded under this lock.
        bit: u64,
        /// That block's column in the shortest period of the puncturing.
        phase: usize,
        /// Whether negative values stand for 0, or `None` if the code cannot tell. Under the wrong
        /// sign, most such codes decode to the complement of the bits that were sent.
        negated: Option<bool>,
    },
    /// Decoding stops: the signal has slipped, faded or ended.
    #[non_exhaustive]
    Lost {
        /// The first symbol that is not decoded under the lock.
        symbol: u64,
        /// The number of bits decoded so far.
        bit: u64,
    },
}

/// A stream decoder that finds the symbol alignment, the puncturing phase and, where the code can
/// tell, the sign, and finds them again after a slip. It works in constant memory.
///
/// Every 1,024 symbols it decodes up to the last 4,096 under each alignment. It locks on one that
/// fits far better than the others and than random signs, so noise, silence and idle patterns make no
/// lock. Then it decodes from where the signal began, up to 8,192 symbols back. Symbols without a
/// lock give no bits, but a lock rides through a burst of noise of up to about 3,000 symbols.
/// However the stream is cut into pieces, it decodes the same.
///
/// Frame markers, descrambling and outer codes are the caller's.
///
/// ```
/// use goppa_conv::bitvec::prelude::*;
/// use goppa_conv::{BinaryCode, BinarySyncDecoder, SyncEvent, Termination};
///
/// let code = BinaryCode::ccsds_at((3, 4))?;
/// let message = b"Telemetry, which a receiver joins at the sixth symbol. ".repeat(20);
/// let stream = code.encode(message.view_bits(), Termination::Truncated)?;
/// let soft: Vec<i8> = stream[5..].iter().map(|bit| if *bit { -32 } else { 32 }).collect();
///
/// let (mut decoded, mut events) = (BitVec::new(), Vec::new());
/// let mut decoder = BinarySyncDecoder::new(&code, 128)?;
/// decoder.push_soft(&soft, &mut decoded, &mut events);
/// assert_eq!(decoder.finish(&mut decoded, &mut events).channel_errors(), 0);
/// assert!(matches!(events[..], [SyncEvent::Locked { symbol: 1, phase: 1, .. }]));
/// assert_eq!(decoded, message.view_bits::<Msb0>()[4..]);
/// # Ok::<(), goppa_conv::Error>(())
/// ```
///
/// # Panics
/// On a 32-bit target no `BitVec` holds 64 MiB, so empty the one that it appends to before then.
#[derive(Clone, Debug)]
pub struct BinarySyncDecoder {
    probe: Probe,
    stream: BinaryStreamDecoder,
    puncturing: Puncturing,
    lock: Option<Match>,
    /// The symbols that are neither decoded nor dropped yet, and the stream's index of the first.
    held: Vec<i8>,
    first: u64,
    /// The symbols since the last look, and since the last one that confirmed the lock.
    unseen: usize,
    unconfirmed: usize,
    bits: u64,
    /// That of the locks which have ended.
    fit: Fit,
}

impl BinarySyncDecoder {
    /// A decoder with a traceback of `depth` blocks, as for a [`BinaryStreamDecoder`].
    ///
    /// # Errors
    /// [`Error::TooLarge`] as there, past 256 symbols in the shortest period of the puncturing, or
    /// if the decisions for 13,312 symbols take more than 1 GiB (K = 22 at rate 1/2).
    pub fn new(code: &BinaryCode, depth: usize) -> Result<Self, Error> {
        let puncturing = code.puncturing.shortest();
        within("symbol offsets to try", puncturing.sent(), MAX_OFFSETS)?;
        let code = code.clone().with_puncturing(puncturing.clone())?;
        Ok(Self {
            stream: BinaryStreamDecoder::new(&code, depth)?.with_fit(),
            probe: Probe::new(&code, MOST_HELD)?,
            puncturing,
            lock: None,
            held: Vec::new(),
            first: 0,
            unseen: 0,
            unconfirmed: 0,
            bits: 0,
            fit: Fit::default(),
        })
    }

    /// Takes soft values, and appends the bits that are now decided and any changes of the lock.
    pub fn push_soft(
        &mut self,
        mut soft: &[i8],
        decoded: &mut BitVec<u8, Msb0>,
        events: &mut Vec<SyncEvent>,
    ) {
        while !soft.is_empty() {
            let piece;
            (piece, soft) = soft.split_at(soft.len().min(HOP - self.unseen));
            self.held.extend_from_slice(piece);
            self.unseen += piece.len();
            if self.unseen == HOP {
                self.unseen = 0;
                match self.lock {
                    Some(lock) => self.track(lock, decoded, events),
                    None => self.acquire(decoded, events),
                }
            }
        }
    }

    /// Whether it has a lock. The news of a loss takes about 5,000 symbols.
    pub fn is_locked(&self) -> bool {
        self.lock.is_some()
    }

    /// How the bits decided so far fit what was received, over all locks.
    pub fn fit(&self) -> Fit {
        match self.lock {
            Some(_) => self.fit + self.stream.fit(),
            None => self.fit,
        }
    }

    /// Ends the stream, appends the remaining bits and events, and returns the whole [`fit`](Self::fit).
    pub fn finish(mut self, decoded: &mut BitVec<u8, Msb0>, events: &mut Vec<SyncEvent>) -> Fit {
        let doubtful = match self.lock {
            Some(_) => (self.unconfirmed + self.unseen).max(HOP),
            None => WINDOW,
        };
        let found = self.search(doubtful);
        if found.is_some_and(|new| self.lock.is_none_or(|old| old.alignment != new.alignment)) {
            self.change(found, decoded, events);
        }
        if self.lock.is_some() {
            let end = self.gap(None).start;
            self.release(end, decoded);
            self.unlock(decoded, (!self.held.is_empty()).then_some(events));
        }
        self.fit
    }

    fn acquire(&mut self, decoded: &mut Bits, events: &mut Vec<SyncEvent>) {
        self.discard(self.held.len().saturating_sub(HISTORY));
        if let Some(found) = self.search(WINDOW) {
            self.change(Some(found), decoded, events);
        }
    }

    /// Decodes what a good hop confirms, but keeps the symbols in which a slip may yet be found.
    fn track(&mut self, lock: Match, decoded: &mut Bits, events: &mut Vec<SyncEvent>) {
        self.unconfirmed += HOP;
        let doubtful = self.unconfirmed;
        // A weak signal may show only over several hops, and keeps its lock more easily than it gets one.
        let found = match self.confirm(lock, HOP) {
            Some(now) => Some((now, HOP)),
            None => (self
                .search(doubtful)
                .or_else(|| self.confirm(lock, doubtful)))
            .map(|now| (now, doubtful)),
        };
        match found {
            Some((now, weighed)) if now.alignment == lock.alignment => {
                // Slowly down, or the hop in which a signal ends would make silence its level.
                let level = now.level.max(0.9 * lock.level);
                (self.lock, self.unconfirmed) = (Some(Match { level, ..now }), 0);
                self.release(self.held.len().saturating_sub(weighed + HOP), decoded);
            }
            Some((other, _)) => self.change(Some(other), decoded, events),
            None if self.unconfirmed >= WINDOW => self.change(None, decoded, events),
            None => {}
        }
    }

    fn confirm(&mut self, lock: Match, symbols: usize) -> Option<Match> {
        let stretch = latest(&self.held, self.first, symbols);
        let now = self.probe.confirm(stretch, lock.alignment)?;
        (FADE * now.level > lock.level).then_some(now)
    }

    fn search(&mut self, symbols: usize) -> Option<Match> {
        self.probe.search(latest(&self.held, self.first, symbols))
    }

    fn gap(&mut self, new: Option<Match>) -> core::ops::Range<usize> {
        let all = latest(&self.held, self.first, usize::MAX);
        find_gap(&mut self.probe, all, self.lock, new)
    }

    /// Ends the present lock, if there is one, and starts the `new` one.
    fn change(&mut self, new: Option<Match>, decoded: &mut Bits, events: &mut Vec<SyncEvent>) {
        let gap = self.gap(new);
        if self.lock.is_some() {
            self.release(gap.start, decoded);
            self.unlock(decoded, Some(events));
        }
        let Some(new) = new else { return };
        self.discard(gap.len().max(self.held.len().saturating_sub(HISTORY)));
        // On to the start of a block. If the symbols run out first, a later search will lock.
        let place = self.probe.place(self.first, new.alignment) as u64;
        let period = self.puncturing.period() as u64;
        let is_next = |&block: &u64| self.puncturing.sent_in(block) >= place;
        let block = (0..period).find(is_next).unwrap_or(period);
        let skipped = (self.puncturing.sent_in(block) - place) as usize;
        if skipped > self.held.len() {
            return;
        }
        self.discard(skipped);
        let phase = block as usize % self.puncturing.period();
        self.stream.join_at(phase);
        (self.lock, self.unconfirmed) = (Some(new), 0);
        events.push(SyncEvent::Locked {
            symbol: self.first,
            bit: self.bits,
            phase,
            negated: self.probe.tells_sign().then_some(new.alignment.negated),
        });
    }

    fn unlock(&mut self, decoded: &mut Bits, events: Option<&mut Vec<SyncEvent>>) {
        let before = decoded.len();
        // A lock may well end inside a block, which is then left out.
        let _ = self.stream.conclude(Termination::Truncated, decoded);
        self.bits += (decoded.len() - before) as u64;
        (self.fit, self.lock) = (self.fit(), None);
        if let Some(events) = events {
            let (symbol, bit) = (self.first, self.bits);
            events.push(SyncEvent::Lost { symbol, bit });
        }
    }

    /// Decodes the oldest symbols under the present lock.
    fn release(&mut self, count: usize, decoded: &mut Bits) {
        let (values, before) = (&mut self.held[..count], decoded.len());
        if self.lock.is_some_and(|lock| lock.alignment.negated) {
            negate(values);
        }
        self.stream.push_soft(values, decoded);
        self.bits += (decoded.len() - before) as u64;
        self.discard(count);
    }

    fn discard(&mut self, count: usize) {
        self.held.drain(..count);
        self.first += count as u64;
    }
}

/// Up to `count` of the newest symbols.
fn latest(held: &[i8], first: u64, count: usize) -> Stretch<'_> {
    let skipped = held.len().saturating_sub(count);
    Stretch {
        first: first + skipped as u64,
        values: &held[skipped..],
    }
}
