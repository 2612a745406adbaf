//! Reading and showing elements, polynomials and matrices.

use gf_core::{
    BinaryVector, Error, FiniteField, Fp, Gf, Matrix, Poly, RationalFunction, TernaryMatrix,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::common::Dice;

#[test]
fn spellings_of_one_polynomial() {
    for text in [
        "x^4 + 2x + 1",
        "1+2*x+x**4",
        "z⁴ − z + 1",
        "\u{feff} X^{4}\t+ 2·X^1\u{a0}+ X^0\r\n",
        "-2x^4 + x + x + 0x^9 + 1",
        "+a ^ 4 + a*2 + (2 + 2)",
        "2^2 D^4 + 2 D + 1",
        "(x + 1)(x^3 + 2x^2 + x + 1)",
        "x*x*x^2 + -x - -1;",
        "x(x(x(x)) - 1) + ((1))",
        "(x - 1)^3 * x + (x² + 1)⁰ + 2*-x + 2x",
        "10x^(4) + 100000000000000000000000000000001x + 4",
        "x_1^4-x_1+Z(3)^0;;",
        "Z(3)^0*x^4+Z(3)*x+Z(3)^2+0*Z(3)",
        "$.1^4 + 2*$.1 + 1",
        "α^4 + 2α + 1",
        "Z^4 + Z(1 + 1) + 1",
    ] {
        assert_eq!(
            Poly::parse(&Fp::<3>, text).map(|poly| poly.to_ints()),
            Ok(vec![1, 2, 0, 0, 1]),
            "{text}"
        );
    }
}

#[test]
fn coefficients_from_an_extension_field() {
    let field = Gf::new(9).unwrap();
    let poly = Poly::from_ints(&field, &[5, 2, 6, 4]).unwrap();
    assert_eq!(poly.to_string(), "(a + 1)x^3 + 2a*x^2 + 2x + a + 2");
    assert_eq!(format!("{poly:#}"), "4x^3 + 6x^2 + 2x + 5");
    assert_eq!(Poly::parse(&field, "a^2 x^3 - ax^2 - x + a^7"), Ok(poly));
}

#[test]
fn other_systems_name_the_root() {
    let read = |order, text: &str| {
        Poly::parse(&Gf::new(order).unwrap(), text).map(|poly| poly.to_string())
    };
    for root in [
        "a", "α", "z2", "F.1", "K.1", "Z(2^2)", "Z(4)", "Z(2,2)", "2", "0x2",
    ] {
        for text in ["x^2 + ROOTx + 1", "1 + ROOT^4*x + x^2"] {
            assert_eq!(
                read(4, &text.replace("ROOT", root)).unwrap(),
                "x^2 + a*x + 1",
                "{root}"
            );
        }
    }
    assert_eq!(read(9, "Z(3^2)").unwrap(), "a");
    assert_eq!(read(7, "x + Z(7)").unwrap(), "x + 3");
    assert_eq!(read(16, "z2*t + Z(4)"), read(16, "a^5 x + a^5"));
    assert_eq!(read(4, "α^2 + α + a"), read(4, "x^2 + x + a"));
    for (order, text) in [
        (9, "Z(2)"),
        (9, "Z(27)"),
        (3, "Z(3^2)"),
        (9, "Z(3^0)"),
        (8, "z2"),
        (16, "z4 + z + 1"),
        (4, "$.1"),
    ] {
        assert!(
            matches!(read(order, text), Err(Error::Parse { position: 1, .. })),
            "{text}"
        );
    }
    assert_eq!(
        read(4, "4x"),
        Err(Error::NotAnElement { value: 4, order: 4 })
    );

    // Under another modulus, `a` is not the element that GAP means.
    let other = Gf::with_modulus(3, &[1, 0, 1]).unwrap();
    let refusal = Poly::parse(&other, "x + Z(9)").unwrap_err().to_string();
    assert!(
        refusal.ends_with("Conway's modulus, at character 5"),
        "{refusal}"
    );
    assert_eq!(
        Poly::parse(&other, "Z(3)x + α").unwrap().to_string(),
        "2x + a"
    );
}

#[test]
fn expressions_have_limits() {
    let field = Gf::new(2).unwrap();
    let degree = |text: &str| Poly::parse(&field, text).map(|poly| poly.degree());
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(degree(&nested(64)), Ok(Some(1)));
    assert_eq!(degree("(x + 1)^131072"), Ok(Some(1 << 17)));
    assert_eq!(degree("(x^131071 + 1)(x + 1)x^100000"), Ok(Some(231_072)));
    assert_eq!(
        degree("(1 + 0)^18446744073709551615 (x + x)^99999999 + x^0"),
        Ok(Some(0))
    );
    for text in [
        &nested(65),
        &"(".repeat(1_000_000),
        &"(x + 1)^9999 + ".repeat(1000),
        "(x + 1)^131073",
        "(x^131073 + 1)^0",
        "((x + 1)^1000)^1000",
        "(x + 1)^18446744073709551615",
        "x^16777216 * x",
        "x^16777216 (x + 1)",
        "x^99999999999",
    ] {
        assert!(
            matches!(degree(text), Err(Error::TooLarge { .. })),
            "{text:.40}"
        );
    }
}

#[test]
fn nothing_is_multiplied_out_before_a_refusal() {
    // The first power would take minutes in this field.
    let field = Gf::new(3_u64.pow(20)).unwrap();
    for text in ["(x + a)^131072 + (x + 1)^2", "((x + a)^65536)^3"] {
        let refusal = Poly::parse(&field, text);
        assert!(matches!(refusal, Err(Error::TooLarge { .. })), "{text}");
    }
    for (text, expected) in [
        ("((x + 1)^2 - (x - 1)^2)^2 + x", "x^2 + x"),
        ("((x + 1)^2 - (x + 1)^2)(x + a)x + ((x + 1)^0 + 1)^3", "2"),
    ] {
        assert_eq!(Poly::parse(&field, text).unwrap().to_string(), expected);
    }
}

#[test]
fn what_is_shown_reads_back() {
    let mut random = Dice::new(1);
    for order in [2, 7, 8, 25, 81, 1 << 32, u64::MAX - 58] {
        let field = Gf::new(order).unwrap();
        for len in (0..6).cycle().take(60) {
            let poly = Poly::new(&field, (0..len).map(|_| random.element(&field)));
            for text in [
                format!("{poly}"),
                format!("{poly:#}"),
                poly.display("z").to_string(),
            ] {
                assert_eq!(Poly::parse(&field, &text).as_ref(), Ok(&poly));
            }
            let square = &poly * &poly * Poly::x(&field);
            for text in square
                .factor()
                .iter()
                .flat_map(|factors| [format!("{factors}"), format!("{factors:#}")])
            {
                assert_eq!(Poly::parse(&field, &text).as_ref(), Ok(&square), "{text}");
            }
        }
    }
}

#[test]
fn slips_are_refused_at_their_position() {
    for (text, position) in [
        ("", 1),
        ("x +", 4),
        ("x + + 1", 5),
        ("x^", 3),
        ("x^-1", 3),
        ("x2 + 1", 2),
        ("1 2", 3),
        ("x + y", 5),
        ("x^2 + 1\nx + 1", 9),
        ("x^2 + 1 \r\n(2)", 11),
        ("x x", 3),
        ("x² ? 1", 4),
        ("x^2 x", 5),
        ("x^2^3", 4),
        ("x; x", 4),
        ("x_1 + x_2", 7),
        ("(x + 1)2", 8),
        ("()", 2),
        ("x)", 2),
        ("(1", 3),
        ("1.5x", 2),
        ("1,0,1", 2),
        ("0x11D", 1),
        ("x^{2", 5),
        ("2*", 3),
        ("x^18446744073709551616", 3),
    ] {
        let result = Poly::parse(&Fp::<3>, text);
        assert!(
            matches!(result, Err(Error::Parse { position: found, .. }) if found == position),
            "{text}: {result:?}"
        );
    }
    assert_eq!(
        "01 2".parse::<BinaryVector>().unwrap_err().to_string(),
        "expected 0 or 1 at character 4"
    );
}

#[test]
fn compound_values_are_readable() {
    let field = Gf::new(4).unwrap();
    let matrix = Matrix::from_ints(&field, [[3, 0], [1, 2]]).unwrap();
    assert_eq!(matrix.to_string(), "[a + 1, 0]\n[    1, a]");
    assert_eq!(format!("{matrix:#}"), "[3, 0]\n[1, 2]");
    assert_eq!(format!("{:>7}|", field.element(3).unwrap()), "  a + 1|");
    assert_eq!(
        TernaryMatrix::from_digits([[1, 2], [0, 1]])
            .unwrap()
            .to_string(),
        "12\n01"
    );

    let poly = |text| Poly::parse(&field, text).unwrap();
    assert_eq!(
        poly("a*x^3 + a*x").factor().unwrap().to_string(),
        "(a)(x)(x + 1)^2"
    );
    let quotient = RationalFunction::new(poly("z^2 + z"), poly("a z^3 + a z")).unwrap();
    assert_eq!(quotient.to_string(), "(a + 1)/(z + 1)");
    assert_eq!(
        [0, 1].map(|point| quotient.eval(&field.from_int(point).unwrap())),
        [field.from_int(3).ok(), None]
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gives_a_polynomial_or_a_position(text in "[-+*^(){} ax0-3²é]{0,8}") {
        let field = Gf::new(4).unwrap();
        match Poly::parse(&field, &text) {
            Ok(poly) => prop_assert_eq!(Poly::parse(&field, &poly.to_string()), Ok(poly)),
            Err(Error::Parse { position, .. }) => prop_assert!(position <= text.chars().count() + 1),
            Err(error) => prop_assert!(matches!(error, Error::NotAnElement { .. } | Error::TooLarge { .. }), "{}", error),
        }
    }
}
