//! Polynomial arithmetic and factoring against brute force and counting.

use gf_core::{FiniteField, Fp, Gf, Gf256, Poly, PrimeField, Ring, integer};

use crate::common::Dice;

pub fn random_monic<F: FiniteField>(random: &mut Dice, field: &F, degree: usize) -> Poly<F> {
    Poly::new(
        field,
        (0..degree)
            .map(|_| random.element(field))
            .chain([field.one()]),
    )
}

pub fn all_monic(field: &Gf, degree: u32) -> impl Iterator<Item = Poly<Gf>> {
    let order = field.order();
    (order.pow(degree)..2 * order.pow(degree)).map(move |number| {
        let digits: Vec<_> = (0..=degree)
            .map(|place| number / order.pow(place) % order)
            .collect();
        Poly::from_ints(field, &digits).unwrap()
    })
}

fn check_arithmetic<F: FiniteField>(field: &F) {
    let mut random = Dice::new(1);
    // Both sides of the lengths at which products and divisions change method.
    let degrees = [0, 1, 6, 7, 31, 32, 62, 63, 95, 96, 254, 255, 256, 511, 600];
    for (index, &degree) in degrees.iter().enumerate() {
        for &other_degree in &degrees[..=index] {
            let a = random_monic(&mut random, field, degree).scaled(&field.generator());
            let b = random_monic(&mut random, field, other_degree);
            let mut expected = vec![field.zero(); degree + other_degree + 1];
            for (shift, factor) in b.coefficients().iter().enumerate() {
                field.add_scaled(&mut expected[shift..][..=degree], factor, a.coefficients());
            }
            assert_eq!(
                (&a * &b).coefficients(),
                expected,
                "{field:?}: {degree}, {other_degree}"
            );
            for (divisor, quotient) in [(&a, &b), (&b, &a)] {
                let remainder = Poly::new(field, divisor.coefficients()[1..].iter().copied());
                let divided = (divisor * quotient + &remainder).div_rem(divisor).unwrap();
                assert!(
                    divided == (quotient.clone(), remainder),
                    "{field:?}: {degree}, {other_degree}"
                );
            }
        }
    }
}

#[test]
fn products_and_quotients() {
    check_arithmetic(&PrimeField::new(3).unwrap());
    check_arithmetic(&PrimeField::new(u64::MAX - 58).unwrap());
    check_arithmetic(&Gf256::new());
}

#[test]
fn euclid_on_all_small_pairs() {
    let field = Gf::new(3).unwrap();
    let monic: Vec<_> = (0..=3)
        .flat_map(|degree| all_monic(&field, degree))
        .collect();
    let zero = Poly::zero(&field);
    for a in monic.iter().map(|poly| -poly) {
        assert_eq!(a.gcd(&zero), Ok(-&a));
        assert_eq!(zero.lcm(&a).as_ref(), Ok(&zero));
        for b in &monic {
            let greatest = monic
                .iter()
                .rfind(|&divisor| (&a % divisor).is_zero() && (b % divisor).is_zero());
            let (gcd, of_a, of_b) = a.xgcd(b).unwrap();
            assert_eq!((Some(&gcd), &gcd), (greatest, &a.gcd(b).unwrap()));
            assert!(of_a.degree() < (b / &gcd).degree());
            assert_eq!(of_a * &a + of_b * b, gcd);
            assert_eq!(a.lcm(b).unwrap() * gcd, -&a * b);
            assert_eq!(a.pow_mod(11, b), Ok(a.pow(11).unwrap() % b));
            assert_eq!(a.pow_mod(0, b), Ok(Poly::one(&field) % b));
            assert_eq!(
                (&a * b).derivative(),
                a.derivative() * b + &a * b.derivative()
            );
        }
    }
    assert_eq!(
        zero.xgcd(&zero),
        Ok((zero.clone(), zero.clone(), zero.clone()))
    );
}

/// Distinct monic irreducibles whose product is right are the one factorization.
fn check_factorization<F: FiniteField>(poly: &Poly<F>) -> usize {
    let field = poly.ring();
    let factorization = poly.factor().unwrap();
    let factors = factorization.factors();
    let mut product = Poly::constant(field, factorization.unit());
    for (factor, multiplicity) in factors {
        assert!(
            factor.is_irreducible() && *factor == factor.monic(),
            "{poly:?}"
        );
        product *= factor.pow(*multiplicity as u64).unwrap();
    }
    assert_eq!(product, *poly);
    let key = |factor: &Poly<F>| {
        (
            factor.degree(),
            factor.to_ints().into_iter().rev().collect::<Vec<_>>(),
        )
    };
    assert!(
        factors.is_sorted_by(|a, b| key(&a.0) < key(&b.0)),
        "{poly:?}"
    );
    factors.iter().map(|(_, multiplicity)| multiplicity).sum()
}

#[test]
fn all_small_polynomials() {
    for (order, max_degree) in [(2, 10), (3, 6), (4, 5), (5, 4), (9, 3)] {
        let field = Gf::new(order).unwrap();
        let mut irreducible_counts = vec![0; max_degree as usize + 1];
        for degree in 1..=max_degree {
            let mut primitive_count = 0;
            for poly in all_monic(&field, degree) {
                assert_eq!(check_factorization(&poly) == 1, poly.is_irreducible());
                let roots: Vec<_> = field
                    .elements()
                    .filter(|a| field.is_zero(&poly.eval(a)))
                    .collect();
                assert_eq!(poly.roots(), Ok(roots));
                irreducible_counts[degree as usize] += u64::from(poly.is_irreducible());
                primitive_count += u64::from(poly.is_primitive().unwrap());
            }
            // Each element of GF(qⁿ) is one of the d roots of an irreducible of a degree d | n.
            let divisors = integer::divisors(degree.into()).unwrap();
            let roots: u64 = divisors
                .iter()
                .map(|&divisor| divisor * irreducible_counts[divisor as usize])
                .sum();
            assert_eq!(roots, order.pow(degree));
            assert_eq!(
                primitive_count * u64::from(degree),
                integer::totient(order.pow(degree) - 1)
            );
        }
    }
}

#[test]
fn constants_have_no_factors() {
    let two = Poly::from_ints(&Fp::<5>, &[2]).unwrap();
    assert_eq!(check_factorization(&two), 0);
    assert_eq!(
        (two.roots(), two.is_irreducible(), two.is_primitive()),
        (Ok(vec![]), false, Ok(false))
    );
    assert_eq!(two.factor().unwrap().to_string(), "2");
}

#[test]
fn repeated_factors_over_large_fields() {
    let mut random = Dice::new(2);
    for order in [2, 27, 256, 1 << 32, 65521 * 65521, u64::MAX - 58] {
        let field = Gf::new(order).unwrap();
        let parts =
            [(1, 9), (2, 4), (3, 3), (3, 2), (5, 1), (5, 1), (12, 1)].map(|(degree, power)| {
                random_monic(&mut random, &field, degree)
                    .pow(power)
                    .unwrap()
            });
        let product = parts.into_iter().reduce(|a, b| a * b).unwrap();
        assert!(check_factorization(&product.scaled(&field.generator())) >= 21);
    }
}

#[test]
fn binomials_agree_with_general_factoring() {
    for order in [2, 3, 4, 5, 9, 16, (1 << 61) - 1] {
        let field = Gf::new(order).unwrap();
        for degree in (1..=40).chain([63, 105, 121]) {
            let binomial = Poly::monomial(&field, field.one(), degree).unwrap() - Poly::one(&field);
            let special = binomial.factor().unwrap();
            // The factor x hides the shape.
            let general = (binomial * Poly::x(&field)).factor().unwrap();
            assert_eq!(
                special.factors(),
                &general.factors()[1..],
                "{field}, {degree}"
            );
        }
    }
    for degree in [1000, 1093] {
        check_factorization(
            &Poly::parse(&Gf::new(3).unwrap(), &format!("1 - x^{degree}")).unwrap(),
        );
    }
}

/// Splitting by powers, as for odd q, would almost never succeed here.
#[test]
fn equal_degrees_split_in_characteristic_two() {
    let field = Gf::new(1 << 32).unwrap();
    let mut random = Dice::new(3);
    let candidates = std::iter::repeat_with(|| random_monic(&mut random, &field, 8));
    let product = candidates
        .filter(Poly::is_irreducible)
        .take(5)
        .reduce(|a, b| a * b);
    assert_eq!(check_factorization(&product.unwrap()), 5);
}

#[test]
fn irreducibility_for_large_primes() {
    for prime in [(1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58] {
        let field = PrimeField::new(prime).unwrap();
        for constant in 1..30u64 {
            let poly = Poly::parse(&field, &format!("x^2 - {constant}")).unwrap();
            assert_eq!(
                poly.is_irreducible(),
                integer::jacobi(constant, prime) == Ok(-1)
            );
        }
    }
}

#[test]
fn primitivity_up_to_a_full_word() {
    let is_primitive = |text| {
        Poly::parse(&Gf::new(2).unwrap(), text)
            .unwrap()
            .is_primitive()
    };
    assert_eq!(is_primitive("x^64 + x^4 + x^3 + x + 1"), Ok(true));
    assert_eq!(is_primitive("x^8 + x^4 + x^3 + x + 1"), Ok(false));
}
