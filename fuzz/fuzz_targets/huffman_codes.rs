//! parity-huffman's codes from lengths and from text, and their bare decoders on any bits.

#![no_main]

use std::collections::BTreeMap;

use arbitrary::{Result, Unstructured};
use bitvec::prelude::*;
use fuzz::draw::{self, Bits};
use parity_huffman::{Code, CodeKind, Codeword, Decoder, Error};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});

fn check(input: &mut Unstructured) -> Result<()> {
    let code = if input.arbitrary()? {
        from_lengths(input)?
    } else {
        from_text(input.arbitrary()?)
    };
    let Some(code) = code else {
        return Ok(());
    };
    let mut words: Vec<_> = code.codewords().iter().map(Codeword::to_string).collect();
    assert_eq!(Code::from_strs(&words).as_ref(), Ok(&code));
    words.sort();
    assert!(words.is_sorted_by(|word, next| !next.starts_with(word.as_str())));

    let message = draw::runs(input, 5000)?.into_iter().zip(0..);
    let message: Vec<u32> = message
        .map(|(byte, place)| (u32::from(byte) << (place % 2)) % words.len() as u32)
        .collect();
    let mut bits = code.encode(&message).unwrap();
    assert_eq!(code.decode(&bits), Ok(message));
    if !bits.is_empty() {
        let place = input.choose_index(bits.len())?;
        let flipped = !bits[place];
        bits.set(place, flipped);
        assert!(!code.is_even() || code.decode::<u32>(&bits).is_err());
    }
    bits.extend_from_raw_slice(&draw::runs(input, 100)?);
    let skipped = input.int_in_range(0..=bits.len().min(7))?;
    check_decoders(&code, &bits[skipped..], input.arbitrary::<u16>()?.into());
    Ok(())
}

fn from_lengths(input: &mut Unstructured) -> Result<Option<Code>> {
    let kind = *input.choose(&[CodeKind::Even, CodeKind::Ordinary])?;
    let lengths: Vec<u32> = draw::runs(input, 300)?.into_iter().map(u32::from).collect();
    let code = Code::from_lengths(kind, &lengths);
    let in_range = !lengths.is_empty() && lengths.iter().all(|length| (1..=128).contains(length));
    assert_eq!(code.is_ok(), in_range && fits(kind, &lengths));
    if let Ok(code) = &code {
        assert_eq!(code.lengths(), lengths);
        assert!(kind != CodeKind::Even || code.is_even());
    }
    Ok(code.ok())
}

/// Whether each level of the tree has room for its words. Of a node's two children one is even.
fn fits(kind: CodeKind, lengths: &[u32]) -> bool {
    let mut open = 1_usize;
    (1..=128).all(|level| {
        let words = lengths.iter().filter(|&&length| length == level).count();
        let room = if kind == CodeKind::Even {
            open
        } else {
            2 * open
        };
        open = (2 * open).saturating_sub(words).min(lengths.len());
        words <= room
    })
}

fn from_text(text: &str) -> Option<Code> {
    for word in text.split(' ') {
        let is_word = word.len() <= 128 && word.bytes().all(|digit| b"01".contains(&digit));
        let printed = word.parse::<Codeword>().map(|word| word.to_string());
        assert_eq!(printed.ok().as_deref(), is_word.then_some(word));
    }
    Code::from_strs(text.split(' ')).ok()
}

fn check_decoders(code: &Code, bits: &BitSlice<u8, Msb0>, count: usize) {
    let decoder = Decoder::new(code);
    let (mut message, mut start) = (Vec::<u16>::new(), Vec::<u16>::new());
    let ending = decoder.decode_into(bits, &mut message);
    assert_eq!(
        (message.clone(), ending.clone()),
        decode_plainly(code, bits)
    );

    let used = decoder.decode_prefix(bits, count, &mut start);
    assert_eq!(start, message[..count.min(message.len())]);
    let encoded = code.encode(&start).unwrap();
    let ending = if count <= message.len() {
        Ok(())
    } else {
        ending
    };
    assert_eq!(used, ending.map(|()| encoded.len()));

    let bytes = bits.iter().by_vals().collect::<Bits>().into_vec();
    if let Ok(message) = decoder.decode_padded::<u16>(&bytes, count) {
        let mut padded = code.encode(&message).unwrap();
        padded.resize(8 * bytes.len(), false);
        assert_eq!(
            (message.len(), &padded[..]),
            (count, bytes.view_bits::<Msb0>())
        );
    }
}

/// Walks the code's tree a bit at a time.
fn decode_plainly(code: &Code, bits: &BitSlice<u8, Msb0>) -> (Vec<u16>, Result<(), Error>) {
    const ROOT: usize = 0;
    let (mut children, mut symbols) = (vec![[None; 2]], BTreeMap::new());
    for (symbol, word) in (0..).zip(code.codewords()) {
        let leaf = word.bits().fold(ROOT, |node, bit| {
            let fresh = children.len();
            children.push([None; 2]);
            *children[node][usize::from(bit)].get_or_insert(fresh)
        });
        symbols.insert(leaf, symbol);
    }
    let (mut message, mut node, mut start) = (Vec::new(), ROOT, 0);
    for (position, bit) in (0..).zip(bits.iter().by_vals()) {
        let Some(child) = children[node][usize::from(bit)] else {
            return (message, Err(Error::InvalidCodeword { start, position }));
        };
        node = child;
        if children[node] == [None; 2] {
            message.push(symbols[&node]);
            (node, start) = (ROOT, position + 1);
        }
    }
    let position = bits.len() as u64;
    let ending = (node == ROOT).then_some(());
    (
        message,
        ending.ok_or(Error::IncompleteCodeword { start, position }),
    )
}
