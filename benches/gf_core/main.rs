//! Benchmarks of gf-core, beside FLINT and ISA-L with the `peers` feature.

#[cfg(feature = "peers")]
mod flint;
#[cfg(feature = "peers")]
mod isal;

use std::hint::black_box;

use benches::{Race, seeded};
use criterion::Criterion;
use gf_core::{
    FiniteField, Gf, Gf256, Matrix, PackedMatrix, Poly, PrimeField, Ring, conway_polynomial,
    integer,
};
use rand::Rng;

const CRATE: &str = "gf-core";
const PRIME_61: u64 = (1 << 61) - 31;

/// Independent products in one timed call.
const BATCH: usize = 1024;

/// `count` numbers below `bound`.
fn numbers(seed: u64, count: usize, bound: u64) -> Vec<u64> {
    let mut random = seeded(seed);
    (0..count).map(|_| random.next_u64() % bound).collect()
}

fn elements<F: FiniteField>(field: &F, numbers: &[u64]) -> Vec<F::Elem> {
    numbers
        .iter()
        .map(|&number| field.from_int(number).unwrap())
        .collect()
}

/// Both sides copy the matrix and reduce the copy.
fn rref(criterion: &mut Criterion) {
    let (rows, cols) = (512, 1024);
    let matrix = |prime| {
        let field = PrimeField::new(prime).unwrap();
        let entries = elements(&field, &numbers(1, rows * cols, prime));
        Matrix::new(&field, rows, cols, entries).unwrap()
    };
    let [binary, ternary, large] = [2, 3, PRIME_61].map(matrix);
    let packed_binary = PackedMatrix::<2>::from_matrix(&binary).unwrap();
    let packed_ternary = PackedMatrix::<3>::from_matrix(&ternary).unwrap();
    let mut run =
        |task: &str, dense: &Matrix<PrimeField>, target: Option<f64>, ours: &dyn Fn() -> usize| {
            let mut race = Race::new(criterion, CRATE, &format!("RREF 512 x 1024, {task}"));
            race.few_samples().ours(ours);
            #[cfg(feature = "peers")]
            race.peer("FLINT", target, flint::rank_by_rref(dense));
            black_box((dense, target));
        };
    run("GF(2)", &binary, None, &|| packed_binary.rank());
    run("GF(3)", &ternary, Some(25.0), &|| packed_ternary.rank());
    run("GF(3), a word an entry", &ternary, Some(25.0), &|| {
        ternary.rank()
    });
    run("61-bit prime", &large, Some(1.0), &|| large.rank());
}

/// Multiplies two arrays into a third, one call of `mul` for each product.
fn products<F: FiniteField>(field: F, left: &[u64], right: &[u64]) -> impl FnMut() + use<F> {
    let (left, right) = (elements(&field, left), elements(&field, right));
    let mut products = left.clone();
    move || {
        let field = black_box(&field);
        for (product, (a, b)) in products.iter_mut().zip(left.iter().zip(&right)) {
            *product = field.mul(a, b);
        }
        black_box(&mut products);
    }
}

fn extension_multiply(criterion: &mut Criterion) {
    for degree in [8, 18] {
        let field = Gf::with_degree(3, degree).unwrap();
        let [left, right] = [1, 2].map(|seed| numbers(seed, BATCH, field.order()));
        let mut race = Race::new(criterion, CRATE, &format!("GF(3^{degree}) multiply"));
        race.ours(products(field.clone(), &left, &right));
        #[cfg(feature = "peers")]
        if degree == 8 {
            race.peer(
                "FLINT Zech",
                1.5,
                flint::zech_products(&field, &left, &right),
            );
        } else {
            race.peer(
                "FLINT",
                8.0,
                flint::polynomial_products(&field, &left, &right),
            );
        }
    }
}

fn prime_multiply(criterion: &mut Criterion) {
    let field = PrimeField::new(PRIME_61).unwrap();
    let [left, right] = [1, 2].map(|seed| numbers(seed, BATCH, PRIME_61));
    let mut race = Race::new(criterion, CRATE, "61-bit multiply, independent");
    race.ours(products(field, &left, &right));
    #[cfg(feature = "peers")]
    race.peer("FLINT", 1.2, flint::prime_products(PRIME_61, &left, &right));
    drop(race);

    let factors = elements(&field, &left);
    let mut race = Race::new(criterion, CRATE, "61-bit multiply, chained");
    race.ours(|| {
        black_box(&factors)
            .iter()
            .fold(field.one(), |product, factor| field.mul(&product, factor))
    });
    #[cfg(feature = "peers")]
    race.peer("FLINT", 1.2, flint::prime_chain(PRIME_61, &left));
}

/// Ours includes computing the Conway polynomial, which FLINT looks up.
fn build_tables(criterion: &mut Criterion) {
    for degree in [8, 12] {
        let mut race = Race::new(criterion, CRATE, &format!("build GF(3^{degree})"));
        race.few_samples().ours(|| Gf::with_degree(3, degree));
        #[cfg(feature = "peers")]
        race.peer("FLINT Zech", 4.0, || flint::ZechField::new(3, degree));
    }
}

fn factor_binomials(criterion: &mut Criterion) {
    let field = PrimeField::new(3).unwrap();
    for degree in [121, 1000, 1093] {
        let poly = Poly::parse(&field, &format!("x^{degree} - 1")).unwrap();
        let mut race = Race::new(criterion, CRATE, &format!("factor x^{degree} - 1, GF(3)"));
        race.ours(|| poly.factor());
        #[cfg(feature = "peers")]
        race.peer("FLINT", 3.0, flint::count_factors(&poly));
    }
}

fn factor_random(criterion: &mut Criterion) {
    for (name, prime) in [("GF(3)", 3), ("61-bit prime", PRIME_61)] {
        let poly =
            Poly::from_ints(&PrimeField::new(prime).unwrap(), &numbers(1, 201, prime)).unwrap();
        let mut race = Race::new(
            criterion,
            CRATE,
            &format!("factor random degree 200, {name}"),
        );
        race.ours(|| poly.factor());
        #[cfg(feature = "peers")]
        race.peer("FLINT", None, flint::count_factors(&poly));
    }
}

/// Both sides work on the same buffers, which start on cache lines: ISA-L's best case.
fn multiply_add(criterion: &mut Criterion) {
    const FACTOR: u8 = 0xa7;
    let field = Gf256::new();
    for (name, len, target) in [
        ("4 KiB", 4 << 10, 1.1),
        ("64 KiB", 64 << 10, 1.0),
        ("1 MiB", 1 << 20, 0.8),
    ] {
        let mut bytes: Vec<u8> = numbers(1, 2 * len + 64, 256)
            .into_iter()
            .map(|byte| byte as u8)
            .collect();
        let start = bytes.as_ptr().align_offset(64);
        let (sum, source) = bytes[start..][..2 * len].split_at_mut(len);
        let mut race = Race::new(criterion, CRATE, &format!("GF(256) multiply-add, {name}"));
        race.ours(|| field.add_scaled(black_box(sum), &black_box(FACTOR), source));
        #[cfg(feature = "peers")]
        race.peer("ISA-L", target, isal::multiply_add(sum, FACTOR, source));
        black_box(target);
    }
}

fn integers(criterion: &mut Criterion) {
    let prime_after = |start| integer::primes(start..start + 2000).next().unwrap();
    let primes = |seed, top_bit: u64| -> Vec<u64> {
        let starts = numbers(seed, 32, top_bit - 2000);
        starts
            .into_iter()
            .map(|start| prime_after(top_bit + start))
            .collect()
    };
    let large = primes(1, 1 << 63);
    let mut race = Race::new(criterion, CRATE, "primality of a 64-bit prime");
    race.ours(|| black_box(&large).iter().all(|&n| integer::is_prime(n)));
    #[cfg(feature = "peers")]
    race.peer("FLINT", 0.5, || large.iter().all(|&n| flint::is_prime(n)));
    drop(race);

    let pairs = primes(2, 1 << 31).into_iter().zip(primes(3, 1 << 31));
    let semiprimes: Vec<_> = pairs.map(|(first, second)| first * second).collect();
    let mut race = Race::new(criterion, CRATE, "split a 64-bit semiprime");
    race.ours(|| {
        semiprimes
            .iter()
            .map(|&n| integer::factor(n).unwrap().len())
            .sum::<usize>()
    });
    #[cfg(feature = "peers")]
    race.peer("FLINT", 1.0, || {
        semiprimes
            .iter()
            .map(|&n| flint::count_prime_factors(n))
            .sum::<usize>()
    });
}

fn without_peer(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group(CRATE);
    for (prime, degree) in [(2, 30), (2, 32), (3, 18), (3, 20)] {
        group.bench_function(
            format!("Conway polynomial of {prime}^{degree}"),
            |bencher| {
                bencher.iter(|| conway_polynomial(prime, degree));
            },
        );
    }
    let field = Gf::new(u64::MAX - 58).unwrap();
    let element = field.from_int(0x0123_4567_89ab_cdef).unwrap();
    group.bench_function("logarithm modulo 2^64 - 59", |bencher| {
        bencher.iter(|| field.log(&element));
    });
    group.bench_function("primes below 10^8", |bencher| {
        bencher.iter(|| integer::primes(..100_000_000).count());
    });
}

fn main() {
    let mut criterion = benches::criterion();
    rref(&mut criterion);
    extension_multiply(&mut criterion);
    prime_multiply(&mut criterion);
    build_tables(&mut criterion);
    factor_binomials(&mut criterion);
    factor_random(&mut criterion);
    multiply_add(&mut criterion);
    integers(&mut criterion);
    without_peer(&mut criterion);
    criterion.final_summary();
}
