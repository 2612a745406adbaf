//! What a search for the distance finds.

use crate::Word;

/// A minimum distance or, from one of several shards, an upper bound on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance {
    pub(super) value: usize,
    pub(super) witness: Word,
    pub(super) place: u128,
}

impl Distance {
    /// The weight of the witness; for a stabilizer code, the qubits on which it acts.
    pub fn value(&self) -> usize {
        self.value
    }

    /// A word of that weight; for a stabilizer code, the 2n bits (X | Z) of a logical operator.
    pub fn witness(&self) -> &Word {
        &self.witness
    }

    /// Where in the order of the search the witness was found.
    ///
    /// The least of the shards' answers by value and then by place is that of the whole search. If
    /// that would go by the weights of the dual, which shards cannot share, the witness may differ.
    pub fn place(&self) -> u128 {
        self.place
    }
}
