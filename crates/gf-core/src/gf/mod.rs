//! GF(q) for a q chosen at run time.

mod arithmetic;
mod backend;
mod binary;
mod binary_slices;
mod conway;
mod digits;
mod operations;
mod order;
mod subfield;
mod tables;
mod ternary;

use alloc::string::ToString;
use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::algebra::least_generator;
use crate::bytes::ByteField;
use crate::integer::prime_power;
use crate::{Error, FiniteField, Poly, PrimeField};
use arithmetic::Arithmetic;
use backend::{Backend, with_arithmetic};
pub use conway::conway_polynomial;
use order::checked_order;
pub use subfield::Subfield;
use tables::{BinaryTables, Tables};

/// The three tables take 12 bytes an element; past this size they fall out of the caches.
const MAX_TABLE_ORDER: u64 = 1 << 20;

/// GF(q) for any prime q < 2⁶⁴ and any prime power q ≤ 2³².
///
/// Up to 2²⁰ elements it holds exponential, logarithm and Zech tables, 12 bytes an element; larger
/// fields pack the coefficients of an element into a word. Clones share the tables, and nothing is
/// cached between fields. If q is known to be prime, [`PrimeField`] is quicker to build.
///
/// Two fields are equal if their characteristics and moduli are.
///
/// ```
/// use gf_core::{FiniteField, Gf};
///
/// let field = Gf::new(256)?;
/// assert_eq!(field.to_string(), "GF(2^8) mod x^8 + x^4 + x^3 + x^2 + 1");
///
/// let aes = Gf::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// assert_eq!((aes.element(0x57)? * aes.element(0x83)?).to_int(), 0xc1);
/// # Ok::<(), gf_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf(Arc<Shared>);

struct Shared {
    backend: Backend,
    /// For the logarithms of a small prime field. Its arithmetic is quicker without tables.
    prime_tables: Option<Tables>,
    /// The same field on bytes, if it is GF(2ᵏ) for k from 2 to 8.
    bytes: Option<ByteField>,
    modulus: Poly<PrimeField>,
    degree: u32,
    order: u64,
    generator: GfElem,
}

/// An element of a [`Gf`]. It is opaque: [`FiniteField::to_int`] gives its number.
/// The default is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GfElem(u64);

impl Gf {
    /// The field of `order` elements, modulo its [`conway_polynomial`].
    ///
    /// # Errors
    /// [`Error::NotAPrimePower`], and [`Error::FieldTooLarge`] above 2³² unless `order` is prime.
    pub fn new(order: u64) -> Result<Self, Error> {
        let (prime, degree) = prime_power(order).ok_or(Error::NotAPrimePower { order })?;
        Self::with_degree(prime, degree)
    }

    /// GF(`prime`^`degree`), modulo its [`conway_polynomial`].
    ///
    /// # Errors
    /// Those of [`conway_polynomial`].
    pub fn with_degree(prime: u64, degree: u32) -> Result<Self, Error> {
        Ok(Self::build(&conway_polynomial(prime, degree)?))
    }

    /// The polynomials over GF(`prime`) modulo the one with these coefficients, constant first.
    ///
    /// The modulus need not be primitive, and is made monic. All moduli of degree 1 give the same
    /// field, the one of [`new`](Self::new).
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::NotAnElement`] for a coefficient of `prime` or more,
    /// [`Error::FieldTooLarge`] and [`Error::ReducibleModulus`].
    pub fn with_modulus(prime: u64, coefficients: &[u64]) -> Result<Self, Error> {
        let modulus = Poly::from_ints(&PrimeField::new(prime)?, coefficients)?;
        match modulus.degree() {
            Some(1) => return Self::with_degree(prime, 1),
            Some(degree @ 2..) => _ = checked_order(prime, degree.try_into().unwrap_or(u32::MAX))?,
            _ => {}
        }
        if !modulus.is_irreducible() {
            return Err(Error::ReducibleModulus {
                characteristic: prime,
                modulus: modulus.to_string(),
            });
        }
        Ok(Self::build(&modulus.monic()))
    }

    /// The monic irreducible polynomial that defines the field.
    pub fn modulus(&self) -> &Poly<PrimeField> {
        &self.0.modulus
    }

    fn build(modulus: &Poly<PrimeField>) -> Self {
        let prime = modulus.ring().characteristic();
        let degree = modulus.coefficients().len() as u32 - 1;
        let order = prime.pow(degree);
        let assemble = |backend, prime_tables, bytes, generator| {
            Self(Arc::new(Shared {
                backend,
                prime_tables,
                bytes,
                modulus: modulus.clone(),
                degree,
                order,
                generator,
            }))
        };
        let packed = || Backend::packed(prime, &modulus.to_ints());
        let draft = assemble(packed(), None, None, GfElem(0));
        let generator = least_generator(&draft);
        if order > MAX_TABLE_ORDER {
            return assemble(packed(), None, None, generator);
        }
        let tables = with_arithmetic!(&draft.0.backend, packed => {
            Tables::new(packed, generator.0, prime as u32, order as u32)
        });
        if degree == 1 {
            return assemble(packed(), Some(tables), None, generator);
        }
        if prime == 2 {
            let bits = modulus
                .to_ints()
                .iter()
                .rfold(0, |bits, bit| bits << 1 | bit);
            let bytes = (degree <= 8).then(|| ByteField::new(bits as u16, generator.0 as u8));
            return assemble(
                Backend::BinaryTables(BinaryTables(tables)),
                None,
                bytes,
                generator,
            );
        }
        let generator = GfElem(tables.encode(draft.to_int(&generator)));
        assemble(Backend::Tables(tables), None, None, generator)
    }

    pub(crate) fn bytes(&self) -> Option<&ByteField> {
        self.0.bytes.as_ref()
    }

    #[inline]
    fn tables(&self) -> Option<&Tables> {
        match &self.0.backend {
            Backend::Tables(tables) | Backend::BinaryTables(BinaryTables(tables)) => Some(tables),
            _ => self.0.prime_tables.as_ref(),
        }
    }
}

impl PartialEq for Gf {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.modulus == other.0.modulus
    }
}

impl Eq for Gf {}

impl Hash for Gf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.modulus.hash(state);
    }
}

impl fmt::Display for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.characteristic(), self.degree()) {
            (prime, 1) => write!(f, "GF({prime})"),
            (prime, degree) => write!(f, "GF({prime}^{degree}) mod {}", self.modulus()),
        }
    }
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
