//! GF-Complete, from Debian's `libgf-complete-dev`, through `gf_complete.cpp`.
#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::c_int;

#[link(name = "gf_complete_entries", kind = "static")]
#[link(name = "gf_complete")]
#[link(name = "stdc++")]
unsafe extern "C" {
    fn gf_complete_multiply_add(sum: *mut u16, factor: u16, source: *const u16, count: c_int);
}

/// `sum += factor · source` modulo x¹⁶ + x¹² + x³ + x + 1. The library ends the program unless both
/// start at one place in a run of 16 bytes.
pub fn multiply_add(sum: &mut [u16], factor: u16, source: &[u16]) {
    assert_eq!(sum.len(), source.len());
    let count = c_int::try_from(sum.len()).unwrap();
    // SAFETY: both buffers have `count` elements, and only `sum` is written.
    unsafe { gf_complete_multiply_add(sum.as_mut_ptr(), factor, source.as_ptr(), count) };
}
