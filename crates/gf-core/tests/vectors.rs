//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

mod common;

use std::collections::HashMap;
use std::fmt::Debug;
use std::path::PathBuf;
use std::str::FromStr;

use common::Dice;
use csv::StringRecord;
use gf_core::{
    FiniteField, Gf, Matrix, PackedMatrix, Poly, PrimeField, RationalFunction, RationalFunctions,
    conway_polynomial, integer,
};

fn rows(file: &str) -> Vec<StringRecord> {
    let folder = std::env::var_os("VECTORS_DIR").map_or_else(
        || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/vectors"),
        PathBuf::from,
    );
    let path = folder.join(file);
    csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .comment(Some(b'#'))
        .has_headers(false)
        .quoting(false)
        .from_path(&path)
        .and_then(|reader| reader.into_records().collect())
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn number<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

fn numbers(text: &str) -> Vec<u64> {
    text.split(',').map(number).collect()
}

/// The items with `separator` between them, or `-` for none.
fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() {
        "-".into()
    } else {
        items.join(separator)
    }
}

fn coefficients<F: FiniteField>(poly: &Poly<F>) -> String {
    if poly.is_zero() {
        "0".into()
    } else {
        joined(poly.to_ints(), ",")
    }
}

/// Builds each field once.
#[derive(Default)]
struct Fields(HashMap<(u64, u32, String), Gf>);

impl Fields {
    fn get(&mut self, row: &StringRecord, modulus: &str) -> &Gf {
        let (prime, degree) = (number(&row[0]), number(&row[1]));
        self.0
            .entry((prime, degree, modulus.into()))
            .or_insert_with(|| {
                let field = match modulus {
                    "default" => Gf::new(prime.pow(degree)).unwrap(),
                    _ => Gf::with_modulus(prime, &numbers(modulus)).unwrap(),
                };
                assert_eq!((field.characteristic(), field.degree()), (prime, degree));
                field
            })
    }
}

#[test]
fn conway() {
    for row in rows("conway.tsv") {
        let modulus = conway_polynomial(number(&row[0]), number(&row[1])).unwrap();
        assert_eq!(coefficients(&modulus), &row[2], "{row:?}");
    }
}

fn check_operations<F: FiniteField>(field: &F, row: &StringRecord) {
    let [a, b] = [4, 5].map(|column| field.from_int(number(&row[column])).unwrap());
    let show = |element| field.to_int(&element).to_string();
    assert_eq!(show(field.generator()), &row[3], "{row:?}");
    let computed = [
        show(field.add(&a, &b)),
        show(field.sub(&a, &b)),
        show(field.mul(&a, &b)),
        joined(field.inv(&a).map(show), ""),
        joined(field.log(&a), ""),
        joined(field.multiplicative_order(&a), ""),
        show(field.trace(&a)),
        show(field.norm(&a)),
    ];
    assert_eq!(
        computed[..],
        row.iter().skip(6).collect::<Vec<_>>(),
        "{row:?}"
    );
}

#[test]
fn field_ops() {
    let mut fields = Fields::default();
    for row in rows("field_ops.tsv") {
        let field = fields.get(&row, &row[2]);
        check_operations(field, &row);
        if field.degree() == 1 {
            check_operations(&PrimeField::new(field.order()).unwrap(), &row);
        }
    }
}

#[test]
fn zech() {
    let mut fields = Fields::default();
    for row in rows("zech.tsv") {
        let zech = fields.get(&row, "default").zech(number(&row[2]));
        assert_eq!(joined(zech, ""), &row[3], "{row:?}");
    }
}

fn check_factors<F: FiniteField>(field: &F, row: &StringRecord) {
    let poly = match &row[2] {
        text if text.contains('x') => Poly::parse(field, text),
        list => Poly::from_ints(field, &numbers(list)),
    };
    let factorization = poly.unwrap().factor().unwrap();
    assert_eq!(
        field.to_int(&factorization.unit()).to_string(),
        &row[3],
        "{row:?}"
    );
    let factors = factorization.factors().iter();
    let factors = factors.map(|(factor, count)| format!("{}^{count}", coefficients(factor)));
    assert_eq!(joined(factors, " "), &row[4], "{row:?}");
}

#[test]
fn factor() {
    let mut fields = Fields::default();
    for row in rows("factor.tsv") {
        let field = fields.get(&row, "default");
        check_factors(field, &row);
        if field.degree() == 1 {
            check_factors(&PrimeField::new(field.order()).unwrap(), &row);
        }
    }
}

fn is_strong_pseudoprime(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let power = |doublings| integer::pow_mod(base, (n - 1) >> twos << doublings, n).unwrap();
    power(0) == 1 || (0..twos).any(|doublings| power(doublings) == n - 1)
}

#[test]
fn integers() {
    for row in rows("integers.tsv") {
        let n = number(&row[0]);
        let is_prime = integer::is_prime(n);
        let factors = integer::factor(n).unwrap();
        let is_odd_composite = n > 1 && n % 2 == 1 && !is_prime;
        let fooled = integer::primes(..=37)
            .filter(|&base| is_odd_composite && is_strong_pseudoprime(n, base));
        let computed = [
            u8::from(is_prime).to_string(),
            joined(
                factors
                    .iter()
                    .map(|(prime, count)| format!("{prime}^{count}")),
                " ",
            ),
            integer::totient(n).to_string(),
            joined(integer::primitive_root(n).filter(|_| is_prime), ""),
            joined(fooled, ","),
        ];
        assert_eq!(
            computed[..],
            row.iter().skip(1).collect::<Vec<_>>(),
            "{row:?}"
        );
    }
}

fn check_packed<const P: u8>(matrix: &Matrix<PrimeField>, reduced: &Matrix<PrimeField>) {
    let packed = PackedMatrix::<P>::from_matrix(matrix).unwrap();
    assert!(packed.rref().to_matrix(matrix.ring()).unwrap() == *reduced);
}

#[test]
fn rref() {
    for row in rows("rref.tsv") {
        let field = PrimeField::new(number(&row[0])).unwrap();
        let [height, width, inner] = [1, 2, 3].map(|column| number(&row[column]));
        let mut random = Dice::new(number(&row[4]));
        let matrix = random.matrix(&field, height, inner) * random.matrix(&field, inner, width);
        let mut reduced = matrix.clone();
        assert_eq!(reduced.row_reduce().len().to_string(), &row[5], "{row:?}");
        let terms = reduced.entries().iter().zip(1u64..);
        let terms = terms.map(|(entry, place)| place.wrapping_mul(field.to_int(entry)));
        assert_eq!(
            terms.fold(0, u64::wrapping_add).to_string(),
            &row[6],
            "{row:?}"
        );
        let determinant = matrix.determinant().map(|value| field.to_int(&value));
        assert_eq!(joined(determinant, ""), &row[7], "{row:?}");
        match field.order() {
            2 => check_packed::<2>(&matrix, &reduced),
            3 => check_packed::<3>(&matrix, &reduced),
            _ => {}
        }
    }
}

#[test]
fn ratfunc() {
    for row in rows("ratfunc.tsv") {
        let base = PrimeField::new(number(&row[0])).unwrap();
        let poly = |text| Poly::from_ints(&base, &numbers(text)).unwrap();
        let entries = row[2].split(' ').map(|entry| {
            let (numerator, denominator) = entry.split_once('/').unwrap();
            RationalFunction::new(poly(numerator), poly(denominator)).unwrap()
        });
        let size = number(&row[1]);
        let matrix = Matrix::new(
            &RationalFunctions::new(&base),
            size,
            size,
            entries.collect(),
        )
        .unwrap();
        assert_eq!(matrix.rank().to_string(), &row[3], "{row:?}");
        let determinant = matrix.determinant().unwrap();
        let parts = [determinant.numerator(), determinant.denominator()].map(coefficients);
        assert_eq!(parts.join("/"), &row[4], "{row:?}");
    }
}
