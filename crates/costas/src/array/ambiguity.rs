//! Discrete ambiguity functions: how many dots coincide under a shift in time and frequency.

use alloc::{vec, vec::Vec};

use crate::Permutation;
use crate::error::{Error, check_limit};

/// At this order the table takes 128 MiB.
const MAX_ORDER: u64 = 4096;

/// The [`coincidences`](Permutation::coincidences) of two patterns under every shift.
///
/// ```
/// let ambiguity = costas::CostasArray::new([3, 1, 4, 0, 6, 5, 2])?.auto_ambiguity()?;
/// assert_eq!((ambiguity.at(0, 0), ambiguity.at(1, -2), ambiguity.at(1, 1)), (7, 1, 0));
/// assert_eq!(ambiguity.max_sidelobe(), 1);
/// # Ok::<(), costas::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    max_shift: usize,
    /// A row for each delay, both axes rising from −`max_shift`.
    counts: Vec<u16>,
}

impl Ambiguity {
    /// The coincidences at `delay` rows down and `doppler` columns right. Any shift is allowed.
    pub fn at(&self, delay: isize, doppler: isize) -> usize {
        self.index(delay, doppler)
            .map_or(0, |index| self.counts[index].into())
    }

    /// The longest shift along either axis at which dots can coincide.
    pub fn max_shift(&self) -> usize {
        self.max_shift
    }

    /// The most coincidences at any shift: the figure of merit of a cross-ambiguity.
    pub fn peak(&self) -> usize {
        self.counts.iter().max().map_or(0, |&count| count.into())
    }

    /// The most coincidences at any shift but (0, 0). Against itself, a Costas array has at most 1.
    pub fn max_sidelobe(&self) -> usize {
        let origin = self.counts.len() / 2;
        let sidelobes = self.counts[..origin]
            .iter()
            .chain(&self.counts[origin + 1..]);
        sidelobes.max().map_or(0, |&count| count.into())
    }

    fn index(&self, delay: isize, doppler: isize) -> Option<usize> {
        let side = 2 * self.max_shift + 1;
        let place = |shift| {
            self.max_shift
                .checked_add_signed(shift)
                .filter(|&place| place < side)
        };
        Some(place(delay)? * side + place(doppler)?)
    }
}

impl Permutation {
    /// How many dots land on dots of `other` when moved `delay` rows down and `doppler` columns
    /// right, without wrapping round. It takes linear time, and the orders may differ.
    pub fn coincidences(&self, other: &Self, delay: isize, doppler: isize) -> usize {
        let hits = self.dots().filter_map(|dot| {
            let target = other.columns().get(dot.row.checked_add_signed(delay)?)?;
            Some(dot.column.checked_add_signed(doppler)? == *target)
        });
        hits.filter(|&hit| hit).count()
    }

    /// The [`coincidences`](Self::coincidences) with itself under every shift.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above order 4096.
    pub fn auto_ambiguity(&self) -> Result<Ambiguity, Error> {
        self.cross_ambiguity(self)
    }

    /// The [`coincidences`](Self::coincidences) with `other` under every shift.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if either order is above 4096.
    pub fn cross_ambiguity(&self, other: &Self) -> Result<Ambiguity, Error> {
        let order = self.order().max(other.order());
        check_limit("the order for an ambiguity table", order as u64, MAX_ORDER)?;
        let max_shift = order.saturating_sub(1);
        let side = 2 * max_shift + 1;
        let mut counts = vec![0; side * side];
        for from in self.dots() {
            for to in other.dots() {
                let delay = max_shift + to.row - from.row;
                let doppler = max_shift + to.column - from.column;
                counts[delay * side + doppler] += 1;
            }
        }
        Ok(Ambiguity { max_shift, counts })
    }
}
