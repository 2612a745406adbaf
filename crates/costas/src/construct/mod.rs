//! The algebraic constructions.

mod added_dots;
mod catalogue;
mod construction;
mod family;
mod parents;
mod recipe;
mod rickard;

pub use added_dots::{Corner, Diagonal};
pub use catalogue::{construct, constructed_classes, recipes};
pub use construction::Construction;
pub use family::Family;
pub use recipe::Recipe;

use crate::error::{Error, check_limit};

/// The greatest order that is built.
const MAX_ORDER: u64 = 1 << 26;

/// The families that add dots are searched up to this order. No success is known above 53.
const MAX_SEARCHED_ORDER: usize = 400;

fn check_order(order: u64) -> Result<(), Error> {
    check_limit("the order to build", order, MAX_ORDER)
}
