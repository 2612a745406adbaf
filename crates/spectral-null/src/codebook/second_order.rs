//! `S(t, 2)` for `t ≤ 128`, by counting inversions.
//!
//! An inversion is a `-` somewhere before a `+`. A balanced word of length `2h` has `σ_1 = 0`
//! exactly when half of its `h²` pairs of unlike symbols are inversions.

use alloc::{vec, vec::Vec};

/// The words of one length with a null of order 2.
#[derive(Debug)]
pub(crate) struct SecondOrderWords {
    /// `counts[a][b][i]` words have `a` symbols of one sign, `b ≤ a` of the other and `i`
    /// inversions. `i` and `ab − i` have the same count, so only `i ≤ ab/2` is kept.
    counts: Vec<Vec<Vec<u128>>>,
}

/// What the rest of a word must hold.
#[derive(Clone, Copy)]
struct Rest {
    plus: usize,
    minus: usize,
    inversions: usize,
}

impl Rest {
    fn whole(half: usize) -> Self {
        Self {
            plus: half,
            minus: half,
            inversions: half * half / 2,
        }
    }

    fn after_minus(self) -> Option<Self> {
        Some(Self {
            minus: self.minus.checked_sub(1)?,
            inversions: self.inversions.checked_sub(self.plus)?,
            ..self
        })
    }

    fn after_plus(self) -> Option<Self> {
        Some(Self {
            plus: self.plus.checked_sub(1)?,
            ..self
        })
    }
}

impl SecondOrderWords {
    /// The book of the least length, a multiple of 4, whose length and size satisfy `suffices`.
    pub(crate) fn shortest(suffices: impl Fn(usize, u128) -> bool) -> Self {
        let mut book = Self {
            counts: vec![vec![vec![1]]],
        };
        loop {
            book.grow();
            book.grow();
            if suffices(book.len(), book.count(Some(Rest::whole(book.len() / 2)))) {
                return book;
            }
        }
    }

    fn grow(&mut self) {
        let plus = self.counts.len();
        self.counts.push(Vec::new());
        for minus in 0..=plus {
            let by_inversions = (0..=plus * minus / 2).map(|inversions| {
                let rest = Rest {
                    plus,
                    minus,
                    inversions,
                };
                self.count(rest.after_minus()) + self.count(rest.after_plus())
            });
            let by_inversions = by_inversions.collect();
            self.counts[plus].push(by_inversions);
        }
    }

    fn count(&self, rest: Option<Rest>) -> u128 {
        let Some(Rest {
            plus,
            minus,
            inversions,
        }) = rest
        else {
            return 0;
        };
        (plus * minus).checked_sub(inversions).map_or(0, |others| {
            self.counts[plus.max(minus)][plus.min(minus)][inversions.min(others)]
        })
    }

    pub(crate) fn len(&self) -> usize {
        2 * (self.counts.len() - 1)
    }

    pub(crate) fn word(&self, mut number: u128) -> u128 {
        let mut rest = Rest::whole(self.len() / 2);
        (0..self.len()).fold(0, |word, _| {
            let with_minus = self.count(rest.after_minus());
            let plus = number >= with_minus;
            let next = if plus {
                number -= with_minus;
                rest.after_plus()
            } else {
                rest.after_minus()
            };
            rest = next.expect("the number is below the size of the book");
            word << 1 | u128::from(plus)
        })
    }

    /// The number of a word, if it is in the book.
    pub(crate) fn number(&self, word: u128) -> Option<u128> {
        let (mut number, mut rest) = (0, Rest::whole(self.len() / 2));
        for place in (0..self.len()).rev() {
            rest = if word >> place & 1 == 1 {
                number += self.count(rest.after_minus());
                rest.after_plus()?
            } else {
                rest.after_minus()?
            };
        }
        (rest.inversions == 0).then_some(number)
    }
}
