//! What an even code costs on English text, and how soon it notices a flipped bit. Nothing here
//! is timed, so every run prints the same.

use benches::seeded;
use parity_huffman::{CodeKind, Decoder, Error, byte_counts, compress_with, even};
use rand::Rng;

const BLOCKS: usize = 100;
const FLIPS_PER_BLOCK: usize = 20;

pub fn report(text: &[u8]) {
    let size = |kind| compress_with(text, kind).len() as f64;
    let extra = 100.0 * (size(CodeKind::Even) / size(CodeKind::Ordinary) - 1.0);
    println!("container of even codes over that of ordinary codes: {extra:+.2}%");
    for kibibytes in [4, 64] {
        let mut random = seeded(2005);
        let blocks = text.chunks(kibibytes << 10).take(BLOCKS);
        let mut delays: Vec<_> = blocks.flat_map(|b| delays(b, &mut random)).collect();
        delays.sort_unstable();
        let [median, ninth_decile] = [5, 9].map(|tenths| delays[delays.len() * tenths / 10]);
        println!(
            "bits from a flip to its detection in {kibibytes} KiB: median {median}, 90% within {ninth_decile}"
        );
    }
}

/// The delays of single flips under the optimal even code for the bytes that `block` has.
fn delays(block: &[u8], random: &mut impl Rng) -> [u64; FLIPS_PER_BLOCK] {
    let counts = byte_counts(block);
    let present: Vec<u8> = (0..=255)
        .filter(|&byte| counts[usize::from(byte)] > 0)
        .collect();
    let weights: Vec<_> = present
        .iter()
        .map(|&byte| counts[usize::from(byte)])
        .collect();
    let rank = |byte: &u8| present.binary_search(byte).unwrap() as u8;
    let code = even::optimal(&weights).unwrap();
    let sent = code
        .encode(&block.iter().map(rank).collect::<Vec<_>>())
        .unwrap();
    let decoder = Decoder::new(&code);
    std::array::from_fn(|_| {
        let flip = random.next_u64() % sent.len() as u64;
        let mut received = sent.clone();
        received.set(flip as usize, !sent[flip as usize]);
        match decoder.decode::<u8>(&received) {
            Err(
                Error::InvalidCodeword { position, .. }
                | Error::IncompleteCodeword { position, .. },
            ) => position - flip,
            _ => panic!("the flip of bit {flip} went unnoticed"),
        }
    })
}
