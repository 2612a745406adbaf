//! Isomorph rejection: of each class, only the node with the least slots is kept.
//!
//! With C(σ) fixed and the shifts factored out, what is left of the normalizer is the signed
//! permutations of the cycles that extend to automorphisms of C(σ), times the multipliers. If a map
//! takes the first j cycles from among those decided, the first slots of the image are known
//! already, and if they are less, no code below the node is the least of its class.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use gf_core::{Field as _, FiniteField, GfElem, Ring};
use smallvec::SmallVec;

use super::components::{Components, MAX_CYCLES, Row, Source};
use super::node::{Forest, Node, Rows, plus_multiple};
use crate::Monomial;

/// The maps that take the first cycles from the same places, and differ in signs alone.
struct Rearrangement {
    /// Where the first `known` cycles come from, and then the other decided cycles.
    order: Vec<usize>,
    known: usize,
    /// The sets of negated cycles. Negating all changes nothing, so none has the first.
    signs: Vec<u16>,
}

/// The group, arranged for each number of decided cycles.
pub struct Symmetry {
    rearrangements: Vec<Vec<Rearrangement>>,
    /// For each multiplier, the source of each component.
    multipliers: Vec<Vec<Source>>,
}

/// A component in echelon form, as its row or none for each pivot.
type Echelon = SmallVec<[Option<Row>; 8]>;

impl Symmetry {
    /// From generators of the group of the shrunk C(σ).
    pub fn new(components: &Components, generators: &[Monomial]) -> Self {
        let cycles = components.automorphism.cycles();
        let group = action_on_cycles(generators, cycles);
        Self {
            rearrangements: (0..=cycles)
                .map(|decided| rearrangements(&group, decided))
                .collect(),
            multipliers: (1..components.automorphism.prime())
                .map(|t| components.sources(t))
                .collect(),
        }
    }

    /// The number of maps, with −1 and 1 counted as one.
    pub fn order(&self) -> usize {
        let complete = self.rearrangements.last().into_iter().flatten();
        complete
            .map(|rearrangement| rearrangement.signs.len())
            .sum::<usize>()
            * self.multipliers.len()
    }

    /// `None` if some map lessens a node that ends with a cycle. Otherwise, for a complete node, the
    /// number of maps that fix it.
    pub fn stabilizer(&self, components: &Components, node: &Node) -> Option<usize> {
        let count = components.count();
        // The dual of a component is known only once the component is complete.
        let has_duals = node.is_complete(components) && !components.automorphism.is_hermitian();
        let own = (0..count).map(|component| node.rows(components, component));
        let duals = (0..count)
            .filter(|_| has_duals)
            .map(|component| node.dual_rows(components, component));
        let bases: Vec<Rows> = own.chain(duals).collect();
        let is_usable =
            |sources: &&Vec<Source>| has_duals || sources.iter().all(|source| !source.is_dual);

        let mut images = vec![Echelon::new(); bases.len()];
        let mut stabilizer = 0;
        for rearrangement in &self.rearrangements[node.slots.len() / count] {
            for (image, rows) in images.iter_mut().zip(&bases) {
                rearrange(components, rows, rearrangement, image);
            }
            for sources in self.multipliers.iter().filter(is_usable) {
                for &signs in &rearrangement.signs {
                    match compare(components, &images, sources, signs, node) {
                        Ordering::Less => return None,
                        Ordering::Equal => stabilizer += 1,
                        Ordering::Greater => {}
                    }
                }
            }
        }
        Some(stabilizer)
    }
}

/// All signed permutations of the cycles in the group, each as the source and factor of each cycle.
fn action_on_cycles(generators: &[Monomial], cycles: usize) -> BTreeSet<Vec<(usize, u8)>> {
    let identity: Vec<_> = (0..cycles).map(|cycle| (cycle, 1)).collect();
    let mut group = BTreeSet::from([identity.clone()]);
    let mut unexplored = vec![identity];
    while let Some(element) = unexplored.pop() {
        for generator in generators {
            let follow = |&(cycle, factor): &(usize, u8)| {
                let (next, next_factor) = generator.images()[cycle];
                (next, factor * next_factor % 3)
            };
            let product: Vec<_> = element.iter().map(follow).collect();
            if group.insert(product.clone()) {
                unexplored.push(product);
            }
        }
    }
    group
}

fn rearrangements(group: &BTreeSet<Vec<(usize, u8)>>, decided: usize) -> Vec<Rearrangement> {
    let mut signs_by_sources: BTreeMap<Vec<usize>, BTreeSet<u16>> = BTreeMap::new();
    for element in group {
        let known = || element.iter().take_while(|&&(source, _)| source < decided);
        let negated = known()
            .enumerate()
            .map(|(cycle, &(_, factor))| u16::from(factor != element[0].1) << cycle);
        let sources = known().map(|&(source, _)| source).collect();
        signs_by_sources
            .entry(sources)
            .or_default()
            .insert(negated.sum());
    }
    let describe = |(sources, signs): (Vec<usize>, BTreeSet<u16>)| Rearrangement {
        order: sources
            .iter()
            .copied()
            .chain((0..decided).filter(|cycle| !sources.contains(cycle)))
            .collect(),
        known: sources.len(),
        signs: signs.into_iter().collect(),
    };
    // Those that move the first cycles come last in the map, and are the likeliest to reject.
    signs_by_sources.into_iter().rev().map(describe).collect()
}

/// Sets `image` to the echelon form of the rearranged component on its known cycles.
fn rearrange(
    components: &Components,
    rows: &[Row],
    rearrangement: &Rearrangement,
    image: &mut Echelon,
) {
    let field = &components.field;
    let permute = |row: &Row| {
        let mut permuted = Row::default();
        permuted
            .iter_mut()
            .zip(&rearrangement.order)
            .for_each(|(entry, &source)| *entry = row[source]);
        permuted
    };
    let mut unused: Rows = rows.iter().map(permute).collect();
    image.clear();
    image.resize(rearrangement.known, None);
    for pivot in (0..rearrangement.order.len()).rev() {
        let Some(found) = unused.iter().position(|row| !field.is_zero(&row[pivot])) else {
            continue;
        };
        let mut pivot_row = unused.swap_remove(found);
        let inverse = field.inv(&pivot_row[pivot]).unwrap_or_default();
        pivot_row[..=pivot]
            .iter_mut()
            .for_each(|entry| *entry = field.mul(entry, &inverse));
        for row in unused.iter_mut().chain(image.iter_mut().flatten()) {
            *row = plus_multiple(components, *row, field.neg(&row[pivot]), &pivot_row);
        }
        if let Some(slot) = image.get_mut(pivot) {
            *slot = Some(pivot_row);
        }
    }
}

/// Compares the known slots of an image, after a multiplier, signs and the settling of shifts, with
/// those of `node`. An empty slot is less than a row.
fn compare(
    components: &Components,
    images: &[Echelon],
    sources: &[Source],
    signs: u16,
    node: &Node,
) -> Ordering {
    let field = &components.field;
    let mut shifts = Shifts {
        forest: Forest::new(),
        steps: [0; MAX_CYCLES],
    };
    for (pivot, slots) in node
        .slots
        .chunks(sources.len())
        .take(images[0].len())
        .enumerate()
    {
        for (component, source) in sources.iter().enumerate() {
            let image =
                &images[source.component + usize::from(source.is_dual) * sources.len()][pivot];
            let slot = &slots[component];
            let (Some(image), Some(row)) = (image, slot) else {
                match image.is_some().cmp(&slot.is_some()) {
                    Ordering::Equal => continue,
                    unequal => return unequal,
                }
            };
            for column in 0..pivot {
                let mut entry = field.pow(&image[column], 3_u64.pow(source.frobenius));
                if (signs >> column ^ signs >> pivot) & 1 == 1 {
                    entry = field.neg(&entry);
                }
                let entry = shifts.settle(components, component, entry, column, pivot);
                if entry != row[column] {
                    return field.to_int(&entry).cmp(&field.to_int(&row[column]));
                }
            }
        }
    }
    Ordering::Equal
}

/// The shifts of the cycles that bring an image into the form in which nodes are made.
struct Shifts {
    forest: Forest,
    steps: [usize; MAX_CYCLES],
}

impl Shifts {
    /// The next entry once shifted. If it links two trees, one is shifted to make the entry least.
    fn settle(
        &mut self,
        components: &Components,
        component: usize,
        entry: GfElem,
        column: usize,
        pivot: usize,
    ) -> GfElem {
        let (field, prime) = (&components.field, components.automorphism.prime());
        if field.is_zero(&entry) {
            return entry;
        }
        let entry = components.shift(
            component,
            entry,
            self.steps[column] + prime - self.steps[pivot],
        );
        let labels = self.forest.0;
        if !self.forest.link(column, pivot) {
            return entry;
        }
        let shifted = (0..prime).map(|steps| (components.shift(component, entry, steps), steps));
        let (least, extra) = shifted
            .min_by_key(|(entry, _)| field.to_int(entry))
            .unwrap_or((entry, 0));
        for (steps, _) in self
            .steps
            .iter_mut()
            .zip(labels)
            .filter(|&(_, label)| label == labels[column])
        {
            *steps = (*steps + extra) % prime;
        }
        least
    }
}
