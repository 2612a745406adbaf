//! goppa-conv's `LineCode::repair`, with any points and any damage.

#![no_main]

use arbitrary::{Result, Unstructured};
use fuzz::draw;
use gf_core::{FiniteField, Gf, Poly};
use goppa_conv::{Error, LineCode, Polynomial, Rational};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});

fn polynomial(field: &Gf, terms: usize, input: &mut Unstructured) -> Result<Polynomial> {
    let numbers = draw::list(input, terms, |input| {
        input.int_in_range(0..=field.order() - 1)
    })?;
    Ok(Poly::from_ints(field, &numbers).unwrap())
}

fn function(field: &Gf, terms: usize, input: &mut Unstructured) -> Result<Rational> {
    let numerator = polynomial(field, terms, input)?;
    let quotient = Rational::new(numerator.clone(), polynomial(field, terms / 2, input)?);
    Ok(quotient.unwrap_or_else(|_| numerator.into()))
}

fn check(input: &mut Unstructured) -> Result<()> {
    let field = Gf::new(*input.choose(&[2, 3, 4, 5, 8, 9, 257])?).unwrap();
    let points = draw::list(input, 7, |input| function(&field, 4, input))?;
    let exponents = input.int_in_range(0..=2)?..=input.int_in_range(0..=4)?;
    let Ok(code) = LineCode::new(&field, &points, exponents) else {
        return Ok(());
    };
    let (checks, redundancy) = (code.parity_check(), code.parity_check().rows());
    let message = (redundancy..points.len()).map(|_| function(&field, 4, input));
    let sent = code
        .generator()
        .transpose()
        .mul_vector(&message.collect::<Result<Vec<_>>>()?)
        .unwrap();
    let channel = |stream: &Rational| {
        Ok(match input.int_in_range(0..=3)? {
            3 => None,
            2 => Some(stream + function(&field, 12, input)?),
            _ => Some(stream.clone()),
        })
    };
    let received: Vec<_> = sent.iter().map(channel).collect::<Result<_>>()?;

    let erased = received.iter().filter(|stream| stream.is_none()).count();
    let differences = |streams: &[Rational]| -> Vec<usize> {
        let differs = |&index: &usize| received[index].iter().any(|got| *got != streams[index]);
        (0..points.len()).filter(differs).collect()
    };
    let is_near = |streams: &[Rational]| 2 * differences(streams).len() + erased <= redundancy;
    match code.repair(&received) {
        Ok(repair) => {
            let syndromes = checks.mul_vector(repair.streams()).unwrap();
            assert!(syndromes.iter().all(Rational::is_zero));
            assert_eq!(repair.damaged(), differences(repair.streams()));
            assert!(is_near(repair.streams()));
            assert_eq!(repair.streams() == sent, is_near(&sent));
        }
        Err(error) => {
            assert_eq!(error, Error::Unrepairable { erased, redundancy });
            assert!(!is_near(&sent));
        }
    }
    Ok(())
}
