//! One suite of laws, run on every type of ring and field.

use gf_core::{
    Field, FiniteField, Fp, Gf, Gf256, Poly, PolyRing, PrimeField, RationalFunction,
    RationalFunctions, Ring, integer,
};

use crate::common::Dice;

/// Fields up to this order are checked on every triple of elements.
const EXHAUSTIVE_ORDER: u64 = 32;

fn ring_laws<R: Ring>(ring: &R, values: &[R::Elem]) {
    let (zero, one) = (ring.wrap(ring.zero()), ring.wrap(ring.one()));
    assert_ne!(zero, one);
    let elements: Vec<_> = values
        .iter()
        .map(|value| ring.wrap(value.clone()))
        .collect();
    for a in &elements {
        assert_eq!((&(a + &zero), &(a * &one)), (a, a));
        assert_eq!((&(a + -a), &(a * &zero)), (&zero, &zero));
        assert_eq!(a.is_zero(), *a == zero);
        assert_eq!((&a.pow(0), a.pow(5)), (&one, a * a * a * a * a));
        assert_eq!(-3 * a.clone(), -(a + a + a));
        for b in &elements {
            assert_eq!((a + b, a * b, a - b), (b + a, b * a, a + -b));
            for c in &elements {
                assert_eq!((a + b) + c, a + (b + c));
                assert_eq!((a * b) * c, a * (b * c));
                assert_eq!(a * (b + c), a * b + a * c);
            }
        }
    }
    assert_eq!(
        ring.from_i64(i64::MIN),
        ring.neg(&ring.pow(&ring.from_i64(2), 63))
    );
    slice_laws(ring, values);
}

fn slice_laws<R: Ring>(ring: &R, values: &[R::Elem]) {
    let mut random = Dice::new(1);
    let mut draw = |len| -> Vec<_> {
        (0..len)
            .map(|_| values[random.below(values.len() as u64) as usize].clone())
            .collect()
    };
    for len in [0, 1, 15, 16, 17, 63, 64, 65, 130] {
        let (start, factors) = (draw(len), draw(len % 7 + 1));
        let rows: Vec<_> = factors.iter().map(|_| draw(len)).collect();
        let (mut stepwise, mut expected) = (start.clone(), start.clone());
        for (factor, row) in factors.iter().zip(&rows) {
            let products: Vec<_> = row.iter().map(|term| ring.mul(factor, term)).collect();
            let mut scaled = row.clone();
            ring.scale(&mut scaled, factor);
            assert_eq!(scaled, products, "{ring:?}");
            expected = expected
                .iter()
                .zip(&products)
                .map(|(a, b)| ring.add(a, b))
                .collect();
            ring.add_scaled(&mut stepwise, factor, row);
            assert_eq!(stepwise, expected, "{ring:?}");
        }
        let mut combined = start.clone();
        ring.add_combination(
            &mut combined,
            &factors,
            &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        );
        assert_eq!(combined, expected, "{ring:?}");
        // Five targets, of which the third has factors of zero.
        let (mut targets, mut all_factors) = (vec![start.clone(); 5], [&factors[..]; 5].concat());
        all_factors[2 * rows.len()..][..rows.len()].fill(ring.zero());
        ring.add_combinations(
            &mut targets
                .iter_mut()
                .map(Vec::as_mut_slice)
                .collect::<Vec<_>>(),
            &all_factors,
            &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        );
        assert!(
            targets
                .iter()
                .eq([&expected, &expected, &start, &expected, &expected]),
            "{ring:?}"
        );
        let products = start.iter().zip(&rows[0]).map(|(a, b)| ring.mul(a, b));
        let sum = products.fold(ring.zero(), |sum, term| ring.add(&sum, &term));
        assert_eq!(ring.dot(&start, &rows[0]), sum, "{ring:?}");
    }
}

fn field_laws<F: Field>(field: &F, values: &[F::Elem]) {
    ring_laws(field, values);
    assert_eq!(field.inv(&field.zero()), None);
    for a in values.iter().filter(|a| !field.is_zero(a)) {
        assert_eq!(
            field.mul(a, &field.inv(a).unwrap()),
            field.one(),
            "{field:?}"
        );
        for b in values {
            assert_eq!(
                field.div(&field.mul(a, b), a).as_ref(),
                Some(b),
                "{field:?}"
            );
        }
    }
}

fn finite_field_laws<F: FiniteField>(field: &F) {
    let (prime, order) = (field.characteristic(), field.order());
    assert_eq!(order, prime.pow(field.degree()));
    let mut random = Dice::new(order);
    let numbers: Vec<u64> = if order <= EXHAUSTIVE_ORDER {
        (0..order).collect()
    } else {
        [0, 1, prime - 1, order - 1]
            .into_iter()
            .chain([(); 6].map(|()| random.below(order)))
            .collect()
    };
    let values: Vec<_> = numbers
        .iter()
        .map(|&number| field.from_int(number).unwrap())
        .collect();
    assert!(values.iter().map(|a| field.to_int(a)).eq(numbers));
    assert!(field.from_int(order).is_err());
    field_laws(field, &values);

    let generator = field.generator();
    assert_eq!(field.multiplicative_order(&generator), Some(order - 1));
    assert_eq!(field.primitive_elements().next(), Some(generator));
    assert_eq!(
        (
            field.log(&field.zero()),
            field.multiplicative_order(&field.zero())
        ),
        (None, None)
    );
    for a in &values {
        galois_laws(field, a, &values[values.len() - 1]);
    }
    // Logarithms are slow in the largest fields.
    for a in values
        .iter()
        .rev()
        .filter(|a| !field.is_zero(a))
        .take(if order >> 32 > 0 { 2 } else { 32 })
    {
        let log = field.log(a).unwrap();
        assert!(
            log < order - 1 && field.pow(&generator, log) == *a,
            "{field:?}"
        );
        let expected_order = (order - 1) / integer::gcd(order - 1, log);
        assert_eq!(field.multiplicative_order(a), Some(expected_order));
        assert_eq!(field.is_primitive(a), expected_order == order - 1);
        let successor = field
            .zech(log)
            .map_or(field.zero(), |zech| field.pow(&generator, zech));
        assert_eq!(successor, field.add(a, &field.one()), "{field:?}");
    }
}

fn galois_laws<F: FiniteField>(field: &F, a: &F::Elem, b: &F::Elem) {
    let (prime, order) = (field.characteristic(), field.order());
    assert_eq!(field.pow(a, order), *a);
    assert_eq!(
        field.frobenius(&field.add(a, b)),
        field.add(&field.frobenius(a), &field.frobenius(b))
    );

    let root = field.sqrt(&field.mul(a, a)).unwrap();
    assert_eq!(
        field.to_int(&root),
        field.to_int(a).min(field.to_int(&field.neg(a)))
    );
    if prime != 2 && !field.is_zero(a) {
        assert_eq!(
            field.sqrt(&field.mul(&field.mul(a, a), &field.generator())),
            None
        );
    }

    // A power of the minimal polynomial is the characteristic one, which shows trace and norm.
    let minimal = field.minimal_polynomial(a);
    assert!(field.is_zero(&minimal.eval(a)));
    let over_prime_field = Poly::from_ints(&PrimeField::new(prime).unwrap(), &minimal.to_ints());
    assert!(over_prime_field.unwrap().is_irreducible());
    let degree = field.degree() as usize;
    let characteristic = minimal
        .pow((degree / minimal.degree().unwrap()) as u64)
        .unwrap();
    assert_eq!(
        characteristic.coefficient(degree - 1),
        field.neg(&field.trace(a))
    );
    assert_eq!(characteristic.coefficient(0), field.norm(&field.neg(a)));
}

#[test]
fn run_time_prime_fields() {
    // 2⁶⁴ − 2³² + 1 has many square roots of unity; the last is a safe prime, for index calculus.
    let large = [
        (1 << 31) - 1,
        (1 << 31) + 11,
        (1 << 61) - 31,
        (1 << 63) + 29,
        0xffff_ffff_0000_0001,
        u64::MAX - 58,
        u64::MAX - 1468,
    ];
    for prime in integer::primes(..32).chain([257, 65537]).chain(large) {
        finite_field_laws(&PrimeField::new(prime).unwrap());
    }
}

#[test]
fn const_prime_fields() {
    finite_field_laws(&Fp::<2>);
    finite_field_laws(&Fp::<17>);
    finite_field_laws(&Fp::<{ u64::MAX - 58 }>);
}

#[test]
fn fields_with_tables() {
    let small = (2..=128).filter(|&order| integer::prime_power(order).is_some());
    for order in small.chain([256, 6561, 65537, 1 << 20]) {
        finite_field_laws(&Gf::new(order).unwrap());
    }
    finite_field_laws(&Gf::with_modulus(3, &[1, 0, 1]).unwrap());
}

#[test]
fn packed_fields() {
    let powers = [
        (2, 21),
        (2, 31),
        (2, 32),
        (3, 13),
        (3, 20),
        (5, 13),
        (7, 8),
        (251, 4),
        (65521, 2),
        (1_048_583, 1),
        (2_400_610_585_866_217, 1),
    ];
    for (prime, degree) in powers {
        finite_field_laws(&Gf::with_degree(prime, degree).unwrap());
    }
    // x² + 1, whose root has order 4.
    finite_field_laws(&Gf::with_modulus(65519, &[1, 0, 1]).unwrap());
}

#[test]
fn byte_fields() {
    finite_field_laws(&Gf256::new());
    finite_field_laws(&Gf256::with_modulus(0x11b).unwrap());
}

#[test]
fn polynomials_and_their_quotients() {
    let base = Gf::new(4).unwrap();
    let mut random = Dice::new(4);
    let mut draw = |len| Poly::new(&base, (0..len).map(|_| random.element(&base)));
    let polys = [0, 1, 2, 2, 3, 3, 4, 8].map(&mut draw);
    ring_laws(&PolyRing::new(&base), &polys);
    let quotients = polys.map(|numerator| {
        RationalFunction::new(numerator, draw(2) + Poly::x(&base).pow(2).unwrap()).unwrap()
    });
    field_laws(&RationalFunctions::new(&base), &quotients);
}

/// A field as a user would write it, with only the required methods.
#[derive(Clone, Debug, PartialEq)]
struct Thirteen;

impl Ring for Thirteen {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add(&self, a: &u8, b: &u8) -> u8 {
        (a + b) % 13
    }

    fn neg(&self, a: &u8) -> u8 {
        (13 - a) % 13
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        a * b % 13
    }
}

impl Field for Thirteen {
    fn inv(&self, a: &u8) -> Option<u8> {
        (1..13).find(|b| self.mul(a, b) == 1)
    }
}

impl FiniteField for Thirteen {
    fn characteristic(&self) -> u64 {
        13
    }

    fn degree(&self) -> u32 {
        1
    }

    fn from_int(&self, value: u64) -> Result<u8, gf_core::Error> {
        Fp::<13>.from_int(value).map(|_| value as u8)
    }

    fn to_int(&self, a: &u8) -> u64 {
        (*a).into()
    }
}

#[test]
fn a_field_from_outside() {
    finite_field_laws(&Thirteen);
}
