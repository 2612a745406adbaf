//! The parity checks that a code keeps beside its generator matrix.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::Word;

/// The checks that a code was given by, if it was. They make no two codes differ.
#[derive(Clone, Default)]
pub(super) struct GivenChecks(Option<Arc<[Word]>>);

impl GivenChecks {
    pub(super) fn new(rows: Vec<Word>) -> Self {
        Self(Some(rows.into()))
    }

    pub(super) fn rows(&self) -> Option<&[Word]> {
        self.0.as_deref()
    }
}

impl PartialEq for GivenChecks {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl Eq for GivenChecks {}

impl PartialOrd for GivenChecks {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for GivenChecks {
    fn cmp(&self, _other: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for GivenChecks {
    fn hash<H: Hasher>(&self, _state: &mut H) {}
}

impl fmt::Debug for GivenChecks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} rows", self.0.as_ref().map_or(0, |rows| rows.len()))
    }
}
