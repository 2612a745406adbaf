//! The search tree: components are built one cycle at a time.
//!
//! A component is held in reduced echelon form read from the right: each row ends in a 1, its pivot,
//! and the other rows are 0 there. The rows with a pivot among the first m cycles then span the
//! subcode on those cycles. A node decides, cycle by cycle and component by component, whether there
//! is a row with that pivot, and which.
//!
//! Shifting cycles is factored out as the rows are made: an entry that first links the cycle of its
//! column to that of its pivot must be the least of its r shifts.

use gf_core::{Field as _, FiniteField, GfElem, Matrix, Ring, TritWord};
use smallvec::SmallVec;

use super::components::{Components, MAX_CYCLES, Row};

/// The rows of one component.
pub type Rows = SmallVec<[Row; 6]>;

/// Which cycles the entries so far have linked, as a label for each.
#[derive(Clone, Copy)]
pub struct Forest(pub [u8; MAX_CYCLES]);

impl Forest {
    pub fn new() -> Self {
        Self(std::array::from_fn(|cycle| cycle as u8))
    }

    /// Moves the tree of `cycle` into that of `other`, and tells whether they were apart.
    #[inline]
    pub fn link(&mut self, cycle: usize, other: usize) -> bool {
        let (from, to) = (self.0[cycle], self.0[other]);
        self.0 = self.0.map(|label| if label == from { to } else { label });
        from != to
    }

    pub fn trees(&self, cycles: usize) -> usize {
        (0..cycles)
            .filter(|&cycle| usize::from(self.0[cycle]) == cycle)
            .count()
    }
}

/// One part in `count` of the children of a node.
#[derive(Clone, Copy)]
pub struct Part {
    pub index: u64,
    pub count: u64,
}

impl Part {
    pub const ALL: Self = Self { index: 0, count: 1 };
}

/// C(σ) and the start of the components.
#[derive(Clone)]
pub struct Node {
    /// Slot `cycle * components + component` is the row with that pivot, if there is one.
    pub slots: SmallVec<[Option<Row>; 8]>,
    pub forest: Forest,
    /// Spans the words that every code below this node has.
    pub basis: SmallVec<[TritWord; 32]>,
}

impl Node {
    pub fn root(fixed_basis: &[TritWord]) -> Self {
        Self {
            slots: SmallVec::new(),
            forest: Forest::new(),
            basis: fixed_basis.into(),
        }
    }

    pub fn is_complete(&self, components: &Components) -> bool {
        self.slots.len() == components.count() * components.automorphism.cycles()
    }

    /// The slots of one component, by cycle.
    fn slots_of(
        &self,
        components: &Components,
        component: usize,
    ) -> impl Iterator<Item = &Option<Row>> {
        self.slots
            .iter()
            .skip(component)
            .step_by(components.count())
    }

    pub fn rows(&self, components: &Components, component: usize) -> Rows {
        self.slots_of(components, component)
            .flatten()
            .copied()
            .collect()
    }

    /// A basis of the dual of a complete component.
    pub fn dual_rows(&self, components: &Components, component: usize) -> Rows {
        let field = &components.field;
        let check = |free: usize| {
            let mut check = Row::default();
            check[free] = field.one();
            for (entry, slot) in check.iter_mut().zip(self.slots_of(components, component)) {
                if let Some(row) = slot {
                    *entry = field.neg(&row[free]);
                }
            }
            check
        };
        self.free_columns(components, component)
            .into_iter()
            .map(check)
            .collect()
    }

    /// The cycles so far that are no pivot of a component.
    fn free_columns(
        &self,
        components: &Components,
        component: usize,
    ) -> SmallVec<[usize; MAX_CYCLES]> {
        let slots = self.slots_of(components, component).enumerate();
        slots
            .filter(|(_, slot)| slot.is_none())
            .map(|(cycle, _)| cycle)
            .collect()
    }

    /// Visits the ways to fill the next slot.
    pub fn for_each_child(&self, components: &Components, part: Part, visit: &mut dyn FnMut(Self)) {
        let (pivot, component) = (
            self.slots.len() / components.count(),
            self.slots.len() % components.count(),
        );
        let automorphism = components.automorphism;
        let free = self.free_columns(components, component);
        // A self-dual component has as many pivots as other columns.
        let may_skip = !automorphism.is_hermitian() || 2 * free.len() < automorphism.cycles();
        if may_skip && part.index == 0 {
            visit(self.child(components, None, self.forest));
        }
        let mut offer = |mut row: Row| {
            let mut forest = self.forest;
            let is_settled = |&column: &usize| {
                components.field.is_zero(&row[column])
                    || !forest.link(column, pivot)
                    || components.is_least_shift(row[column])
            };
            if free.iter().all(is_settled) {
                row[pivot] = components.field.one();
                visit(self.child(components, Some(row), forest));
            }
        };
        if automorphism.is_hermitian() {
            for_each_isotropic_start(
                components,
                &self.rows(components, component),
                &free,
                part,
                &mut offer,
            );
        } else {
            let units: Rows = free
                .iter()
                .map(|&column| unit_row(components, column))
                .collect();
            combinations(components, &units, part).for_each(offer);
        }
    }

    fn child(&self, components: &Components, slot: Option<Row>, forest: Forest) -> Self {
        let mut child = Self {
            slots: SmallVec::from_slice(&self.slots),
            forest,
            basis: SmallVec::from_slice(&self.basis),
        };
        if let Some(row) = &slot {
            components.expand(
                self.slots.len() % components.count(),
                false,
                row,
                &mut child.basis,
            );
        }
        child.slots.push(slot);
        if child.is_complete(components) && !components.automorphism.is_hermitian() {
            for component in 0..components.count() {
                for row in child.dual_rows(components, component) {
                    components.expand(component, true, &row, &mut child.basis);
                }
            }
        }
        child
    }
}

/// Visits the words x on the `free` columns that are orthogonal to `rows` and have ⟨x, x⟩ = −1, so
/// that x followed by a 1 keeps the component self-orthogonal.
fn for_each_isotropic_start(
    components: &Components,
    rows: &[Row],
    free: &[usize],
    part: Part,
    visit: &mut impl FnMut(Row),
) {
    let field = &components.field;
    let mut others = orthogonal_space(components, rows, free);
    let Some(last) = split_off_anisotropic(components, &mut others) else {
        return;
    };
    let scale = field
        .inv(&components.product(&last, &last))
        .unwrap_or_default();
    // With x = rest + y·last, the condition is y·ȳ·⟨last, last⟩ = −1 − ⟨rest, rest⟩.
    for rest in combinations(components, &others, part) {
        let missing = field.sub(&field.from_i64(-1), &components.product(&rest, &rest));
        for y in components.with_norm(field.mul(&missing, &scale)) {
            visit(plus_multiple(components, rest, y, &last));
        }
    }
}

/// A basis of the words on the `free` columns that are orthogonal to `rows`.
fn orthogonal_space(components: &Components, rows: &[Row], free: &[usize]) -> Rows {
    let conjugates = rows
        .iter()
        .flat_map(|row| free.iter().map(|&column| components.conjugate(row[column])));
    let kernel = Matrix::new(
        &components.field,
        rows.len(),
        free.len(),
        conjugates.collect(),
    )
    .and_then(|matrix| matrix.kernel());
    let spread = |entries: &[GfElem]| {
        let mut row = Row::default();
        free.iter()
            .zip(entries)
            .for_each(|(&column, &entry)| row[column] = entry);
        row
    };
    kernel
        .expect("the matrix is small and has its shape")
        .iter_rows()
        .map(spread)
        .collect()
}

/// Takes from the basis of a non-degenerate space a word that is not orthogonal to itself, and makes
/// the rest orthogonal to it. `None` if the space is 0.
fn split_off_anisotropic(components: &Components, basis: &mut Rows) -> Option<Row> {
    let field = &components.field;
    let first = basis.pop()?;
    // ⟨a + λb, a + λb⟩ = ⟨a, a⟩ + Tr(λ⟨b, a⟩) + λλ̄⟨b, b⟩ vanishes for all λ only if ⟨b, a⟩ = 0.
    let mixtures = basis.iter().flat_map(|other| {
        field
            .elements()
            .map(|factor| plus_multiple(components, first, factor, other))
    });
    let word = [first]
        .into_iter()
        .chain(mixtures)
        .find(|word| !field.is_zero(&components.product(word, word)))?;
    let scale = field.neg(&field.inv(&components.product(&word, &word))?);
    for other in basis {
        *other = plus_multiple(
            components,
            *other,
            field.mul(&components.product(other, &word), &scale),
            &word,
        );
    }
    Some(word)
}

/// A part of the linear combinations of `rows`.
fn combinations<'a>(
    components: &'a Components,
    rows: &'a [Row],
    part: Part,
) -> impl Iterator<Item = Row> + 'a {
    let (field, order) = (&components.field, components.field.order());
    let numbers =
        (part.index..order.saturating_pow(rows.len() as u32)).step_by(part.count as usize);
    numbers.map(move |mut number| {
        rows.iter().fold(Row::default(), |sum, row| {
            let factor = field.from_int(number % order).unwrap_or_default();
            number /= order;
            plus_multiple(components, sum, factor, row)
        })
    })
}

/// `sum` + `factor`·`row`.
#[inline]
pub fn plus_multiple(components: &Components, mut sum: Row, factor: GfElem, row: &Row) -> Row {
    let field = &components.field;
    for (sum, entry) in sum.iter_mut().zip(&row[..components.automorphism.cycles()]) {
        if !field.is_zero(entry) {
            *sum = field.add(sum, &field.mul(&factor, entry));
        }
    }
    sum
}

fn unit_row(components: &Components, column: usize) -> Row {
    let mut row = Row::default();
    row[column] = components.field.one();
    row
}
