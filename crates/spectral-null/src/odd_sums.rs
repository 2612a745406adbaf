//! Table 1 of Skachek, Etzion and Roth (1998): balanced assignments with a given second moment.

use core::fmt::{self, Write};

const COLUMNS: usize = 14;

/// Signs `x_j` on the fourteen [`INDEXES`](Self::INDEXES), seven of each kind.
///
/// The sum `Σ j²·x_j` is always odd. The encoder uses one assignment for each sum from 1 to 63
/// to cancel what is left of the second moment. `Display` writes a `+` or `-` for each column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OddSumAssignment {
    /// Bit `i` is set where column `i` holds +1.
    plus: u16,
}

impl OddSumAssignment {
    /// The index `j` of each column, in the paper's order.
    pub const INDEXES: [i8; COLUMNS] = [0, -3, 3, -5, 5, 6, -7, -9, 9, 10, -11, 12, -13, 14];

    /// Every balanced assignment with `Σ j²·x_j = sum`.
    pub fn with_sum(sum: i32) -> impl Iterator<Item = Self> {
        (0..1u16 << COLUMNS)
            .filter(|plus| plus.count_ones() as usize == COLUMNS / 2)
            .map(|plus| Self { plus })
            .filter(move |assignment| assignment.sum() == sum)
    }

    /// The assignment that Table 1 lists for `sum`, or `None` if the tie rule leaves none.
    ///
    /// The paper states no tie rule; this one gives all 32 printed rows. Among the assignments
    /// with `x_3 = −1`, take the one that is lexicographically largest when it is multiplied by
    /// `x_14` and read from right to left.
    pub fn table_row(sum: i32) -> Option<Self> {
        Self::search::<1>(sum)[0]
    }

    /// Table 1's row for `|sum|`, negated for a negative sum. The sum is odd and within ±63.
    pub(crate) fn for_small_sum(sum: i64) -> Self {
        // The compiler runs the search.
        static ROWS: [Option<OddSumAssignment>; 64] = OddSumAssignment::search(0);
        let row = ROWS[sum.unsigned_abs() as usize].expect("every odd sum below 64 has a row");
        if sum > 0 { row } else { row.negated() }
    }

    /// The tie rule's choice for each of the sums `least, least + 1, …`.
    const fn search<const SUMS: usize>(least: i32) -> [Option<Self>; SUMS] {
        const COLUMN_OF_3: usize = 2;
        let mut best = [None::<Self>; SUMS];
        let mut plus = 0_u16;
        while plus < 1 << COLUMNS {
            if plus >> COLUMN_OF_3 & 1 == 0 && plus.count_ones() as usize == COLUMNS / 2 {
                let candidate = Self { plus };
                let slot = candidate.sum() as i64 - least as i64;
                if 0 <= slot && slot < SUMS as i64 {
                    match best[slot as usize] {
                        Some(held) if held.tie_rank() > candidate.tie_rank() => {}
                        _ => best[slot as usize] = Some(candidate),
                    }
                }
            }
            plus += 1;
        }
        best
    }

    /// The signs times `x_14`, as a number whose leading bit is the rightmost column.
    const fn tie_rank(self) -> u16 {
        if self.plus >> (COLUMNS - 1) == 1 {
            self.plus
        } else {
            self.negated().plus
        }
    }

    const fn negated(self) -> Self {
        Self {
            plus: self.plus ^ ((1 << COLUMNS) - 1),
        }
    }

    /// The sign, +1 or −1, in each column.
    pub fn signs(self) -> [i8; COLUMNS] {
        core::array::from_fn(|column| if self.plus >> column & 1 == 1 { 1 } else { -1 })
    }

    /// The second moment `Σ j²·x_j`.
    pub const fn sum(self) -> i32 {
        let (mut sum, mut column) = (0, 0);
        while column < COLUMNS {
            let index = Self::INDEXES[column] as i32;
            sum += if self.plus >> column & 1 == 1 {
                index * index
            } else {
                -index * index
            };
            column += 1;
        }
        sum
    }
}

impl fmt::Display for OddSumAssignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.signs()
            .into_iter()
            .try_for_each(|sign| f.write_char(if sign > 0 { '+' } else { '-' }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_odd_sum_without_an_assignment_is_89() {
        let mut odd_sums = (1..).step_by(2);
        let gap = odd_sums.find(|&sum| OddSumAssignment::with_sum(sum).next().is_none());
        assert_eq!(gap, Some(89));
    }

    #[test]
    fn an_even_sum_has_no_row() {
        assert_eq!(OddSumAssignment::table_row(2), None);
    }
}
