//! Setting aside zero columns and columns that repeat up to sign.
//!
//! They give a group huge symmetric factors that a graph search finds slowly and that are known
//! at sight.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::AutomorphismGroup;
use crate::{Code, Field, Monomial, Word};

/// A column, and the factor by which it differs from the core's column for its class.
type Member = (usize, u8);

/// The columns of a code, in classes of proportional ones.
pub struct ColumnClasses {
    length: usize,
    classes: Vec<Vec<Member>>,
    zeros: Vec<Member>,
    /// The code with one column for each class.
    core: Code,
}

impl ColumnClasses {
    pub fn new(code: &Code) -> Self {
        let (field, rows) = (code.field(), code.generator());
        let mut class_of = HashMap::new();
        let mut classes: Vec<Vec<Member>> = Vec::new();
        let mut zeros = Vec::new();
        for column in 0..code.length() {
            let entries = Word::from_fn(field, rows.len(), |row| rows[row].digit(column));
            let member = (column, entries.leading_digit());
            if entries.weight() == 0 {
                zeros.push(member);
                continue;
            }
            let class = *class_of.entry(entries.normalized()).or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() - 1
            });
            classes[class].push(member);
        }
        let shorten = |row: &Word| {
            Word::from_fn(field, classes.len(), |class| {
                let (column, factor) = classes[class][0];
                row.digit(column) * factor % 3
            })
        };
        let distinct = Code::spanned_by(field, classes.len(), rows.iter().map(shorten));
        Self {
            length: code.length(),
            classes,
            zeros,
            core: distinct,
        }
    }

    pub fn core(&self) -> &Code {
        &self.core
    }

    pub fn sizes(&self) -> Vec<u32> {
        self.classes
            .iter()
            .map(|class| class.len() as u32)
            .collect()
    }

    /// Lays out the classes in the core's canonical order, all members equal, and the zeros last.
    pub fn lift_canonical_map(&self, core_map: &Monomial) -> Monomial {
        let in_order = core_map.inverse();
        let members = in_order.images().iter().flat_map(|&(class, class_factor)| {
            self.classes[class]
                .iter()
                .map(move |&(column, factor)| (column, factor * class_factor % 3))
        });
        let sources: Vec<Member> = members.chain(self.zeros.iter().copied()).collect();
        Monomial::from_fn(self.length, |place| sources[place]).inverse()
    }

    /// The group of the code, from that of the core with the sizes of the classes as colours.
    pub fn lift_group(&self, core_group: &AutomorphismGroup) -> AutomorphismGroup {
        let lift = |map: &Monomial| {
            let moves =
                self.classes
                    .iter()
                    .zip(map.images())
                    .flat_map(|(class, &(image, factor))| {
                        class
                            .iter()
                            .zip(&self.classes[image])
                            .map(move |(&from, &to)| (from, to, factor))
                    });
            self.moving(moves)
        };
        let mut generators: Vec<_> = core_group.generators.iter().map(lift).collect();
        let mut order = core_group.order.clone();
        for class in self.classes.iter().chain([&self.zeros]) {
            let blocks: Vec<_> = class.iter().map(|&member| [member]).collect();
            generators.extend(Monomial::permuting_blocks(self.length, &blocks));
            order *= (1..=class.len()).product::<BigUint>();
        }
        if let (Field::Ternary, Some(&zero)) = (self.core.field(), self.zeros.first()) {
            generators.push(self.moving([(zero, zero, 2)]));
            order <<= self.zeros.len();
        }
        AutomorphismGroup { generators, order }
    }

    /// The map that takes members to members, times a factor, and leaves the other columns alone.
    fn moving(&self, moves: impl IntoIterator<Item = (Member, Member, u8)>) -> Monomial {
        let image = |((from, from_factor), (to, to_factor), factor): (Member, Member, u8)| {
            (from, (to, from_factor * to_factor * factor % 3))
        };
        Monomial::moving(self.length, moves.into_iter().map(image))
    }
}
