//! frequency-coder's bare prefix and range decoders, on any bytes.

#![no_main]

use arbitrary::{Result, Unstructured};
use bitvec::prelude::*;
use frequency_coder::{Error, Params, prefix, range};
use fuzz::draw;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});

fn check(input: &mut Unstructured) -> Result<()> {
    let symbol_bits = input.int_in_range(1..=17)?;
    let (alphabet, exponent) = (
        input.int_in_range(0..=1 << symbol_bits)?,
        input.int_in_range(0..=30)?,
    );
    let Ok(params) = Params::new(alphabet).and_then(|params| params.with_window_exponent(exponent))
    else {
        return Ok(());
    };
    let count = input.int_in_range(0..=1200)?;
    if input.arbitrary()? {
        check_prefix(params, count, input)
    } else {
        check_range(params, count, input)
    }
}

/// Up to `count` symbols, one call for each, and the error that stopped them.
fn singly(
    count: usize,
    mut read: impl FnMut() -> Result<u32, Error>,
) -> (Vec<u32>, Result<(), Error>) {
    let mut symbols = Vec::new();
    let ending = (0..count).try_for_each(|_| read().map(|symbol| symbols.push(symbol)));
    (symbols, ending)
}

fn check_prefix(params: Params, count: usize, input: &mut Unstructured) -> Result<()> {
    let skipped = input.int_in_range(0..=7)?;
    let bytes = draw::runs(input, 2000)?;
    let bits = bytes.view_bits::<Msb0>().get(skipped..).unwrap_or_default();
    let fresh = prefix::Decoder::new(params).unwrap();

    let (mut decoder, mut rest) = (fresh.clone(), bits);
    let (symbols, ending) = singly(count, || decoder.read_symbol(&mut rest));
    let (mut decoder, mut bulk_rest, mut bulk) = (fresh, bits, vec![0_u32; count]);
    assert_eq!(decoder.read_symbols(&mut bulk_rest, &mut bulk), ending);
    assert!(bulk.starts_with(&symbols));
    assert_eq!(bulk_rest.len(), rest.len());

    let mut encoder = prefix::Encoder::new(params).unwrap();
    encoder.write_symbols(&symbols).unwrap();
    assert_eq!(encoder.take_bits(), bits[..bits.len() - rest.len()]);
    Ok(())
}

fn check_range(params: Params, count: usize, input: &mut Unstructured) -> Result<()> {
    let decode = |bytes: &[u8], count| {
        let mut decoder = range::Decoder::new(params, bytes).unwrap();
        singly(count, || decoder.read_symbol())
    };
    let bytes = draw::runs(input, 2000)?;
    let (symbols, ending) = decode(&bytes, count);
    let mut bulk = vec![0_u32; count];
    let mut decoder = range::Decoder::new(params, &bytes).unwrap();
    assert_eq!(decoder.read_symbols(&mut bulk), ending);
    assert!(bulk.starts_with(&symbols));

    let mut encoder = range::Encoder::new(params).unwrap();
    encoder.write_symbols(&symbols).unwrap();
    let code = encoder.finish();
    let cut = input.int_in_range(0..=code.len())?;
    assert!(symbols.starts_with(&decode(&code[..cut], symbols.len()).0));
    let followed = [code, draw::runs(input, 16)?].concat();
    assert_eq!(decode(&followed, symbols.len()), (symbols, Ok(())));
    Ok(())
}
