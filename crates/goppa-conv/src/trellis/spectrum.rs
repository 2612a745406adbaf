//! The distance spectrum.
//!
//! A partial path has an *excess*: its weight, plus the lightest way on to state 0, less the free
//! distance. That never falls along the path, and ends as the index of the path's term. So the
//! terms are counted one excess after another, and no path too heavy for them is ever followed.

use alloc::{vec, vec::Vec};
use core::mem;

use super::distance::{Arc, Diagram, MAX_TERMS};
use crate::error::within;
use crate::{Error, Trellis};

/// Keeps the lists of a count near 1 GiB.
const MAX_WAITING: usize = 1 << 24;

/// The first terms of an encoder's distance spectrum.
///
/// It counts the paths that leave state 0 at time 0 with a nonzero input, up to their first return.
/// Scalar multiples count separately, and a punctured code is summed over its start phases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spectrum {
    free_distance: usize,
    paths: Vec<u128>,
    input_weights: Vec<u128>,
}

impl Spectrum {
    /// The weight of the lightest path, which the first term is for.
    pub fn free_distance(&self) -> usize {
        self.free_distance
    }

    /// A(d), the number of paths of each weight d from the free distance up.
    pub fn paths(&self) -> &[u128] {
        &self.paths
    }

    /// C(d), the number of nonzero input symbols on all those paths.
    pub fn input_weights(&self) -> &[u128] {
        &self.input_weights
    }
}

/// An integer that counts paths.
trait Count: Copy + Default + PartialEq + From<u8> + Into<u128> {
    const FULL: Self;

    /// `self` + `factor`·`other`, or `FULL` if that is more.
    fn plus(self, factor: u8, other: Self) -> Self;
}

impl Count for u32 {
    const FULL: Self = Self::MAX;

    #[inline]
    fn plus(self, factor: u8, other: Self) -> Self {
        self.saturating_add(other.saturating_mul(factor.into()))
    }
}

impl Count for u128 {
    const FULL: Self = Self::MAX;

    #[inline]
    fn plus(self, factor: u8, other: Self) -> Self {
        self.saturating_add(other.saturating_mul(factor.into()))
    }
}

/// A set of paths. Its counts saturate; each is part of a term, which then saturates too.
#[derive(Clone, Copy, Default)]
struct Tally<C> {
    paths: C,
    input_weight: C,
}

impl<C: Count> Tally<C> {
    #[inline]
    fn add(&mut self, other: Self) {
        self.paths = self.paths.plus(1, other.paths);
        self.input_weight = self.input_weight.plus(1, other.input_weight);
    }
}

/// The paths in flight.
struct Census<'a, C> {
    diagram: &'a Diagram<'a>,
    /// The nonzero symbols of each input block.
    input_weights: Vec<u8>,
    /// The paths of the current excess, at each node.
    current: Vec<Tally<C>>,
    /// The nodes that have any, by their distance to state 0.
    occupied: Vec<Vec<u32>>,
    /// The paths of each later excess, with their nodes.
    waiting: Vec<Vec<(u32, Tally<C>)>>,
    /// The paths that are back in state 0, for each excess.
    returned: Vec<Tally<C>>,
}

impl<'a, C: Count> Census<'a, C> {
    fn new(diagram: &'a Diagram<'a>, terms: usize) -> Self {
        let trellis = diagram.trellis;
        let input_weight = |number| {
            let symbols = trellis.input_symbols(number);
            symbols.filter(|&symbol| symbol != 0).count() as u8
        };
        Self {
            diagram,
            input_weights: (0..trellis.fan()).map(input_weight).collect(),
            current: vec![Tally::default(); diagram.to_zero.len()],
            occupied: vec![Vec::new(); diagram.heaviest_way() + 1],
            waiting: vec![Vec::new(); terms],
            returned: vec![Tally::default(); terms],
        }
    }

    #[inline(always)]
    fn arrive(&mut self, node: usize, tally: Tally<C>) {
        if self.current[node].paths == C::default() {
            self.occupied[usize::from(self.diagram.to_zero[node])].push(node as u32);
        }
        self.current[node].add(tally);
    }

    /// Extends paths of the current `excess` by `arc`, from a node whose lightest way weighs `least`.
    #[inline(always)]
    fn extend(&mut self, mut tally: Tally<C>, arc: Arc, least: u16, excess: usize) {
        let excess = excess + usize::from(arc.best - least);
        if excess >= self.returned.len() {
            return;
        }
        let symbols = self.input_weights[arc.input];
        tally.input_weight = tally.input_weight.plus(symbols, tally.paths);
        match arc.target {
            None => self.returned[excess].add(tally),
            Some(node) if arc.best == least => self.arrive(node, tally),
            Some(node) => self.waiting[excess].push((node as u32, tally)),
        }
    }

    /// Moves on all paths of this `excess`, the furthest from state 0 first.
    fn sweep(&mut self, excess: usize) {
        for (node, tally) in mem::take(&mut self.waiting[excess]) {
            self.arrive(node as usize, tally);
        }
        for distance in (0..self.occupied.len()).rev() {
            // Branches of weight 0 refill the same list.
            while !self.occupied[distance].is_empty() {
                for node in mem::take(&mut self.occupied[distance]) {
                    let tally = mem::take(&mut self.current[node as usize]);
                    for arc in self.diagram.arcs(node as usize) {
                        self.extend(tally, arc, distance as u16, excess);
                    }
                }
            }
        }
    }

    fn count(mut self, lightest: u16) -> Result<Spectrum, Error> {
        let start = Tally {
            paths: 1.into(),
            input_weight: 0.into(),
        };
        for arc in self.diagram.departures() {
            self.extend(start, arc, lightest, 0);
        }
        let free_distance = usize::from(lightest);
        for excess in 0..self.returned.len() {
            let waiting = self.waiting.iter().map(Vec::len).sum();
            within("sets of paths in flight", waiting, MAX_WAITING)?;
            self.sweep(excess);
            let term = self.returned[excess];
            if term.paths == C::FULL || term.input_weight == C::FULL {
                return Err(Error::CountOverflow {
                    weight: free_distance + excess,
                });
            }
        }
        let widen = |term: &Tally<C>| (term.paths.into(), term.input_weight.into());
        let (paths, input_weights) = self.returned.iter().map(widen).unzip();
        Ok(Spectrum {
            free_distance,
            paths,
            input_weights,
        })
    }
}

impl Diagram<'_> {
    /// Whether branches of weight 0 form a cycle outside state 0.
    ///
    /// The nodes that j of them in a row can reach grow fewer as j grows, and die out unless there
    /// is such a cycle.
    fn has_silent_cycle(&self) -> bool {
        let states = self.trellis.states();
        let mut reached: Vec<u32> = (0..self.period)
            .flat_map(|phase| phase * states + 1..(phase + 1) * states)
            .map(|node| node as u32)
            .collect();
        let mut is_reached = vec![false; self.to_zero.len()];
        loop {
            let mut onward = Vec::new();
            for &node in &reached {
                let silent = self.arcs(node as usize).filter(|arc| arc.weight == 0);
                for target in silent.filter_map(|arc| arc.target) {
                    if !mem::replace(&mut is_reached[target], true) {
                        onward.push(target as u32);
                    }
                }
            }
            if onward.len() == reached.len() {
                return !reached.is_empty();
            }
            for &node in &onward {
                is_reached[node as usize] = false;
            }
            reached = onward;
        }
    }

    pub(super) fn spectrum(&self, terms: usize) -> Result<Spectrum, Error> {
        within("terms", terms, MAX_TERMS)?;
        let lightest = self.departures().map(|arc| arc.best).min();
        // Puncturing can erase a whole path, and that closes a cycle of weight 0 through state 0.
        let lightest = lightest
            .filter(|&weight| weight > 0 && !self.has_silent_cycle())
            .ok_or(Error::Catastrophic)?;
        // Narrow counts mostly do, in a quarter of the memory.
        match Census::<u32>::new(self, terms).count(lightest) {
            Err(Error::CountOverflow { .. }) => Census::<u128>::new(self, terms).count(lightest),
            outcome => outcome,
        }
    }
}

impl Trellis {
    /// The first `terms` terms of the distance spectrum.
    ///
    /// # Errors
    /// [`Error::Catastrophic`], [`Error::CountOverflow`]; [`Error::TooLarge`] past 4096 terms, or
    /// once 2²⁴ sets of partial paths are held, which takes a trellis near its own limit.
    pub fn spectrum(&self, terms: usize) -> Result<Spectrum, Error> {
        Diagram::unpunctured(self)?.spectrum(terms)
    }
}
