//! GF(256) on plain bytes.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::algebra::{digits, write_finite};
use crate::bytes::ByteField;
use crate::error::{Error, check_element, or_panic};
use crate::{Field, FiniteField, Gf, Ring};

/// GF(2⁸) whose elements are bytes, for erasure codes and secret sharing over whole buffers.
///
/// The slice methods of [`Ring`] use GFNI or byte shuffles, as the CPU allows, and
/// [`add_combinations`](Ring::add_combinations) computes four parity shards in one pass over the data.
/// Nothing here runs in constant time.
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
#[derive(Clone, PartialEq)]
pub struct Gf256(ByteField);

impl Gf256 {
    /// The field modulo `0x11D`. Building its 10 KiB of tables takes work; a clone shares them.
    pub fn new() -> Self {
        Self::from_gf(&or_panic(Gf::new(256)))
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
        Ok(Self::from_gf(&Gf::with_modulus(2, &coefficients)?))
    }

    /// The modulus, as [`with_modulus`](Self::with_modulus) takes it.
    pub fn modulus(&self) -> u16 {
        self.0.modulus()
    }

    fn from_gf(field: &Gf) -> Self {
        Self(field.bytes().expect("its elements fit a byte").clone())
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
        self.0.mul(a, b)
    }

    #[inline]
    fn scale(&self, target: &mut [u8], factor: &u8) {
        self.0.scale(target, factor);
    }

    #[inline]
    fn add_scaled(&self, target: &mut [u8], factor: &u8, source: &[u8]) {
        self.0.add_scaled(target, factor, source);
    }

    fn add_combination(&self, target: &mut [u8], factors: &[u8], rows: &[&[u8]]) {
        self.0.add_combination(target, factors, rows);
    }

    fn add_combinations(&self, targets: &mut [&mut [u8]], factors: &[u8], rows: &[&[u8]]) {
        self.0.add_combinations(targets, factors, rows);
    }

    fn fmt_elem(&self, a: &u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_finite(self, a, f)
    }
}

impl Field for Gf256 {
    #[inline]
    fn inv(&self, a: &u8) -> Option<u8> {
        self.0.inv(a)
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
        self.0.generator()
    }

    #[inline]
    fn log(&self, a: &u8) -> Option<u64> {
        self.0.log(a)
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
        write!(f, "{:?}", self.0)
    }
}

impl fmt::Debug for Gf256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
