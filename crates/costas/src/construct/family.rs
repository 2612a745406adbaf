//! The names of the families, and the field that each needs for an order.

use core::fmt;
use core::str::FromStr;

use gf_core::integer::prime_power;

use crate::Error;

/// A family of constructions. [`Construction`](crate::Construction) defines each one.
///
/// Names are those of Golomb (1992). Other authors write G4 for our `G4Even`, and G4* and G5* for
/// our `G4` and `G5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Lempel's symmetric arrays, of order q − 2.
    L2,
    /// Taylor's symmetric arrays, of order q − 4.
    T4,
    /// Golomb's arrays, of order q − 2.
    G2,
    /// G2 less one dot, of order q − 3.
    G3,
    /// G2 less two dots, of order q − 4.
    G4,
    /// G2 less three dots, of order q − 5.
    G5,
    /// G2 less two dots in characteristic 2, of order q − 4.
    G4Even,
    /// L2 less one dot, of order q − 3.
    L3,
    /// Exponential Welch arrays, of order p − 1.
    W1,
    /// Logarithmic Welch arrays, of order p − 1.
    W1Log,
    /// W1 less one dot, of order p − 2.
    W2,
    /// W1 less two dots, of order p − 3.
    W3,
    /// W1 and a corner dot, of order p.
    W0,
    /// G2 and a corner dot, of order q − 1. Also called T1.
    G1,
    /// G2 and two corner dots, of order q. Also called T0.
    G0,
    /// Rickard's extension of W1, of order p.
    RW0,
    /// Rickard's extension of G2, of order q − 1.
    RG1,
}

impl Family {
    /// Every family, in the order in which [`recipes`](crate::recipes) tries them.
    pub const ALL: &[Self] = &[
        Self::L2,
        Self::T4,
        Self::G2,
        Self::G3,
        Self::G4,
        Self::G5,
        Self::G4Even,
        Self::L3,
        Self::W1,
        Self::W1Log,
        Self::W2,
        Self::W3,
        Self::W0,
        Self::G1,
        Self::G0,
        Self::RW0,
        Self::RG1,
    ];

    /// Whether it adds dots, so that each candidate must be tested and most fail.
    pub fn adds_dots(self) -> bool {
        matches!(self, Self::W0 | Self::G1 | Self::G0 | Self::RW0 | Self::RG1)
    }

    /// The size of the field over which it would have arrays of `order`, if it can use such a field.
    ///
    /// Whether it does have any is for [`recipes`](Self::recipes) to say.
    pub fn field_size(self, order: usize) -> Option<u64> {
        let q = (order as u64).checked_add(self.deficit())?;
        let (characteristic, degree) = prime_power(q)?;
        self.check_field(characteristic, degree)
            .is_ok()
            .then_some(q)
    }

    /// The field size less the order.
    pub(super) fn deficit(self) -> u64 {
        match self {
            Self::W0 | Self::G0 | Self::RW0 => 0,
            Self::W1 | Self::W1Log | Self::G1 | Self::RG1 => 1,
            Self::W2 | Self::L2 | Self::G2 => 2,
            Self::W3 | Self::L3 | Self::G3 => 3,
            Self::T4 | Self::G4 | Self::G4Even => 4,
            Self::G5 => 5,
        }
    }

    /// Checks the conditions that concern the field alone.
    pub(super) fn check_field(self, characteristic: u64, degree: u32) -> Result<(), Error> {
        let q = characteristic.pow(degree);
        let is_welch = matches!(
            self,
            Self::W1 | Self::W1Log | Self::W2 | Self::W3 | Self::W0 | Self::RW0
        );
        if is_welch && degree > 1 {
            return Err(Error::NotPrime { q });
        }
        self.require(q, q >= 3, "a field of at least 3 elements")?;
        self.require(q, q >= self.deficit(), "a larger field")?;
        self.require(
            q,
            self != Self::G4Even || characteristic == 2,
            "characteristic 2",
        )
    }

    pub(super) fn require(self, q: u64, holds: bool, condition: &'static str) -> Result<(), Error> {
        holds.then_some(()).ok_or(Error::ConditionFails {
            family: self,
            q,
            condition,
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::L2 => "L2",
            Self::T4 => "T4",
            Self::G2 => "G2",
            Self::G3 => "G3",
            Self::G4 => "G4",
            Self::G5 => "G5",
            Self::G4Even => "G4even",
            Self::L3 => "L3",
            Self::W1 => "W1",
            Self::W1Log => "W1log",
            Self::W2 => "W2",
            Self::W3 => "W3",
            Self::W0 => "W0",
            Self::G1 => "G1",
            Self::G0 => "G0",
            Self::RW0 => "RW0",
            Self::RG1 => "RG1",
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a name in either case, and also `T1` and `T0`.
impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let names = Self::ALL.iter().map(|&family| (family.name(), family));
        let mut names = names.chain([("T1", Self::G1), ("T0", Self::G0)]);
        let found = names.find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        found
            .map(|(_, family)| family)
            .ok_or_else(|| Error::UnknownFamily { name: text.into() })
    }
}
