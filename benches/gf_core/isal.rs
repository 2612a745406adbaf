//! Intel's ISA-L, from Debian's `libisal-dev`.
#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::c_int;

use gf_core::{Gf256, Ring};

#[link(name = "isal")]
unsafe extern "C" {
    fn gf_vect_mul_init(factor: u8, table: *mut u8);
    fn gf_vect_mad(
        len: c_int,
        tables: c_int,
        index: c_int,
        table: *const u8,
        source: *const u8,
        sum: *mut u8,
    );
}

/// `sum += factor · source` by the kernel that ISA-L picks, with its table prepared beforehand.
/// Checks once that it agrees with ours.
pub fn multiply_add(sum: &mut [u8], factor: u8, source: &[u8]) -> impl FnMut() {
    assert!(sum.len() == source.len() && sum.len() >= 64);
    let len = c_int::try_from(sum.len()).unwrap();
    let mut table = [0; 32];
    // SAFETY: the table has the 32 bytes that the function writes.
    unsafe { gf_vect_mul_init(factor, table.as_mut_ptr()) };
    // SAFETY: both buffers have `len` bytes, at least the 64 that the kernels require.
    let run = move |sum: &mut [u8]| unsafe {
        gf_vect_mad(len, 1, 0, table.as_ptr(), source.as_ptr(), sum.as_mut_ptr());
    };

    let mut expected = sum.to_vec();
    Gf256::new().add_scaled(&mut expected, &factor, source);
    run(sum);
    assert!(*sum == *expected);
    move || run(sum)
}
