//! Shortest paths in the state diagram: the free distance and the column distances.

use alloc::{vec, vec::Vec};

use gf_core::{Gf, Poly};

use super::tables::MAX_BRANCHES;
use crate::error::within;
use crate::{Error, Polynomial, Symbol, Trellis};

pub(super) const MAX_TERMS: usize = 4096;

/// The free distance of a [`Code`](crate::Code), and a word that has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FreeDistance {
    input: Vec<Polynomial>,
    witness: Vec<Polynomial>,
}

impl FreeDistance {
    /// The least weight of a nonzero codeword.
    pub fn distance(&self) -> usize {
        crate::weight(&self.witness)
    }

    /// A codeword of that weight.
    pub fn witness(&self) -> &[Polynomial] {
        &self.witness
    }

    /// The input for which [`Code::encoder`](crate::Code::encoder) gives the witness.
    pub fn input(&self) -> &[Polynomial] {
        &self.input
    }
}

/// The state diagram with a weight on each branch, repeated for each phase of the puncturing.
///
/// A node is phase·states + state.
pub(super) struct Diagram<'a> {
    pub trellis: &'a Trellis,
    pub period: usize,
    /// For each node, the weights of the branches that leave it.
    weights: Vec<u16>,
    /// For each node, the least weight on a way to state 0.
    pub to_zero: Vec<u32>,
}

/// A branch of a [`Diagram`].
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub branch: usize,
    /// The node that it enters, or `None` in state 0, where paths end.
    pub target: Option<usize>,
    /// The least weight of a way to state 0 that starts with it.
    pub best: u32,
}

impl<'a> Diagram<'a> {
    /// `kept` tells, for each phase and each output, whether the symbol is sent.
    pub fn new(trellis: &'a Trellis, kept: &[bool]) -> Result<Self, Error> {
        let (outputs, branches) = (trellis.outputs(), trellis.states() * trellis.fan());
        let period = kept.len() / outputs;
        within(
            "trellis branches in a period",
            branches.saturating_mul(period),
            MAX_BRANCHES,
        )?;
        let mut weights = vec![0; branches * period];
        for (weights, kept) in weights
            .chunks_exact_mut(branches)
            .zip(kept.chunks_exact(outputs))
        {
            for column in (0..outputs).filter(|&column| kept[column]) {
                let idle = trellis.output(0)[column];
                for (weight, block) in weights
                    .iter_mut()
                    .zip(trellis.0.output.chunks_exact(outputs))
                {
                    *weight += u16::from(block[column] != idle);
                }
            }
        }
        let mut diagram = Self {
            trellis,
            period,
            weights,
            to_zero: Vec::new(),
        };
        diagram.to_zero = diagram.distances_to_zero();
        Ok(diagram)
    }

    pub fn unpunctured(trellis: &'a Trellis) -> Result<Self, Error> {
        Self::new(trellis, &vec![true; trellis.outputs()])
    }

    /// Dijkstra's algorithm, backwards, with a bucket for each distance.
    fn distances_to_zero(&self) -> Vec<u32> {
        let (states, fan) = (self.trellis.states(), self.trellis.fan());
        let mut distances = vec![u32::MAX; states * self.period];
        // No way is heavier than a zero tail, and none that is tried has more than one more branch.
        let mut buckets =
            vec![Vec::new(); (self.trellis.memory() + 1) * self.trellis.outputs() + 1];
        for phase in 0..self.period {
            distances[phase * states] = 0;
            buckets[0].push((phase as u32, 0));
        }
        for distance in 0..buckets.len() as u32 {
            while let Some((phase, state)) = buckets[distance as usize].pop() {
                if distances[phase as usize * states + state as usize] < distance {
                    continue;
                }
                let earlier = phase.checked_sub(1).unwrap_or(self.period as u32 - 1);
                let first = earlier as usize * states;
                for edge in self.trellis.entering(state as usize) {
                    let total =
                        distance + u32::from(self.weights[first * fan + edge.branch as usize]);
                    let known = &mut distances[first + edge.source as usize];
                    if total < *known {
                        *known = total;
                        buckets[total as usize].push((earlier, edge.source));
                    }
                }
            }
        }
        distances
    }

    /// The branches that leave `node`.
    #[inline]
    pub fn arcs(&self, node: usize) -> impl Iterator<Item = Arc> {
        let (states, fan) = (self.trellis.states(), self.trellis.fan());
        // The number of states is far above the period, so spare most nodes the division.
        let phase = if node < states { 0 } else { node / states };
        let first = if phase + 1 == self.period {
            0
        } else {
            (phase + 1) * states
        };
        let weights = &self.weights[node * fan..][..fan];
        self.trellis
            .leaving(node - phase * states)
            .zip(weights)
            .map(move |(branch, &weight)| {
                let next = self.trellis.next(branch);
                let best = u32::from(weight) + self.to_zero[first + next];
                Arc {
                    branch,
                    target: (next != 0).then_some(first + next),
                    best,
                }
            })
    }

    /// The branches that leave state 0 with a nonzero input, in each phase.
    pub fn departures(&self) -> impl Iterator<Item = Arc> {
        (0..self.period).flat_map(|phase| self.arcs(phase * self.trellis.states()).skip(1))
    }
}

impl Trellis {
    /// The lightest path that leaves state 0 and returns. The encoder must not be catastrophic, or
    /// the descent could circle for ever.
    pub(crate) fn lightest_word(&self, field: &Gf) -> Result<FreeDistance, Error> {
        let diagram = Diagram::unpunctured(self)?;
        let (mut input, mut output) = (Vec::new(), Vec::new());
        let mut step = diagram.departures().min_by_key(|arc| arc.best);
        while let Some(Arc { branch, target, .. }) = step {
            input.extend(self.input(branch));
            output.extend_from_slice(self.output(branch));
            step = target.and_then(|node| diagram.arcs(node).min_by_key(|arc| arc.best));
        }
        Ok(FreeDistance {
            input: streams(field, &input, self.inputs())?,
            witness: streams(field, &output, self.outputs())?,
        })
    }

    pub(crate) fn column_distances(&self, terms: usize) -> Result<Vec<usize>, Error> {
        within("terms", terms, MAX_TERMS)?;
        let weights = Diagram::unpunctured(self)?.weights;
        let mut reached = vec![usize::MAX; self.states()];
        reached[0] = 0;
        let mut distances = Vec::with_capacity(terms);
        for time in 0..terms {
            let lightest = |state| {
                let edges = self
                    .entering(state)
                    .iter()
                    .filter(|edge| time > 0 || edge.branch != 0);
                let total = |edge: &super::Edge| {
                    reached[edge.source as usize]
                        .saturating_add(weights[edge.branch as usize].into())
                };
                edges.map(total).fold(usize::MAX, usize::min)
            };
            reached = (0..self.states()).map(lightest).collect();
            let least = reached.iter().copied().fold(usize::MAX, usize::min);
            distances.push(least);
            if reached[0] == least {
                // The lightest path can idle from here on.
                distances.resize(terms, least);
                break;
            }
        }
        Ok(distances)
    }
}

/// Takes `count` interleaved streams apart.
fn streams(field: &Gf, symbols: &[Symbol], count: usize) -> Result<Vec<Polynomial>, Error> {
    let stream = |first| {
        let numbers = symbols
            .iter()
            .skip(first)
            .step_by(count)
            .map(|&symbol| u64::from(symbol));
        Ok(Poly::from_ints(field, &numbers.collect::<Vec<_>>())?)
    };
    (0..count).map(stream).collect()
}
