//! Bytes times one constant.
//!
//! That map is linear over GF(2) under any modulus. So it is one GFNI affine instruction, or the sum
//! of two shuffles, one for each nibble (Plank, Greenan and Miller 2013).

use fearless_simd::{prelude::*, u8x16, u8x64};

/// A linear map of bytes, in both forms.
#[derive(Clone, Copy, Default)]
pub(crate) struct Multiplier {
    low_nibbles: [u8; 16],
    high_nibbles: [u8; 16],
    /// Byte 7 − i selects the bits whose sum is bit i of the product.
    bit_matrix: u64,
}

impl Multiplier {
    /// The map that takes bit i to `images[i]`.
    #[inline]
    pub(crate) fn new(images: [u8; 8]) -> Self {
        // Byte n of the sum is the image of the nibble n.
        let sums = |images: &[u8]| {
            let has_bit = [
                0x0100_0100_0100_0100_0100_0100_0100_0100,
                0x0101_0000_0101_0000_0101_0000_0101_0000,
                0x0101_0101_0000_0000_0101_0101_0000_0000,
                0x0101_0101_0101_0101_0000_0000_0000_0000_u128,
            ];
            let terms = images.iter().zip(has_bit);
            terms.fold(0, |sum, (&image, places)| {
                sum ^ (places * u128::from(image))
            })
        };
        let columns = u64::from_le_bytes(images);
        // The product gathers the lowest bit of each byte in its top byte.
        let row = |bit: usize| {
            let spread = columns >> bit & 0x0101_0101_0101_0101;
            (spread.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
        };
        Self {
            low_nibbles: sums(&images[..4]).to_le_bytes(),
            high_nibbles: sums(&images[4..]).to_le_bytes(),
            bit_matrix: u64::from_be_bytes(core::array::from_fn(row)),
        }
    }

    /// The sum of two maps.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let sum = |a, b| (u128::from_ne_bytes(a) ^ u128::from_ne_bytes(b)).to_ne_bytes();
        Self {
            low_nibbles: sum(self.low_nibbles, other.low_nibbles),
            high_nibbles: sum(self.high_nibbles, other.high_nibbles),
            bit_matrix: self.bit_matrix ^ other.bit_matrix,
        }
    }

    #[inline]
    pub(super) fn times(&self, byte: u8) -> u8 {
        self.low_nibbles[usize::from(byte & 15)] ^ self.high_nibbles[usize::from(byte >> 4)]
    }

    /// With `NIBBLES` of 1, every byte must be below 16.
    #[inline(always)]
    pub(crate) fn times_vector<S: Simd, const NIBBLES: usize>(&self, bytes: u8x64<S>) -> u8x64<S> {
        let simd = bytes.simd;
        #[cfg(target_arch = "x86_64")]
        if let fearless_simd::Level::Avx512(avx512) = simd.level() {
            return gfni::times(avx512, self.bit_matrix, bytes.into()).simd_into(simd);
        }
        let low = u8x64::block_splat(u8x16::from_slice(simd, &self.low_nibbles));
        if NIBBLES == 1 {
            return low.swizzle_dyn_within_blocks(bytes);
        }
        let high = u8x64::block_splat(u8x16::from_slice(simd, &self.high_nibbles));
        low.swizzle_dyn_within_blocks(bytes & 15) ^ high.swizzle_dyn_within_blocks(bytes >> 4)
    }
}

#[cfg(target_arch = "x86_64")]
mod gfni {
    use core::arch::x86_64::{_mm512_gf2p8affine_epi64_epi8, _mm512_set1_epi64};

    use fearless_simd::{kernel, prelude::*, u8x64};

    kernel!(
        #[inline(always)]
        pub(super) fn times(avx512: Avx512, bit_matrix: u64, bytes: [u8; 64]) -> [u8; 64] {
            let bytes = u8x64::from_slice(avx512, &bytes).into();
            let product =
                _mm512_gf2p8affine_epi64_epi8::<0>(bytes, _mm512_set1_epi64(bit_matrix as i64));
            u8x64::simd_from(avx512, product).into()
        }
    );
}
