//! A deterministic Miller–Rabin test. The loops are `while` loops so that it runs at compile time.

use super::montgomery::{Montgomery, inverse_mod_word};

/// An odd prime with what it takes to divide by it in one multiplication.
#[derive(Clone, Copy)]
pub(super) struct TrialDivisor {
    pub(super) prime: u64,
    inverse: u64,
    max_quotient: u64,
}

impl TrialDivisor {
    const fn new(prime: u64) -> Self {
        Self {
            prime,
            inverse: inverse_mod_word(prime),
            max_quotient: u64::MAX / prime,
        }
    }

    /// `n / prime` if that is exact: multiplying by the inverse permutes the words, and maps the
    /// multiples onto the smallest ones.
    #[inline]
    pub(super) const fn divide(&self, n: u64) -> Option<u64> {
        let quotient = n.wrapping_mul(self.inverse);
        if quotient <= self.max_quotient {
            Some(quotient)
        } else {
            None
        }
    }
}

/// The odd primes below 2¹⁰.
pub(super) const TRIAL_DIVISORS: &[TrialDivisor; 171] = &{
    let mut divisors = [TrialDivisor::new(3); 171];
    let (mut count, mut candidate) = (1, 5);
    while count < divisors.len() {
        let mut index = 0;
        while index < count && divisors[index].divide(candidate).is_none() {
            index += 1;
        }
        if index == count {
            divisors[count] = TrialDivisor::new(candidate);
            count += 1;
        }
        candidate += 2;
    }
    divisors
};

/// Further divisions would reject too few composites to pay for themselves.
const DIVISIONS_BEFORE_TEST: usize = 24;

/// The least strong pseudoprime to the bases 2, 7 and 61 (Jaeschke 1993).
const THREE_BASES_LIMIT: u64 = 4_759_123_141;

/// With 2, these bases of Sinclair (2011) let no composite below 2⁶⁴ pass.
const WORD_BASES: [u64; 6] = [325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Whether `n` is prime.
pub const fn is_prime(n: u64) -> bool {
    if n < 3 || n.is_multiple_of(2) {
        return n == 2;
    }
    let mut index = 0;
    while index < DIVISIONS_BEFORE_TEST {
        let divisor = &TRIAL_DIVISORS[index];
        if divisor.divide(n).is_some() {
            return n == divisor.prime;
        }
        index += 1;
    }
    if n < TRIAL_DIVISORS[index].prime.pow(2) {
        return true;
    }
    let ring = Montgomery::new(n);
    if n < THREE_BASES_LIMIT {
        is_strong_probable_prime(&ring, [2, 7, 61])
    } else {
        is_strong_probable_prime(&ring, [2]) && is_strong_probable_prime(&ring, WORD_BASES)
    }
}

/// Tests several bases below the modulus in step, so that their multiplications overlap.
const fn is_strong_probable_prime<const N: usize>(ring: &Montgomery, mut bases: [u64; N]) -> bool {
    let twos = (ring.modulus - 1).trailing_zeros();
    let mut exponent = ring.modulus >> twos;
    let mut lane = 0;
    while lane < N {
        bases[lane] = ring.encode(bases[lane]);
        lane += 1;
    }
    let mut powers = bases;
    while exponent > 1 {
        exponent >>= 1;
        lane = 0;
        while lane < N {
            bases[lane] = ring.mul(bases[lane], bases[lane]);
            if exponent & 1 == 1 {
                powers[lane] = ring.mul(powers[lane], bases[lane]);
            }
            lane += 1;
        }
    }
    lane = 0;
    while lane < N && (powers[lane] == ring.one || squares_to_minus_one(ring, powers[lane], twos)) {
        lane += 1;
    }
    lane == N
}

/// Whether −1 is among the first `count` of `power`, `power`², `power`⁴, ….
const fn squares_to_minus_one(ring: &Montgomery, mut power: u64, mut count: u32) -> bool {
    while count > 0 && power != ring.modulus - ring.one {
        power = ring.mul(power, power);
        count -= 1;
    }
    count > 0
}
