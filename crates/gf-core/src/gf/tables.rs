//! Small fields by logarithms: a product is a sum of exponents, a sum one Zech look-up.

use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;

use super::arithmetic::Arithmetic;

/// The word of gⁱ is the i in 1..=q − 1, which leaves the word 0 to zero.
pub(super) struct Tables {
    /// q − 1, which is also the word of 1.
    units: u32,
    minus_one: u32,
    /// From words to numbers: the exponential table.
    numbers: Vec<u32>,
    /// From numbers to words: the logarithm table.
    words: Vec<u32>,
    /// The word of 1 + gⁱ, for i below q − 1.
    zech: Vec<u32>,
}

impl Tables {
    /// Tabulates the powers of `generator`, a primitive element as a word of `packed`.
    pub(super) fn new(packed: &impl Arithmetic, generator: u64, prime: u32, order: u32) -> Self {
        let units = order - 1;
        let mut numbers = vec![0; order as usize];
        // Four chains of products, so that none waits for the one before.
        let mut powers = [1, 2, 3, 4].map(|exponent| packed.pow(generator, exponent));
        let stride = powers[3];
        for chunk in numbers[1..].chunks_mut(4) {
            for (number, power) in chunk.iter_mut().zip(&mut powers) {
                *number = packed.decode(*power) as u32;
                *power = packed.mul(*power, stride);
            }
        }
        let mut words = vec![0; order as usize];
        for (word, &number) in numbers.iter().enumerate() {
            words[number as usize] = word as u32;
        }
        // Adding 1 steps the lowest digit of a number, cyclically.
        let mut zech = vec![0; order as usize];
        for run in words.chunks_exact(prime as usize) {
            for pair in run.windows(2) {
                zech[pair[0] as usize] = pair[1];
            }
            zech[run[run.len() - 1] as usize] = run[0];
        }
        zech.swap_remove(0);
        let minus_one = words[prime as usize - 1];
        Self {
            units,
            minus_one,
            numbers,
            words,
            zech,
        }
    }

    #[inline]
    pub(super) fn log(&self, a: u64) -> Option<u64> {
        (a != 0).then_some(if a == self.one() { 0 } else { a })
    }

    #[inline]
    pub(super) fn zech(&self, exponent: u64) -> Option<u64> {
        self.log(self.zech[(exponent % self.one()) as usize].into())
    }

    /// The inverse of a nonzero `a`.
    #[inline]
    pub(super) fn inv(&self, a: u64) -> u64 {
        if a == self.one() { a } else { self.one() - a }
    }
}

impl Arithmetic for Tables {
    #[inline]
    fn one(&self) -> u64 {
        self.units.into()
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 {
            return high;
        }
        self.mul(low, self.zech[(high - low) as usize].into())
    }

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        self.mul(a, self.minus_one.into())
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let (a, b) = (a as u32, b as u32);
        let sum = a + b;
        let exponent = select_unpredictable(sum > self.units, sum.wrapping_sub(self.units), sum);
        select_unpredictable(a.min(b) == 0, 0, exponent).into()
    }

    #[inline]
    fn encode(&self, number: u64) -> u64 {
        self.words[number as usize].into()
    }

    #[inline]
    fn decode(&self, word: u64) -> u64 {
        self.numbers[word as usize].into()
    }

    #[inline]
    fn pow(&self, base: u64, exponent: u64) -> u64 {
        if base == 0 && exponent > 0 {
            return 0;
        }
        match base * (exponent % self.one()) % self.one() {
            0 => self.one(),
            word => word,
        }
    }
}

/// Small fields of characteristic 2. Here the word of an element is its number, so that a sum is an
/// exclusive or and slices go through SIMD; only products take logarithms.
pub(super) struct BinaryTables(pub(super) Tables);

impl BinaryTables {
    /// The inverse of a nonzero `a`.
    #[inline]
    pub(super) fn inv(&self, a: u64) -> u64 {
        self.0.decode(self.0.inv(self.0.encode(a)))
    }
}

impl Arithmetic for BinaryTables {
    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        a
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let logs = &self.0;
        logs.decode(logs.mul(logs.encode(a), logs.encode(b)))
    }

    #[inline]
    fn encode(&self, number: u64) -> u64 {
        number
    }

    #[inline]
    fn decode(&self, word: u64) -> u64 {
        word
    }

    #[inline]
    fn pow(&self, base: u64, exponent: u64) -> u64 {
        self.0.decode(self.0.pow(self.0.encode(base), exponent))
    }
}
