//! GF(256) on plain bytes.

mod kernels;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::algebra::{digits, numbered, plain, write_finite};
use crate::error::{Error, check_element, or_panic};
use crate::{Field, FiniteField, Gf, Ring, simd};
use kernels::Multiplier;

/// Rows that [`Ring::add_combination`] reads in one pass over its target.
const ROWS_PER_PASS: usize = 4;

/// GF(2⁸) whose elements are bytes, for erasure codes and secret sharing over whole buffers.
///
/// The slice methods [`add_scaled`](Ring::add_scaled), [`add_combination`](Ring::add_combination) and
/// [`scale`](Ring::scale) use GFNI or byte shuffles, as the CPU allows. Nothing here runs in
/// constant time.
///
/// The default modulus is `0x11D`, x⁸ + x⁴ + x³ + x² + 1: Conway's, and that of ISA-L, RAID 6 and
/// QR codes. **AES uses `0x11B`**, under which products differ; ask for it by
/// [`with_modulus`](Self::with_modulus).
///
/// ```
/// use gf_core::{Gf256, Ring};
///
/// let mut parity = [0; 4];
/// Gf256::new().add_combination(&mut parity, &[1, 2], &[b"gali", b"ois!"]);
/// assert_eq!(parity, [0xb9, 0xb3, 0x8a, 0x2b]);
///
/// assert_eq!(Gf256::new().mul(&0x57, &0x83), 0x31);
/// assert_eq!(Gf256::with_modulus(0x11b)?.mul(&0x57, &0x83), 0xc1);
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf256(Arc<Tables>);

struct Tables {
    modulus: u16,
    /// Indexed by the factor.
    multipliers: [Multiplier; 256],
    /// The powers of the generator, from 0 to 255.
    exp: [u8; 256],
    /// Has no meaning at 0.
    log: [u8; 256],
}

impl Gf256 {
    /// The field modulo `0x11D`. Building its 10 KiB of tables takes work; a clone shares them.
    pub fn new() -> Self {
        Self::tabulate(&or_panic(Gf::new(256)))
    }

    /// The field modulo the polynomial whose coefficient of xⁱ is bit i of `modulus`.
    ///
    /// # Errors
    /// [`Error::WrongDegree`] unless bit 8 is the highest, and [`Error::ReducibleModulus`].
    pub fn with_modulus(modulus: u16) -> Result<Self, Error> {
        if let Some(found) = modulus.checked_ilog2().filter(|&degree| degree != 8) {
            return Err(Error::WrongDegree { expected: 8, found });
        }
        let coefficients: Vec<_> = digits(modulus.into(), 2, 9).collect();
        Ok(Self::tabulate(&Gf::with_modulus(2, &coefficients)?))
    }

    /// The modulus, as [`with_modulus`](Self::with_modulus) takes it.
    pub fn modulus(&self) -> u16 {
        self.0.modulus
    }

    fn tabulate(field: &Gf) -> Self {
        let byte = |element| field.to_int(&element) as u8;
        let element = |byte: usize| numbered(field, byte as u64);
        Self(Arc::new(Tables {
            modulus: field
                .modulus()
                .to_ints()
                .iter()
                .rfold(0, |bits, &bit| bits << 1 | bit as u16),
            multipliers: core::array::from_fn(|factor| {
                Multiplier::new(|other| byte(field.mul(&element(factor), &element(other))))
            }),
            exp: core::array::from_fn(|power| byte(field.pow(&field.generator(), power as u64))),
            log: core::array::from_fn(|value| field.log(&element(value)).unwrap_or(0) as u8),
        }))
    }

    #[inline]
    fn multiplier(&self, factor: u8) -> &Multiplier {
        &self.0.multipliers[usize::from(factor)]
    }
}

impl Default for Gf256 {
    fn default() -> Self {
        Self::new()
    }
}

impl Ring for Gf256 {
    type Elem = u8;

    #[inline]
    fn zero(&self) -> u8 {
        0
    }

    #[inline]
    fn one(&self) -> u8 {
        1
    }

    #[inline]
    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: &u8) -> u8 {
        *a
    }

    #[inline]
    fn mul(&self, a: &u8, b: &u8) -> u8 {
        self.multiplier(*a).times(*b)
    }

    #[inline]
    fn scale(&self, target: &mut [u8], factor: &u8) {
        kernels::scale(simd::level(), target, self.multiplier(*factor));
    }

    #[inline]
    fn add_scaled(&self, target: &mut [u8], factor: &u8, source: &[u8]) {
        plain::assert_same_length(target, source);
        kernels::add_products(simd::level(), target, [self.multiplier(*factor)], [source]);
    }

    fn add_combination(&self, target: &mut [u8], factors: &[u8], rows: &[&[u8]]) {
        plain::assert_combination_fits(target, factors, rows);
        let (factor_groups, last_factors) = factors.as_chunks::<ROWS_PER_PASS>();
        let (row_groups, last_rows) = rows.as_chunks();
        for (factors, rows) in factor_groups.iter().zip(row_groups) {
            let multipliers = factors.map(|factor| self.multiplier(factor));
            kernels::add_products(simd::level(), target, multipliers, *rows);
        }
        plain::add_combination(self, target, last_factors, last_rows);
    }

    fn fmt_elem(&self, a: &u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_finite(self, a, f)
    }
}

impl Field for Gf256 {
    #[inline]
    fn inv(&self, a: &u8) -> Option<u8> {
        Some(self.0.exp[255 - self.log(a)? as usize])
    }
}

impl FiniteField for Gf256 {
    #[inline]
    fn characteristic(&self) -> u64 {
        2
    }

    #[inline]
    fn degree(&self) -> u32 {
        8
    }

    #[inline]
    fn from_int(&self, value: u64) -> Result<u8, Error> {
        check_element(value, 256).map(|()| value as u8)
    }

    #[inline]
    fn to_int(&self, a: &u8) -> u64 {
        (*a).into()
    }

    #[inline]
    fn generator(&self) -> u8 {
        self.0.exp[1]
    }

    #[inline]
    fn log(&self, a: &u8) -> Option<u64> {
        (*a != 0).then(|| self.0.log[usize::from(*a)].into())
    }
}

impl PartialEq for Gf256 {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for Gf256 {}

impl Hash for Gf256 {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl fmt::Display for Gf256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^8) mod {:#X}", self.modulus())
    }
}

impl fmt::Debug for Gf256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
