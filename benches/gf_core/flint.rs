//! FLINT, from Debian's `libflint-dev`. Each function prepares its input and returns the routine to
//! time. The prepared inputs live until the benchmark exits, and are not freed.
#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::{c_char, c_int};
use std::hint::black_box;

use gf_core::{FiniteField, Gf, Matrix, Poly, PrimeField, Ring};

/// Room for a FLINT struct of up to `WORDS` words, which only FLINT reads and writes.
#[derive(Clone, Copy)]
#[repr(C)]
struct Opaque<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Opaque<WORDS> {
    const EMPTY: Self = Self([0; WORDS]);
}

type Context = Opaque<64>;
type NmodMat = Opaque<8>;
/// Also an element of an `fq_nmod` field.
type NmodPoly = Opaque<6>;

/// `nmod_poly_factor_struct`.
#[derive(Default)]
#[repr(C)]
struct PolyFactors {
    pointers: [usize; 2],
    count: i64,
    allocated: i64,
}

/// `n_factor_t`.
#[derive(Default)]
#[repr(C)]
struct IntegerFactors {
    count: c_int,
    exponents: [c_int; 15],
    primes: [u64; 15],
}

// A small `fmpz` is the integer itself, and an `fq_zech` element is one word.
#[link(name = "flint")]
unsafe extern "C" {
    safe fn n_is_prime(n: u64) -> c_int;
    safe fn n_preinvert_limb(n: u64) -> u64;
    safe fn n_mulmod_preinv(a: u64, b: u64, n: u64, inverse: u64, shift: u64) -> u64;
    fn n_factor(factors: &mut IntegerFactors, n: u64, proved: c_int);

    fn nmod_mat_init(matrix: &mut NmodMat, rows: i64, cols: i64, modulus: u64);
    fn nmod_mat_init_set(matrix: &mut NmodMat, source: &NmodMat);
    fn nmod_mat_set_entry(matrix: &mut NmodMat, row: i64, col: i64, value: u64);
    fn nmod_mat_rref(matrix: &mut NmodMat) -> i64;
    fn nmod_mat_clear(matrix: &mut NmodMat);

    fn nmod_poly_init(poly: &mut NmodPoly, modulus: u64);
    fn nmod_poly_set_coeff_ui(poly: &mut NmodPoly, power: i64, value: u64);
    fn nmod_poly_equal(a: &NmodPoly, b: &NmodPoly) -> c_int;
    fn nmod_poly_mul(product: &mut NmodPoly, a: &NmodPoly, b: &NmodPoly);
    fn nmod_poly_factor_init(factors: &mut PolyFactors);
    fn nmod_poly_factor(factors: &mut PolyFactors, poly: &NmodPoly) -> u64;
    fn nmod_poly_factor_clear(factors: &mut PolyFactors);

    fn fq_nmod_ctx_init_conway(field: &mut Context, prime: &i64, degree: i64, name: *const c_char);
    fn fq_nmod_mul(product: &mut NmodPoly, a: &NmodPoly, b: &NmodPoly, field: &Context);

    fn fq_zech_ctx_init_conway(field: &mut Context, prime: &i64, degree: i64, name: *const c_char);
    fn fq_zech_ctx_clear(field: &mut Context);
    fn fq_zech_set_fq_nmod(element: &mut u64, poly: &NmodPoly, field: &Context);
    fn fq_zech_mul(product: &mut u64, a: &u64, b: &u64, field: &Context);
}

pub fn is_prime(n: u64) -> bool {
    n_is_prime(n) != 0
}

pub fn count_prime_factors(n: u64) -> usize {
    let mut factors = IntegerFactors::default();
    // SAFETY: a count of zero is what `n_factor_init` sets.
    unsafe { n_factor(&mut factors, n, 0) };
    factors.count as usize
}

/// FLINT's quickest exported product, on operands shifted so that the modulus fills the word.
fn shifted_product(prime: u64) -> impl Fn(u64, u64) -> u64 {
    let (shift, inverse) = (prime.leading_zeros(), n_preinvert_limb(prime));
    move |a, b| n_mulmod_preinv(a, b, prime << shift, inverse, shift.into())
}

fn shifted(prime: u64, numbers: &[u64]) -> Vec<u64> {
    numbers
        .iter()
        .map(|number| number << prime.leading_zeros())
        .collect()
}

pub fn prime_products(prime: u64, left: &[u64], right: &[u64]) -> impl FnMut() {
    let mul = shifted_product(prime);
    let (left, right) = (shifted(prime, left), shifted(prime, right));
    let mut products = left.clone();
    move || {
        for (product, (&a, &b)) in products.iter_mut().zip(left.iter().zip(&right)) {
            *product = mul(a, b);
        }
        black_box(&mut products);
    }
}

pub fn prime_chain(prime: u64, factors: &[u64]) -> impl FnMut() -> u64 {
    let (mul, factors) = (shifted_product(prime), shifted(prime, factors));
    move || factors.iter().copied().reduce(&mul).unwrap()
}

pub fn rank_by_rref(matrix: &Matrix<PrimeField>) -> impl FnMut() -> i64 {
    let field = matrix.ring();
    let mut start = NmodMat::EMPTY;
    // SAFETY: the matrix is initialized first, and the entries lie within its shape.
    unsafe {
        nmod_mat_init(
            &mut start,
            matrix.rows() as i64,
            matrix.cols() as i64,
            field.order(),
        );
        for (entries, row) in matrix.iter_rows().zip(0..) {
            for (entry, col) in entries.iter().zip(0..) {
                nmod_mat_set_entry(&mut start, row, col, field.to_int(entry));
            }
        }
    }
    // SAFETY: the copy is initialized before its use and cleared once.
    move || unsafe {
        let mut copy = NmodMat::EMPTY;
        nmod_mat_init_set(&mut copy, &start);
        let rank = nmod_mat_rref(&mut copy);
        nmod_mat_clear(&mut copy);
        rank
    }
}

fn nmod_poly(prime: u64, coefficients: impl IntoIterator<Item = u64>) -> NmodPoly {
    let mut poly = NmodPoly::EMPTY;
    // SAFETY: the polynomial is initialized first, and grows as coefficients are set.
    unsafe {
        nmod_poly_init(&mut poly, prime);
        for (coefficient, power) in coefficients.into_iter().zip(0..) {
            nmod_poly_set_coeff_ui(&mut poly, power, coefficient);
        }
    }
    poly
}

/// Checks once that the product equals ours.
pub fn product(left: &Poly<PrimeField>, right: &Poly<PrimeField>) -> impl FnMut() {
    let [mut product, expected, left, right] = [left, &(left * right), left, right]
        .map(|poly| nmod_poly(poly.ring().order(), poly.to_ints()));
    // SAFETY: all are initialized, with one modulus.
    let run = move |product: &mut NmodPoly| unsafe { nmod_poly_mul(product, &left, &right) };
    run(&mut product);
    // SAFETY: both are initialized.
    assert_ne!(unsafe { nmod_poly_equal(&product, &expected) }, 0);
    move || run(&mut product)
}

/// Checks once that FLINT finds as many factors as we do.
pub fn count_factors(poly: &Poly<PrimeField>) -> impl FnMut() -> usize {
    let converted = nmod_poly(poly.ring().order(), poly.to_ints());
    // SAFETY: the list is initialized before its use and cleared once.
    let count = move || unsafe {
        let mut factors = PolyFactors::default();
        nmod_poly_factor_init(&mut factors);
        nmod_poly_factor(&mut factors, &converted);
        let count = factors.count as usize;
        nmod_poly_factor_clear(&mut factors);
        count
    };
    assert_eq!(count(), poly.factor().unwrap().factors().len());
    count
}

fn element_polys(field: &Gf, numbers: &[u64]) -> Vec<NmodPoly> {
    let prime = field.characteristic();
    let digits =
        |number: u64| (0..field.degree()).map(move |place| number / prime.pow(place) % prime);
    numbers
        .iter()
        .map(|&number| nmod_poly(prime, digits(number)))
        .collect()
}

/// Products in the polynomial basis. Checks once that they equal ours.
pub fn polynomial_products(field: &Gf, left: &[u64], right: &[u64]) -> impl FnMut() {
    let mut context = Context::EMPTY;
    let prime = field.characteristic() as i64;
    // SAFETY: the context has room, and the name ends in a zero.
    unsafe { fq_nmod_ctx_init_conway(&mut context, &prime, field.degree().into(), c"a".as_ptr()) };
    let our_product = |(&a, &b)| {
        field.to_int(&field.mul(&field.from_int(a).unwrap(), &field.from_int(b).unwrap()))
    };
    let ours: Vec<_> = left.iter().zip(right).map(our_product).collect();
    let [mut products, left, right, ours] =
        [left, left, right, &ours].map(|numbers| element_polys(field, numbers));
    let run = move |products: &mut [NmodPoly]| {
        for (product, (a, b)) in products.iter_mut().zip(left.iter().zip(&right)) {
            // SAFETY: all are initialized polynomials of degree below the field's.
            unsafe { fq_nmod_mul(product, a, b, &context) };
        }
    };
    run(&mut products);
    for (theirs, ours) in products.iter().zip(&ours) {
        // SAFETY: both are initialized.
        let equal = unsafe { nmod_poly_equal(theirs, ours) };
        assert_ne!(equal, 0);
    }
    move || run(&mut products)
}

/// A field with Zech tables, on its Conway polynomial.
pub struct ZechField(Context);

impl ZechField {
    pub fn new(prime: u64, degree: u32) -> Self {
        let mut context = Context::EMPTY;
        // SAFETY: the context has room, and the name ends in a zero.
        unsafe {
            fq_zech_ctx_init_conway(&mut context, &(prime as i64), degree.into(), c"a".as_ptr());
        };
        Self(context)
    }

    fn element(&self, poly: &NmodPoly) -> u64 {
        let mut element = 0;
        // SAFETY: the context and the polynomial are initialized.
        unsafe { fq_zech_set_fq_nmod(&mut element, poly, &self.0) };
        element
    }
}

impl Drop for ZechField {
    fn drop(&mut self) {
        // SAFETY: `new` initialized the context, and it is cleared only here.
        unsafe { fq_zech_ctx_clear(&mut self.0) };
    }
}

pub fn zech_products(field: &Gf, left: &[u64], right: &[u64]) -> impl FnMut() {
    let zech = ZechField::new(field.characteristic(), field.degree());
    let [left, right] = [left, right].map(|numbers| -> Vec<_> {
        element_polys(field, numbers)
            .iter()
            .map(|poly| zech.element(poly))
            .collect()
    });
    let mut products = left.clone();
    move || {
        let ZechField(context) = &zech;
        for (product, (a, b)) in products.iter_mut().zip(left.iter().zip(&right)) {
            // SAFETY: the operands are elements of this field.
            unsafe { fq_zech_mul(product, a, b, context) };
        }
    }
}
