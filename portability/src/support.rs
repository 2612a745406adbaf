//! Seeded inputs, and the printing of results.

use std::fmt::Debug;

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Prints one line: the value, or the start and the checksum of a long one.
pub fn show(label: &str, value: impl Debug) {
    let text = format!("{value:?}");
    let start: String = text.replace('\n', " ").chars().take(100).collect();
    let checksum = crc32fast::hash(text.as_bytes());
    crate::host::print(&format!("{label}: {start} [{checksum:08x}]"));
}

/// A linear congruential generator, with the multiplier of Knuth's MMIX.
#[derive(Default)]
pub struct Random(u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        ((u128::from(self.0) * u128::from(bound)) >> 64) as u64
    }

    pub fn list(&mut self, len: usize, bound: u64) -> Vec<u64> {
        (0..len).map(|_| self.below(bound)).collect()
    }

    pub fn digits(&mut self, len: usize, bound: u64) -> Vec<u8> {
        (0..len).map(|_| self.below(bound) as u8).collect()
    }

    /// Values of up to `bits` bits, in which every length is as likely.
    pub fn skewed(&mut self, len: usize, bits: u64) -> Vec<u32> {
        let value = |_| {
            let length = 1 + self.below(bits);
            self.below(1 << length) as u32
        };
        (0..len).map(value).collect()
    }
}
