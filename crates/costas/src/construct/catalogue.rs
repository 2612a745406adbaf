//! Finding the recipes of a family, or of an order.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use gf_core::{FiniteField, Gf, Ring};

use super::added_dots::with_corner;
use super::parents::{Parent, numbered, primitive};
use super::rickard::promising_shifts;
use super::{MAX_SEARCHED_ORDER, check_order};
use crate::error::{Error, check_limit};
use crate::theorems::golden_roots;
use crate::{Construction, Corner, CostasArray, Diagonal, Family, Permutation, Recipe};

/// Near this order the classes take over 100 MiB, and that grows as the cube.
const MAX_LISTED_ORDER: u64 = 512;

/// One Costas array of `order`, with its recipe: the first of [`recipes`].
///
/// # Errors
/// [`Error::NoConstructionKnown`], and [`Error::TooLarge`] above order 2²⁶.
pub fn construct(order: usize) -> Result<(CostasArray, Recipe), Error> {
    let recipe = recipes(order)?
        .next()
        .ok_or(Error::NoConstructionKnown { order })?;
    Ok((recipe.build(), recipe))
}

/// Every recipe for an array of `order`, found lazily, family by family. Several may give the same
/// array. The families that [add dots](Family::adds_dots) are tried up to order 400.
///
/// # Errors
/// [`Error::NoConstructionKnown`] in place of an empty list, and [`Error::TooLarge`] above
/// order 2²⁶.
pub fn recipes(order: usize) -> Result<impl Iterator<Item = Recipe> + Send, Error> {
    check_order(order as u64)?;
    let of_family = move |family: &Family| {
        let field = Gf::new(family.field_size(order)?).ok()?;
        family.recipes(&field).ok()
    };
    let mut recipes = Family::ALL
        .iter()
        .filter_map(of_family)
        .flatten()
        .peekable();
    recipes.peek().ok_or(Error::NoConstructionKnown { order })?;
    Ok(recipes)
}

/// The canonical form of each class that the families give at `order`, rising, with the first
/// recipe for a member of the class.
///
/// ```
/// let classes = costas::constructed_classes(29)?;
/// let arrays: usize = classes.iter().map(|(canonical, _)| canonical.class().len()).sum();
/// assert_eq!((classes.len(), arrays), (23, 164));
/// # Ok::<(), costas::Error>(())
/// ```
///
/// # Errors
/// [`Error::NoConstructionKnown`], and [`Error::TooLarge`] above order 512, where [`recipes`]
/// still gives the arrays one at a time.
pub fn constructed_classes(order: usize) -> Result<Vec<(CostasArray, Recipe)>, Error> {
    check_limit(
        "the order for a list of classes",
        order as u64,
        MAX_LISTED_ORDER,
    )?;
    let mut classes = BTreeMap::new();
    for recipe in recipes(order)? {
        classes.entry(recipe.build().canonical()).or_insert(recipe);
    }
    Ok(classes.into_iter().collect())
}

type Lazy<T> = Box<dyn Iterator<Item = T> + Send>;

impl Family {
    /// Every recipe of this family over `field`, found lazily. There may be none.
    ///
    /// ```
    /// use costas::{Family, Gf};
    ///
    /// assert_eq!(Family::G4.recipes(&Gf::new(41)?)?.count(), 2);
    /// assert_eq!(Family::G4.recipes(&Gf::new(43)?)?.count(), 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPrime`] or [`Error::ConditionFails`] for a kind of field that the family cannot
    /// use. [`Error::TooLarge`] above order 2²⁶, or above 400 if the family adds dots.
    pub fn recipes(self, field: &Gf) -> Result<impl Iterator<Item = Recipe> + Send + use<>, Error> {
        self.check_field(field.characteristic(), field.degree())?;
        let order = field.order() - self.deficit();
        check_order(order)?;
        if self.adds_dots() {
            check_limit(
                "the order to search for added dots",
                order,
                MAX_SEARCHED_ORDER as u64,
            )?;
        }
        let field = field.clone();
        Ok(self
            .constructions(&field)
            .map(move |construction| Recipe::trusted(&field, construction)))
    }

    fn constructions(self, field: &Gf) -> Lazy<Construction> {
        use Construction as C;
        match self {
            Self::L2 => Box::new(primitives(field).map(|alpha| C::L2 { alpha })),
            Self::W2 => Box::new(primitives(field).map(|alpha| C::W2 { alpha })),
            Self::G2 => Box::new(pairs(field).map(|(alpha, beta)| C::G2 { alpha, beta })),
            Self::W1 => Box::new(offsets(field).map(|(alpha, offset)| C::W1 { alpha, offset })),
            Self::W1Log => {
                Box::new(offsets(field).map(|(alpha, offset)| C::W1Log { alpha, offset }))
            }
            Self::W3 => sound(field, [2], |_, _| C::W3),
            Self::L3 => sound(field, [field.characteristic().div_ceil(2)], |alpha, _| {
                C::L3 { alpha }
            }),
            Self::G3 => sound(field, 1..field.order(), |alpha, beta| C::G3 { alpha, beta }),
            Self::G4Even => sound(field, 1..field.order(), |alpha, beta| C::G4Even {
                alpha,
                beta,
            }),
            Self::T4 => sound(field, golden_roots(field, 1), |alpha, _| C::T4 { alpha }),
            Self::G4 => sound(field, golden_roots(field, -1), |alpha, beta| C::G4 {
                alpha,
                beta,
            }),
            Self::G5 => sound(field, golden_roots(field, -1), |alpha, beta| C::G5 {
                alpha,
                beta,
            }),
            Self::W0 | Self::RW0 => {
                let parents = offsets(field).map(|(alpha, offset)| Parent::Welch { alpha, offset });
                self.tested(field, parents)
            }
            Self::G1 | Self::G0 | Self::RG1 => self.tested(
                field,
                pairs(field).map(|(alpha, beta)| Parent::Golomb { alpha, beta }),
            ),
        }
    }

    /// The ways of adding dots to `parents` that leave a Costas array.
    fn tested(
        self,
        field: &Gf,
        parents: impl Iterator<Item = Parent> + Send + 'static,
    ) -> Lazy<Construction> {
        let field = field.clone();
        Box::new(parents.flat_map(move |parent| {
            let array = parent.build(&field);
            let mut candidates = self.candidates(parent, &array);
            candidates.retain(|candidate| candidate.derive(&array).is_costas());
            candidates
        }))
    }

    fn candidates(self, parent: Parent, array: &Permutation) -> Vec<Construction> {
        use Construction as C;
        let corners = [
            Corner::TopLeft,
            Corner::TopRight,
            Corner::BottomLeft,
            Corner::BottomRight,
        ];
        let shifts =
            |rows| promising_shifts(&with_corner(array, Corner::TopLeft), rows).into_iter();
        match (parent, self) {
            (Parent::Welch { alpha, offset }, Self::RW0) => shifts(1)
                .map(|(_, column_shift)| C::RW0 {
                    alpha,
                    offset,
                    column_shift,
                })
                .collect(),
            (Parent::Welch { alpha, offset }, _) => corners
                .map(|corner| C::W0 {
                    alpha,
                    offset,
                    corner,
                })
                .into(),
            (Parent::Golomb { alpha, beta }, Self::RG1) => shifts(array.order() + 1)
                .map(|(row_shift, column_shift)| C::RG1 {
                    alpha,
                    beta,
                    row_shift,
                    column_shift,
                })
                .collect(),
            (Parent::Golomb { alpha, beta }, Self::G0) => [Diagonal::Main, Diagonal::Anti]
                .map(|diagonal| C::G0 {
                    alpha,
                    beta,
                    diagonal,
                })
                .into(),
            (Parent::Golomb { alpha, beta }, _) => corners
                .map(|corner| C::G1 {
                    alpha,
                    beta,
                    corner,
                })
                .into(),
        }
    }
}

/// Those of `make(α, 1 − α)`, for the given α, that meet their family's conditions.
fn sound(
    field: &Gf,
    alphas: impl IntoIterator<Item = u64, IntoIter: Send + 'static>,
    make: fn(u64, u64) -> Construction,
) -> Lazy<Construction> {
    let field = field.clone();
    Box::new(alphas.into_iter().filter_map(move |alpha| {
        let beta = field.to_int(&field.sub(&field.one(), &numbered(&field, alpha)));
        Recipe::new(&field, make(alpha, beta))
            .ok()
            .map(|recipe| recipe.construction())
    }))
}

fn primitives(field: &Gf) -> impl Iterator<Item = u64> + Clone + use<> {
    let field = field.clone();
    (1..field.order()).filter(move |&element| primitive(&field, element).is_ok())
}

/// Every (α, β).
fn pairs(field: &Gf) -> impl Iterator<Item = (u64, u64)> + use<> {
    let betas = primitives(field);
    primitives(field).flat_map(move |alpha| betas.clone().map(move |beta| (alpha, beta)))
}

/// Every (α, c).
fn offsets(field: &Gf) -> impl Iterator<Item = (u64, usize)> + use<> {
    let period = field.order() as usize - 1;
    primitives(field).flat_map(move |alpha| (0..period).map(move |offset| (alpha, offset)))
}
