//! Bounds that rule out ternary codes, and the rule for which classes count as examined.

use gf_core::{TritWord, integer};

use crate::AutomorphismType;

/// Whether a ternary [n, k, d] code passes the Griesmer bound and a consequence of Ward's theorem.
///
/// By that theorem, if a code meets the bound and 3^e divides d, then 3^e divides all weights. If
/// d + 3^e > n, all words therefore weigh d. But the weights of a code with no zero column add up to
/// 2n·3^(k−1), and that is d·(3^k − 1) only if 3^(k−1) divides d.
pub fn can_exist(length: usize, dimension: usize, distance: usize) -> bool {
    let power = |exponent: usize| 3_usize.saturating_pow(exponent as u32);
    let griesmer: usize = (0..dimension)
        .map(|row| distance.div_ceil(power(row)))
        .sum();
    if length != griesmer || dimension == 0 {
        return length >= griesmer;
    }
    let divisor = integer::gcd(distance as u64, power(distance.ilog(3) as usize) as u64) as usize;
    distance + divisor <= length || distance.is_multiple_of(power(dimension - 1))
}

/// Whether, on each set of at most half of the cycles, the code has a subcode of a dimension that
/// an extremal code could have there.
pub fn is_examined(automorphism: AutomorphismType, basis: &[TritWord]) -> bool {
    let cycles = automorphism.cycles();
    let small_sets = (1_u32..1 << cycles).filter(|set| 2 * set.count_ones() as usize <= cycles);
    small_sets.into_iter().all(|set| {
        let members = (0..cycles).filter(|cycle| set >> cycle & 1 == 1);
        let columns: u64 = members.map(|cycle| automorphism.orbit_mask(cycle)).sum();
        let dimension = basis.len() - rank_on(basis, !columns);
        can_exist(
            columns.count_ones() as usize,
            dimension,
            automorphism.extremal_distance(),
        )
    })
}

fn rank_on(basis: &[TritWord], columns: u64) -> usize {
    let mut rows = basis.to_vec();
    let mut rank = 0;
    while let Some(pivot_row) = rows.pop() {
        let support = pivot_row.support() & columns;
        if support == 0 {
            continue;
        }
        rank += 1;
        let pivot = support.trailing_zeros() as usize;
        for row in rows.iter_mut().filter(|row| row.get(pivot) != 0) {
            *row -= if row.get(pivot) == pivot_row.get(pivot) {
                pivot_row
            } else {
                -pivot_row
            };
        }
    }
    rank
}

#[cfg(test)]
mod tests {
    use super::can_exist;

    #[test]
    fn known_codes_pass_and_known_gaps_do_not() {
        // The tetracode, a simplex code, the Golay code and two of its shortenings, a repetition code.
        for (length, dimension, distance) in [
            (4, 2, 3),
            (13, 3, 9),
            (12, 6, 6),
            (11, 5, 6),
            (10, 4, 6),
            (9, 1, 9),
            (5, 0, 9),
        ] {
            assert!(
                can_exist(length, dimension, distance),
                "[{length}, {dimension}, {distance}]"
            );
        }
        for (length, dimension, distance) in
            [(15, 5, 9), (14, 4, 9), (11, 6, 6), (8, 1, 9), (20, 6, 12)]
        {
            assert!(
                !can_exist(length, dimension, distance),
                "[{length}, {dimension}, {distance}]"
            );
        }
    }
}
