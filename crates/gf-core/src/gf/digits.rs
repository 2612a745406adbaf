//! GF(pᵏ) for p ≥ 5, k ≥ 2 and pᵏ ≤ 2³², each coefficient in a lane of ⌊64/k⌋ bits.

use alloc::vec::Vec;

use super::arithmetic::Arithmetic;
use crate::algebra::digits;

/// 5¹³ < 2³² < 5¹⁴.
const MAX_DEGREE: usize = 13;

pub(super) struct Digits {
    prime: u64,
    /// ⌊2⁶⁴/p⌋, for Barrett's reduction.
    reciprocal: u64,
    degree: usize,
    /// Always enough for a spare top bit: p ≤ 2^(bits − 1).
    lane_bits: usize,
    /// A 1 in each lane.
    lane_ones: u64,
    /// Row i holds the coefficients of x^(k + i), reduced.
    overflow: Vec<[u32; MAX_DEGREE]>,
}

impl Digits {
    pub(super) fn new(prime: u64, lower_terms: &[u64]) -> Self {
        let degree = lower_terms.len();
        let lane_bits = 64 / degree;
        let mut ring = Self {
            prime,
            reciprocal: u64::MAX / prime,
            degree,
            lane_bits,
            lane_ones: (0..degree).fold(0, |ones, _| ones << lane_bits | 1),
            overflow: Vec::with_capacity(degree - 1),
        };
        let mut power = [0; MAX_DEGREE];
        power[degree - 1] = 1;
        for _ in 1..degree {
            let top = u64::from(power[degree - 1]);
            let mut shifted_in = 0;
            for (coefficient, term) in power.iter_mut().zip(lower_terms) {
                let next = ring.reduce(u64::from(shifted_in) + top * (prime - term));
                shifted_in = core::mem::replace(coefficient, next as u32);
            }
            ring.overflow.push(power);
        }
        ring
    }

    #[inline]
    fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = value - quotient * self.prime;
        remainder.min(remainder.wrapping_sub(self.prime))
    }

    #[inline]
    fn lane(&self, word: u64, index: usize) -> u64 {
        word >> (index * self.lane_bits) & ((1 << self.lane_bits) - 1)
    }

    /// Reduces lanes that are below 2p: adding 2^(bits − 1) − p sets the top bit where p fits.
    #[inline]
    fn reduce_lanes(&self, word: u64) -> u64 {
        let top_bit = self.lane_bits - 1;
        let biased = word + self.lane_ones * ((1 << top_bit) - self.prime);
        word - (biased >> top_bit & self.lane_ones) * self.prime
    }

    /// The schoolbook product, unrolled for the degree `K`. No sum passes k²p³ < 2⁵¹.
    fn mul_unrolled<const K: usize>(&self, a: u64, b: u64) -> u64 {
        let lane_bits = 64 / K;
        let unpack = |word: u64| -> [u64; K] {
            core::array::from_fn(|index| word >> (index * lane_bits) & ((1 << lane_bits) - 1))
        };
        let (a, b) = (unpack(a), unpack(b));
        let mut product = [0; 2 * MAX_DEGREE];
        for (shift, factor) in a.iter().enumerate() {
            for (sum, term) in product[shift..].iter_mut().zip(b) {
                *sum += factor * term;
            }
        }
        let (low, high) = product.split_at_mut(K);
        for (factor, power) in high.iter().zip(&self.overflow[..K - 1]) {
            for (sum, &term) in low.iter_mut().zip(power) {
                *sum += factor * u64::from(term);
            }
        }
        low.iter()
            .rfold(0, |word, &sum| word << lane_bits | self.reduce(sum))
    }
}

impl Arithmetic for Digits {
    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.reduce_lanes(a + b)
    }

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        self.reduce_lanes(self.lane_ones * self.prime - a)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        match self.degree {
            2 => self.mul_unrolled::<2>(a, b),
            3 => self.mul_unrolled::<3>(a, b),
            4 => self.mul_unrolled::<4>(a, b),
            5 => self.mul_unrolled::<5>(a, b),
            6 => self.mul_unrolled::<6>(a, b),
            7 => self.mul_unrolled::<7>(a, b),
            8 => self.mul_unrolled::<8>(a, b),
            9 => self.mul_unrolled::<9>(a, b),
            10 => self.mul_unrolled::<10>(a, b),
            11 => self.mul_unrolled::<11>(a, b),
            12 => self.mul_unrolled::<12>(a, b),
            _ => self.mul_unrolled::<MAX_DEGREE>(a, b),
        }
    }

    fn encode(&self, number: u64) -> u64 {
        let digits = digits(number, self.prime, self.degree as u32).enumerate();
        digits.fold(0, |word, (index, digit)| {
            word | digit << (index * self.lane_bits)
        })
    }

    #[inline]
    fn decode(&self, word: u64) -> u64 {
        (0..self.degree).rfold(0, |number, index| {
            number * self.prime + self.lane(word, index)
        })
    }
}
