//! Checks every row of the files in `tests/vectors/`, or in the folder that `VECTORS_DIR` names.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::iter::successors;
use std::path::PathBuf;
use std::str::FromStr;

use costas::gf_core::integer::prime_power;
use costas::theorems::{self, PrimeCensus};
use costas::{Construction, CostasArray, Enumeration, Error, Family, Gf, Permutation, Recipe};
use csv::StringRecord;

/// Larger searches take too long for a test.
const MAX_SEARCHED_ORDER: usize = 16;
const MAX_SYMMETRIC_ORDER: usize = 20;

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

fn value<T: FromStr<Err: Debug>>(cell: &str) -> T {
    cell.parse().unwrap()
}

fn list<T: FromStr<Err: Debug>>(cell: &str) -> Vec<T> {
    cell.split_whitespace()
        .filter(|&word| word != "-")
        .map(value)
        .collect()
}

fn field(q: u64, modulus: &str) -> Gf {
    if modulus == "-" {
        return Gf::new(q).unwrap();
    }
    let (prime, _) = prime_power(q).unwrap();
    let tails = successors(Some(value::<u64>(modulus)), |&tail| {
        (tail >= prime).then_some(tail / prime)
    });
    Gf::with_modulus(prime, &tails.map(|tail| tail % prime).collect::<Vec<_>>()).unwrap()
}

fn array_count<'a>(classes: impl IntoIterator<Item = &'a CostasArray>) -> usize {
    classes.into_iter().map(|array| array.class().len()).sum()
}

fn constructed(order: usize) -> Vec<CostasArray> {
    match costas::constructed_classes(order) {
        Err(Error::NoConstructionKnown { .. }) => Vec::new(),
        classes => classes
            .unwrap()
            .into_iter()
            .map(|(array, _)| array)
            .collect(),
    }
}

#[test]
fn constructions() {
    for row in rows("constructions.tsv") {
        let (alpha, beta, offset) = (value(&row[3]), || value(&row[4]), || value(&row[5]));
        let construction = match value(&row[0]) {
            Family::L2 => Construction::L2 { alpha },
            Family::L3 => Construction::L3 { alpha },
            Family::T4 => Construction::T4 { alpha },
            Family::G2 => Construction::G2 {
                alpha,
                beta: beta(),
            },
            Family::G3 => Construction::G3 {
                alpha,
                beta: beta(),
            },
            Family::G4 => Construction::G4 {
                alpha,
                beta: beta(),
            },
            Family::G5 => Construction::G5 {
                alpha,
                beta: beta(),
            },
            Family::G4Even => Construction::G4Even {
                alpha,
                beta: beta(),
            },
            Family::W1 => Construction::W1 {
                alpha,
                offset: offset(),
            },
            Family::W1Log => Construction::W1Log {
                alpha,
                offset: offset(),
            },
            Family::W2 => Construction::W2 { alpha },
            Family::W3 if alpha == 2 => Construction::W3,
            _ => panic!("the format cannot describe {row:?}"),
        };
        let recipe = Recipe::new(&field(value(&row[1]), &row[2]), construction).unwrap();
        assert_eq!(recipe.build().to_one_based(), list(&row[6]), "{recipe}");
    }
}

#[test]
fn verify() {
    for row in rows("verify.tsv") {
        let verdict = match CostasArray::from_one_based(list(&row[0])) {
            Ok(_) => "costas",
            Err(Error::NotCostas { .. }) => "not-costas",
            Err(Error::OutOfRange { .. } | Error::Repeated { .. }) => "not-permutation",
            Err(error) => panic!("{error}"),
        };
        assert_eq!(verdict, &row[1], "{row:?}");
        if let Ok(permutation) = Permutation::from_one_based(list(&row[0])) {
            assert_eq!(permutation.repeats(), value(&row[2]), "{row:?}");
            assert_eq!(permutation.class().len(), value(&row[3]), "{row:?}");
            assert_eq!(permutation.canonical().to_one_based(), list(&row[4]));
        }
    }
}

#[test]
fn family_classes() {
    let mut listed = BTreeMap::<u64, Vec<Family>>::new();
    for row in rows("family_classes.tsv") {
        let (family, q): (Family, u64) = (value(&row[0]), value(&row[1]));
        let recipes = family.recipes(&Gf::new(q).unwrap()).unwrap();
        let classes: BTreeSet<_> = recipes.map(|recipe| recipe.build().canonical()).collect();
        let least = classes.first().unwrap();
        let found = (
            least.order(),
            classes.len(),
            array_count(&classes),
            least.to_one_based(),
        );
        let expected = (
            value(&row[2]),
            value(&row[3]),
            value(&row[4]),
            list(&row[5]),
        );
        assert_eq!(found, expected, "{family} over GF({q})");
        listed.entry(q).or_default().push(family);
    }
    for (q, families) in listed {
        let field = Gf::new(q).unwrap();
        // W1log has the classes of W1, and no rows of its own.
        let unlisted = |family: &&Family| !families.contains(family) && **family != Family::W1Log;
        for family in Family::ALL.iter().filter(unlisted) {
            let mut recipes = family.recipes(&field).into_iter().flatten();
            // The empty array has no least member to list.
            assert_eq!(recipes.find(|recipe| recipe.order() > 0), None);
        }
    }
}

#[test]
fn orders() {
    for row in rows("orders.tsv") {
        let reaches = |family: &Family| {
            let q = family.field_size(value(&row[0]));
            q.is_some_and(|q| {
                family
                    .recipes(&Gf::new(q).unwrap())
                    .unwrap()
                    .next()
                    .is_some()
            })
        };
        let certain = |family: &Family| !family.adds_dots() && *family != Family::W1Log;
        let found: BTreeSet<_> = Family::ALL
            .iter()
            .copied()
            .filter(certain)
            .filter(reaches)
            .collect();
        assert_eq!(found, list(&row[1]).into_iter().collect(), "{row:?}");
    }
}

#[test]
fn published_counts() {
    for row in rows("published_counts.tsv") {
        let classes = constructed(value(&row[0]));
        assert_eq!(
            (classes.len(), array_count(&classes)),
            (value(&row[1]), value(&row[2])),
            "{row:?}"
        );
    }
}

/// Small orders are searched in full. Larger ones are held against what is in reach: the search for
/// symmetric arrays, and the families, which give every array of orders 28 and 29.
#[test]
fn enumeration() {
    for row in rows("enumeration.tsv") {
        let order = value(&row[0]);
        let [arrays, classes, symmetric]: [u64; 3] = [1, 2, 3].map(|column| value(&row[column]));
        if order <= MAX_SEARCHED_ORDER {
            let counts = Enumeration::new(order).count().unwrap();
            assert_eq!(
                (counts.arrays, counts.classes, counts.symmetric_classes),
                (arrays, classes, symmetric),
                "{row:?}"
            );
        }
        if order <= MAX_SYMMETRIC_ORDER {
            let counts = Enumeration::new(order).symmetric().count().unwrap();
            assert_eq!(counts.classes, symmetric, "{row:?}");
        }
        let known = constructed(order);
        let known_symmetric = known
            .iter()
            .filter(|array| array.class().iter().any(|image| image.is_symmetric()));
        let found = [array_count(&known), known.len(), known_symmetric.count()];
        for (found, all) in found.into_iter().zip([arrays, classes, symmetric]) {
            assert!(
                found as u64 == all || (order < 28 && (found as u64) < all),
                "{row:?}"
            );
        }
    }
}

#[test]
fn prefix_counts() {
    for row in rows("prefix_counts.tsv") {
        let search = Enumeration::new(value(&row[0])).prefix_one_based(list(&row[1]));
        let arrays = search.arrays().unwrap();
        assert_eq!(arrays.len(), value(&row[2]), "{row:?}");
        let least = arrays.first().map(|array| array.to_one_based());
        assert_eq!(least.unwrap_or_default(), list(&row[3]), "{row:?}");
    }
}

#[test]
fn t4_g4_primes() {
    for row in rows("t4_g4_primes.tsv") {
        let prime = value(&row[0]);
        assert_eq!(theorems::t4_alphas(prime), Ok(list(&row[1])), "{prime}");
        let (alphas, _): (Vec<_>, Vec<_>) = theorems::g4_pairs(prime).unwrap().into_iter().unzip();
        assert_eq!(alphas, list(&row[2]), "{prime}");
        assert_eq!(theorems::has_t4(prime), Ok(&row[1] != "-"), "{prime}");
        assert_eq!(theorems::has_g4(prime), Ok(&row[2] != "-"), "{prime}");
    }
}

#[test]
fn t4_g4_counts() {
    for row in rows("t4_g4_counts.tsv") {
        let counts = PrimeCensus::below(value(&row[0])).count().unwrap();
        let expected: [u64; 3] = [1, 2, 3].map(|column| value(&row[column]));
        assert_eq!([counts.primes, counts.t4, counts.g4], expected, "{row:?}");
    }
}
