//! The difference triangle, and the Costas property as a statement about its rows.

use alloc::{vec, vec::Vec};

use crate::{Dot, Error, Permutation};

impl Permutation {
    /// The rows of the difference triangle: f(i + d) − f(i), for the lags d = 1, …, n − 1.
    ///
    /// A permutation is Costas exactly when no row holds a value twice.
    ///
    /// ```
    /// let array = costas::CostasArray::new([0, 1, 3, 2])?;
    /// let triangle: Vec<_> = array.difference_triangle().collect();
    /// assert_eq!(triangle, [vec![1, 2, -1], vec![3, 1], vec![2]]);
    /// # Ok::<(), costas::Error>(())
    /// ```
    pub fn difference_triangle(&self) -> impl ExactSizeIterator<Item = Vec<isize>> + Clone {
        (1..self.order()).map(|lag| self.differences(lag).collect())
    }

    /// Checks the Costas property, in linear memory and at worst quadratic time.
    ///
    /// # Errors
    /// [`Error::NotCostas`], with two equal vectors that span as few rows as any such do.
    pub fn check(&self) -> Result<(), Error> {
        let order = self.order();
        // Marks from other lags are told apart by their value, so the table is never cleared.
        // No lag that a machine can reach overflows it: that would take 2⁶⁴ steps.
        let mut last_lag = vec![0u32; 2 * order];
        // A repeat at lag d between rows h apart is one at lag h too, and d + h < n.
        for lag in 1..order.div_ceil(2) {
            for (row, difference) in self.differences(lag).enumerate() {
                let mark = &mut last_lag[order.wrapping_add_signed(difference)];
                if core::mem::replace(mark, lag as u32) == lag as u32 {
                    return Err(self.witness(lag, row, difference));
                }
            }
        }
        Ok(())
    }

    /// Whether [`check`](Self::check) passes.
    pub fn is_costas(&self) -> bool {
        self.check().is_ok()
    }

    /// The pairs of dots less the distinct vectors between them: 0 for a Costas array.
    pub fn repeats(&self) -> u64 {
        let order = self.order();
        let mut last_lag = vec![0; 2 * order];
        let mut repeats = 0;
        for lag in 1..order {
            for difference in self.differences(lag) {
                let mark = &mut last_lag[order.wrapping_add_signed(difference)];
                repeats += u64::from(core::mem::replace(mark, lag) == lag);
            }
        }
        repeats
    }

    fn differences(&self, lag: usize) -> impl Iterator<Item = isize> {
        let pairs = self.columns().iter().zip(&self.columns()[lag..]);
        pairs.map(|(&upper, &lower)| lower as isize - upper as isize)
    }

    /// The error for a `difference` that occurs at `row` and somewhere above it.
    fn witness(&self, lag: usize, row: usize, difference: isize) -> Error {
        let vector = |start| {
            [start, start + lag].map(|row| Dot {
                row,
                column: self.columns()[row],
            })
        };
        let earlier = self
            .differences(lag)
            .take_while(|&other| other != difference)
            .count();
        Error::NotCostas {
            first: vector(earlier),
            second: vector(row),
        }
    }
}
