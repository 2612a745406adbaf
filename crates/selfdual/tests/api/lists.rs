//! Complete lists of self-dual codes.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use selfdual::{BigUint, CodeClass, Error, Family, SelfDualSearch};

use crate::common::{Dice, all_words, on_threads, weight};

fn classes(family: Family, length: usize) -> Vec<CodeClass> {
    SelfDualSearch::new(family, length)
        .unwrap()
        .classes()
        .unwrap()
}

#[test]
fn each_class_is_what_it_says() {
    for (family, length, divisor) in [
        (Family::Binary, 18, 2),
        (Family::DoublyEven, 24, 4),
        (Family::Ternary, 16, 3),
    ] {
        let classes = classes(family, length);
        for class in &classes {
            let code = class.code();
            assert!(code.is_self_dual() && code.length() == length);
            let weights: BTreeSet<_> = all_words(code).iter().map(|word| weight(word)).collect();
            assert!(weights.iter().all(|weight| weight % divisor == 0));
            assert_eq!(weights.iter().nth(1), Some(&class.distance()));
            let form = Dice::new(1).scramble(code).canonical_form().unwrap();
            assert_eq!(
                (form.code(), form.group().order()),
                (code, class.group_order())
            );
        }
        let key = |class: &CodeClass| {
            (
                class.distance(),
                std::cmp::Reverse(class.group_order().clone()),
            )
        };
        assert!(classes.is_sorted_by_key(key));
    }
}

#[test]
fn the_ternary_codes_of_length_12_are_the_three_known() {
    let described = |class: &CodeClass| (class.distance(), class.group_order().clone());
    // Three tetracodes, four copies of 111 with glue, and the Golay code.
    let expected = [(3, 48_u32.pow(3) * 6), (3, 6_u32.pow(4) * 48), (6, 190_080)];
    assert_eq!(
        classes(Family::Ternary, 12)
            .iter()
            .map(described)
            .collect::<Vec<_>>(),
        expected.map(|(distance, order)| (distance, BigUint::from(order)))
    );
}

#[test]
fn the_list_does_not_depend_on_the_threads() {
    let on = |threads| on_threads(threads, || classes(Family::Binary, 22));
    assert_eq!(on(1), on(4));
}

#[test]
fn lengths_without_a_code_or_out_of_reach_are_refused() {
    for (family, step, longest) in [
        (Family::Binary, 2, 36),
        (Family::DoublyEven, 8, 40),
        (Family::Ternary, 4, 24),
    ] {
        for length in [0, step / 2, 3 * step + 1, usize::MAX] {
            let error = SelfDualSearch::new(family, length).unwrap_err();
            assert!(matches!(error, Error::NoSuchCode { parameter, .. } if parameter == length));
        }
        assert!(SelfDualSearch::new(family, longest).is_ok());
        for length in [longest + step, usize::MAX - 7] {
            let refused = SelfDualSearch::new(family, length);
            assert!(matches!(refused, Err(Error::TooLarge { .. })));
        }
    }
}

#[test]
fn a_long_walk_can_be_cancelled() {
    let search = SelfDualSearch::new(Family::Binary, 36).unwrap();
    let search = search.on_progress(|progress| {
        assert!(progress.done() <= progress.total());
        if progress.done() < 3 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    assert_eq!(search.classes(), Err(Error::Cancelled { bounds: None }));
}
