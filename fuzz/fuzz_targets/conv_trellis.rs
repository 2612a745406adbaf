//! goppa-conv's decoders over GF(q): hard and soft Viterbi, streams, and BCJR.

#![no_main]

use arbitrary::{Result, Unstructured};
use fuzz::draw;
use fuzz::frames::{ROUNDING, TERMINATIONS, all_words, assert_difference, log_mass, log_sum};
use gf_core::{Gf, Matrix, Poly, PolyRing};
use goppa_conv::{Encoder, Error, StreamDecoder, Symbol, Termination, Trellis};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});

fn check(input: &mut Unstructured) -> Result<()> {
    let Some(trellis) = trellis(input)? else {
        return Ok(());
    };
    let termination = *input.choose(&TERMINATIONS)?;
    if input.arbitrary()? {
        let symbols = draw::list(input, 120, |input| {
            Ok(match input.arbitrary()? {
                u8::MAX => input.arbitrary()?,
                byte => Symbol::from(byte) % trellis.order() as Symbol,
            })
        })?;
        return check_hard(&trellis, &symbols, termination, input);
    }
    let blocks = input.int_in_range(0..=8)?;
    let len = blocks * trellis.outputs() * trellis.order() + usize::from(!input.ratio(15, 16)?);
    let soft = (0..len)
        .map(|_| draw::float(input))
        .collect::<Result<Vec<_>>>()?;
    check_soft(&trellis, &soft, termination, input)
}

fn trellis(input: &mut Unstructured) -> Result<Option<Trellis>> {
    let order = *input.choose(&[2, 3, 4, 5, 7, 8, 9])?;
    let field = Gf::new(order).unwrap();
    let (inputs, outputs) = (input.int_in_range(1..=2)?, input.int_in_range(1..=4)?);
    // At most 128 branches.
    let terms = 128_u64.ilog(order) as usize / inputs;
    let mut entry = || {
        let numbers = draw::list(input, terms, |input| input.int_in_range(0..=order - 1))?;
        Ok(Poly::from_ints(&field, &numbers).unwrap())
    };
    let rows = (0..inputs).map(|_| (0..outputs).map(|_| entry()).collect());
    let rows: Vec<Vec<_>> = rows.collect::<Result<_>>()?;
    let encoder = Encoder::new(Matrix::from_rows(&PolyRing::new(&field), rows).unwrap());
    Ok(encoder.ok().map(|encoder| Trellis::new(&encoder).unwrap()))
}

/// The log-likelihood of the frame of `message`.
fn gain(trellis: &Trellis, message: &[Symbol], soft: &[f32], termination: Termination) -> f64 {
    let frame = trellis.encode(message, termination).unwrap();
    assert_eq!(frame.len() * trellis.order(), soft.len());
    total(&frame, soft, trellis.order())
}

/// The sum of the values that `word` picks, one of every `order`, each less the greatest of those.
fn total(word: &[Symbol], values: &[f32], order: usize) -> f64 {
    let pairs = word.iter().zip(values.chunks(order));
    pairs
        .map(|(&symbol, values)| {
            let peak = values.iter().copied().fold(f32::MIN, f32::max);
            f64::from(values[usize::from(symbol)]) - f64::from(peak)
        })
        .sum()
}

fn check_hard(
    trellis: &Trellis,
    symbols: &[Symbol],
    termination: Termination,
    input: &mut Unstructured,
) -> Result<()> {
    let (decoded, order) = (
        trellis.decode_hard(symbols, termination),
        trellis.order() as Symbol,
    );
    let is_refused = matches!(decoded, Err(Error::NotASymbol { .. }));
    assert_eq!(is_refused, symbols.iter().any(|&symbol| symbol >= order));
    if is_refused {
        return Ok(());
    }
    let values = |&symbol| (0..order).map(move |sent| -f32::from(sent != symbol));
    let soft: Vec<_> = symbols.iter().flat_map(values).collect();
    let gain_of = |message: Vec<_>| gain(trellis, &message, &soft, termination);
    assert_eq!(
        decoded.map(gain_of).ok(),
        trellis.decode_soft(&soft, termination).map(gain_of).ok()
    );

    let mut whole = StreamDecoder::new(trellis, input.int_in_range(0..=12)?).unwrap();
    let (mut cut, mut from_whole, mut from_cut) = (whole.clone(), Vec::new(), Vec::new());
    whole.push_hard(symbols, &mut from_whole).unwrap();
    for piece in draw::pieces(&soft, &input.arbitrary::<[u8; 3]>()?) {
        cut.push_soft(piece, &mut from_cut).unwrap();
        assert!(cut.push_soft(&[0.0, f32::NAN], &mut from_cut).is_err());
    }
    assert_eq!(
        whole.finish(termination, &mut from_whole),
        cut.finish(termination, &mut from_cut)
    );
    assert_eq!(from_whole, from_cut);
    Ok(())
}

fn check_soft(
    trellis: &Trellis,
    soft: &[f32],
    termination: Termination,
    input: &mut Unstructured,
) -> Result<()> {
    let decoded = trellis.decode_soft(soft, termination);
    let is_refused = matches!(decoded, Err(Error::NotFinite { .. }));
    assert_eq!(is_refused, !soft.iter().all(|value| value.is_finite()));
    let Ok(decoded) = decoded else {
        assert_eq!(
            trellis.posteriors(soft, None, termination).err(),
            decoded.err()
        );
        return Ok(());
    };
    if termination != Termination::TailBiting {
        let (mut stream, mut streamed) = (StreamDecoder::new(trellis, 8).unwrap(), Vec::new());
        stream.push_soft(soft, &mut streamed).unwrap();
        stream.finish(termination, &mut streamed).unwrap();
        assert_eq!(streamed, decoded);
    }

    let order = trellis.order();
    let priors = (0..decoded.len() * order).map(|_| draw::float(input));
    let priors = priors.collect::<Result<Vec<_>>>()?;
    let posteriors = trellis.posteriors(soft, Some(&priors), termination);
    assert_eq!(
        posteriors.is_ok(),
        priors.iter().all(|prior| prior.is_finite())
    );
    let Ok(posteriors) = posteriors else {
        return Ok(());
    };
    for values in posteriors.chunks(order) {
        let values: Vec<_> = values.iter().copied().map(f64::from).collect();
        assert!(log_sum(&values).abs() < 1e-5, "{values:?} do not sum to 1");
    }

    let Some(words) = all_words(order, decoded.len()) else {
        return Ok(());
    };
    let best = gain(trellis, &decoded, soft, termination);
    let mut gains = Vec::new();
    for word in &words {
        let gain = gain(trellis, word, soft, termination);
        assert!(gain <= best * (1.0 - ROUNDING));
        gains.push(gain + total(word, &priors, order));
    }
    let all = log_sum(&gains);
    for (slot, &found) in posteriors.iter().enumerate() {
        let mass = log_mass(&words, &gains, slot / order, (slot % order) as Symbol);
        assert_difference(found, mass, all);
    }
    Ok(())
}
