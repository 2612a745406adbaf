//! `conv_tool matrix`.

use anyhow::Result;
use goppa_conv::gf_core::{FiniteField, Poly};
use goppa_conv::{
    BinaryCode, Code, Encoder, Error, Gf, Polynomial, Rational, RationalMatrix, Spectrum, TapOrder,
    Trellis,
};
use tool_support::Facts;

use crate::notation::{list, read_matrix, show_matrix, show_word};
use crate::spectrum::spectrum_facts;

fn not_computed(error: &Error) -> String {
    format!("not computed: {error}")
}

fn has_fractions(typed: &RationalMatrix) -> bool {
    !typed
        .entries()
        .iter()
        .all(|entry| entry.denominator().is_one())
}

/// The binary encoder that divides each row of `cleared` by its denominator, if there is one.
fn with_feedback(typed: &RationalMatrix, cleared: &Encoder) -> Option<BinaryCode> {
    let field = Some(cleared.field()).filter(|field| field.order() == 2)?;
    let taps = |poly: &Polynomial| {
        let mut bits = poly.to_ints().into_iter().rev();
        bits.try_fold(0_u32, |high, bit| Some(high.checked_mul(2)? | bit as u32))
    };
    let (mut lengths, mut generators, mut feedback) = (Vec::new(), Vec::new(), Vec::new());
    for (fractions, row) in typed.iter_rows().zip(cleared.matrix().iter_rows()) {
        let mut denominators = fractions.iter().map(Rational::denominator);
        let divisor = denominators
            .try_fold(Poly::one(field), |lcm, next| lcm.lcm(next))
            .ok()?;
        lengths.push(
            row.iter()
                .chain([&divisor])
                .filter_map(Poly::degree)
                .max()?
                + 1,
        );
        generators.push(row.iter().map(taps).collect::<Option<Vec<_>>>()?);
        feedback.push(taps(&divisor)?);
    }
    let code = BinaryCode::from_rows(&lengths, &generators, TapOrder::LsbFirst);
    code.and_then(|code| code.with_feedback(&feedback)).ok()
}

/// The spectrum of the encoder nearest to what was typed that has one, and which that is.
fn spectrum(
    typed: &RationalMatrix,
    cleared: &Encoder,
    code: &Code,
    terms: usize,
) -> Result<(Spectrum, String), Error> {
    const AS_TYPED: &str = "the matrix as typed";
    let of = |encoder: &Encoder| Trellis::new(encoder)?.spectrum(terms);
    let (nearest, name) = if !has_fractions(typed) {
        (of(cleared), AS_TYPED)
    } else if let Some(recursive) = with_feedback(typed, cleared) {
        (recursive.spectrum(terms), AS_TYPED)
    } else {
        (of(cleared), "the cleared matrix")
    };
    match nearest {
        Err(error @ (Error::Catastrophic | Error::TooLarge { .. })) => Ok((
            of(&code.encoder()?)?,
            format!("the Popov form, since for {name} {error}"),
        )),
        nearest => Ok((nearest?, name.to_owned())),
    }
}

fn distance_facts(
    code: &Code,
    (spectrum, whose): (Spectrum, String),
    terms: usize,
) -> Result<Facts, Error> {
    let mut facts = spectrum_facts(&spectrum);
    facts.extend([
        ("spectrum of", whose),
        ("lightest word", show_word(code.free_distance()?.witness())),
        ("MDS", code.is_mds()?.to_string()),
        ("column distances", list(code.column_distances(terms)?, " ")),
    ]);
    Ok(facts)
}

/// The facts of the matrix, with its rows cleared of denominators, and then those of its code.
pub fn describe(order: u64, text: &str, terms: usize) -> Result<Facts> {
    let typed = read_matrix(&Gf::new(order)?, text)?;
    let encoder = Encoder::from_rational(&typed)?;
    let code = encoder.code()?;
    let mut facts = vec![
        ("length", code.length().to_string()),
        ("dimension", code.dimension().to_string()),
        ("basic", encoder.is_basic().to_string()),
        ("reduced", encoder.is_reduced().to_string()),
        ("catastrophic", encoder.is_catastrophic().to_string()),
        ("Popov form", show_matrix(code.popov_form())),
        (
            "dual",
            code.dual().map_or_else(
                |error| not_computed(&error),
                |dual| show_matrix(dual.popov_form()),
            ),
        ),
        ("Forney indices", list(code.forney_indices(), " ")),
        ("degree", code.degree().to_string()),
        ("Singleton bound", code.singleton_bound()?.to_string()),
    ];
    if has_fractions(&typed) {
        facts.insert(2, ("cleared matrix", show_matrix(encoder.matrix())));
    }
    match spectrum(&typed, &encoder, &code, terms)
        .and_then(|found| distance_facts(&code, found, terms))
    {
        // The algebra is still worth having.
        Err(error @ Error::TooLarge { .. }) => {
            facts.push(("distances", not_computed(&error)));
        }
        distances => facts.extend(distances?),
    }
    Ok(facts)
}
