//! The order in which rows are filled, and the cells that each new dot rules out.
//!
//! Two equal vectors make a parallelogram, perhaps flat: dots with X + Y = B + C. So any three
//! dots forbid the cell B + C − Y. Which triples point into which row depends on rows alone, and
//! is worked out here, once for a whole search.

use alloc::vec::Vec;

/// Three filled rows, each named by its step, whose dots forbid a cell of an open row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Triple {
    /// B and C, which may be the same.
    pub added: [u8; 2],
    /// Y.
    pub subtracted: u8,
}

/// A row that is still open after some step.
#[derive(Debug)]
pub(super) struct OpenRow {
    pub row: usize,
    /// The triples that point into it and hold the dot of that step.
    pub triples: Vec<Triple>,
}

#[derive(Debug)]
pub(super) struct Plan {
    /// The row that each step fills.
    pub rows: Vec<usize>,
    /// For each step, the rows of the later steps.
    pub open_rows: Vec<Vec<OpenRow>>,
    /// Whether only symmetric arrays are wanted.
    pub symmetric: bool,
}

impl Plan {
    /// The filled part of `rows` must always be one block. Then no open row lies between two dots,
    /// and the midpoints of dots need no rule.
    pub fn new(rows: Vec<usize>, symmetric: bool) -> Self {
        let open_after = |step: usize| {
            let (filled, open) = rows.split_at(step + 1);
            open.iter()
                .map(|&row| OpenRow {
                    row,
                    triples: new_triples(filled, row),
                })
                .collect()
        };
        let open_rows = (0..rows.len()).map(open_after).collect();
        Self {
            rows,
            open_rows,
            symmetric,
        }
    }

    pub fn order(&self) -> usize {
        self.rows.len()
    }
}

/// The triples of `filled` rows that include the last one and point into `target`.
fn new_triples(filled: &[usize], target: usize) -> Vec<Triple> {
    let newest = filled.len() - 1;
    let mut triples = Vec::new();
    for later in 0..=newest {
        for earlier in 0..=later {
            let sum = filled[earlier] + filled[later];
            if let Some(subtracted) = filled.iter().position(|row| row + target == sum)
                && (later == newest || subtracted == newest)
            {
                let added = [earlier as u8, later as u8];
                triples.push(Triple {
                    added,
                    subtracted: subtracted as u8,
                });
            }
        }
    }
    triples
}

/// The rows from the centre outwards, the upper of two equally far ones first.
///
/// Near rows constrain each other most, and this order keeps every open row near the filled ones.
pub(super) fn centre_out(order: usize) -> Vec<usize> {
    let mut rows: Vec<_> = (0..order).collect();
    rows.sort_by_key(|&row| eccentricity(row, order));
    rows
}

/// Twice the distance of a row or column from the centre.
pub(super) fn eccentricity(index: usize, order: usize) -> usize {
    (2 * index + 1).abs_diff(order)
}
