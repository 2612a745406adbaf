//! Inputs that are the same in every run.

use std::fs::File;
use std::io::Read;

use flate2::read::GzDecoder;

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

/// The generator of Steele, Lea and Flood (2014), with its state as the seed.
#[derive(Clone, Debug)]
pub struct SplitMix64(pub u64);

impl SplitMix64 {
    /// The next 64 random bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }
}
