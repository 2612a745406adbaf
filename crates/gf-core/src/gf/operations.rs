//! The traits for [`Gf`], handed to its backend.

use core::fmt;

use super::arithmetic::Arithmetic;
use super::backend::{Backend, with_arithmetic};
use super::binary_slices::{BLOCK, add_images};
use super::{Gf, GfElem};
use crate::algebra::{plain, pohlig_hellman, write_finite};
use crate::error::{Error, check_element};
use crate::integer::{gcd, order_dividing};
use crate::layout::{Kind, Layout};
use crate::prime::{self, slices};
use crate::word::Word;
use crate::{Field, FiniteField, Ring, simd};

impl Word for GfElem {
    #[inline(always)]
    fn new(word: u64) -> Self {
        Self(word)
    }

    #[inline(always)]
    fn get(self) -> u64 {
        self.0
    }
}

impl Ring for Gf {
    type Elem = GfElem;

    #[inline]
    fn zero(&self) -> GfElem {
        GfElem(0)
    }

    #[inline]
    fn one(&self) -> GfElem {
        GfElem(with_arithmetic!(&self.0.backend, ring => ring.one()))
    }

    #[inline]
    fn add(&self, a: &GfElem, b: &GfElem) -> GfElem {
        GfElem(match &self.0.backend {
            Backend::Tables(tables) => tables.add(a.0, b.0),
            Backend::BinaryTables(tables) => tables.add(a.0, b.0),
            backend => backend.add(a.0, b.0),
        })
    }

    #[inline]
    fn neg(&self, a: &GfElem) -> GfElem {
        GfElem(with_arithmetic!(&self.0.backend, ring => ring.neg(a.0)))
    }

    #[inline]
    fn mul(&self, a: &GfElem, b: &GfElem) -> GfElem {
        GfElem(match &self.0.backend {
            Backend::Tables(tables) => tables.mul(a.0, b.0),
            Backend::BinaryTables(tables) => tables.mul(a.0, b.0),
            backend => backend.mul(a.0, b.0),
        })
    }

    fn from_i64(&self, count: i64) -> GfElem {
        let residue = i128::from(count).rem_euclid(self.characteristic().into()) as u64;
        GfElem(with_arithmetic!(&self.0.backend, ring => ring.encode(residue)))
    }

    fn pow(&self, base: &GfElem, exponent: u64) -> GfElem {
        GfElem(with_arithmetic!(&self.0.backend, ring => ring.pow(base.0, exponent)))
    }

    fn scale(&self, target: &mut [GfElem], factor: &GfElem) {
        with_arithmetic!(&self.0.backend, ring => for entry in target {
            entry.0 = ring.mul(entry.0, factor.0);
        });
    }

    fn add_scaled(&self, target: &mut [GfElem], factor: &GfElem, source: &[GfElem]) {
        if let Backend::Prime(ring) = &self.0.backend {
            return slices::add_scaled(ring, target, *factor, source);
        }
        plain::assert_same_length(target, source);
        let done = match &self.0.backend {
            Backend::BinaryTables(ring) if self.degree() <= 16 && target.len() >= BLOCK => {
                let mut images = [0; 16];
                for (image, bit) in images.iter_mut().zip(0..self.degree()) {
                    *image = ring.mul(factor.0, 1u64 << bit) as u16;
                }
                add_images(simd::level(), target, images, source)
            }
            _ => 0,
        };
        let (target, source) = (&mut target[done..], &source[done..]);
        with_arithmetic!(&self.0.backend, ring => for (sum, term) in target.iter_mut().zip(source) {
            sum.0 = ring.add(sum.0, ring.mul(factor.0, term.0));
        });
    }

    fn add_combination(&self, target: &mut [GfElem], factors: &[GfElem], rows: &[&[GfElem]]) {
        match &self.0.backend {
            Backend::Prime(ring) => slices::add_combination(ring, target, factors, rows),
            _ => plain::add_combination(self, target, factors, rows),
        }
    }

    fn dot(&self, left: &[GfElem], right: &[GfElem]) -> GfElem {
        match &self.0.backend {
            Backend::Prime(ring) => slices::dot(ring, left, right),
            _ => plain::dot(self, left, right),
        }
    }

    fn fmt_elem(&self, a: &GfElem, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_finite(self, a, f)
    }

    fn layout(&self) -> Option<Layout<'_, GfElem>> {
        match self.bytes() {
            Some(bytes) => Some(Layout::new(Kind::Bytes(bytes))),
            None => prime::layout(self.order()),
        }
    }
}

impl Field for Gf {
    #[inline]
    fn inv(&self, a: &GfElem) -> Option<GfElem> {
        match &self.0.backend {
            _ if a.0 == 0 => None,
            Backend::Tables(tables) => Some(GfElem(tables.inv(a.0))),
            Backend::BinaryTables(tables) => Some(GfElem(tables.inv(a.0))),
            Backend::Prime(ring) => ring.inv(a.0).map(GfElem),
            _ => Some(self.pow(a, self.order() - 2)),
        }
    }
}

impl FiniteField for Gf {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.0.modulus.ring().characteristic()
    }

    #[inline]
    fn degree(&self) -> u32 {
        self.0.degree
    }

    #[inline]
    fn order(&self) -> u64 {
        self.0.order
    }

    #[inline]
    fn from_int(&self, value: u64) -> Result<GfElem, Error> {
        check_element(value, self.order())?;
        Ok(GfElem(
            with_arithmetic!(&self.0.backend, ring => ring.encode(value)),
        ))
    }

    #[inline]
    fn to_int(&self, a: &GfElem) -> u64 {
        with_arithmetic!(&self.0.backend, ring => ring.decode(a.0))
    }

    #[inline]
    fn generator(&self) -> GfElem {
        self.0.generator
    }

    fn multiplicative_order(&self, a: &GfElem) -> Option<u64> {
        let units = self.order() - 1;
        match self.tables() {
            _ if a.0 == 0 => None,
            Some(_) => Some(units / gcd(units, self.log(a)?)),
            None => Some(order_dividing(units, |exponent| {
                self.pow(a, exponent) == self.one()
            })),
        }
    }

    #[inline]
    fn log(&self, a: &GfElem) -> Option<u64> {
        match (&self.0.backend, self.tables()) {
            (Backend::Tables(tables), _) => tables.log(a.0),
            (_, Some(tables)) => tables.log(tables.encode(self.to_int(a))),
            _ => pohlig_hellman(self, a),
        }
    }

    #[inline]
    fn zech(&self, n: u64) -> Option<u64> {
        match self.tables() {
            Some(tables) => tables.zech(n),
            None => self.log(&self.add(&self.one(), &self.pow(&self.generator(), n))),
        }
    }
}
