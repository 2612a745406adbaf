//! A construction over a field, checked to give a Costas array.

use core::fmt;

use gf_core::{FiniteField, Gf, Ring};

use super::check_order;
use super::parents::{Parent, primitive};
use crate::{Construction, Corner, CostasArray, Diagonal, Error, Family, Permutation};

/// All that it takes to build one Costas array: a field and a [`Construction`] that works in it.
///
/// ```
/// use costas::{Construction, Gf, Recipe};
///
/// let recipe = Recipe::new(&Gf::new(11)?, Construction::T4 { alpha: 7 })?;
/// assert_eq!(recipe.to_string(), "T4 over GF(11), alpha = 7");
/// assert_eq!(recipe.build().to_one_based(), [3, 6, 1, 7, 5, 2, 4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recipe {
    field: Gf,
    construction: Construction,
}

impl Recipe {
    /// Checks the parameters. If the family [adds dots](Family::adds_dots), it also builds the
    /// candidate and tests it.
    ///
    /// # Errors
    /// [`Error::NotPrime`] for a Welch family over an extension field, [`Error::NotPrimitive`],
    /// [`Error::ConditionFails`], [`Error::ShiftOutOfRange`], [`Error::NotCostas`] for a candidate
    /// that fails, and [`Error::TooLarge`] above order 2²⁶.
    pub fn new(field: &Gf, construction: Construction) -> Result<Self, Error> {
        let family = construction.family();
        family.check_field(field.characteristic(), field.degree())?;
        check_order(field.order() - family.deficit())?;
        let recipe = Self::trusted(field, construction);
        recipe.check_parent()?;
        recipe.check_rotation()?;
        if family.adds_dots() {
            recipe.permutation().check()?;
        }
        Ok(recipe)
    }

    pub(super) fn trusted(field: &Gf, construction: Construction) -> Self {
        Self {
            field: field.clone(),
            construction,
        }
    }

    /// Builds the array, in time and memory linear in its order.
    pub fn build(&self) -> CostasArray {
        CostasArray::trusted(self.permutation())
    }

    /// The order of the array.
    pub fn order(&self) -> usize {
        (self.field.order() - self.family().deficit()) as usize
    }

    /// The family of its construction.
    pub fn family(&self) -> Family {
        self.construction.family()
    }

    /// The field, whose modulus gives the numbers of α and β their meaning.
    pub fn field(&self) -> &Gf {
        &self.field
    }

    /// The parameters.
    pub fn construction(&self) -> Construction {
        self.construction
    }

    fn permutation(&self) -> Permutation {
        self.construction
            .derive(&self.construction.parent().build(&self.field))
    }

    /// Checks that the parent exists, and has the dots that the family removes.
    fn check_parent(&self) -> Result<(), Error> {
        let (field, family, q) = (&self.field, self.family(), self.field.order());
        let (alpha, beta) = match self.construction.parent() {
            Parent::Welch { alpha, offset } => {
                primitive(field, alpha)?;
                return check_shift(offset, q as usize - 1);
            }
            Parent::Golomb { alpha, beta } => (primitive(field, alpha)?, primitive(field, beta)?),
        };
        let require_dot = |row, column, condition| {
            let sum = field.add(&field.pow(&alpha, row), &field.pow(&beta, column));
            family.require(q, sum == field.one(), condition)
        };
        match family {
            Family::L3 => require_dot(1, 1, "alpha + alpha = 1"),
            Family::T4 => require_dot(2, 1, "alpha^2 + alpha = 1"),
            Family::G3 | Family::G4Even => require_dot(1, 1, "alpha + beta = 1"),
            Family::G4 | Family::G5 => {
                require_dot(1, 1, "alpha + beta = 1")?;
                require_dot(2, q - 2, "alpha^2 + 1/beta = 1")
            }
            _ => Ok(()),
        }
    }

    fn check_rotation(&self) -> Result<(), Error> {
        match self.construction {
            Construction::RW0 { column_shift, .. } => check_shift(column_shift, self.order()),
            Construction::RG1 {
                row_shift,
                column_shift,
                ..
            } => {
                check_shift(row_shift, self.order())?;
                check_shift(column_shift, self.order())
            }
            _ => Ok(()),
        }
    }
}

fn check_shift(shift: usize, period: usize) -> Result<(), Error> {
    (shift < period)
        .then_some(())
        .ok_or(Error::ShiftOutOfRange { shift, period })
}

/// The family, the field and the parameters, on one line.
impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} over {}", self.family(), self.field)?;
        match (self.construction.parent(), self.family()) {
            (Parent::Golomb { alpha, .. }, Family::L2 | Family::L3 | Family::T4)
            | (Parent::Welch { alpha, .. }, Family::W2 | Family::W3) => {
                write!(f, ", alpha = {alpha}")
            }
            (Parent::Golomb { alpha, beta }, _) => write!(f, ", alpha = {alpha}, beta = {beta}"),
            (Parent::Welch { alpha, offset }, _) => {
                write!(f, ", alpha = {alpha}, offset = {offset}")
            }
        }?;
        match self.construction {
            Construction::W0 { corner, .. } | Construction::G1 { corner, .. } => {
                f.write_str(match corner {
                    Corner::TopLeft => ", top left corner",
                    Corner::TopRight => ", top right corner",
                    Corner::BottomLeft => ", bottom left corner",
                    Corner::BottomRight => ", bottom right corner",
                })
            }
            Construction::G0 { diagonal, .. } => f.write_str(match diagonal {
                Diagonal::Main => ", main diagonal",
                Diagonal::Anti => ", antidiagonal",
            }),
            Construction::RW0 { column_shift, .. } => write!(f, ", column shift = {column_shift}"),
            Construction::RG1 {
                row_shift,
                column_shift,
                ..
            } => {
                write!(
                    f,
                    ", row shift = {row_shift}, column shift = {column_shift}"
                )
            }
            _ => Ok(()),
        }
    }
}
