//! Bézout's identity, shortest recurrences and characteristic polynomials.

use alloc::{vec, vec::Vec};
use core::mem::replace;

use super::form::Form;
use crate::{Field, Ring};

/// The monic gcd and its two cofactors of least degree.
pub(crate) fn xgcd<P: Form>(first: &P, second: &P) -> [P; 3] {
    let (zero, one) = (P::zero(first.field()), P::one(first.field()));
    let mut current = [first.clone(), one.clone(), zero.clone()];
    let mut next = [second.clone(), zero, one];
    while next[0].len() > 0 {
        let [dividend, of_first, of_second] = current;
        let (quotient, remainder) = dividend.div_rem(&next[0]);
        let after = [
            remainder,
            of_first.minus(&quotient.times(&next[1])),
            of_second.minus(&quotient.times(&next[2])),
        ];
        current = replace(&mut next, after);
    }
    let unit = current[0].normalizer();
    current.map(|poly| poly.shifted(&unit, 0))
}

/// The monic characteristic polynomial of the shortest recurrence (Massey 1969) of the first `count`
/// coefficients of `series`.
pub(crate) fn berlekamp_massey<P: Form>(series: &P, count: usize) -> P {
    let field = series.field();
    // A connection polynomial, and its product with the series, which holds the discrepancies.
    let mut current = [P::one(field), series.clone()];
    // The same before the last change of length, with −1 over the discrepancy that caused it.
    let (mut fallback, mut unit) = (current.clone(), field.from_i64(-1));
    let (mut length, mut shift) = (0, 1);
    for index in 0..count {
        let discrepancy = current[1].coefficient(index);
        if !field.is_zero(&discrepancy) {
            let before = (2 * length <= index).then(|| current.clone());
            let factor = field.mul(&discrepancy, &unit);
            for (sum, term) in current.iter_mut().zip(&fallback) {
                sum.add_shifted(&factor, term, shift);
            }
            if let Some(before) = before
                && let Some(inverse) = field.inv(&discrepancy)
            {
                (fallback, unit) = (before, field.neg(&inverse));
                (length, shift) = (index + 1 - length, 0);
            }
        }
        shift += 1;
    }
    let reversed = (0..=length)
        .rev()
        .map(|power| current[0].coefficient(power));
    P::from_coefficients(field, &reversed.collect::<Vec<_>>())
}

/// det(x·I − A), where the coefficients of `rows` are the rows of the square matrix A.
///
/// The vectors v, vA, vA², … are taken until one depends on the vectors so far. That relation is the
/// characteristic polynomial on their span, modulo the span of the earlier such chains.
pub(crate) fn characteristic_polynomial<P: Form>(field: &P::Field, rows: &[P]) -> P {
    let one = P::one(field);
    // Entry i is a monic vector of degree i, with the g for which it is v·g(A) in its own chain.
    let mut basis: Vec<Option<(P, P)>> = vec![None; rows.len()];
    let mut product = one.clone();
    while let Some(start) = basis.iter().position(Option::is_none) {
        let (mut vector, mut relation) = (one.shifted(&field.one(), start), one.clone());
        while let Some(top) = vector.len().checked_sub(1) {
            if let Some((known, known_relation)) = &basis[top] {
                let factor = field.neg(&vector.coefficient(top));
                vector.add_shifted(&factor, known, 0);
                relation.add_shifted(&factor, known_relation, 0);
                continue;
            }
            let unit = vector.normalizer();
            basis[top] = Some((vector.shifted(&unit, 0), relation.shifted(&unit, 0)));
            let mut image = P::zero(field);
            for (power, row) in rows[..=top].iter().enumerate() {
                image.add_shifted(&vector.coefficient(power), row, 0);
            }
            (vector, relation) = (image, relation.shifted(&field.one(), 1));
        }
        product = product.times(&relation);
        for (_, relation) in basis.iter_mut().flatten() {
            *relation = P::zero(field);
        }
    }
    product
}
