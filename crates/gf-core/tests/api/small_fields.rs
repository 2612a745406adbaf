//! The bit planes and bytes that small fields compute in, against an element at a time.

use gf_core::{Error, Field, FiniteField, Gf, GfElem, Matrix, PackedMatrix, Poly, Ring};

use crate::common::Dice;

/// A field as a user would write one: with only the required methods, and so with no fast path.
#[derive(Clone, Debug, PartialEq)]
struct Plain(Gf);

impl Ring for Plain {
    type Elem = GfElem;

    fn zero(&self) -> GfElem {
        self.0.zero()
    }

    fn one(&self) -> GfElem {
        self.0.one()
    }

    fn add(&self, a: &GfElem, b: &GfElem) -> GfElem {
        self.0.add(a, b)
    }

    fn neg(&self, a: &GfElem) -> GfElem {
        self.0.neg(a)
    }

    fn mul(&self, a: &GfElem, b: &GfElem) -> GfElem {
        self.0.mul(a, b)
    }
}

impl Field for Plain {
    fn inv(&self, a: &GfElem) -> Option<GfElem> {
        self.0.inv(a)
    }
}

impl FiniteField for Plain {
    fn characteristic(&self) -> u64 {
        self.0.characteristic()
    }

    fn degree(&self) -> u32 {
        self.0.degree()
    }

    fn from_int(&self, value: u64) -> Result<GfElem, Error> {
        self.0.from_int(value)
    }

    fn to_int(&self, a: &GfElem) -> u64 {
        self.0.to_int(a)
    }
}

fn plain(poly: &Poly<Gf>) -> Poly<Plain> {
    Poly::new(&Plain(poly.ring().clone()), poly.coefficients().to_vec())
}

fn plain_matrix(matrix: &Matrix<Gf>) -> Matrix<Plain> {
    matrix.map(&Plain(matrix.ring().clone()), |&entry| entry)
}

/// Bits, trits, bytes of one and of two nibbles, and pairs of bytes.
fn fields() -> impl Iterator<Item = Gf> {
    let conway = [2, 3, 4, 16, 32, 1 << 10].map(|order| Gf::new(order).unwrap());
    let aes = Gf::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]).unwrap();
    conway.into_iter().chain([aes])
}

/// With `len` coefficients, the last not zero. Only the first `dense` of the others are random.
fn draw(random: &mut Dice, field: &Gf, len: usize, dense: usize) -> Poly<Gf> {
    let coefficient = |power| match power {
        _ if power + 1 == len => field.from_int(1 + random.below(field.order() - 1)).unwrap(),
        _ if power < dense => random.element(field),
        _ => field.zero(),
    };
    Poly::new(field, (0..len).map(coefficient))
}

fn check_arithmetic(a: &Poly<Gf>, b: &Poly<Gf>) {
    let case = format!("{}: {:?}, {:?}", a.ring(), a.degree(), b.degree());
    let (plain_a, plain_b) = (plain(a), plain(b));
    assert!(plain(&(a * b)) == &plain_a * &plain_b, "{case}");
    assert!(
        a.gcd(b).map(|gcd| plain(&gcd)) == plain_a.gcd(&plain_b),
        "{case}"
    );
    let divided = a
        .div_rem(b)
        .map(|(quotient, rest)| (plain(&quotient), plain(&rest)));
    assert!(divided == plain_a.div_rem(&plain_b), "{case}");
    if let Ok((_, remainder)) = divided {
        assert!(plain(&(a % b)) == remainder, "{case}");
    }
}

#[test]
fn arithmetic_around_word_boundaries() {
    let lengths = [
        0, 1, 2, 11, 12, 33, 63, 64, 65, 66, 96, 97, 128, 129, 130, 193, 321,
    ];
    let mut random = Dice::new(1);
    for field in fields() {
        for (len, other_len) in lengths
            .iter()
            .flat_map(|&len| lengths.map(|other| (len, other)))
        {
            let [a, b] = [len, other_len].map(|len| draw(&mut random, &field, len, len));
            check_arithmetic(&a, &b);
            check_arithmetic(&(&a * &b), &(&b * draw(&mut random, &field, 40, 40)));
            check_arithmetic(&a, &draw(&mut random, &field, other_len, 9));
        }
    }
}

#[test]
fn arithmetic_where_karatsuba_takes_over() {
    let mut random = Dice::new(2);
    for field in fields().take(2) {
        for (len, other_len, dense) in [
            (1537, 1472, 1472),
            (1537, 1473, 1473),
            (3300, 1600, 1600),
            (3300, 3137, 3137),
            (6500, 1700, 1700),
            (6500, 3100, 3100),
            (6500, 3100, 70),
            (6500, 100, 100),
        ] {
            let a = draw(&mut random, &field, len, len);
            check_arithmetic(&a, &draw(&mut random, &field, other_len, dense));
        }
    }
}

#[test]
fn cofactors_powers_and_recurrences() {
    let mut random = Dice::new(3);
    for field in fields() {
        for (len, other_len) in [
            (12, 0),
            (12, 1),
            (5, 12),
            (64, 65),
            (66, 64),
            (200, 129),
            (129, 130),
        ] {
            let [a, b] = [len, other_len].map(|len| draw(&mut random, &field, len, len));
            let (gcd, of_a, of_b) = a.xgcd(&b).unwrap();
            assert_eq!(
                plain(&a).xgcd(&plain(&b)),
                Ok((plain(&gcd), plain(&of_a), plain(&of_b)))
            );
            for exponent in [0, 1, 2, 1000] {
                let power = a.pow_mod(exponent, &b).map(|power| plain(&power));
                assert_eq!(power, plain(&a).pow_mod(exponent, &plain(&b)));
            }
            assert_eq!(
                plain(&Poly::berlekamp_massey(&field, a.coefficients())),
                Poly::berlekamp_massey(&Plain(field.clone()), a.coefficients())
            );
        }
    }
}

#[test]
fn factors_and_roots() {
    let mut random = Dice::new(4);
    for field in fields() {
        let lengths = [12, 13, 40, 64, 65, 66, 129, 200];
        for len in lengths
            .into_iter()
            .filter(|&len| len < 70 || field.order() < 4)
        {
            let mut draw = |len, dense| draw(&mut random, &field, len, dense);
            let repeated = draw(5, 5).pow(6).unwrap() * draw(9, 9).pow(2).unwrap() * draw(len, len);
            let binomial = Poly::parse(&field, &format!("x^{len} - 1")).unwrap();
            for poly in [draw(len, len), draw(len, 9), repeated, binomial] {
                let expected = plain(&poly).factor().unwrap();
                let factorization = poly.factor().unwrap();
                let factors = factorization.factors().iter();
                let found: Vec<_> = factors
                    .map(|(factor, count)| (plain(factor), *count))
                    .collect();
                assert_eq!(found, expected.factors(), "{poly:?}");
                assert_eq!(poly.roots(), plain(&poly).roots(), "{poly:?}");
                assert_eq!(
                    poly.is_irreducible(),
                    matches!(found[..], [(_, 1)]),
                    "{poly:?}"
                );
                // Two factors of one degree or of neighbouring ones are found in one batch.
                let largest = &factorization.factors().last().unwrap().0;
                let shifted = (0..).zip(largest.coefficients()).map(|(power, term)| {
                    Poly::parse(&field, &format!("(x + 1)^{power}"))
                        .unwrap()
                        .scaled(term)
                });
                let pair = shifted.reduce(|a, b| a + b).unwrap() * largest;
                assert!(
                    largest.is_irreducible() && !pair.is_irreducible(),
                    "{pair:?}"
                );
                let pair_factors = pair.factor().unwrap();
                assert!(
                    pair_factors
                        .factors()
                        .iter()
                        .any(|(factor, _)| factor == largest),
                    "{pair:?}"
                );
            }
        }
    }
}

#[test]
fn matrices_around_word_boundaries() {
    let mut random = Dice::new(5);
    for field in fields() {
        for (rows, cols) in [
            (1, 64),
            (64, 1),
            (8, 8),
            (63, 63),
            (64, 64),
            (65, 65),
            (70, 130),
            (130, 130),
        ] {
            let thin =
                random.matrix(&field, rows, cols / 2) * random.matrix(&field, cols / 2, cols);
            for matrix in [random.matrix(&field, rows, cols), thin] {
                let (other, expected) = (random.matrix(&field, cols, 67), plain_matrix(&matrix));
                assert!(
                    plain_matrix(&(&matrix * &other)) == &expected * plain_matrix(&other),
                    "{matrix:?}"
                );
                assert!(
                    plain_matrix(&matrix.rref()) == expected.rref(),
                    "{matrix:?}"
                );
                assert_eq!(matrix.rank(), expected.rank(), "{matrix:?}");
                assert_eq!(matrix.determinant(), expected.determinant(), "{matrix:?}");
                let characteristic = matrix.characteristic_polynomial().map(|poly| plain(&poly));
                assert_eq!(
                    characteristic,
                    expected.characteristic_polynomial(),
                    "{matrix:?}"
                );
            }
        }
    }
}

#[test]
fn ternary_determinants_keep_their_sign() {
    let (field, mut random) = (Gf::new(3).unwrap(), Dice::new(6));
    let mut seen = [false; 3];
    for size in 56..80 {
        let matrix = random.matrix(&field, size, size);
        assert_eq!(matrix.determinant(), plain_matrix(&matrix).determinant());
        seen[field.to_int(&matrix.determinant().unwrap()) as usize] = true;
    }
    assert_eq!(seen, [true; 3]);
}

#[test]
fn a_field_of_ones_own_packs_too() {
    let matrix = Dice::new(7).matrix(&Gf::new(3).unwrap(), 3, 70);
    let (own, packed) = (
        plain_matrix(&matrix),
        PackedMatrix::<3>::from_matrix(&matrix).unwrap(),
    );
    assert_eq!(PackedMatrix::from_matrix(&own).as_ref(), Ok(&packed));
    assert_eq!(packed.to_matrix(own.ring()), Ok(own));
}
