//! The adaptive order-0 arithmetic coder of htscodecs, from Debian's `libhtscodecs-dev`.

#![expect(unsafe_code, reason = "the peer is a C library")]

use std::ffi::{c_int, c_uint};

pub const NAME: &str = "htscodecs";
const ORDER: c_int = 0;

#[link(name = "htscodecs")]
unsafe extern "C" {
    safe fn arith_compress_bound(size: c_uint, order: c_int) -> c_uint;
    fn arith_compress_to(
        input: *const u8,
        input_len: c_uint,
        output: *mut u8,
        output_len: *mut c_uint,
        order: c_int,
    ) -> *mut u8;
    fn arith_uncompress_to(
        input: *const u8,
        input_len: c_uint,
        output: *mut u8,
        output_len: *mut c_uint,
    ) -> *mut u8;
}

pub fn encode(bytes: &[u8]) -> Vec<u8> {
    let input_len = c_uint::try_from(bytes.len()).unwrap();
    let mut len = arith_compress_bound(input_len, ORDER);
    let mut output = vec![0; len as usize];
    let (from, to) = (bytes.as_ptr(), output.as_mut_ptr());
    // SAFETY: both buffers have the lengths given, and the input is only read.
    let result = unsafe { arith_compress_to(from, input_len, to, &raw mut len, ORDER) };
    assert!(!result.is_null());
    output.truncate(len as usize);
    output
}

pub fn decode(code: &[u8], count: usize) -> Vec<u8> {
    let input_len = c_uint::try_from(code.len()).unwrap();
    let mut len = c_uint::try_from(count).unwrap();
    let mut output = vec![0; count];
    let (from, to) = (code.as_ptr(), output.as_mut_ptr());
    // SAFETY: both buffers have the lengths given, and the input is only read.
    let result = unsafe { arith_uncompress_to(from, input_len, to, &raw mut len) };
    assert!(!result.is_null());
    output.truncate(len as usize);
    output
}
