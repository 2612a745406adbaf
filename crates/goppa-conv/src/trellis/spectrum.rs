//! The distance spectrum.
//!
//! A partial path has an *excess*: its weight, plus the lightest way on to state 0, less the free
//! distance. That never falls along the path, and ends as the index of the path's term. So the
//! terms are counted one excess after another, and no path too heavy for them is ever followed.

use alloc::{vec, vec::Vec};

use super::distance::{Arc, Diagram, MAX_TERMS};
use crate::error::within;
use crate::{Error, Trellis};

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

/// A set of paths. Its counts saturate; each is part of a term, which then saturates too.
#[derive(Clone, Copy, Default)]
struct Tally {
    paths: u128,
    input_weight: u128,
}

impl Tally {
    fn add(&mut self, other: Self) {
        self.paths = self.paths.saturating_add(other.paths);
        self.input_weight = self.input_weight.saturating_add(other.input_weight);
    }
}

/// The paths in flight.
struct Census<'a> {
    trellis: &'a Trellis,
    /// Those of the current excess, at each node.
    current: Vec<Tally>,
    /// Those of each later excess, with their nodes.
    waiting: Vec<Vec<(usize, Tally)>>,
    /// Those that are back in state 0, for each excess.
    returned: Vec<Tally>,
}

impl Census<'_> {
    /// Extends paths of the current `excess` by `arc`, which adds `detour` to it.
    #[inline]
    fn extend(&mut self, mut tally: Tally, arc: Arc, excess: usize, detour: u32) {
        let excess = excess + detour as usize;
        if excess >= self.returned.len() {
            return;
        }
        let nonzero = self
            .trellis
            .input(arc.branch)
            .filter(|&symbol| symbol != 0)
            .count();
        let added = tally.paths.saturating_mul(nonzero as u128);
        tally.input_weight = tally.input_weight.saturating_add(added);
        match arc.target {
            None => self.returned[excess].add(tally),
            Some(node) if detour == 0 => self.current[node].add(tally),
            Some(node) => self.waiting[excess].push((node, tally)),
        }
    }
}

impl Diagram<'_> {
    /// The nodes outside state 0, ordered so that each branch of a lightest way leads forward.
    /// A cycle of such branches would have weight 0.
    fn descending_order(&self) -> Result<Vec<u32>, Error> {
        let descents = |node: usize| {
            let lightest = self
                .arcs(node)
                .filter(move |arc| arc.best == self.to_zero[node]);
            lightest.filter_map(|arc| arc.target)
        };
        let states = self.trellis.states();
        let nodes = || (0..self.period).flat_map(|phase| phase * states + 1..(phase + 1) * states);
        let mut unplaced_sources = vec![0_u32; self.to_zero.len()];
        nodes()
            .flat_map(descents)
            .for_each(|target| unplaced_sources[target] += 1);
        let ready = nodes().filter(|&node| unplaced_sources[node] == 0);
        let mut order: Vec<_> = ready.map(|node| node as u32).collect();
        let mut placed = 0;
        while let Some(&node) = order.get(placed) {
            placed += 1;
            for target in descents(node as usize) {
                unplaced_sources[target] -= 1;
                if unplaced_sources[target] == 0 {
                    order.push(target as u32);
                }
            }
        }
        if placed < self.period * (states - 1) {
            Err(Error::Catastrophic)
        } else {
            Ok(order)
        }
    }

    pub(super) fn spectrum(&self, terms: usize) -> Result<Spectrum, Error> {
        within("terms", terms, MAX_TERMS)?;
        let order = self.descending_order()?;
        let lightest = self.departures().map(|arc| arc.best).min();
        // Puncturing can erase a whole path, and that closes a cycle of weight 0 through state 0.
        let lightest = lightest
            .filter(|&weight| weight > 0)
            .ok_or(Error::Catastrophic)?;
        let mut census = Census {
            trellis: self.trellis,
            current: vec![Tally::default(); self.to_zero.len()],
            waiting: vec![Vec::new(); terms],
            returned: vec![Tally::default(); terms],
        };
        for arc in self.departures() {
            census.extend(
                Tally {
                    paths: 1,
                    input_weight: 0,
                },
                arc,
                0,
                arc.best - lightest,
            );
        }
        for excess in 0..terms {
            for (node, tally) in core::mem::take(&mut census.waiting[excess]) {
                census.current[node].add(tally);
            }
            for node in order.iter().map(|&node| node as usize) {
                if census.current[node].paths > 0 {
                    let tally = core::mem::take(&mut census.current[node]);
                    for arc in self.arcs(node) {
                        census.extend(tally, arc, excess, arc.best - self.to_zero[node]);
                    }
                }
            }
            let term = census.returned[excess];
            if term.paths.max(term.input_weight) == u128::MAX {
                return Err(Error::CountOverflow {
                    weight: lightest as usize + excess,
                });
            }
        }
        let terms = census
            .returned
            .iter()
            .map(|term| (term.paths, term.input_weight));
        let (paths, input_weights) = terms.unzip();
        Ok(Spectrum {
            free_distance: lightest as usize,
            paths,
            input_weights,
        })
    }
}

impl Trellis {
    /// The first `terms` terms of the distance spectrum.
    ///
    /// # Errors
    /// [`Error::Catastrophic`], [`Error::CountOverflow`]; [`Error::TooLarge`] past 4096 terms.
    pub fn spectrum(&self, terms: usize) -> Result<Spectrum, Error> {
        Diagram::unpunctured(self)?.spectrum(terms)
    }
}
