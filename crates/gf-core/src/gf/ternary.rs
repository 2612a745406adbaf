//! GF(3ᵏ) for k ≤ 20, in two bit planes: the ones in the low half word, the twos in the high.

use alloc::boxed::Box;

use super::arithmetic::Arithmetic;
use crate::TritWord;

const MAX_DEGREE: usize = 20;

pub(super) struct Ternary {
    degree: u32,
    /// `overflow[i][ones | twos << 4]` is those four trits times x^(k + 4i), reduced.
    overflow: Box<[[u64; 256]; MAX_DEGREE / 4]>,
}

/// The number whose digits in base 3 are the bits of the index.
const BITS_AS_TRITS: [u16; 256] = {
    let mut table = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        table[byte] = 3 * table[byte / 2] + byte as u16 % 2;
        byte += 1;
    }
    table
};

/// The word of each number below 3⁵.
const FIVE_TRITS: [u64; 243] = {
    let mut table = [0; 243];
    let mut number = 1;
    while number < 243 {
        table[number] = table[number / 3] << 1 | digit_word(number as u64 % 3);
        number += 1;
    }
    table
};

const fn digit_word(digit: u64) -> u64 {
    (digit & 1) | (digit >> 1) << 32
}

/// The sum of [`TritWord`], on both planes at once: swapping the halves negates.
#[inline]
fn add(a: u64, b: u64) -> u64 {
    let crossed = a | neg(b);
    crossed ^ neg(crossed ^ (a | b))
}

#[inline]
fn neg(a: u64) -> u64 {
    a.rotate_left(32)
}

impl Ternary {
    pub(super) fn new(lower_terms: &[u64]) -> Self {
        let degree = lower_terms.len() as u32;
        let modulus = lower_terms
            .iter()
            .rfold(1, |word, &term| word << 1 | digit_word(term));
        let mut overflow = Box::new([[0; 256]; MAX_DEGREE / 4]);
        let mut power = neg(modulus ^ (1 << degree));
        for table in overflow.iter_mut().take(lower_terms.len().div_ceil(4)) {
            for trit in 0..4 {
                for &lower_trits in &FIVE_TRITS[..3usize.pow(trit)] {
                    let index = nibble_index(lower_trits, lower_trits >> 32);
                    table[index | 1 << trit] = add(table[index], power);
                    table[index | 16 << trit] = add(table[index], neg(power));
                }
                power <<= 1;
                let (one, two) = (power >> degree & 1, power >> (32 + degree) & 1);
                power = add(power, one * neg(modulus) + two * modulus);
            }
        }
        Self { degree, overflow }
    }
}

#[inline]
fn nibble_index(ones: u64, twos: u64) -> usize {
    ((ones & 15) | (twos & 15) << 4) as usize
}

/// The product in GF(3)\[x\], taking two trits of `b` at a time.
#[inline]
fn wide_mul(a: u64, b: u64) -> TritWord {
    // Indexed by two bits of the ones, then two of the twos.
    let mut multiples = [0; 16];
    for (index, multiple) in [
        (1, a),
        (2, a << 1),
        (3, add(a << 1, a)),
        (6, add(a << 1, neg(a))),
    ] {
        multiples[index] = multiple;
        multiples[(index >> 2 | index << 2) & 15] = neg(multiple);
    }
    let multiple = |indices: u64, place: usize| multiples[(indices >> place & 15) as usize];
    let twos = b >> 32;
    let even_pairs = (b & 0x3_3333) | (twos & 0x3_3333) << 2;
    let odd_pairs = (b >> 2 & 0x3_3333) | (twos & 0xc_cccc);
    // Ten trits of `b` times twenty of `a` still fit a half word.
    let half_product = |first: usize| {
        let terms = (0..5).map(|pair| {
            let place = first + 2 * pair;
            let indices = if place.is_multiple_of(4) {
                even_pairs
            } else {
                odd_pairs
            };
            multiple(indices, place / 4 * 4) << (2 * pair)
        });
        let sum = terms.reduce(add).unwrap_or(0);
        TritWord::from_disjoint((sum & 0xffff_ffff) << first, sum >> 32 << first)
    };
    half_product(0) + half_product(10)
}

impl Arithmetic for Ternary {
    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        add(a, b)
    }

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        neg(a)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let (ones, twos) = wide_mul(a, b).planes();
        let mask = (1 << self.degree) - 1;
        let mut sum = (ones & mask) | (twos & mask) << 32;
        let (ones, twos) = (ones >> self.degree, twos >> self.degree);
        for (nibble, table) in self.overflow.iter().enumerate() {
            sum = add(
                sum,
                table[nibble_index(ones >> (4 * nibble), twos >> (4 * nibble))],
            );
        }
        sum
    }

    #[inline]
    fn encode(&self, number: u64) -> u64 {
        let group = |index: u32| FIVE_TRITS[(number / 243u64.pow(index) % 243) as usize];
        (0..4).fold(0, |word, index| word | group(index) << (5 * index))
    }

    #[inline]
    fn decode(&self, word: u64) -> u64 {
        let bytes = word
            .to_le_bytes()
            .map(|byte| u64::from(BITS_AS_TRITS[usize::from(byte)]));
        (0..3).rfold(0, |number, index| {
            number * 6561 + bytes[index] + 2 * bytes[index + 4]
        })
    }
}
