//! The plain definitions that the traits default to and that fast paths are tested against.

use crate::Ring;
use crate::error::{check_length, or_panic};

/// `base` to the power `exponent` by squaring, for any associative product.
#[inline]
pub(crate) fn power<T: Clone>(one: T, base: &T, exponent: u64, mul: impl Fn(&T, &T) -> T) -> T {
    let Some(top_bit) = exponent.checked_ilog2() else {
        return one;
    };
    let mut result = base.clone();
    for bit in (0..top_bit).rev() {
        result = mul(&result, &result);
        if exponent >> bit & 1 == 1 {
            result = mul(&result, base);
        }
    }
    result
}

#[inline]
#[track_caller]
pub(crate) fn assert_same_length<T>(left: &[T], right: &[T]) {
    or_panic(check_length(left.len(), right.len()));
}

#[track_caller]
pub(crate) fn assert_combination_fits<T>(target: &[T], factors: &[T], rows: &[&[T]]) {
    or_panic(check_length(rows.len(), factors.len()));
    for row in rows {
        assert_same_length(target, row);
    }
}

/// The length that all targets and rows must share.
#[track_caller]
pub(crate) fn combinations_length<T>(targets: &[&mut [T]], factors: &[T], rows: &[&[T]]) -> usize {
    or_panic(check_length(
        targets.len().saturating_mul(rows.len()),
        factors.len(),
    ));
    let Some(first) = targets.first() else {
        return 0;
    };
    for other in targets
        .iter()
        .map(|target| &**target)
        .chain(rows.iter().copied())
    {
        assert_same_length(first, other);
    }
    first.len()
}

#[inline]
pub(crate) fn add_scaled<R: Ring>(
    ring: &R,
    target: &mut [R::Elem],
    factor: &R::Elem,
    source: &[R::Elem],
) {
    assert_same_length(target, source);
    for (sum, term) in target.iter_mut().zip(source) {
        *sum = ring.add(sum, &ring.mul(factor, term));
    }
}

#[inline]
pub(crate) fn dot<R: Ring>(ring: &R, left: &[R::Elem], right: &[R::Elem]) -> R::Elem {
    assert_same_length(left, right);
    let pairs = left.iter().zip(right);
    pairs.fold(ring.zero(), |sum, (a, b)| ring.add(&sum, &ring.mul(a, b)))
}

pub(crate) fn add_combination<R: Ring>(
    ring: &R,
    target: &mut [R::Elem],
    factors: &[R::Elem],
    rows: &[&[R::Elem]],
) {
    assert_combination_fits(target, factors, rows);
    for (factor, row) in factors.iter().zip(rows) {
        if !ring.is_zero(factor) {
            ring.add_scaled(target, factor, row);
        }
    }
}
