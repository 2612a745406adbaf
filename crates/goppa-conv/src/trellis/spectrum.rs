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

/// A branch, with all that the count needs of it.
#[derive(Clone, Copy)]
struct Step {
    /// The place of the node that it enters, or `RETURN`.
    target: u32,
    /// What it adds to the excess.
    detour: u16,
    input_weight: u16,
}

/// The target of a step into state 0.
const RETURN: u32 = u32::MAX;

/// The paths in flight. Nodes go by their places in the descending order.
struct Census {
    /// Those of the current excess, at each node.
    current: Vec<Tally>,
    /// A bit for each node that has any; few do at a low excess.
    occupied: Vec<u64>,
    /// Those of each later excess, with their nodes.
    waiting: Vec<Vec<(u32, Tally)>>,
    /// Those that are back in state 0, for each excess.
    returned: Vec<Tally>,
}

impl Census {
    #[inline]
    fn arrive(&mut self, place: u32, tally: Tally) {
        self.current[place as usize].add(tally);
        self.occupied[place as usize / 64] |= 1 << (place % 64);
    }

    /// Extends paths of the current `excess` by `step`.
    #[inline]
    fn extend(&mut self, mut tally: Tally, step: Step, excess: usize) {
        let excess = excess + usize::from(step.detour);
        if excess >= self.returned.len() {
            return;
        }
        let added = tally.paths.saturating_mul(step.input_weight.into());
        tally.input_weight = tally.input_weight.saturating_add(added);
        match step.target {
            RETURN => self.returned[excess].add(tally),
            place if step.detour == 0 => self.arrive(place, tally),
            place => self.waiting[excess].push((place, tally)),
        }
    }

    /// Moves on all paths of this `excess`. Each node has `fan` of the `steps`.
    fn sweep(&mut self, excess: usize, steps: &[Step], fan: usize) {
        for (place, tally) in core::mem::take(&mut self.waiting[excess]) {
            self.arrive(place, tally);
        }
        for word in 0..self.occupied.len() {
            while self.occupied[word] != 0 {
                let place = 64 * word + self.occupied[word].trailing_zeros() as usize;
                self.occupied[word] &= self.occupied[word] - 1;
                let tally = core::mem::take(&mut self.current[place]);
                for &step in &steps[place * fan..][..fan] {
                    self.extend(tally, step, excess);
                }
            }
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
        let mut places = vec![RETURN; self.to_zero.len()];
        for (place, &node) in (0..).zip(&order) {
            places[node as usize] = place;
        }
        // A detour is at most the weight of a branch and a zero tail, 256·24.
        let step = |arc: Arc, least: u32| Step {
            target: arc.target.map_or(RETURN, |node| places[node]),
            detour: (arc.best - least) as u16,
            input_weight: self.trellis.input_weight(arc.branch),
        };
        let fan = self.trellis.fan();
        let mut steps = Vec::with_capacity(order.len() * fan);
        for node in order.iter().map(|&node| node as usize) {
            steps.extend(self.arcs(node).map(|arc| step(arc, self.to_zero[node])));
        }
        let mut census = Census {
            current: vec![Tally::default(); order.len()],
            occupied: vec![0; order.len().div_ceil(64)],
            waiting: vec![Vec::new(); terms],
            returned: vec![Tally::default(); terms],
        };
        for arc in self.departures() {
            census.extend(
                Tally {
                    paths: 1,
                    input_weight: 0,
                },
                step(arc, lightest),
                0,
            );
        }
        for excess in 0..terms {
            census.sweep(excess, &steps, fan);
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
    /// The nonzero symbols in the input of `branch`.
    #[inline]
    fn input_weight(&self, branch: usize) -> u16 {
        if self.order() == 2 {
            return self.0.input[branch].count_ones() as u16;
        }
        self.input(branch).filter(|&symbol| symbol != 0).count() as u16
    }

    /// The first `terms` terms of the distance spectrum.
    ///
    /// # Errors
    /// [`Error::Catastrophic`], [`Error::CountOverflow`]; [`Error::TooLarge`] past 4096 terms.
    pub fn spectrum(&self, terms: usize) -> Result<Spectrum, Error> {
        Diagram::unpunctured(self)?.spectrum(terms)
    }
}
