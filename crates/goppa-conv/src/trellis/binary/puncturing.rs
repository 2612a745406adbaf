//! Leaving out bits to raise the rate, and putting erasures in their place.

use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};
use core::fmt;
use core::str::FromStr;

use crate::{Error, Symbol};

/// A puncturing pattern: a row for each output, whose column t mod period tells if the bit of
/// block t is sent.
///
/// It is written as rows of `1` (sent) and `0`, apart by `;`, such as `101;110`. Each column must
/// send a bit, so that a frame's length tells its number of blocks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Puncturing {
    outputs: usize,
    /// Column by column: the order of transmission.
    kept: Vec<bool>,
    /// The indexes of `kept` that are true.
    slots: Vec<usize>,
}

impl Puncturing {
    /// The pattern with these rows.
    ///
    /// # Errors
    /// [`Error::InvalidPuncturing`] if it is empty or ragged, or a column sends nothing.
    pub fn new(rows: &[impl AsRef<[bool]>]) -> Result<Self, Error> {
        let rows: Vec<&[bool]> = rows.iter().map(AsRef::as_ref).collect();
        let invalid = |reason| {
            let text = spell(rows.iter().map(|row| row.iter().copied()));
            Err(Error::InvalidPuncturing { text, reason })
        };
        let period = rows.first().map_or(0, |row| row.len());
        if rows.iter().any(|row| row.len() != period) {
            return invalid("its rows differ in length");
        }
        if period == 0 {
            return invalid("it is empty");
        }
        let column = |time| rows.iter().map(move |row| row[time]);
        if (0..period).any(|time| !column(time).any(|kept: bool| kept)) {
            return invalid("a column sends no bit");
        }
        let kept: Vec<_> = (0..period).flat_map(column).collect();
        Ok(Self {
            outputs: rows.len(),
            slots: (0..kept.len()).filter(|&slot| kept[slot]).collect(),
            kept,
        })
    }

    /// The number of rows.
    pub fn outputs(&self) -> usize {
        self.outputs
    }

    /// The number of columns.
    pub fn period(&self) -> usize {
        self.kept.len() / self.outputs
    }

    pub(super) fn none(outputs: usize) -> Self {
        Self {
            outputs,
            kept: vec![true; outputs],
            slots: (0..outputs).collect(),
        }
    }

    pub(super) fn kept(&self) -> &[bool] {
        &self.kept
    }

    /// The bits sent in one period.
    pub(super) fn sent(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn blocks_in_whole_periods(&self, sent: usize) -> usize {
        sent / self.sent() * self.period()
    }

    fn sends_all(&self) -> bool {
        self.sent() == self.kept.len()
    }

    /// Drops the punctured bits of `coded`, which starts at `position` of the pattern and moves it on.
    pub(super) fn puncture(&self, position: &mut usize, coded: &mut Vec<Symbol>) {
        let mut kept = self.kept.iter().cycle().skip(*position);
        *position = (*position + coded.len()) % self.kept.len();
        if !self.sends_all() {
            coded.retain(|_| kept.next() == Some(&true));
        }
    }

    /// `received` with a zero for each punctured bit, to the end of any block that it completes.
    /// It starts at `position` of the pattern and moves it on.
    pub(super) fn restore<'a, T: Copy + Default>(
        &self,
        position: &mut usize,
        received: &'a [T],
        buffer: &'a mut Vec<T>,
    ) -> &'a [T] {
        if self.sends_all() {
            *position = (*position + received.len()) % self.kept.len();
            return received;
        }
        // Places count from the start of the current period.
        let (start, length) = (*position, self.kept.len());
        let mut slot = self.slots.partition_point(|&slot| slot < start);
        let (mut period_start, mut end) = (0, start);
        buffer.clear();
        buffer.resize(
            received.len().div_ceil(self.sent()) * length + self.outputs,
            T::default(),
        );
        for &value in received {
            if slot == self.sent() {
                (slot, period_start) = (0, period_start + length);
            }
            end = period_start + self.slots[slot] + 1;
            buffer[end - 1 - start] = value;
            slot += 1;
        }
        while !end.is_multiple_of(self.outputs) && !self.kept[end % length] {
            end += 1;
        }
        *position = end % length;
        &buffer[..end - start]
    }

    /// Refuses to end inside a block, and counts in bits that are sent.
    pub(super) fn check_end(&self, position: usize) -> Result<(), Error> {
        let start = position - position % self.outputs;
        let sent = |end| self.kept[start..end].iter().filter(|&&kept| kept).count();
        match sent(position) {
            0 => Ok(()),
            left_over => Err(Error::PartialBlock {
                left_over,
                block: sent(start + self.outputs),
            }),
        }
    }

    /// [`restore`](Self::restore) for a whole frame.
    pub(super) fn restore_frame<'a, T: Copy + Default>(
        &self,
        received: &'a [T],
        buffer: &'a mut Vec<T>,
    ) -> Result<&'a [T], Error> {
        let mut position = 0;
        let restored = self.restore(&mut position, received, buffer);
        self.check_end(position).map(|()| restored)
    }
}

fn spell(rows: impl Iterator<Item = impl Iterator<Item = bool>>) -> String {
    let rows = rows.map(|row| row.map(|kept| if kept { '1' } else { '0' }).collect());
    rows.collect::<Vec<String>>().join(";")
}

impl FromStr for Puncturing {
    type Err = Error;

    /// White space is ignored.
    fn from_str(text: &str) -> Result<Self, Error> {
        let flag = |digit| match digit {
            '0' | '1' => Ok(digit == '1'),
            _ => Err(Error::InvalidPuncturing {
                text: text.to_string(),
                reason: "expected rows of 0 and 1, apart by `;`",
            }),
        };
        let row = |row: &str| {
            row.chars()
                .filter(|digit| !digit.is_whitespace())
                .map(flag)
                .collect()
        };
        Self::new(
            &text
                .split(';')
                .map(row)
                .collect::<Result<Vec<Vec<_>>, _>>()?,
        )
    }
}

impl fmt::Display for Puncturing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |output| self.kept.iter().copied().skip(output).step_by(self.outputs);
        f.pad(&spell((0..self.outputs).map(row)))
    }
}
