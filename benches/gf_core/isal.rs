//! Intel's ISA-L, from Debian's `libisal-dev`, with the kernels for the SIMD level that ours use.
#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::c_int;

use fearless_simd::{Level, Simd, dispatch};
use gf_core::{Gf256, Ring};

type MultiplyAdd = unsafe extern "C" fn(c_int, c_int, c_int, *const u8, *const u8, *mut u8);
type Encode =
    unsafe extern "C" fn(c_int, c_int, c_int, *const u8, *const *const u8, *const *mut u8);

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
    #[cfg(target_arch = "x86_64")]
    fn gf_vect_mad_avx2(
        len: c_int,
        tables: c_int,
        index: c_int,
        table: *const u8,
        source: *const u8,
        sum: *mut u8,
    );

    fn ec_init_tables(sources: c_int, targets: c_int, factors: *const u8, tables: *mut u8);
    fn ec_encode_data(
        len: c_int,
        source_count: c_int,
        target_count: c_int,
        tables: *const u8,
        sources: *const *const u8,
        targets: *const *mut u8,
    );
    #[cfg(target_arch = "x86_64")]
    fn ec_encode_data_avx2(
        len: c_int,
        source_count: c_int,
        target_count: c_int,
        tables: *const u8,
        sources: *const *const u8,
        targets: *const *mut u8,
    );
}

/// Whether our kernels run with AVX2, on a CPU without AVX-512 or in a build that is held to it.
pub fn is_avx2() -> bool {
    match dispatch!(Level::new(), simd => simd.level()) {
        #[cfg(target_arch = "x86_64")]
        Level::Avx2(_) => true,
        _ => false,
    }
}

/// The kernels that ISA-L would pick on a CPU of our level.
fn kernels() -> (MultiplyAdd, Encode) {
    #[cfg(target_arch = "x86_64")]
    if is_avx2() {
        return (gf_vect_mad_avx2, ec_encode_data_avx2);
    }
    (gf_vect_mad, ec_encode_data)
}

/// `sum += factor · source`, with the table prepared beforehand. Checks once that it agrees with
/// ours.
pub fn multiply_add(sum: &mut [u8], factor: u8, source: &[u8]) -> impl FnMut() {
    assert!(sum.len() == source.len() && sum.len() >= 64);
    let len = c_int::try_from(sum.len()).unwrap();
    let mut table = [0; 32];
    // SAFETY: the table has the 32 bytes that the function writes.
    unsafe { gf_vect_mul_init(factor, table.as_mut_ptr()) };
    let (kernel, _) = kernels();
    // SAFETY: both buffers have `len` bytes, at least the 64 that the kernels require.
    let run = move |sum: &mut [u8]| unsafe {
        kernel(len, 1, 0, table.as_ptr(), source.as_ptr(), sum.as_mut_ptr());
    };

    let mut expected = sum.to_vec();
    Gf256::new().add_scaled(&mut expected, &factor, source);
    run(sum);
    assert!(*sum == *expected);
    move || run(sum)
}

/// Sets each of `parity` to the combination of `data` by its row of `factors`, with the tables
/// prepared beforehand. Checks once that it agrees with ours.
pub fn encode(parity: &mut [&mut [u8]], factors: &[u8], data: &[&[u8]]) -> impl FnMut() {
    let len = data[0].len();
    assert!(data.iter().all(|shard| shard.len() == len));
    assert!(parity.iter().all(|shard| shard.len() == len));
    assert_eq!(factors.len(), parity.len() * data.len());
    let [len, sources, targets] = [len, data.len(), parity.len()].map(|count| count as c_int);
    let mut tables = vec![0; 32 * factors.len()];
    // SAFETY: there is a factor and a table for each pair of a source and a target.
    unsafe { ec_init_tables(sources, targets, factors.as_ptr(), tables.as_mut_ptr()) };
    let (_, kernel) = kernels();
    let inputs: Vec<_> = data.iter().map(|shard| shard.as_ptr()).collect();
    let mut outputs = Vec::new();
    let mut run = move |parity: &mut [&mut [u8]]| {
        outputs.clear();
        outputs.extend(parity.iter_mut().map(|shard| shard.as_mut_ptr()));
        let (tables, inputs, outputs) = (tables.as_ptr(), inputs.as_ptr(), outputs.as_ptr());
        // SAFETY: the counts and the length were checked above.
        unsafe { kernel(len, sources, targets, tables, inputs, outputs) };
    };

    run(parity);
    for (shard, factors) in parity.iter_mut().zip(factors.chunks(data.len())) {
        Gf256::new().add_combination(shard, factors, data);
        assert!(shard.iter().all(|&byte| byte == 0));
    }
    move || run(parity)
}
