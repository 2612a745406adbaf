//! gf-core's readers of polynomials, packed vectors and shards.

#![no_main]

use gf_core::{Error, FiniteField, Gf, Gf256, PackedVector, Poly, Shard};

thread_local! {
    static FIELDS: [Gf; 5] = [2, 7, 9, 1 << 20, (1 << 61) - 1].map(|order| Gf::new(order).unwrap());
    static BYTES: Gf256 = Gf256::new();
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    FIELDS.with(|fields| {
        for field in fields {
            check_polynomial(field, text);
        }
    });
    BYTES.with(|field| check_polynomial(field, text));
    check_vector::<2>(text);
    check_vector::<3>(text);
    check_shard(text);
});

fn check_polynomial<F: FiniteField>(field: &F, text: &str) {
    match Poly::parse(field, text) {
        // Printing the highest degrees again would take most of the fuzzer's time.
        Ok(poly) if poly.degree() > Some(1 << 12) => assert!(poly.degree() <= Some(1 << 24)),
        Ok(poly) => {
            assert_eq!(Poly::parse(field, &poly.to_string()).as_ref(), Ok(&poly));
            assert_eq!(Poly::parse(field, &format!("{poly:#}")).as_ref(), Ok(&poly));
            let sum = text
                .trim_start_matches('\u{feff}')
                .trim_end()
                .trim_end_matches(';');
            match Poly::parse(field, &format!("({sum})^2 - ({sum}) + 1")) {
                Ok(value) => assert_eq!(value, &poly * &poly - &poly + Poly::one(field)),
                Err(error) => assert!(matches!(error, Error::TooLarge { .. })),
            }
            if let Ok(factors) = poly.factor_within(100_000) {
                assert_eq!(Poly::parse(field, &factors.to_string()), Ok(poly));
            }
        }
        Err(Error::Parse { position, .. }) => {
            assert!((1..=text.chars().count() + 1).contains(&position));
        }
        Err(error) => assert!(matches!(
            error,
            Error::NotAnElement { .. } | Error::TooLarge { .. }
        )),
    }
}

fn check_vector<const P: u8>(text: &str) {
    let digits = text
        .strip_prefix('\u{feff}')
        .unwrap_or(text)
        .replace(char::is_whitespace, "");
    let is_vector = digits.chars().all(|digit| digit.is_digit(P.into()));
    let printed = text
        .parse::<PackedVector<P>>()
        .map(|vector| vector.to_string());
    assert_eq!(printed.ok(), is_vector.then_some(digits));
}

fn check_shard(text: &str) {
    if let Ok(shard) = text.parse::<Shard>() {
        assert!((1..=shard.count()).contains(&shard.index()));
        assert_eq!(shard.to_string().parse(), Ok(shard));
        let share = shard.share_of(u64::MAX);
        assert!(shard.task(share - 1) < u64::MAX && shard.task(share) == u64::MAX);
    }
}
