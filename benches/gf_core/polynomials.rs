//! Polynomials, beside NTL over GF(2) and FLINT over other primes.

use std::hint::black_box;

use benches::Race;
use criterion::Criterion;
use gf_core::{Poly, PrimeField};

use crate::inputs::{CRATE, PRIME_61, polynomial};
#[cfg(feature = "peers")]
use crate::{flint, ntl::Gf2x};

/// Inputs in one timed call, since the work and its branches differ much among polynomials.
const BATCH: u64 = 16;

pub fn run(criterion: &mut Criterion) {
    for degree in [100, 1000, 10_000] {
        binary_product(criterion, degree);
    }
    for degree in [100, 500, 2000] {
        binary_gcd(criterion, degree);
        binary_irreducibility(criterion, degree);
        binary_factoring(criterion, degree);
    }
    ternary_product(criterion);
    factor_binomials(criterion);
    factor_random(criterion);
}

fn binary(seed: u64, degree: usize) -> Poly<PrimeField> {
    polynomial(&PrimeField::new(2).unwrap(), seed, degree)
}

fn binary_batch(first_seed: u64, degree: usize) -> Vec<Poly<PrimeField>> {
    let seeds = first_seed..first_seed + BATCH;
    seeds.map(|seed| binary(seed, degree)).collect()
}

/// Ours packs and unpacks within the time; NTL gets its own form, and reuses its output.
fn binary_product(criterion: &mut Criterion, degree: usize) {
    let [left, right] = [1, 2].map(|seed| binary(seed, degree));
    let mut race = Race::new(
        criterion,
        CRATE,
        &format!("product, degree {degree}, GF(2)"),
    );
    race.ours(|| black_box(&left) * &right);
    #[cfg(feature = "peers")]
    {
        let [mut product, expected, left, right] =
            [&left, &(&left * &right), &left, &right].map(Gf2x::new);
        product.set_product(&left, &right);
        assert!(product == expected);
        race.peer("NTL", 0.5, || product.set_product(&left, &right));
    }
}

fn binary_gcd(criterion: &mut Criterion, degree: usize) {
    let [left, right] = [0, BATCH].map(|seed| binary_batch(seed, degree));
    let gcds = || left.iter().zip(&right).map(|(a, b)| a.gcd(b).unwrap());
    let mut race = Race::new(criterion, CRATE, &format!("gcd, degree {degree}, GF(2)"));
    race.ours(|| gcds().for_each(|gcd| drop(black_box(gcd))));
    #[cfg(feature = "peers")]
    {
        let [left, right] = [&left, &right].map(|batch| converted(batch));
        let mut gcd = Gf2x::new(&binary(0, 0));
        for ((a, b), expected) in left.iter().zip(&right).zip(gcds()) {
            gcd.set_gcd(a, b);
            assert!(gcd == Gf2x::new(&expected));
        }
        race.peer("NTL", 1.0, || {
            left.iter().zip(&right).for_each(|(a, b)| gcd.set_gcd(a, b));
        });
    }
}

/// Random polynomials mostly fail early. An irreducible one takes the whole test, and NTL has a
/// quicker way for one of five terms.
fn binary_irreducibility(criterion: &mut Criterion, degree: usize) {
    let dense = (0..u64::MAX)
        .map(|seed| binary(seed, degree))
        .find(Poly::is_irreducible)
        .unwrap();
    let sparse = (3..degree)
        .flat_map(|high| {
            (2..high).flat_map(move |middle| (1..middle).map(move |low| (high, middle, low)))
        })
        .map(|(high, middle, low)| format!("x^{degree} + x^{high} + x^{middle} + x^{low} + 1"))
        .map(|text| Poly::parse(dense.ring(), &text).unwrap())
        .find(Poly::is_irreducible)
        .unwrap();
    for (kind, batch) in [
        ("random", binary_batch(0, degree)),
        ("irreducible", vec![dense]),
        ("pentanomial", vec![sparse]),
    ] {
        let count = || batch.iter().filter(|poly| poly.is_irreducible()).count();
        let task = format!("irreducibility, {kind}, degree {degree}, GF(2)");
        let mut race = Race::new(criterion, CRATE, &task);
        race.ours(count);
        #[cfg(feature = "peers")]
        {
            let batch = converted(&batch);
            let theirs = || batch.iter().filter(|poly| poly.is_irreducible()).count();
            assert_eq!(theirs(), count());
            race.peer("NTL", 1.0, theirs);
        }
    }
}

fn binary_factoring(criterion: &mut Criterion, degree: usize) {
    let batch = binary_batch(0, degree);
    let count = || -> usize {
        batch
            .iter()
            .map(|poly| poly.factor().unwrap().factors().len())
            .sum()
    };
    let mut race = Race::new(criterion, CRATE, &format!("factor, degree {degree}, GF(2)"));
    race.ours(count);
    #[cfg(feature = "peers")]
    {
        let batch = converted(&batch);
        let theirs = || batch.iter().map(Gf2x::count_factors).sum::<usize>();
        assert_eq!(theirs(), count());
        race.peer("NTL", 1.0, theirs);
    }
}

#[cfg(feature = "peers")]
fn converted(batch: &[Poly<PrimeField>]) -> Vec<Gf2x> {
    batch.iter().map(Gf2x::new).collect()
}

fn ternary_product(criterion: &mut Criterion) {
    let [left, right] = [1, 2].map(|seed| polynomial(&PrimeField::new(3).unwrap(), seed, 1000));
    let mut race = Race::new(criterion, CRATE, "product, degree 1000, GF(3)");
    race.ours(|| black_box(&left) * &right);
    #[cfg(feature = "peers")]
    race.peer("FLINT", 2.0, flint::product(&left, &right));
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
    for (name, prime, degree, target) in [
        ("GF(3)", 3, 200, None),
        ("GF(3)", 3, 1000, Some(2.0)),
        ("61-bit prime", PRIME_61, 200, None),
    ] {
        let poly = polynomial(&PrimeField::new(prime).unwrap(), 1, degree);
        let mut race = Race::new(
            criterion,
            CRATE,
            &format!("factor, degree {degree}, {name}"),
        );
        race.ours(|| poly.factor());
        #[cfg(feature = "peers")]
        race.peer("FLINT", target, flint::count_factors(&poly));
        black_box(target);
    }
}
