//! The sliding-window model that both codes share.

mod guesses;
mod interval;
mod row;
#[cfg(test)]
pub(crate) mod tests;
mod tree;
mod walker;
mod window;

use core::fmt;
use core::ops::Range;

use fearless_simd::{Level, Simd, dispatch};

pub(crate) use self::interval::Interval;
pub(crate) use self::row::Sum;
use self::tree::Tree;
pub(crate) use self::walker::Walker;
use self::window::Window;
use crate::params::check_symbols;
use crate::symbol::{CHUNK, widened};
use crate::{Error, Params, Symbol};

/// The half of an encoder that turns intervals into output.
pub(crate) trait Sink {
    /// Takes all of up to [`CHUNK`] intervals. Must be `#[inline(always)]` and use a plain `for`
    /// loop, so that the iterator is compiled for the processor at hand.
    fn put(&mut self, intervals: impl ExactSizeIterator<Item = Interval>);
}

/// Keeps up to `N` intervals.
pub(crate) struct Recorder<const N: usize> {
    intervals: [Interval; N],
    len: usize,
}

impl<const N: usize> Recorder<N> {
    pub(crate) fn new() -> Self {
        Self {
            intervals: [Interval::default(); N],
            len: 0,
        }
    }

    /// The intervals since the last call.
    #[inline(always)]
    pub(crate) fn drain(&mut self) -> &[Interval] {
        &self.intervals[..core::mem::take(&mut self.len)]
    }
}

impl<const N: usize> Sink for Recorder<N> {
    #[inline(always)]
    fn put(&mut self, intervals: impl ExactSizeIterator<Item = Interval>) {
        let mut len = self.len;
        for interval in intervals {
            self.intervals[len] = interval;
            len += 1;
        }
        self.len = len;
    }
}

/// The half of a decoder that reads input.
pub(crate) trait Source {
    /// Replaces the leaving symbols in `slots` by decoded ones, up to the first that the input does
    /// not give, and counts them. Must be `#[inline(always)]`, like [`Sink::put`].
    fn take<S: Simd, T: Sum>(&mut self, walker: &mut Walker<S, T>, slots: &mut [u32]) -> usize;
}

#[derive(Clone)]
enum Counts {
    /// Two levels of half the width, for up to 256 symbols with a total of up to 2¹⁵.
    Narrow(Tree<u16>),
    Wide(Tree<u32>),
}

/// Ryabko's adaptive model: each symbol counts 1 plus its occurrences among the last `w`.
///
/// It gives symbol `s` the interval `C(s)..C(s) + f(s)`, where `f(s)` is its count and `C(s)` the
/// sum of the counts before it. The intervals are slices of a total that is always
/// `2^`[`total_bits`](Params::total_bits), which suits a range coder or ANS of your own. Every
/// operation takes O(log n) a symbol, in the worst case: counts are never rescaled.
///
/// ```
/// use frequency_coder::{Model, Params};
///
/// let mut model = Model::new(Params::new(4)?.with_window_exponent(2)?)?;
/// assert_eq!(model.interval(2)?, 8..12);
/// model.update(2)?;
/// assert_eq!(model.interval(2)?, 8..13);
/// assert_eq!(model.find(12), Some((2, 8..13)));
/// # Ok::<(), frequency_coder::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    params: Params,
    counts: Counts,
    window: Window,
    position: u64,
    level: Level,
}

impl Model {
    /// The model before its first symbol, with counts as equal as they can be.
    ///
    /// The counts take about 4.3 bytes for each symbol of the alphabet, at once. The window grows
    /// with the input to `w` times [`symbol_bytes`](Params::symbol_bytes).
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if the counts cannot be allocated.
    pub fn new(params: Params) -> Result<Self, Error> {
        let counts = if params.symbol_bytes() == 1 && params.total_bits() < u16::BITS {
            Counts::Narrow(Tree::new(params)?)
        } else {
            Counts::Wide(Tree::new(params)?)
        };
        Ok(Self {
            params,
            counts,
            window: Window::new(params),
            position: 0,
            level: Level::try_detect().unwrap_or(Level::baseline()),
        })
    }

    /// The alphabet and the window.
    pub fn params(&self) -> Params {
        self.params
    }

    /// The number of symbols seen.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The present interval of `symbol`. It is never empty.
    ///
    /// # Errors
    /// [`Error::SymbolOutOfRange`].
    pub fn interval(&self, symbol: u32) -> Result<Range<u32>, Error> {
        self.check(&[symbol])?;
        let interval = match &self.counts {
            Counts::Narrow(tree) => tree.interval(symbol),
            Counts::Wide(tree) => tree.interval(symbol),
        };
        Ok(interval.range())
    }

    /// The symbol whose interval holds `target`, with that interval.
    ///
    /// `None` for a target past the last interval. Unless `n` is a power of two, that includes the
    /// last `L − n` values below the total.
    pub fn find(&self, target: u32) -> Option<(u32, Range<u32>)> {
        let (symbol, interval) = self.locate(target)?;
        Some((symbol, interval.range()))
    }

    /// Slides the window over `symbol`, and returns the interval that it had before.
    ///
    /// # Errors
    /// [`Error::SymbolOutOfRange`], which leaves the model as it was.
    pub fn update(&mut self, symbol: u32) -> Result<Range<u32>, Error> {
        self.step(symbol).map(Interval::range)
    }

    /// [`update`](Self::update) for each of `symbols`, but faster; `visit` gets the intervals.
    ///
    /// # Errors
    /// [`Error::SymbolOutOfRange`], which leaves the model as it was before the whole slice.
    pub fn update_all<T: Symbol>(
        &mut self,
        symbols: &[T],
        mut visit: impl FnMut(Range<u32>),
    ) -> Result<(), Error> {
        self.check(symbols)?;
        let mut recorder = Recorder::new();
        widened(symbols, |chunk| {
            self.record(chunk, &mut recorder);
            for interval in recorder.drain() {
                visit(interval.range());
            }
        });
        Ok(())
    }

    /// A bound on the bytes that a model ever takes on the heap.
    pub(crate) fn memory(params: Params) -> u64 {
        tree::memory(params) + Window::memory(params)
    }

    /// The model before its first symbol, if taking the symbols back is quicker than a new one.
    pub(crate) fn rewound(mut self) -> Option<Self> {
        /// Taking a symbol back costs about as much as building the counts of this many.
        const COUNTS_PER_SYMBOL: u32 = 16;

        // The window is longer than this, so it still holds every symbol seen.
        if self.position > (self.params.alphabet() / COUNTS_PER_SYMBOL).into() {
            return None;
        }
        let mut seen = core::mem::replace(&mut self.window, Window::new(self.params));
        seen.turn_back();
        let mut starting = Window::new(self.params);
        let (mut entered, mut left) = ([0], [0]);
        dispatch!(self.level, simd => for _ in 0..core::mem::take(&mut self.position) {
            seen.peek(&mut entered);
            seen.replace(&entered);
            starting.peek(&mut left);
            starting.replace(&left);
            match &mut self.counts {
                Counts::Narrow(tree) => Walker::new(simd, tree).undo(entered[0], left[0]),
                Counts::Wide(tree) => Walker::new(simd, tree).undo(entered[0], left[0]),
            }
        });
        Some(self)
    }

    /// Refuses the first of the next `symbols` that is outside the alphabet.
    pub(crate) fn check<T: Symbol>(&self, symbols: &[T]) -> Result<(), Error> {
        check_symbols(self.params.alphabet(), symbols, self.position)
    }

    pub(crate) fn locate(&self, target: u32) -> Option<(u32, Interval)> {
        (target < self.params.used_total()).then(|| match &self.counts {
            Counts::Narrow(tree) => tree.find(target),
            Counts::Wide(tree) => tree.find(target),
        })
    }

    pub(crate) fn step(&mut self, symbol: u32) -> Result<Interval, Error> {
        self.check(&[symbol])?;
        let mut recorder = Recorder::<1>::new();
        dispatch!(self.level, simd => self.slide(simd, &[symbol], &mut [0], &mut [0], &mut recorder));
        Ok(recorder.drain()[0])
    }

    /// Slides over `symbols`, which are in the alphabet, and hands their intervals to `sink`.
    pub(crate) fn encode(&mut self, mut symbols: &[u32], sink: &mut impl Sink) {
        let (mut leaving, mut starts) = ([0; CHUNK], [0; CHUNK]);
        dispatch!(self.level, simd => while !symbols.is_empty() {
            let leaving = &mut leaving[..symbols.len().min(CHUNK)];
            symbols = &symbols[self.slide(simd, symbols, leaving, &mut starts, sink)..];
        });
    }

    /// Decodes into `symbols` until it is full or `source` fails, and counts the symbols decoded.
    pub(crate) fn decode(&mut self, source: &mut impl Source, symbols: &mut [u32]) -> usize {
        let mut filled = 0;
        dispatch!(self.level, simd => while filled < symbols.len() {
            let wanted = self.window.peek(&mut symbols[filled..]);
            let slots = &mut symbols[filled..][..wanted];
            let done = match &mut self.counts {
                Counts::Narrow(tree) => source.take(&mut Walker::new(simd, tree), slots),
                Counts::Wide(tree) => source.take(&mut Walker::new(simd, tree), slots),
            };
            self.window.replace(&slots[..done]);
            filled += done;
            if done < wanted {
                break;
            }
        });
        self.position += filled as u64;
        filled
    }

    /// Not generic, so that the kernels are compiled once, with this crate.
    fn record(&mut self, chunk: &[u32], recorder: &mut Recorder<CHUNK>) {
        self.encode(chunk, recorder);
    }

    /// Slides over as many of `symbols` as one peek into `leaving` allows, and counts them.
    /// `leaving` and `starts` are scratch space.
    #[inline(always)]
    fn slide<S: Simd>(
        &mut self,
        simd: S,
        symbols: &[u32],
        leaving: &mut [u32],
        starts: &mut [u32],
        sink: &mut impl Sink,
    ) -> usize {
        let entering = &symbols[..self.window.peek(leaving)];
        let starts = &mut starts[..entering.len()];
        match &mut self.counts {
            Counts::Narrow(tree) => {
                sink.put(Walker::new(simd, tree).encode(entering, leaving, starts));
            }
            Counts::Wide(tree) => {
                sink.put(Walker::new(simd, tree).encode(entering, leaving, starts));
            }
        }
        self.window.replace(entering);
        self.position += entering.len() as u64;
        entering.len()
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("params", &self.params)
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}
