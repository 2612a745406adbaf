//! GF(2ᵏ) for k ≤ 32, one bit a coefficient.

use alloc::boxed::Box;

use super::arithmetic::Arithmetic;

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

/// The product in GF(2)\[x\] of two half words, by integer products of every fourth bit: at most 8
/// terms meet in one place, so their carries stay within the three bits between.
#[inline]
fn carryless_mul(a: u64, b: u64) -> u64 {
    const COMB: u64 = 0x1111_1111_1111_1111;
    let mut product = 0;
    for place in 0..4 {
        let mut sum = 0;
        for shift in 0..4 {
            sum ^= (a & COMB << shift).wrapping_mul(b & COMB << ((place + 4 - shift) % 4));
        }
        product |= sum & COMB << place;
    }
    product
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
        let product = carryless_mul(a, b);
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
