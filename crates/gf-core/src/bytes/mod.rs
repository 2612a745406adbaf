//! GF(2ᵏ) for k ≤ 8, an element to a byte.

mod kernels;
mod multiplier;

use alloc::sync::Arc;
use core::fmt;

use crate::algebra::plain;
use crate::error::{Error, check_element};
use crate::{Field, FiniteField, Ring, simd};
pub(crate) use multiplier::Multiplier;

/// Rows that [`Ring::add_combination`] reads in one pass over its target.
const ROWS_PER_PASS: usize = 4;

/// The field behind [`Gf256`](crate::Gf256), and behind long computations in a small
/// [`Gf`](crate::Gf) of characteristic 2. The byte of an element is its number.
#[derive(Clone)]
pub(crate) struct ByteField(Arc<Tables>);

struct Tables {
    /// Bit i is the coefficient of xⁱ.
    modulus: u16,
    /// Indexed by the factor.
    multipliers: [Multiplier; 256],
    /// The powers of the generator, from 0 to q − 1.
    exp: [u8; 256],
    /// Has no meaning at 0.
    log: [u8; 256],
}

impl ByteField {
    /// `modulus` is irreducible, of degree 2 to 8, and `generator` is primitive modulo it.
    pub(crate) fn new(modulus: u16, generator: u8) -> Self {
        let degree = modulus.ilog2() as usize;
        let mut powers_of_x = [1u16; 16];
        for power in 1..powers_of_x.len() {
            let doubled = powers_of_x[power - 1] << 1;
            powers_of_x[power] = doubled.min(doubled ^ modulus);
        }
        let mut multipliers = [Multiplier::default(); 256];
        for bit in 0..degree {
            let by_power = Multiplier::new(core::array::from_fn(|at| powers_of_x[bit + at] as u8));
            for rest in 0..1 << bit {
                multipliers[1 << bit | rest] = multipliers[rest].plus(&by_power);
            }
        }
        let (mut exp, mut log) = ([1; 256], [0; 256]);
        for power in 0..(1 << degree) - 1 {
            log[usize::from(exp[power])] = power as u8;
            exp[power + 1] = multipliers[usize::from(generator)].times(exp[power]);
        }
        Self(Arc::new(Tables {
            modulus,
            multipliers,
            exp,
            log,
        }))
    }

    #[inline]
    pub(crate) fn modulus(&self) -> u16 {
        self.0.modulus
    }

    #[inline]
    fn multiplier(&self, factor: u8) -> &Multiplier {
        &self.0.multipliers[usize::from(factor)]
    }
}

impl Ring for ByteField {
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
    fn from_i64(&self, count: i64) -> u8 {
        count as u8 & 1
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

    fn add_combinations(&self, targets: &mut [&mut [u8]], factors: &[u8], rows: &[&[u8]]) {
        let mut done = 0;
        if plain::combinations_length(targets, factors, rows) >= kernels::BLOCK {
            let add = match self.degree() {
                ..=4 => kernels::add_combinations::<1>,
                _ => kernels::add_combinations::<2>,
            };
            let (groups, _) = targets.as_chunks_mut();
            add(simd::level(), &self.0.multipliers, groups, factors, rows);
            done = groups.len() * kernels::GROUP;
        }
        for (target, factors) in targets
            .iter_mut()
            .zip(factors.chunks(rows.len().max(1)))
            .skip(done)
        {
            self.add_combination(target, factors, rows);
        }
    }
}

impl Field for ByteField {
    #[inline]
    fn inv(&self, a: &u8) -> Option<u8> {
        Some(self.0.exp[(self.order() - 1 - self.log(a)?) as usize])
    }
}

impl FiniteField for ByteField {
    #[inline]
    fn characteristic(&self) -> u64 {
        2
    }

    #[inline]
    fn degree(&self) -> u32 {
        self.modulus().ilog2()
    }

    #[inline]
    fn order(&self) -> u64 {
        1 << self.degree()
    }

    #[inline]
    fn from_int(&self, value: u64) -> Result<u8, Error> {
        check_element(value, self.order()).map(|()| value as u8)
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

impl PartialEq for ByteField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl fmt::Debug for ByteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{}) mod {:#X}", self.degree(), self.modulus())
    }
}
