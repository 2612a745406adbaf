//! Inputs, moments by their definition, and made-up containers.

#![allow(dead_code, reason = "each test file uses a part")]

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use spectral_null::bitvec::prelude::*;
use spectral_null::{Error, Frame};

pub type Word = BitVec<u8, Msb0>;

pub fn random_bytes(count: usize, seed: u64) -> Vec<u8> {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    let mut bytes = vec![0; count];
    TestRng::from_seed(RngAlgorithm::ChaCha, &key).fill_bytes(&mut bytes);
    bytes
}

fn first_bits(bytes: Vec<u8>, len: usize) -> Word {
    let mut word = Word::from_vec(bytes);
    word.truncate(len);
    word
}

pub fn random_word(len: usize, seed: u64) -> Word {
    first_bits(random_bytes(len.div_ceil(8), seed), len)
}

/// Both constant words, both alternating ones, and a random one.
pub fn assorted_words(len: usize) -> [Word; 5] {
    let repeated = |byte| first_bits(vec![byte; len.div_ceil(8)], len);
    [
        repeated(0x00),
        repeated(0xff),
        repeated(0x55),
        repeated(0xaa),
        random_word(len, len as u64),
    ]
}

/// The word whose bits spell `number`, most significant first.
pub fn numbered_word(len: usize, number: u32) -> Word {
    (0..len)
        .rev()
        .map(|place| number >> place & 1 == 1)
        .collect()
}

/// Whether `(z − 1)^order` divides the word's polynomial: each running sum is one division.
pub fn has_null(word: &Word, order: u32) -> bool {
    let mut sums = [0_i128; 3];
    let bytes = word.as_raw_slice();
    for position in 0..word.len() {
        sums[0] += 2 * i128::from(bytes[position / 8] >> (7 - position % 8) & 1) - 1;
        sums[1] += sums[0];
        sums[2] += sums[1];
    }
    sums[..order as usize].iter().all(|&sum| sum == 0)
}

pub fn flipped(word: &Word, places: &[usize]) -> Word {
    let mut word = word.clone();
    for &place in places {
        word.as_raw_mut_slice()[place / 8] ^= 0x80 >> (place % 8);
    }
    word
}

pub fn parse(signs: &str) -> Word {
    let bit = |sign| match sign {
        '+' => true,
        '-' => false,
        _ => panic!("{sign:?} is not a sign"),
    };
    signs.chars().map(bit).collect()
}

/// A frame around the given bytes and zeros.
pub fn framed(frame: &Frame, bytes: &[u8]) -> Vec<u8> {
    let mut payload = Word::from_slice(bytes);
    payload.resize(frame.payload_len(), false);
    frame.encode(&payload).unwrap().into_vec()
}

/// A header as the format's description gives it.
pub fn header(version: u8, kind: u8, length: u32) -> Vec<u8> {
    let mut fields = [&[version, kind][..], &length.to_be_bytes()].concat();
    fields.extend(crc32fast::hash(&fields).to_be_bytes());
    [
        vec![0x8e, 0x6a, 0x5d, 0x13],
        framed(&Frame::new(3, 224).unwrap(), &fields),
    ]
    .concat()
}

/// The crate's error inside an I/O error.
pub fn cause(error: &std::io::Error) -> Error {
    error
        .get_ref()
        .unwrap()
        .downcast_ref::<Error>()
        .unwrap()
        .clone()
}
