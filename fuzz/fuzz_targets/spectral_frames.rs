//! spectral-null's frames and blocks, on codewords with flips and on other spectral-null words.

#![no_main]

use std::collections::BTreeSet;

use arbitrary::{Result, Unstructured};
use fuzz::draw::{self, Bits};
use spectral_null::{Block, Codec, Counters, Error, Frame, FrameKind, is_spectral_null};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});

fn check(input: &mut Unstructured) -> Result<()> {
    let length = input.int_in_range(0..=1400)?;
    if input.ratio(1, 5)? {
        return Block::new(length).map_or(Ok(()), |block| check_block(&block, input));
    }
    let kind = *input.choose(FrameKind::ALL)?;
    assert_eq!(kind.to_string().parse(), Ok(kind));
    Frame::with_kind(kind, length).map_or(Ok(()), |frame| check_frame(&frame, input))
}

fn check_frame(frame: &Frame, input: &mut Unstructured) -> Result<()> {
    let order = frame.order() as usize;
    let payload = draw::bits(input, frame.payload_len())?;
    let codeword = frame.encode(&payload).unwrap();
    assert!(is_spectral_null(&codeword, frame.order()));

    let flips = draw::list(input, 6, |input| input.choose_index(frame.length()))?;
    let flips = BTreeSet::from_iter(flips);
    let mut received = codeword.clone();
    for &place in &flips {
        received.set(place, !codeword[place]);
    }
    let decoded = frame.decode(&received);
    if flips.len() < order {
        let decoded = decoded.unwrap();
        assert_eq!(
            (&decoded.payload, decoded.corrected),
            (&payload, flips.len())
        );
    } else if flips.len() == order {
        assert!(decoded.is_err());
    }
    if (1..2 * order).contains(&flips.len()) {
        assert!(frame.decode_exact(&received).is_err());
    }

    // A codec that has just met a strange word must still decode the next one.
    let mut codec = Codec::new(frame);
    let strange = disguise(codeword.clone(), frame.order(), input)?;
    let decoded = frame.decode_exact(&strange);
    assert!(!matches!(decoded, Err(Error::Damaged { .. })));
    assert!(decoded.iter().all(|bits| bits.len() == payload.len()));
    assert_eq!(codec.decode_exact(&strange).map(Bits::from), decoded);
    assert_eq!(codec.decode_exact(&codeword).unwrap(), payload);

    let noise = draw::bits(input, frame.length())?;
    let is_damaged = matches!(frame.decode_exact(&noise), Err(Error::Damaged { .. }));
    assert_eq!(is_damaged, !is_spectral_null(&noise, frame.order()));
    let corrected = frame.decode(&noise).map(|decoded| decoded.corrected);
    assert!(corrected.iter().all(|&flips| flips < order));
    Ok(())
}

fn check_block(block: &Block, input: &mut Unstructured) -> Result<()> {
    let mut balanced = draw::bits(input, block.input_len())?;
    let mut place = 0;
    while 2 * balanced.count_ones() != balanced.len() {
        let flipped = !balanced[place];
        balanced.set(place, flipped);
        place += 1;
    }
    let (word, counters) = block.encode(&balanced).unwrap();
    assert!(is_spectral_null(&word, 3));
    assert_eq!(block.decode(&word, counters), Ok(balanced));

    let counters = Counters {
        shifts: input.int_in_range(0..=block.length())?,
        exchanges: input.int_in_range(0..=block.length())?,
    };
    match block.decode(&disguise(word, 3, input)?, counters) {
        Ok(bits) => assert_eq!(2 * bits.count_ones(), block.input_len()),
        Err(error) => assert!(matches!(error, Error::NotACodeword { .. })),
    }
    Ok(())
}

/// Another word whose moments are zero, so that it gets past the decoder's first check.
///
/// The Thue–Morse word of 2^order symbols has zero moments at any start and stride, so wherever it
/// or its negative stands it can be negated.
fn disguise(mut word: Bits, order: u32, input: &mut Unstructured) -> Result<Bits> {
    if input.arbitrary()? {
        word.reverse();
    }
    if input.arbitrary()? {
        word = !word;
    }
    for _ in 0..input.int_in_range(0..=8)? {
        let stride = input.int_in_range(1..=64)?;
        let places =
            |start: usize| (0..1_usize << order).map(move |step| (step, start + step * stride));
        let starts =
            input.choose_index(word.len())?..word.len().saturating_sub(((1 << order) - 1) * stride);
        let found = starts.into_iter().find(|&start| {
            places(start)
                .all(|(step, place)| (word[place] != word[start]) == (step.count_ones() % 2 == 1))
        });
        for (_, place) in found.into_iter().flat_map(places) {
            let flipped = !word[place];
            word.set(place, flipped);
        }
    }
    Ok(word)
}
