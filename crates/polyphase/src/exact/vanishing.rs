//! Whether an integer combination of D-th roots of unity is zero.
//!
//! Σ cₑ·ζᵉ is zero iff the D-th cyclotomic polynomial divides Σ cₑ·xᵉ. Neither method here builds
//! that polynomial, so D may be any word.

use crate::modular::sub_mod;

/// `weight`·ζ^`phase`.
///
/// The magnitudes of a sum's weights add up to at most 2⁴⁹. The dense test doubles that for each of
/// at most 7 primes, and the sparse test at most once.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) phase: u64,
    pub(super) weight: i64,
}

/// Whether `count` terms are better held as one weight for each of the D phases.
pub(super) fn suits_dense(denominator: u64, count: u64) -> bool {
    denominator <= count.saturating_mul(32).min(1 << 22)
}

/// Tests the weights of all phases, and overwrites them. `primes` are those of their number D.
///
/// The product of 1 − x^(D/p) over the primes vanishes at just those D-th roots of unity that are
/// not primitive. So multiplying by it, modulo x^D − 1, leaves zero iff the sum is zero.
pub(super) fn dense_vanishes(weights: &mut [i64], primes: &[u64]) -> bool {
    let mut wrapped = Vec::new();
    for &prime in primes {
        let stride = weights.len() / prime as usize;
        wrapped.clear();
        wrapped.extend_from_slice(&weights[weights.len() - stride..]);
        for phase in (stride..weights.len()).rev() {
            weights[phase] -= weights[phase - stride];
        }
        for (weight, last) in weights.iter_mut().zip(&wrapped) {
            *weight -= last;
        }
    }
    weights.iter().all(|&weight| weight == 0)
}

/// Sorts by phase, adds up the terms of each, and drops those that cancel.
pub(super) fn merge(terms: &mut Vec<Term>) {
    terms.sort_unstable_by_key(|term| term.phase);
    terms.dedup_by(|term, kept| {
        let same = term.phase == kept.phase;
        if same {
            kept.weight += term.weight;
        }
        same
    });
    terms.retain(|term| term.weight != 0);
}

/// Tests a list of terms by descending from the field of order D to that of order D/i.
///
/// The terms split by their phase modulo i. If D has a prime p more than once, i is all of them but
/// one; the classes are then independent over the smaller field, and each must vanish. Otherwise i
/// is p, the only relation is 1 + ω + … + ω^(p−1) = 0, and all p classes must have the same sum.
pub(super) fn sparse_vanishes(mut terms: Vec<Term>, denominator: u64, primes: &[u64]) -> bool {
    merge(&mut terms);
    let Some((&prime, smaller_primes)) = primes.split_last().filter(|_| terms.len() > 1) else {
        return terms.is_empty();
    };
    let mut index = prime;
    while (denominator / index).is_multiple_of(prime.saturating_mul(prime)) {
        index *= prime;
    }
    let smaller = denominator / index;
    terms.sort_by_cached_key(|term| term.phase % index);
    let mut classes = terms.chunk_by(|left, right| left.phase % index == right.phase % index);
    if smaller.is_multiple_of(prime) {
        let lowered = |term: &Term| Term {
            phase: term.phase / index,
            ..*term
        };
        return classes
            .all(|class| sparse_vanishes(class.iter().map(lowered).collect(), smaller, primes));
    }
    // A class that does not occur has the sum 0.
    let all_occur = classes.clone().count() as u64 == prime;
    let shortest = classes
        .clone()
        .min_by_key(|class| class.len())
        .filter(|_| all_occur);
    let lowered = |term: &Term, sign| Term {
        phase: term.phase % smaller,
        weight: sign * term.weight,
    };
    classes.all(|class| {
        let subtracted = shortest.into_iter().flatten().map(|term| lowered(term, -1));
        let difference = class.iter().map(|term| lowered(term, 1)).chain(subtracted);
        sparse_vanishes(difference.collect(), smaller, smaller_primes)
    })
}

/// Tests about `count` terms by the method that suits them.
pub(super) fn vanishes(
    terms: impl Iterator<Item = Term>,
    count: u64,
    denominator: u64,
    primes: &[u64],
) -> bool {
    if !suits_dense(denominator, count) {
        return sparse_vanishes(terms.collect(), denominator, primes);
    }
    let mut weights = vec![0; denominator as usize];
    terms.for_each(|term| weights[term.phase as usize] += term.weight);
    dense_vanishes(&mut weights, primes)
}

/// The terms of a sum times its conjugate.
pub(super) fn squared_magnitude(terms: &[Term], denominator: u64) -> impl Iterator<Item = Term> {
    terms.iter().flat_map(move |left| {
        terms.iter().map(move |right| Term {
            phase: sub_mod(left.phase, right.phase, denominator),
            weight: left.weight * right.weight,
        })
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::modular::prime_divisors;

    /// Quotient and remainder by a monic polynomial, with the constant terms first.
    fn divide(mut dividend: Vec<i64>, divisor: &[i64]) -> (Vec<i64>, Vec<i64>) {
        let mut quotient = vec![0; dividend.len() + 1 - divisor.len()];
        for power in (0..quotient.len()).rev() {
            quotient[power] = dividend[power + divisor.len() - 1];
            for (target, coefficient) in dividend[power..].iter_mut().zip(divisor) {
                *target -= quotient[power] * coefficient;
            }
        }
        (quotient, dividend)
    }

    fn cyclotomic(order: usize) -> Vec<i64> {
        let mut whole = vec![0; order + 1];
        (whole[0], whole[order]) = (-1, 1);
        let divisors = (1..order).filter(|&divisor| order.is_multiple_of(divisor));
        divisors.fold(whole, |rest, divisor| divide(rest, &cyclotomic(divisor)).0)
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1992), ..ProptestConfig::default() })]

        /// Regular polygons sum to zero; stray terms mostly spoil that.
        #[test]
        fn both_methods_agree_with_division(
            order in 1..=210usize,
            polygons in prop::collection::vec((0..4usize, 0..210usize, -2..=2i64), 0..6),
            strays in prop::collection::vec((0..210usize, -1..=1i64), 0..3),
        ) {
            let primes = prime_divisors(order as u64);
            let mut weights = vec![0; order];
            for (choice, start, weight) in polygons {
                let sides = primes.iter().cycle().nth(choice).map_or(1, |&prime| prime as usize);
                for corner in 0..sides {
                    weights[(start + corner * order / sides) % order] += weight;
                }
            }
            for (phase, weight) in strays {
                weights[phase % order] += weight;
            }
            let (_, remainder) = divide([&weights[..], &[0]].concat(), &cyclotomic(order));
            let expected = remainder.iter().all(|&coefficient| coefficient == 0);
            let terms = (0..).zip(&weights).map(|(phase, &weight)| Term { phase, weight });
            prop_assert_eq!(sparse_vanishes(terms.collect(), order as u64, &primes), expected);
            prop_assert_eq!(dense_vanishes(&mut weights, &primes), expected);
        }
    }
}
