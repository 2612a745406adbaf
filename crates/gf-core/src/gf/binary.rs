//! GF(2ᵏ) for k ≤ 32, one bit a coefficient.

use alloc::boxed::Box;

use super::arithmetic::Arithmetic;
use crate::carryless::half_product;

pub(super) struct Binary {
    degree: u32,
    /// `overflow[i][byte]` is byte · x^(k + 8i), reduced.
    overflow: Box<[[u32; 256]; 4]>,
}

impl Binary {
    pub(super) fn new(lower_terms: &[u64]) -> Self {
        let degree = lower_terms.len() as u32;
        let modulus = lower_terms.iter().rfold(1, |bits, term| bits << 1 | term);
        let mut overflow = Box::new([[0; 256]; 4]);
        let mut power = modulus ^ (1 << degree);
        for table in overflow.iter_mut() {
            for bit in 0..8 {
                let (without_bit, with_bit) = table.split_at_mut(1 << bit);
                for (entry, rest) in with_bit.iter_mut().zip(without_bit) {
                    *entry = *rest ^ power as u32;
                }
                power <<= 1;
                power ^= (power >> degree) * modulus;
            }
        }
        Self { degree, overflow }
    }
}

impl Arithmetic for Binary {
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
        let product = half_product(a, b);
        let high = ((product >> self.degree) as u32).to_le_bytes();
        let low = product & ((1 << self.degree) - 1);
        let tables = self.overflow.iter().zip(high);
        tables.fold(low, |sum, (table, byte)| {
            sum ^ u64::from(table[usize::from(byte)])
        })
    }

    #[inline]
    fn encode(&self, number: u64) -> u64 {
        number
    }

    #[inline]
    fn decode(&self, word: u64) -> u64 {
        word
    }
}
