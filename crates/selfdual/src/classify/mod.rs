//! Ternary self-dual codes with an automorphism of prime order, by the method of Huffman (1992).

mod admission;
mod automorphism;
mod components;
mod existence;
mod extremality;
mod few_cycles;
mod fixed_subcode;
mod node;
mod symmetry;
mod tasks;
mod tree;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use gf_core::TritWord;

pub use self::automorphism::{AutomorphismType, Decomposition};
use self::components::Components;
use self::extremality::LightWordTest;
use self::few_cycles::FewCycles;
use self::tasks::Tasks;
use self::tree::Tree;
use crate::control::Observer;
use crate::{Code, Error, Field, Progress, Shard, Word, threads};

/// The work is cut into some thousands of tasks, so further shards would not help.
const MAX_USEFUL_SHARDS: u64 = 1024;

/// The search for the self-dual ternary codes that the permutation σ of one type preserves.
///
/// It finds one code from each orbit of the normalizer of σ: permuting and negating cycles and fixed
/// points, shifting any cycle, and one multiplier on all cycles. Codes from different orbits can
/// still be equivalent, which [`Code::canonical_form`] tells. The codes and their order do not depend
/// on the number of threads.
///
/// ```
/// use selfdual::{AutomorphismType, Classification};
///
/// let census = Classification::new(AutomorphismType::new(7, 4, 0)?).census()?;
/// assert_eq!((census.examined(), census.extremal_codes().len()), (31, 14));
/// # Ok::<(), selfdual::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Classification<'a> {
    automorphism: AutomorphismType,
    shard: Shard,
    observer: Observer<'a>,
}

/// The orbits of codes whose fixed subcode C(σ) has no word below the extremal distance.
///
/// The counts of shards add up.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Census {
    classes: usize,
    examined: usize,
    mass: u128,
    extremal: Vec<Code>,
}

impl Census {
    /// The number of orbits.
    pub fn classes(&self) -> usize {
        self.classes
    }

    /// The orbits that Huffman's Table VI counts as examined: on each set of at most half of the
    /// cycles, their subcode passes the Griesmer bound and Ward's divisibility theorem.
    ///
    /// The rule is ours. It gives every count of the table, whose own case analysis we have not seen.
    pub fn examined(&self) -> usize {
        self.examined
    }

    /// The number of choices of E(σ) in all orbits together, over the classes of C(σ).
    pub fn mass(&self) -> u128 {
        self.mass
    }

    /// One code from each orbit with minimum distance 3⌊n/12⌋ + 3.
    pub fn extremal_codes(&self) -> &[Code] {
        &self.extremal
    }
}

impl<'a> Classification<'a> {
    /// The orbits, by the mass formula's estimate, that one shard of a [`census`](Self::census) may have.
    pub const CENSUS_BUDGET: u64 = 1 << 20;
    /// The same for [`extremal_codes`](Self::extremal_codes): some minutes of one core.
    pub const EXTREMAL_BUDGET: u64 = 1 << 24;

    /// The search for one type.
    pub fn new(automorphism: AutomorphismType) -> Self {
        Self {
            automorphism,
            shard: Shard::default(),
            observer: Observer::default(),
        }
    }

    /// Does one share of the work. Each orbit is in one shard.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Calls `callback` after each task, from any thread. If it breaks, the search ends with
    /// [`Error::Cancelled`].
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self {
            observer: Observer::new(callback),
            ..self
        }
    }

    /// Visits every orbit and tests it for extremality.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past [`CENSUS_BUDGET`](Self::CENSUS_BUDGET), or if there are over 16
    /// cycles and fixed points and no bound rules the type out; [`Error::Cancelled`].
    ///
    /// # Panics
    /// If the orbits of a whole search do not add up to the mass formula, which would be a bug.
    pub fn census(&self) -> Result<Census, Error> {
        let automorphism = self.automorphism;
        let (parts, trees) = self.search(false, |part: &mut Census, _, basis, size| {
            part.classes += 1;
            part.mass += size;
            part.examined += usize::from(existence::is_examined(automorphism, basis));
            if !LightWordTest::new(automorphism.extremal_distance()).finds_word(basis) {
                part.extremal.push(self.code(basis));
            }
        })?;
        let mut census = Census::default();
        for part in parts {
            census.classes += part.classes;
            census.examined += part.examined;
            census.mass += part.mass;
            census.extremal.extend(part.extremal);
        }
        if self.shard.count() == 1 {
            let expected = trees as u128 * components::mass(automorphism);
            assert_eq!(
                census.mass, expected,
                "the mass formula fails for {automorphism}"
            );
        }
        Ok(census)
    }

    /// The extremal codes of the [`census`](Self::census), found by dropping each partial code that
    /// has a light word. This reaches larger types, but has no mass formula to check.
    ///
    /// # Errors
    /// Those of [`census`](Self::census), with [`EXTREMAL_BUDGET`](Self::EXTREMAL_BUDGET).
    pub fn extremal_codes(&self) -> Result<Vec<Code>, Error> {
        let (parts, _) = self.search(true, |codes: &mut Vec<Code>, _, basis, _| {
            codes.push(self.code(basis));
        })?;
        Ok(parts.into_iter().flatten().collect())
    }

    /// Passes each of the [`extremal_codes`](Self::extremal_codes) to `visit`, from any thread, and
    /// keeps none.
    ///
    /// With a code comes the number of its task. One task's codes arrive in their order, so a stable
    /// sort by that number turns the codes of all shards into the list of the whole search.
    ///
    /// # Errors
    /// Those of [`extremal_codes`](Self::extremal_codes).
    pub fn for_each_extremal_code(&self, visit: impl Fn(u64, Code) + Sync) -> Result<(), Error> {
        self.search(true, |(), task, basis, _| visit(task, self.code(basis)))?;
        Ok(())
    }

    /// The fewest shards in which [`extremal_codes`](Self::extremal_codes) is within its budget.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if no number of shards will do.
    pub fn least_shards(&self) -> Result<u64, Error> {
        self.with_trees(true, |_, orbits| {
            Ok((orbits.div_ceil(Self::budget(true)) as u64).max(1))
        })
    }

    /// What each task gathers from its orbits, and the number of classes of C(σ).
    fn search<T: Default + Send>(
        &self,
        is_pruned: bool,
        gather: impl Fn(&mut T, u64, &[TritWord], u128) + Sync,
    ) -> Result<(Vec<T>, usize), Error> {
        self.with_trees(is_pruned, |mut trees, orbits| {
            Error::check_limit(
                "the estimate of the classes in one shard",
                orbits.div_ceil(self.shard.count().into()),
                Self::budget(is_pruned),
            )?;
            let counts: Vec<_> = trees.iter_mut().map(|tree| tree.cut()).collect();
            let tasks: Vec<_> = (trees.iter().zip(counts))
                .flat_map(|(tree, count)| (0..count).map(move |task| (tree, task)))
                .collect();
            let share = self.shard.share_of(tasks.len() as u64);
            let finished = AtomicU64::new(0);
            let parts = threads::try_map(share, |round| {
                let number = self.shard.task(round);
                let (tree, task) = tasks[number as usize];
                let mut part = T::default();
                tree.run(task, &mut |basis, size| {
                    gather(&mut part, number, basis, size);
                });
                self.observer
                    .report(finished.fetch_add(1, Relaxed) + 1, share, || None)?;
                Ok(part)
            })?;
            Ok((parts, trees.len()))
        })
    }

    /// Gives `work` one tree for each class of C(σ), and an estimate of the orbits in them all.
    fn with_trees<T>(
        &self,
        is_pruned: bool,
        work: impl FnOnce(Vec<Box<dyn Tasks + '_>>, u128) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let automorphism = self.automorphism;
        let is_possible = if is_pruned {
            automorphism.may_be_extremal()
        } else {
            automorphism.may_have_classes()
        };
        if !is_possible || !fixed_subcode::exists(automorphism)? {
            return work(Vec::new(), 0);
        }
        // Even the largest conceivable group may leave too many orbits.
        let cycles = automorphism.cycles() as u64;
        let signed_permutations: u64 = (2..=cycles).map(|cycle| 2 * cycle).product();
        let least_orbits = self.orbits_within_reach(
            is_pruned,
            &[signed_permutations * (automorphism.prime() as u64 - 1)],
        )?;
        let fixed_subcodes = fixed_subcode::classes(automorphism)?;
        // Within the greatest length, so large a field leaves room for two cycles at most.
        if automorphism.degree() > components::MAX_DEGREE {
            let search = |fixed| Box::new(FewCycles::new(automorphism, fixed, is_pruned)) as _;
            return work(fixed_subcodes.iter().map(search).collect(), least_orbits);
        }
        let components = Components::new(automorphism);
        let trees: Vec<_> = fixed_subcodes
            .iter()
            .map(|fixed| Tree::new(&components, fixed, is_pruned))
            .collect();
        let symmetry_orders: Vec<_> = trees
            .iter()
            .map(|tree| tree.symmetry_order() as u64)
            .collect();
        work(
            trees.into_iter().map(|tree| Box::new(tree) as _).collect(),
            self.orbits_within_reach(is_pruned, &symmetry_orders)?,
        )
    }

    /// Nearly all orbits are as large as the group, which makes the mass over its order a close
    /// estimate of their number, from below.
    fn orbits_within_reach(&self, is_pruned: bool, symmetry_orders: &[u64]) -> Result<u128, Error> {
        let shifts = (self.automorphism.prime() as u128).pow(self.automorphism.cycles() as u32 - 1);
        let mass = components::mass(self.automorphism) / shifts;
        let orbits: u128 = symmetry_orders
            .iter()
            .map(|&order| mass / u128::from(order))
            .sum();
        Error::check_limit(
            "a lower bound on the classes in all shards together",
            orbits,
            Self::budget(is_pruned) * u128::from(MAX_USEFUL_SHARDS),
        )?;
        Ok(orbits)
    }

    fn budget(is_pruned: bool) -> u128 {
        if is_pruned {
            Self::EXTREMAL_BUDGET.into()
        } else {
            Self::CENSUS_BUDGET.into()
        }
    }

    fn code(&self, basis: &[TritWord]) -> Code {
        let length = self.automorphism.length();
        Code::spanned_by(
            Field::Ternary,
            length,
            basis.iter().map(|&row| Word::from_limb(row, length)),
        )
    }
}
