//! Taking a direct sum apart.
//!
//! A code is the sum of indecomposable ones in just one way. Labelled together, alike summands make
//! a graph search slow, and the light words of one summand bury those of another.

use num_bigint::BigUint;

use super::{AutomorphismGroup, CanonicalForm};
use crate::{Code, Error, Monomial, Word};

/// An indecomposable part of a code.
struct Summand {
    /// Its columns in the whole, rising.
    columns: Vec<usize>,
    form: CanonicalForm,
}

/// The form of a code: those of its summands, side by side and sorted.
pub fn canonical_form(code: &Code) -> Result<CanonicalForm, Error> {
    let parts = linked_columns(code);
    if parts.len() == 1 {
        return CanonicalForm::of_indecomposable(code);
    }
    let summand = |columns: Vec<usize>| {
        let form = CanonicalForm::of_indecomposable(&restricted(code, &columns))?;
        Ok(Summand { columns, form })
    };
    let mut summands = parts
        .into_iter()
        .map(summand)
        .collect::<Result<Vec<_>, Error>>()?;
    summands.sort_by(|a, b| a.form.code.cmp(&b.form.code));

    let sources: Vec<_> = summands.iter().flat_map(Summand::sources).collect();
    let map = Monomial::from_fn(code.length(), |place| sources[place]).inverse();
    Ok(CanonicalForm {
        code: map.apply(code)?,
        map,
        group: group(code.length(), &summands),
    })
}

/// The sets of columns that the rows of the echelon form tie together.
fn linked_columns(code: &Code) -> Vec<Vec<usize>> {
    let mut parts: Vec<_> = (0..code.length()).map(|column| vec![column]).collect();
    let mut part_of: Vec<_> = (0..code.length()).collect();
    for (pivot, row) in code.pivots().zip(code.generator()) {
        for column in (pivot..code.length()).filter(|&column| row.digit(column) != 0) {
            let (mut from, mut to) = (part_of[column], part_of[pivot]);
            if from == to {
                continue;
            }
            if parts[from].len() > parts[to].len() {
                (from, to) = (to, from);
            }
            for moved in std::mem::take(&mut parts[from]) {
                part_of[moved] = to;
                parts[to].push(moved);
            }
        }
    }
    parts.retain(|part| !part.is_empty());
    for part in &mut parts {
        part.sort_unstable();
    }
    parts
}

/// The summand on `columns`, which the rows that have their pivots there span.
fn restricted(code: &Code, columns: &[usize]) -> Code {
    let rows = code.pivots().zip(code.generator());
    let own = rows.filter(|(pivot, _)| columns.binary_search(pivot).is_ok());
    let shorten = |(_, row): (usize, &Word)| {
        Word::from_fn(code.field(), columns.len(), |place| {
            row.digit(columns[place])
        })
    };
    Code::spanned_by(code.field(), columns.len(), own.map(shorten))
}

/// The product of a wreath product for each kind of summand. Alike ones are neighbours.
fn group(length: usize, summands: &[Summand]) -> AutomorphismGroup {
    let (mut generators, mut order) = (Vec::new(), BigUint::from(1_u8));
    for alike in summands.chunk_by(|a, b| a.form.code == b.form.code) {
        let Summand { columns, form } = &alike[0];
        for generator in &form.group.generators {
            let images = generator.images().iter();
            let images = images.map(|&(place, factor)| (columns[place], factor));
            generators.push(Monomial::moving(
                length,
                columns.iter().copied().zip(images),
            ));
        }
        let blocks: Vec<_> = alike.iter().map(Summand::sources).collect();
        generators.extend(Monomial::permuting_blocks(length, &blocks));
        order *= form.group.order.pow(alike.len() as u32) * (1..=alike.len()).product::<BigUint>();
    }
    AutomorphismGroup { generators, order }
}

impl Summand {
    /// The column of the whole, and its factor, that each column of the form comes from.
    fn sources(&self) -> Vec<(usize, u8)> {
        let back = self.form.map.inverse();
        let sources = back.images().iter();
        sources
            .map(|&(place, factor)| (self.columns[place], factor))
            .collect()
    }
}
