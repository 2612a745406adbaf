//! Single elements and integers, beside FLINT.

use std::hint::black_box;

use benches::Race;
use criterion::Criterion;
use gf_core::{FiniteField, Gf, PrimeField, Ring, conway_polynomial, integer};

#[cfg(feature = "peers")]
use crate::flint;
use crate::inputs::{CRATE, PRIME_61, elements, numbers};

/// Independent products in one timed call.
const BATCH: usize = 1024;

pub fn run(criterion: &mut Criterion) {
    extension_multiply(criterion);
    prime_multiply(criterion);
    build_tables(criterion);
    integers(criterion);
    without_peer(criterion);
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
