//! A segmented sieve of Eratosthenes.

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::{Bound, RangeBounds};

use super::is_prime;

/// Odd numbers in a segment, a bit each: 32 KiB, to stay in the first-level cache.
const SEGMENT_BITS: u64 = 1 << 18;

/// Larger primes would strike too little from a segment; a primality test takes their place.
const MAX_SIEVING_PRIME: u64 = 1 << 21;

/// The primes in `range`, rising. Any range of `u64` will do, in under 2 MiB of memory.
pub fn primes(range: impl RangeBounds<u64>) -> Primes {
    let first = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let last = match range.end_bound() {
        Bound::Included(&end) => end,
        Bound::Excluded(&end) => end.saturating_sub(1),
        Bound::Unbounded => u64::MAX,
    };
    Primes {
        two_is_due: (first..=last).contains(&2),
        segment_start: 0,
        next_start: Some(first.max(3) | 1),
        last,
        candidates: Vec::new(),
        word: 0,
        divisors: Vec::new(),
        divisor_limit: 2,
    }
}

/// The iterator that [`primes`] returns.
#[derive(Clone, Debug)]
pub struct Primes {
    two_is_due: bool,
    segment_start: u64,
    /// `None` once it would pass `u64::MAX`.
    next_start: Option<u64>,
    last: u64,
    /// Bit i stands for `segment_start` + 2i, and is cleared once struck out or returned.
    candidates: Vec<u64>,
    /// The words of `candidates` before this one are used up.
    word: usize,
    /// The odd primes up to `divisor_limit`.
    divisors: Vec<u32>,
    divisor_limit: u64,
}

impl Primes {
    fn sieve_next_segment(&mut self) -> Option<()> {
        let start = self.next_start.filter(|&start| start <= self.last)?;
        let bits = SEGMENT_BITS.min((self.last - start) / 2 + 1);
        let end = start + 2 * (bits - 1);
        // A short segment is tested sooner than all the sieving primes are found.
        let limit = end.isqrt().min(MAX_SIEVING_PRIME).min(8 * bits);
        if limit > self.divisor_limit {
            let more = primes(self.divisor_limit + 1..=limit);
            self.divisors.extend(more.map(|prime| prime as u32));
            self.divisor_limit = limit;
        }

        self.candidates.clear();
        self.candidates.resize(bits as usize / 64, u64::MAX);
        self.candidates.push((1 << (bits % 64)) - 1);
        for prime in self.divisors.iter().map(|&prime| u64::from(prime)) {
            let mut bit = first_multiple_offset(prime, start) / 2;
            while bit < bits {
                self.candidates[bit as usize / 64] &= !(1 << (bit % 64));
                bit += prime;
            }
        }
        (self.segment_start, self.next_start, self.word) = (start, end.checked_add(2), 0);
        Some(())
    }
}

/// The distance from the odd `start` to the first odd multiple of `prime` that is `prime`² or more.
fn first_multiple_offset(prime: u64, start: u64) -> u64 {
    (prime * prime).checked_sub(start).unwrap_or_else(|| {
        let offset = prime - 1 - (start - 1) % prime;
        offset + offset % 2 * prime
    })
}

impl Iterator for Primes {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        if core::mem::take(&mut self.two_is_due) {
            return Some(2);
        }
        loop {
            match self.candidates.get_mut(self.word) {
                None => self.sieve_next_segment()?,
                Some(0) => self.word += 1,
                Some(word) => {
                    let bit = 64 * self.word as u64 + u64::from(word.trailing_zeros());
                    *word &= *word - 1;
                    let candidate = self.segment_start + 2 * bit;
                    if candidate < (self.divisor_limit + 1).pow(2) || is_prime(candidate) {
                        return Some(candidate);
                    }
                }
            }
        }
    }
}

impl FusedIterator for Primes {}
