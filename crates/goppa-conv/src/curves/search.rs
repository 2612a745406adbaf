//! The search for MDS codes in the family of Example 5.2.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{ControlFlow, RangeInclusive};
use core::sync::atomic::{AtomicUsize, Ordering};

use gf_core::{FiniteField, Gf};
#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::line::dimension;
use crate::algebra::check_length;
use crate::error::within;
use crate::{Code, Error, LineCode, Shard};

const MAX_ORDER: usize = 1 << 10;

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    done: u64,
    total: u64,
}

impl Progress {
    /// The candidates examined.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The candidates in this shard.
    pub fn total(&self) -> u64 {
        self.total
    }
}

type Callback<'a> = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a;

/// Tries each pair of different nonzero a and b in [`LineCode::family`], and keeps the MDS codes.
///
/// ```
/// use goppa_conv::{MdsSearch, gf_core::Gf};
///
/// let members = MdsSearch::new(&Gf::new(5)?, 4, 1..=2).run()?;
/// assert_eq!(members.iter().filter(|member| member.is_canonical()).count(), 2);
/// # Ok::<(), goppa_conv::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct MdsSearch<'a> {
    field: Gf,
    length: usize,
    exponents: RangeInclusive<usize>,
    shard: Shard,
    callback: Option<Arc<Callback<'a>>>,
}

/// A member of the family whose code is MDS.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MdsMember {
    a: u64,
    b: u64,
    code: Code,
    is_canonical: bool,
}

impl MdsMember {
    /// The number of the a of αᵢ = aⁱz + bⁱ.
    pub fn a(&self) -> u64 {
        self.a
    }

    /// The number of the b of αᵢ = aⁱz + bⁱ.
    pub fn b(&self) -> u64 {
        self.b
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// Whether the matrix of powers is canonical. If not, the code has a lower degree than it.
    pub fn is_canonical(&self) -> bool {
        self.is_canonical
    }
}

impl<'a> MdsSearch<'a> {
    /// A search among the members with `length` points and the exponents `s..=r`.
    pub fn new(field: &Gf, length: usize, exponents: RangeInclusive<usize>) -> Self {
        Self {
            field: field.clone(),
            length,
            exponents,
            shard: Shard::default(),
            callback: None,
        }
    }

    /// Examines only one share of the pairs.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.shard = shard;
        self
    }

    /// Calls `callback` after each pair; it can cancel the search.
    pub fn on_progress(
        mut self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        self.callback = Some(Arc::new(callback));
        self
    }

    /// The MDS members, ordered by the numbers of a and b. Pairs that repeat a point are skipped.
    ///
    /// With the feature `rayon` it runs in the current pool, and each thread holds one trellis.
    ///
    /// # Errors
    /// [`Error::EmptyExponents`], [`Error::TooFewPoints`], [`Error::Cancelled`], and
    /// [`Error::TooLarge`] past 1024 elements or the budget of a [`Trellis`](crate::Trellis).
    pub fn run(&self) -> Result<Vec<MdsMember>, Error> {
        let order = usize::try_from(self.field.order()).unwrap_or(usize::MAX);
        within("field elements", order, MAX_ORDER)?;
        check_length(self.length)?;
        dimension(self.length, &self.exponents)?;
        let units = || 1..self.field.order();
        let all = units().flat_map(|a| units().filter(move |&b| b != a).map(move |b| (a, b)));
        let all: Vec<_> = all.collect();
        let rounds = 0..self.shard.share_of(all.len() as u64);
        let pairs: Vec<_> = rounds
            .map(|round| all[self.shard.task(round) as usize])
            .collect();

        let finished = AtomicUsize::new(0);
        let visit = |&(a, b): &(u64, u64)| {
            let member = self.examine(a, b)?;
            let done = finished.fetch_add(1, Ordering::Relaxed) as u64 + 1;
            let progress = Progress {
                done,
                total: pairs.len() as u64,
            };
            match &self.callback {
                Some(callback) if callback(progress).is_break() => Err(Error::Cancelled),
                _ => Ok(member),
            }
        };
        #[cfg(feature = "rayon")]
        let candidates = pairs.par_iter();
        #[cfg(not(feature = "rayon"))]
        let candidates = pairs.iter();
        candidates
            .map(visit)
            .filter_map(Result::transpose)
            .collect()
    }

    fn examine(&self, a: u64, b: u64) -> Result<Option<MdsMember>, Error> {
        let encoder = match LineCode::family(&self.field, a, b, self.length, self.exponents.clone())
        {
            Err(Error::RepeatedPoint { .. }) => return Ok(None),
            line => line?.encoder()?,
        };
        let (code, is_canonical) = (encoder.code()?, encoder.is_canonical());
        Ok(code.is_mds()?.then_some(MdsMember {
            a,
            b,
            code,
            is_canonical,
        }))
    }
}

impl fmt::Debug for MdsSearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MdsSearch")
            .field("field", &self.field)
            .field("length", &self.length)
            .field("exponents", &self.exponents)
            .field("shard", &self.shard)
            .finish_non_exhaustive()
    }
}
