//! Inputs that several test files share.

#![allow(dead_code, reason = "each test file uses a part")]

use frequency_coder::{CodeKind, Error, Params};
use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

pub const CODES: [CodeKind; 2] = [CodeKind::Range, CodeKind::Prefix];

pub fn params(alphabet: u32, window_exponent: u32) -> Params {
    let default = Params::new(alphabet).unwrap();
    default.with_window_exponent(window_exponent).unwrap()
}

/// Random words that depend on `seed` alone.
pub fn split_mix(seed: u64) -> impl FnMut() -> u64 {
    let mut random = SplitMix64::seed_from_u64(seed);
    move || random.next_u64()
}

/// The Zipf source: rank `k` has the weight `⌊2⁴⁰ / (k + 1)⌋` and is the symbol
/// `2654435761·k mod n`.
pub fn zipf(alphabet: u32, count: usize, seed: u64) -> Vec<u32> {
    let alphabet = u64::from(alphabet);
    let mut running = vec![0];
    for rank in 0..alphabet {
        running.push(running[rank as usize] + (1 << 40) / (rank + 1));
    }
    let points = std::iter::repeat_with(split_mix(seed)).take(count);
    points
        .map(|point| point % running[alphabet as usize])
        .map(|point| running[1..].partition_point(|&weight| weight <= point) as u64)
        .map(|rank| (rank * 2_654_435_761 % alphabet) as u32)
        .collect()
}

/// The crate's error inside an I/O error.
pub fn cause(error: std::io::Error) -> Error {
    error.downcast().unwrap()
}

/// A container of any parts, each followed by its right CRC.
pub fn with_crcs(parts: &[&[u8]]) -> Vec<u8> {
    let mut crc = crc32fast::Hasher::new();
    let mut container = Vec::new();
    for &part in parts {
        crc.update(part);
        container.extend(part);
        container.extend(crc.clone().finalize().to_le_bytes());
    }
    container
}

pub fn header(code: u8, window_exponent: u8, alphabet: u32) -> Vec<u8> {
    let fields = [1, code, window_exponent];
    [&b"\x89FRQ"[..], &fields, &alphabet.to_le_bytes()].concat()
}

pub fn head(symbols: u32, body_len: usize) -> Vec<u8> {
    [symbols, body_len as u32].map(u32::to_le_bytes).concat()
}
