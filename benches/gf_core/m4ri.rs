//! M4RI and M4RIE, from Debian's `libm4ri-dev` and `libm4rie-dev`, with `m4ri.cpp`. Each function
//! converts its square matrices, checks the peer's result against ours, and returns the routine to
//! time. The matrices live until the benchmark exits, and are not freed.
#![expect(unsafe_code, reason = "calls C libraries")]

use std::ffi::{c_int, c_void};

use gf_core::{BinaryMatrix, FiniteField, Gf, Matrix};

type Handle = *mut c_void;

#[link(name = "m4ri_entries", kind = "static")]
#[link(name = "m4rie")]
#[link(name = "m4ri")]
unsafe extern "C" {
    fn m4ri_square(entries: *const u8, size: c_int) -> Handle;
    fn mzd_equal(a: Handle, b: Handle) -> c_int;
    fn mzd_copy(copy: Handle, source: Handle) -> Handle;
    fn mzd_mul(product: Handle, a: Handle, b: Handle, cutoff: c_int) -> Handle;
    fn mzd_echelonize_m4ri(matrix: Handle, full: c_int, window: c_int) -> c_int;

    fn m4rie_square(modulus: u64, entries: *const u8, size: c_int) -> Handle;
    fn m4rie_equal(a: Handle, b: Handle) -> bool;
    fn mzed_copy(copy: Handle, source: Handle) -> Handle;
    fn mzed_mul(product: Handle, a: Handle, b: Handle) -> Handle;
    fn mzed_echelonize(matrix: Handle, full: c_int) -> c_int;
}

fn binary(matrix: &BinaryMatrix) -> Handle {
    assert_eq!(matrix.rows(), matrix.cols());
    let digits = matrix
        .iter_rows()
        .flat_map(|row| row.digits().collect::<Vec<_>>());
    let entries: Vec<u8> = digits.collect();
    // SAFETY: there is an entry for each place of the square.
    unsafe { m4ri_square(entries.as_ptr(), matrix.rows() as c_int) }
}

fn extended(matrix: &Matrix<Gf>) -> Handle {
    let field = matrix.ring();
    assert!(matrix.rows() == matrix.cols() && field.order() <= 256);
    let bits = field.modulus().to_ints();
    let modulus = bits.iter().rfold(0, |modulus, bit| modulus << 1 | bit);
    let numbers = matrix.entries().iter().map(|entry| field.to_int(entry));
    let entries: Vec<u8> = numbers.map(|number| number as u8).collect();
    // SAFETY: there is an entry for each place of the square, and the modulus is below 512.
    unsafe { m4rie_square(modulus, entries.as_ptr(), matrix.rows() as c_int) }
}

pub fn binary_product(left: &BinaryMatrix, right: &BinaryMatrix) -> impl FnMut() -> Handle {
    let [product, expected, left, right] = [left, &(left * right), left, right].map(binary);
    // SAFETY: the matrices are live and of one size.
    let run = move || unsafe { mzd_mul(product, left, right, 0) };
    // SAFETY: both are live.
    assert_ne!(unsafe { mzd_equal(run(), expected) }, 0);
    run
}

/// M4RI has no determinant; an echelon form of a copy gives it. This method is quicker than
/// its PLUQ decomposition.
pub fn binary_rank(matrix: &BinaryMatrix) -> impl FnMut() -> c_int {
    let (start, copy) = (binary(matrix), binary(matrix));
    // SAFETY: the matrices are live and of one size.
    let run = move || unsafe { mzd_echelonize_m4ri(mzd_copy(copy, start), 0, 0) };
    assert_eq!(run() as usize, matrix.rank());
    run
}

pub fn product(left: &Matrix<Gf>, right: &Matrix<Gf>) -> impl FnMut() -> Handle {
    let [product, expected, left, right] = [left, &(left * right), left, right].map(extended);
    // SAFETY: the matrices are live and of one size and field.
    let run = move || unsafe { mzed_mul(product, left, right) };
    // SAFETY: both are live.
    assert!(unsafe { m4rie_equal(run(), expected) });
    run
}

/// Reduces a copy.
pub fn rref(matrix: &Matrix<Gf>) -> impl FnMut() -> c_int {
    let [start, copy, expected] = [matrix, matrix, &matrix.rref()].map(extended);
    // SAFETY: the matrices are live and of one size and field.
    let run = move || unsafe { mzed_echelonize(mzed_copy(copy, start), 1) };
    run();
    // SAFETY: both are live.
    assert!(unsafe { m4rie_equal(copy, expected) });
    run
}
