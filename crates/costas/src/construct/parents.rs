//! The Welch and Golomb arrays, from which every family starts.

use alloc::vec;
use core::iter::successors;

use gf_core::{FiniteField, Gf, GfElem, Ring};

use crate::{Error, Permutation};

#[derive(Clone, Copy, Debug)]
pub(super) enum Parent {
    /// W1.
    Welch { alpha: u64, offset: usize },
    /// G2.
    Golomb { alpha: u64, beta: u64 },
}

impl Parent {
    /// Builds it in linear time, from parameters that are known to be sound.
    pub fn build(self, field: &Gf) -> Permutation {
        let q = field.order() as usize;
        let number = |value: GfElem| field.to_int(&value) as usize;
        let columns = match self {
            Self::Welch { alpha, offset } => {
                let cycle = powers(field, alpha, offset as u64).take(q - 1);
                cycle.map(|power| number(power) - 1).collect()
            }
            Self::Golomb { alpha, beta } => {
                let mut column_of = vec![0u32; q];
                for (column, power) in (0..).zip(powers(field, beta, 1).take(q - 2)) {
                    column_of[number(power)] = column;
                }
                let complement = |power| number(field.sub(&field.one(), &power));
                let rows = powers(field, alpha, 1).take(q - 2);
                rows.map(|power| column_of[complement(power)] as usize)
                    .collect()
            }
        };
        Permutation::trusted(columns)
    }
}

/// The element with this number, if it is primitive.
pub(super) fn primitive(field: &Gf, element: u64) -> Result<GfElem, Error> {
    let value = field
        .from_int(element)
        .ok()
        .filter(|value| field.is_primitive(value));
    value.ok_or(Error::NotPrimitive {
        element,
        q: field.order(),
    })
}

/// The element with a number that is known to be below q.
pub(super) fn numbered(field: &Gf, element: u64) -> GfElem {
    field
        .from_int(element)
        .expect("parameters are checked before they are used")
}

fn powers(field: &Gf, base: u64, first_exponent: u64) -> impl Iterator<Item = GfElem> {
    let base = numbered(field, base);
    successors(Some(field.pow(&base, first_exponent)), move |power| {
        Some(field.mul(power, &base))
    })
}

/// Removes the dots of a few `rows`, and closes the gaps.
pub(super) fn without_rows(parent: &Permutation, rows: &[usize]) -> Permutation {
    let gaps_before = |column| {
        rows.iter()
            .filter(|&&row| parent.columns()[row] < column)
            .count()
    };
    let kept = parent.dots().filter(|dot| !rows.contains(&dot.row));
    Permutation::trusted(
        kept.map(|dot| dot.column - gaps_before(dot.column))
            .collect(),
    )
}
