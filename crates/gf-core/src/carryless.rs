//! Products in GF(2)\[x\] of words, whose bit i is the coefficient of xⁱ.

/// The product of two half words, by integer products of every fourth bit: at most 8 terms meet in
/// one place, so their carries stay within the three bits between.
#[inline]
pub(crate) fn half_product(a: u64, b: u64) -> u64 {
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

/// Adds `a · b` to `target`, or as many of its low words as `target` has.
#[inline]
pub(crate) fn add_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if instruction::is_present() {
        // SAFETY: the function is safe code that needs PCLMULQDQ, and this CPU has it.
        #[expect(unsafe_code, reason = "fearless_simd offers it only with AVX-512")]
        return unsafe { instruction::add_product(target, a, b) };
    }
    add_portable_product(target, a, b);
}

fn add_portable_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    add_rows(target, a, b, |a, b| {
        // Karatsuba's three products of halves.
        let low_half = |word: u64| word & 0xffff_ffff;
        let low = half_product(low_half(a), low_half(b));
        let high = half_product(a >> 32, b >> 32);
        let middle = half_product(low_half(a ^ a >> 32), low_half(b ^ b >> 32)) ^ low ^ high;
        (low ^ middle << 32, high ^ middle >> 32)
    });
}

/// `word_product` returns the low word and the high one.
#[inline(always)]
fn add_rows(
    target: &mut [u64],
    a: &[u64],
    b: &[u64],
    word_product: impl Fn(u64, u64) -> (u64, u64),
) {
    for (shift, &factor) in a.iter().enumerate().take(target.len()) {
        let (row, mut carry) = (&mut target[shift..], 0);
        for (sum, &word) in row.iter_mut().zip(b) {
            let (low, high) = word_product(factor, word);
            *sum ^= low ^ carry;
            carry = high;
        }
        if let Some(sum) = row.get_mut(b.len()) {
            *sum ^= carry;
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod instruction {
    use core::arch::x86_64::{
        _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_cvtsi128_si64, _mm_unpackhi_epi64,
    };

    #[inline]
    pub(super) fn is_present() -> bool {
        #[cfg(feature = "std")]
        return std::is_x86_feature_detected!("pclmulqdq");
        #[cfg(not(feature = "std"))]
        cfg!(target_feature = "pclmulqdq")
    }

    #[target_feature(enable = "pclmulqdq")]
    pub(super) fn add_product(target: &mut [u64], a: &[u64], b: &[u64]) {
        super::add_rows(target, a, b, |a, b| {
            let product =
                _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            let high = _mm_unpackhi_epi64(product, product);
            (
                _mm_cvtsi128_si64(product) as u64,
                _mm_cvtsi128_si64(high) as u64,
            )
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::SplitMix64;

    #[test]
    fn both_products_match_shift_and_add() {
        let mut random = SplitMix64::default();
        for (a_len, b_len) in (0..7).flat_map(|a_len| (0..7).map(move |b_len| (a_len, b_len))) {
            // Words of ones bring the integer products closest to a carry that spills.
            for ones in [0, u64::MAX] {
                let mut draw =
                    |len| -> Vec<_> { (0..len).map(|_| random.next_u64() | ones).collect() };
                let (a, b, start) = (draw(a_len), draw(b_len), draw(a_len + b_len + 1));
                let mut expected = start.clone();
                for power in (0..64 * a_len).filter(|power| a[power / 64] >> (power % 64) & 1 == 1)
                {
                    for (index, &word) in b.iter().enumerate() {
                        let shifted = u128::from(word) << (power % 64);
                        expected[power / 64 + index] ^= shifted as u64;
                        expected[power / 64 + index + 1] ^= (shifted >> 64) as u64;
                    }
                }
                for kept in 0..=start.len() {
                    for add in [add_product, add_portable_product] {
                        let mut sum = start[..kept].to_vec();
                        add(&mut sum, &a, &b);
                        assert_eq!(sum, expected[..kept], "{a_len} x {b_len} words");
                    }
                }
            }
        }
    }
}
