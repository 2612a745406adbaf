//! Canonical forms and automorphism groups.

mod common;

use std::collections::HashSet;

use common::{Dice, codes, seeded};
use proptest::prelude::*;
use selfdual::{BigUint, Code, Error, Field, Monomial};

fn all_maps(field: Field, length: usize) -> Vec<Monomial> {
    let mut maps = vec![Vec::new()];
    for _ in 0..length {
        let extend = |map: &Vec<(usize, u8)>| {
            let places = (0..length).filter(|place| map.iter().all(|(taken, _)| taken != place));
            let images =
                places.flat_map(|place| (1..field.order()).map(move |factor| (place, factor)));
            images
                .map(|image| [&map[..], &[image]].concat())
                .collect::<Vec<_>>()
        };
        maps = maps.iter().flat_map(extend).collect();
    }
    maps.into_iter()
        .map(|images| Monomial::new(images).unwrap())
        .collect()
}

fn generated_order(length: usize, generators: &[Monomial]) -> usize {
    let identity = (0..length).map(|place| (place, 1)).collect::<Vec<_>>();
    let mut group = HashSet::from([identity.clone()]);
    let mut unexplored = vec![identity];
    while let Some(element) = unexplored.pop() {
        for generator in generators {
            let follow = |&(place, factor): &(usize, u8)| {
                (
                    generator.images()[place].0,
                    factor * generator.images()[place].1 % 3,
                )
            };
            let product: Vec<_> = element.iter().map(follow).collect();
            if group.insert(product.clone()) {
                unexplored.push(product);
            }
        }
    }
    group.len()
}

/// Returns the order of the group.
fn check_scrambled(code: &Code, seed: u64) -> BigUint {
    let scrambled = Dice(seed).scramble(code);
    let (form, other) = (
        code.canonical_form().unwrap(),
        scrambled.canonical_form().unwrap(),
    );
    assert_eq!(
        (form.code(), form.group().order()),
        (other.code(), other.group().order())
    );
    assert_eq!(&other.map().apply(&scrambled).unwrap(), other.code());
    for generator in other.group().generators() {
        assert_eq!(generator.apply(&scrambled).unwrap(), scrambled);
    }
    form.group().order().clone()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn tiny_groups_agree_with_trying_every_map(code in codes(4, 5)) {
        let maps = all_maps(code.field(), code.length());
        let order = maps.iter().filter(|map| map.apply(&code).unwrap() == code).count();
        let group = code.automorphism_group().unwrap();
        prop_assert_eq!(group.order(), &order.into());
        prop_assert_eq!(generated_order(code.length(), group.generators()), order);
    }

    #[test]
    fn a_scrambled_code_keeps_its_form(code in codes(14, 40), seed: u64) {
        check_scrambled(&code, seed);
        let scrambled = Dice(seed).scramble(&code);
        let map = code.equivalence_to(&scrambled).unwrap().unwrap();
        prop_assert_eq!(map.apply(&code).unwrap(), scrambled);
    }
}

#[test]
fn famous_codes_have_their_published_groups() {
    let simplex = Code::new(
        Field::Binary,
        (0..7).map(|bit| (1..128).map(|column| column >> bit & 1).collect::<Vec<_>>()),
    )
    .unwrap();
    for (code, order) in [
        (Code::tetracode(), 48_u64),
        (Code::golay(Field::Binary), 244_823_040),
        (
            Code::extended_quadratic_residue(Field::Binary, 47).unwrap(),
            51888,
        ),
        (
            Code::extended_quadratic_residue(Field::Ternary, 23).unwrap(),
            12144,
        ),
        (Code::pless_symmetry(11).unwrap(), 5280),
        // The Hamming code of length 127, with the group GL(7, 2).
        (simplex.dual(), 163_849_992_929_280),
    ] {
        assert_eq!(check_scrambled(&code, 1), order.into());
    }
    let golay = Code::golay(Field::Ternary).automorphism_group().unwrap();
    assert_eq!(generated_order(12, golay.generators()), 190_080);
}

#[test]
fn long_codes_have_exact_orders() {
    let factorial = |n: usize| (1..=n).product::<BigUint>();
    let repetition = Code::new(Field::Ternary, [[1; 300]]).unwrap();
    assert_eq!(
        *repetition.automorphism_group().unwrap().order(),
        factorial(300) * 2_u8
    );
    let everything = Code::new(Field::Ternary, [[0; 100]]).unwrap().dual();
    assert_eq!(check_scrambled(&everything, 2), factorial(100) << 100);
    let pairs = Code::double_circulant(Field::Binary, &[&[1][..], &[0; 39]].concat()).unwrap();
    assert_eq!(check_scrambled(&pairs, 3), factorial(40) << 40);
    assert_eq!(
        check_scrambled(&Dice(4).code(Field::Binary, 1024, 22), 5),
        1_u8.into()
    );
}

#[test]
fn inequivalent_codes_and_bad_maps_are_told() {
    let pless = Code::pless_symmetry(11).unwrap();
    let residue = Code::extended_quadratic_residue(Field::Ternary, 23).unwrap();
    assert_eq!(pless.equivalence_to(&residue), Ok(None));
    assert_eq!(pless.equivalence_to(&Code::golay(Field::Binary)), Ok(None));

    assert_eq!(
        Monomial::new([(0, 1), (0, 1)]),
        Err(Error::NotMonomial { coordinate: 1 })
    );
    assert_eq!(
        Monomial::new([(0, 0)]),
        Err(Error::NotMonomial { coordinate: 0 })
    );
    let swap = Monomial::new([(1, 2), (0, 1)]).unwrap();
    assert_eq!(swap.to_string(), "[-2, 1]");
    assert_eq!(
        swap.apply(&pless),
        Err(Error::LengthMismatch {
            expected: 2,
            found: 24
        })
    );
    assert!(matches!(
        Dice(6).code(Field::Binary, 500, 250).canonical_form(),
        Err(Error::TooLarge { .. })
    ));
}
