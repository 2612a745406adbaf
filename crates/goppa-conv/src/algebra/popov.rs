//! Unimodular row reduction over F\[z\]: the Popov form, kernels and the gcd of the minors.

use alloc::{vec, vec::Vec};

use gf_core::{Field, Matrix, Poly, RationalFunctions, Ring};

use super::{PolyMatrix, Polynomial, Rational, row_degree};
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

/// Subtracts the multiple of `source` that leaves a remainder in `column`.
fn reduce(target: &mut [Polynomial], source: &[Polynomial], column: usize) {
    let quotient = &target[column] / &source[column];
    for (entry, term) in target.iter_mut().zip(source) {
        if !term.is_zero() {
            *entry -= &quotient * term;
        }
    }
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
/// Column operations keep it, and end with a single nonzero minor.
pub(super) fn minor_gcd(matrix: &PolyMatrix) -> Result<Polynomial, Error> {
    let columns = WeakPopov::of(&matrix.transpose()).pivoted;
    let rows = columns
        .into_iter()
        .map(|(_, column)| column.into_iter().map(Rational::from).collect::<Vec<_>>());
    let square = Matrix::from_rows(&RationalFunctions::new(matrix.ring().base()), rows)?;
    Ok(Poly::monic(square.determinant()?.numerator()))
}
