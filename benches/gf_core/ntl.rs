//! NTL's `GF2X`, from Debian's `libntl-dev`, through `ntl.cpp`.
#![expect(unsafe_code, reason = "calls a C++ library")]

use std::ffi::c_void;

use gf_core::{Poly, PrimeField};

#[link(name = "ntl_entries", kind = "static")]
#[link(name = "ntl")]
#[link(name = "stdc++")]
unsafe extern "C" {
    fn ntl_new(coefficients: *const u64, count: usize) -> *mut c_void;
    fn ntl_delete(poly: *mut c_void);
    fn ntl_equal(a: *const c_void, b: *const c_void) -> bool;
    fn ntl_mul(product: *mut c_void, a: *const c_void, b: *const c_void);
    fn ntl_gcd(gcd: *mut c_void, a: *const c_void, b: *const c_void);
    fn ntl_is_irreducible(poly: *const c_void) -> bool;
    fn ntl_count_factors(poly: *const c_void) -> usize;
}

/// Owns a live `GF2X`.
pub struct Gf2x(*mut c_void);

impl Gf2x {
    pub fn new(poly: &Poly<PrimeField>) -> Self {
        let coefficients = poly.to_ints();
        // SAFETY: it reads as many coefficients as there are.
        Self(unsafe { ntl_new(coefficients.as_ptr(), coefficients.len()) })
    }

    pub fn set_product(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three are live.
        unsafe { ntl_mul(self.0, a.0, b.0) };
    }

    pub fn set_gcd(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three are live.
        unsafe { ntl_gcd(self.0, a.0, b.0) };
    }

    pub fn is_irreducible(&self) -> bool {
        // SAFETY: it is live.
        unsafe { ntl_is_irreducible(self.0) }
    }

    pub fn count_factors(&self) -> usize {
        // SAFETY: it is live.
        unsafe { ntl_count_factors(self.0) }
    }
}

impl PartialEq for Gf2x {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are live.
        unsafe { ntl_equal(self.0, other.0) }
    }
}

impl Drop for Gf2x {
    fn drop(&mut self) {
        // SAFETY: it is live, and is deleted only here.
        unsafe { ntl_delete(self.0) };
    }
}
