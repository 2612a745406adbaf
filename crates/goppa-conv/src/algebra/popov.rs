//! Unimodular row reduction over F\[z\]: the Popov form, kernels and the gcd of the minors.

use alloc::{vec, vec::Vec};

use gf_core::{Field, Matrix, Poly, Ring};

use super::{PolyMatrix, Polynomial, row_degree};
use crate::Error;

type Row = Vec<Polynomial>;

/// The rightmost entry of top degree in a row. Pivots compare by degree, then by column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pivot {
    degree: usize,
    column: usize,
}

fn pivot(row: &[Polynomial]) -> Option<Pivot> {
    let candidate = |(column, entry): (usize, &Polynomial)| {
        entry.degree().map(|degree| Pivot { degree, column })
    };
    row.iter().enumerate().filter_map(candidate).max()
}

/// Subtracts the multiple of `source` that leaves a remainder in `column`, and returns its factor.
fn reduce(target: &mut [Polynomial], source: &[Polynomial], column: usize) -> Polynomial {
    let quotient = &target[column] / &source[column];
    for (entry, term) in target.iter_mut().zip(source) {
        if !term.is_zero() {
            *entry -= &quotient * term;
        }
    }
    quotient
}

/// Rows that span the same module as those given, judged by their first `width` columns.
struct WeakPopov {
    /// The rows with a pivot there. No two pivots share a column, so the rows are reduced.
    pivoted: Vec<(Pivot, Row)>,
    /// The rows that became zero there.
    vanished: Vec<Row>,
}

impl WeakPopov {
    fn new(rows: impl Iterator<Item = Row>, width: usize) -> Self {
        let mut holders: Vec<Option<(Pivot, Row)>> = vec![None; width];
        let mut vanished = Vec::new();
        for mut row in rows {
            // Each round lowers the pivot of one row, so the loop ends.
            loop {
                let Some(own) = pivot(&row[..width]) else {
                    vanished.push(row);
                    break;
                };
                let Some((held, holder)) = &mut holders[own.column] else {
                    holders[own.column] = Some((own, row));
                    break;
                };
                if own < *held {
                    *held = own;
                    core::mem::swap(holder, &mut row);
                }
                reduce(&mut row, holder, own.column);
            }
        }
        Self {
            pivoted: holders.into_iter().flatten().collect(),
            vanished,
        }
    }

    fn of(matrix: &PolyMatrix) -> Self {
        Self::new(matrix.iter_rows().map(<[_]>::to_vec), matrix.cols())
    }

    /// The combination of the pivoted rows that makes `row`, if there is one.
    fn coordinates(&self, mut row: Row) -> Option<Row> {
        let zero = |(_, source): &(Pivot, Row)| Poly::zero(source[0].ring());
        let mut factors: Row = self.pivoted.iter().map(zero).collect();
        while let Some(own) = pivot(&row) {
            let divides = |(held, _): &(Pivot, Row)| held.column == own.column && *held <= own;
            let index = self.pivoted.iter().position(divides)?;
            factors[index] += reduce(&mut row, &self.pivoted[index].1, own.column);
        }
        Some(factors)
    }

    /// Makes the pivots monic, and the highest entries of their columns.
    fn into_popov(mut self) -> Vec<Row> {
        self.pivoted.sort_by_key(|(pivot, _)| *pivot);
        let mut done: Vec<(Pivot, Row)> = Vec::new();
        for (own, mut row) in self.pivoted {
            // Only a row with a lower pivot can divide a term of this one.
            while let Some((lower, source)) = done
                .iter()
                .find(|(lower, _)| row[lower.column].degree() >= Some(lower.degree))
            {
                reduce(&mut row, source, lower.column);
            }
            let field = row[own.column].ring().clone();
            let unit = field.inv(&row[own.column].coefficient(own.degree));
            let unit = unit.expect("a pivot's leading coefficient is not zero");
            done.push((own, row.iter().map(|entry| entry.scaled(&unit)).collect()));
        }
        done.into_iter().map(|(_, row)| row).collect()
    }
}

/// The Popov form of all polynomial vectors in the span over F(z) of the rows of `matrix`.
///
/// A basis of its columns is a left factor L of it, and holds all that the minors share. So the
/// coordinates of the columns, L⁻¹·`matrix`, are basic.
pub(super) fn saturation(matrix: &PolyMatrix) -> Result<PolyMatrix, Error> {
    let (ring, length, columns) = (matrix.ring(), matrix.cols(), matrix.transpose());
    let basis = WeakPopov::of(&columns);
    let (rows, rank) = (matrix.rows(), basis.pivoted.len());
    if rank < rows {
        return Err(Error::DependentRows { rows, rank });
    }
    let coordinates = columns.iter_rows().flat_map(|column| {
        let found = basis.coordinates(column.to_vec());
        found.expect("a basis spans the columns that it was made from")
    });
    let right_factor =
        Matrix::new(ring, length, rows, coordinates.collect::<Vec<_>>())?.transpose();
    let popov = WeakPopov::of(&right_factor).into_popov();
    Ok(Matrix::new(ring, rows, length, popov.concat())?)
}

/// Whether `word` is a polynomial combination of the rows of `matrix`.
pub(super) fn spans(matrix: &PolyMatrix, word: &[Polynomial]) -> bool {
    WeakPopov::of(matrix).coordinates(word.to_vec()).is_some()
}

/// The Popov form of the polynomial vectors orthogonal to every row of `matrix`.
///
/// Reducing (Mᵀ | I) records a unimodular transform. Its rows that annihilate Mᵀ are part of a
/// basis of F\[z\]ⁿ, so they are basic.
pub(super) fn kernel(matrix: &PolyMatrix) -> Result<PolyMatrix, Error> {
    let (ring, rows, length) = (matrix.ring(), matrix.rows(), matrix.cols());
    let augmented = (0..length).map(|column| {
        let entries = (0..rows).map(|row| matrix[(row, column)].clone());
        let unit = (0..length).map(|other| ring.from_i64(i64::from(other == column)));
        entries.chain(unit).collect()
    });
    let vanished = WeakPopov::new(augmented, rows).vanished;
    let basis = vanished.into_iter().map(|mut row| row.split_off(rows));
    let popov = WeakPopov::new(basis, length).into_popov();
    Ok(Matrix::new(ring, popov.len(), length, popov.concat())?)
}

/// The largest degree of a full minor, or [`Error::DependentRows`] if all are zero.
pub(super) fn minor_degree(matrix: &PolyMatrix) -> Result<usize, Error> {
    let reduced = WeakPopov::of(matrix).pivoted;
    if reduced.len() < matrix.rows() {
        return Err(Error::DependentRows {
            rows: matrix.rows(),
            rank: reduced.len(),
        });
    }
    Ok(reduced.iter().map(|(_, row)| row_degree(row)).sum())
}

/// The monic gcd of the full minors of a matrix with independent rows.
///
/// Column operations keep it, and end with a single nonzero minor. That is made triangular one
/// line at a time (Mulders and Storjohann, 2003).
pub(super) fn minor_gcd(matrix: &PolyMatrix) -> Polynomial {
    let mut square = WeakPopov::of(&matrix.transpose());
    let mut determinant = Poly::one(matrix.ring().base());
    for last in (0..matrix.rows()).rev() {
        let lines = square.pivoted.into_iter().map(|(_, mut line)| {
            line.truncate(last + 1);
            line
        });
        square = WeakPopov::new(lines, last);
        determinant *= &square.vanished[0][last];
    }
    Poly::monic(&determinant)
}
