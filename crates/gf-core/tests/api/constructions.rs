//! Interpolation, recurrences, characteristic polynomials and least polynomials, against their
//! definitions; and budgets.

use gf_core::{Error, FiniteField, Gf, GfElem, Matrix, Poly, Ring};

use crate::common::Dice;
use crate::polynomials::{all_monic, random_monic};

#[test]
fn interpolation_finds_the_polynomial_again() {
    let mut random = Dice::new(1);
    for order in [2, 9, 256, u64::MAX - 58] {
        let field = Gf::new(order).unwrap();
        for count in (0..=order.min(70) as usize).rev().step_by(2) {
            let poly = Poly::new(&field, (0..count).map(|_| random.element(&field)));
            let points = || field.elements().take(70).map(|x| (x, poly.eval(&x)));
            assert_eq!(
                Poly::interpolate(&field, points().take(count)).as_ref(),
                Ok(&poly)
            );
            assert_eq!(Poly::interpolate(&field, points()).as_ref(), Ok(&poly));
            let repeated = Poly::interpolate(&field, points().take(2).chain(points()));
            assert_eq!(
                repeated,
                Err(Error::RepeatedPoint {
                    first: 0,
                    second: 2
                })
            );
        }
    }
}

fn obeys(sequence: &[GfElem], recurrence: &Poly<Gf>) -> bool {
    let (field, taps) = (recurrence.ring(), recurrence.coefficients());
    sequence
        .windows(taps.len())
        .all(|window| field.is_zero(&field.dot(window, taps)))
}

#[test]
fn every_short_sequence_gets_a_shortest_recurrence() {
    for (order, max_len) in [(2, 9), (3, 6), (4, 4)] {
        let field = Gf::new(order).unwrap();
        for (len, terms) in
            (0..=max_len).flat_map(|len| all_monic(&field, len).map(move |terms| (len, terms)))
        {
            let sequence = &terms.coefficients()[..len as usize];
            let found = Poly::berlekamp_massey(&field, sequence);
            let mut candidates = (0..=len).flat_map(|degree| all_monic(&field, degree));
            let shortest = candidates
                .find(|candidate| obeys(sequence, candidate))
                .unwrap();
            assert!(
                obeys(sequence, &found) && found == found.monic(),
                "{terms:?}"
            );
            assert_eq!(found.degree(), shortest.degree(), "{terms:?}");
        }
    }
}

#[test]
fn a_long_register_is_recovered_from_twice_its_length() {
    let field = Gf::new(2).unwrap();
    let register = Poly::parse(&field, "x^521 + x^32 + 1").unwrap();
    let mut bits = random_monic(&mut Dice::new(2), &field, 520)
        .coefficients()
        .to_vec();
    for start in 0..521 {
        bits.push(field.add(&bits[start], &bits[start + 32]));
    }
    assert_eq!(Poly::berlekamp_massey(&field, &bits), register);
}

#[test]
fn characteristic_polynomials_give_the_determinants() {
    let mut random = Dice::new(3);
    for order in [25, 32, u64::MAX - 58] {
        let field = Gf::new(order).unwrap();
        for size in [0, 1, 2, 5, 13, 20] {
            let identity = Matrix::identity(&field, size).unwrap();
            let thin =
                random.matrix(&field, size, size / 3) * random.matrix(&field, size / 3, size);
            let shift = |row, col| field.from_i64((row + 2 == col).into());
            let nilpotent = Matrix::from_fn(&field, size, size, shift).unwrap();
            for matrix in [
                random.matrix(&field, size, size),
                &thin + &identity,
                thin,
                nilpotent,
            ] {
                let poly = matrix.characteristic_polynomial().unwrap();
                assert_eq!(poly.degree(), Some(size));
                for x in field.elements().take(size + 1) {
                    assert_eq!(
                        (identity.scaled(&x) - &matrix).determinant(),
                        Ok(poly.eval(&x)),
                        "{matrix:?}"
                    );
                }
            }
        }
        let wide = random.matrix(&field, 2, 3).characteristic_polynomial();
        assert_eq!(wide, Err(Error::NotSquare { rows: 2, cols: 3 }));
    }
}

#[test]
fn least_polynomials_are_the_first_in_order() {
    for (order, max_degree) in [
        (2, 32),
        (3, 27),
        (4, 16),
        (5, 8),
        (7, 7),
        (8, 8),
        (9, 9),
        (13, 6),
    ] {
        let field = Gf::new(order).unwrap();
        for degree in 1..=max_degree {
            let irreducible = all_monic(&field, degree).find(Poly::is_irreducible);
            assert_eq!(
                Poly::least_irreducible(&field, degree as usize).ok(),
                irreducible
            );
            let primitive = all_monic(&field, degree).find(|poly| poly.is_primitive().unwrap());
            assert_eq!(
                Poly::least_primitive(&field, degree as usize).ok(),
                primitive
            );
        }
    }
}

#[test]
fn least_polynomials_of_the_standards() {
    let least = |order, degree| {
        Poly::least_irreducible(&Gf::new(order).unwrap(), degree)
            .unwrap()
            .to_string()
    };
    // The moduli of GCM, and of NIST's curves B-163 and B-571.
    assert_eq!(least(2, 128), "x^128 + x^7 + x^2 + x + 1");
    assert_eq!(least(2, 163), "x^163 + x^7 + x^6 + x^3 + 1");
    assert_eq!(least(2, 571), "x^571 + x^10 + x^5 + x^2 + 1");
    // Without the runs that are skipped, these would take 2⁶⁴, 2²⁴ and 2³⁶ candidates.
    assert!(least(u64::MAX - 58, 3).starts_with("x^3 + x + "));
    assert!(least(1 << 12, 4).starts_with("x^4 + x^2 + "));
    assert!(least(1 << 12, 8).starts_with("x^8 + x^3 + "));
}

#[test]
fn least_polynomials_have_limits() {
    let field = Gf::new(2).unwrap();
    assert!(matches!(
        Poly::least_irreducible(&field, 0),
        Err(Error::WrongDegree { .. })
    ));
    assert!(matches!(
        Poly::least_primitive(&field, 0),
        Err(Error::WrongDegree { .. })
    ));
    assert!(matches!(
        Poly::least_primitive(&field, 65),
        Err(Error::TooLarge { .. })
    ));
    for degree in [1 << 22, usize::MAX] {
        assert!(matches!(
            Poly::least_irreducible(&field, degree),
            Err(Error::TooLarge { .. })
        ));
    }
}

#[test]
fn a_budget_gives_the_same_answer_or_a_refusal() {
    for order in [2, 3, 256, 1 << 20, u64::MAX - 58] {
        let field = Gf::new(order).unwrap();
        let random = random_monic(&mut Dice::new(4), &field, 60);
        let largest = random.factor().unwrap().factors().last().unwrap().0.clone();
        for poly in [Poly::parse(&field, "x^91 - 1").unwrap(), random, largest] {
            let budgets = || (0..12).map(|power| 10u64.pow(power));
            let factored: Vec<_> = budgets()
                .map(|budget| poly.factor_within(budget).ok())
                .collect();
            let refused = factored.partition_point(Option::is_none);
            assert!((1..12).contains(&refused), "{poly:?}");
            assert!(
                factored[refused..]
                    .iter()
                    .all(|result| *result == poly.factor().ok())
            );
            let mut verdicts = budgets().map(|budget| poly.is_irreducible_within(budget));
            assert!(matches!(
                verdicts.next(),
                Some(Err(Error::TooLarge { limit: 1, .. }))
            ));
            assert_eq!(verdicts.find_map(Result::ok), Some(poly.is_irreducible()));
        }
    }
}

/// Each of these would run for hours.
#[test]
fn hopeless_work_is_refused() {
    const BUDGET: u64 = 1_000_000_000;
    for (order, text) in [
        (2, "x^1000000 + x + 1"),
        (2, "x^16777215 - 1"),
        (3, "x^1000000 + x + 2"),
        (256, "x^100000 + x + a"),
        (65537, "x^1000001 - 1"),
        (u64::MAX - 58, "x^30000 + x + 1"),
    ] {
        let poly = Poly::parse(&Gf::new(order).unwrap(), text).unwrap();
        assert!(
            matches!(poly.factor_within(BUDGET), Err(Error::TooLarge { .. })),
            "{text}"
        );
        assert_ne!(poly.is_irreducible_within(BUDGET), Ok(true), "{text}");
    }
}

#[test]
fn work_that_ends_early_is_not_refused() {
    let poly = Poly::parse(&Gf::new(2).unwrap(), "(x^3 + x + 1)(x^30000 + x + 1)").unwrap();
    assert_eq!(poly.is_irreducible_within(1_000_000_000), Ok(false));
    assert!(poly.factor_within(1_000_000_000).is_err());
}
