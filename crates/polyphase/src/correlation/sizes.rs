//! The choice of a transform's size.

/// The least size from `least` up of the form 2ᵃ·3ᵇ with b ≤ 3, at which rustfft is fastest.
pub(crate) fn fast_size(least: usize) -> usize {
    let with_odd_part = |odd: usize| odd * least.div_ceil(odd).next_power_of_two();
    [3, 9, 27]
        .into_iter()
        .map(with_odd_part)
        .fold(with_odd_part(1), usize::min)
}

/// Whether rustfft transforms `size` by butterflies alone: it has them for any power of the primes
/// to 11, on top of one base of up to 31 points.
fn has_butterflies(mut size: usize) -> bool {
    for prime in [2, 3, 5, 7, 11] {
        while size.is_multiple_of(prime) {
            size /= prime;
        }
    }
    size <= 31
}

/// The size of the circular correlation behind a periodic one of `len` samples.
///
/// A length with a large prime factor is padded to hold the 2N − 1 aperiodic lags. It may fall d
/// short of that, at d² products to mend: 65537 takes 2¹⁷, not the next size up.
pub(super) fn periodic_size(len: usize) -> usize {
    if has_butterflies(len) {
        return len;
    }
    fast_size(2 * len - 1 - len.isqrt() / 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lengths_with_a_large_prime_are_padded() {
        let sizes = [1, 63, 139, 839, 65537, 1_000_000].map(periodic_size);
        assert_eq!(sizes, [1, 63, 288, 1728, 1 << 17, 1_000_000]);
    }
}
