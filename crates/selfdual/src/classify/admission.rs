//! The types of automorphism that an extremal code could have.

use gf_core::integer;

use super::automorphism::{check_length, check_prime};
use super::existence::can_exist;
use super::fixed_subcode;
use crate::{AutomorphismType, Error};

impl AutomorphismType {
    /// The types of order `prime` that an extremal self-dual code of this length could have: those
    /// for which E(σ) can be self-dual and passes the Griesmer bound, and some C(σ) has no light word.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn admitted_with_order(length: usize, prime: usize) -> Result<Vec<Self>, Error> {
        check_prime(prime)?;
        check_length(length as u128)?;
        let mut admitted = Vec::new();
        for cycles in 1..=length / prime {
            let candidate = Self::new(prime, cycles, length - prime * cycles)?;
            if candidate.may_be_extremal() && fixed_subcode::exists(candidate)? {
                admitted.push(candidate);
            }
        }
        Ok(admitted)
    }

    /// The types of [`admitted_with_order`](Self::admitted_with_order) for every prime, in order.
    ///
    /// ```
    /// let types = selfdual::AutomorphismType::admitted(36)?;
    /// assert_eq!(format!("{} {}", types[0], types[1]), "11-(3,3) 17-(2,2)");
    /// # Ok::<(), selfdual::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchCode`] and [`Error::TooLarge`], as for [`new`](Self::new).
    pub fn admitted(length: usize) -> Result<Vec<Self>, Error> {
        check_length(length as u128)?;
        let primes = (5..=length).filter(|&order| integer::is_prime(order as u64));
        let by_prime = primes.map(|prime| Self::admitted_with_order(length, prime));
        Ok(by_prime.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// Whether, as far as bounds tell, there is a self-dual code whose C(σ) has no light word.
    pub(crate) fn may_have_classes(self) -> bool {
        (!self.is_hermitian() || self.cycles().is_multiple_of(2))
            && fixed_subcode::passes_bounds(self)
    }

    /// Whether E(σ) may have no light word either. This rules out the types with few cycles, for some
    /// of which a good C(σ) does exist: that of 5-(2,22) comes from a [24, 12, 9] code.
    pub(crate) fn may_be_extremal(self) -> bool {
        let dimension = (self.prime() - 1) * self.cycles() / 2;
        self.may_have_classes()
            && can_exist(
                self.prime() * self.cycles(),
                dimension,
                self.extremal_distance(),
            )
    }
}
