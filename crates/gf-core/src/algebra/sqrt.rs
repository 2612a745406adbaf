//! Square roots, after Tonelli and Shanks.

use super::numbered;
use crate::FiniteField;

pub(super) fn least_root<F: FiniteField>(field: &F, square: &F::Elem) -> Option<F::Elem> {
    if field.is_zero(square) {
        return Some(*square);
    }
    if field.characteristic() == 2 {
        return Some(field.pow(square, field.order() / 2));
    }
    let root = tonelli_shanks(field, square)?;
    Some(core::cmp::min_by_key(root, field.neg(&root), |a| {
        field.to_int(a)
    }))
}

fn tonelli_shanks<F: FiniteField>(field: &F, square: &F::Elem) -> Option<F::Elem> {
    let units = field.order() - 1;
    let mut twos = units.trailing_zeros();
    let odd_part = units >> twos;

    // Throughout, root² = square · excess, and the order of `excess` is a power of 2.
    let half_power = field.pow(square, odd_part / 2);
    let mut root = field.mul(&half_power, square);
    let mut excess = field.mul(&half_power, &root);
    // An element of order 2^twos, found only if it is needed.
    let mut sylow_generator = None;
    while excess != field.one() {
        let doublings = core::iter::successors(Some(excess), |a| Some(field.mul(a, a)));
        let excess_twos = doublings
            .take(twos as usize)
            .position(|a| a == field.one())? as u32;
        let generator =
            sylow_generator.or_else(|| Some(field.pow(&non_square(field)?, odd_part)))?;
        let correction = field.pow(&generator, 1 << (twos - excess_twos - 1));
        let correction_squared = field.mul(&correction, &correction);
        root = field.mul(&root, &correction);
        excess = field.mul(&excess, &correction_squared);
        sylow_generator = Some(correction_squared);
        twos = excess_twos;
    }
    Some(root)
}

fn non_square<F: FiniteField>(field: &F) -> Option<F::Elem> {
    // In an extension of even degree the whole prime field consists of squares.
    let first = if field.degree() > 1 {
        field.characteristic()
    } else {
        2
    };
    (first..field.order())
        .map(|value| numbered(field, value))
        .find(|a| field.pow(a, field.order() / 2) != field.one())
}
