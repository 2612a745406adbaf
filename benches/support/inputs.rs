//! Inputs that are the same in every run.

use std::fs::File;
use std::io::Read;

use flate2::read::GzDecoder;
use rand::SeedableRng;
use rand_xoshiro::SplitMix64;

/// The first 8 MiB of the GCIDE dictionary.
///
/// # Panics
/// If Debian's `dict-gcide` is not installed.
pub fn english_text() -> Vec<u8> {
    let file = File::open("/usr/share/dictd/gcide.dict.dz").expect("install Debian's dict-gcide");
    let mut text = vec![0; 8 << 20];
    GzDecoder::new(file)
        .read_exact(&mut text)
        .expect("the dictionary is a gzip file of more than 8 MiB");
    text
}

/// Random bits that depend on `seed` alone.
pub fn seeded(seed: u64) -> SplitMix64 {
    SplitMix64::seed_from_u64(seed)
}
