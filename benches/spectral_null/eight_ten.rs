//! A table-driven 8b/10b code (Widmer and Franaszek, 1983), with packed output like ours.

/// The 5b/6b and 3b/4b blocks for a negative running disparity.
const SIX: [u16; 32] = [
    0o47, 0o35, 0o55, 0o61, 0o65, 0o51, 0o31, 0o70, 0o71, 0o45, 0o25, 0o64, 0o15, 0o54, 0o34, 0o27,
    0o33, 0o43, 0o23, 0o62, 0o13, 0o52, 0o32, 0o72, 0o63, 0o46, 0o26, 0o66, 0o16, 0o56, 0o36, 0o53,
];
const FOUR: [u16; 8] = [
    0b1011, 0b1001, 0b0101, 0b1100, 0b1101, 0b1010, 0b0110, 0b1110,
];

/// Marks a ten-bit word that is no codeword.
const INVALID: u16 = 0x100;

pub struct EightTen {
    /// By running disparity, then byte.
    words: [[u16; 256]; 2],
    /// Whether a byte flips the disparity. Kept apart, so that no lookup waits for another.
    flips: [u8; 256],
    bytes: [u16; 1024],
}

fn word(byte: usize, positive: bool) -> u16 {
    let (low, high) = (byte & 31, byte >> 5);
    let unbalanced = SIX[low].count_ones() != 3;
    let six = SIX[low]
        ^ if positive && (unbalanced || low == 7) {
            0o77
        } else {
            0
        };
    let positive = positive != unbalanced;
    let would_run = if positive { [11, 13, 14] } else { [17, 18, 20] }.contains(&low);
    let four = if high == 7 && would_run {
        0b0111
    } else {
        FOUR[high]
    };
    let invert = positive && (four.count_ones() != 2 || high == 3);
    six << 4 | (four ^ if invert { 0b1111 } else { 0 })
}

impl EightTen {
    pub fn new() -> Self {
        let words = [false, true].map(|positive| std::array::from_fn(|byte| word(byte, positive)));
        let mut bytes = [INVALID; 1024];
        for (byte, &word) in words.iter().flat_map(|words| (0..).zip(words)) {
            bytes[usize::from(word)] = byte;
        }
        let flips = words[0].map(|word| u8::from(word.count_ones() != 5));
        Self {
            words,
            flips,
            bytes,
        }
    }

    /// Four bytes become five.
    pub fn encode(&self, data: &[u8], line: &mut [u8]) {
        let mut disparity = 0;
        for (bytes, output) in data
            .as_chunks::<4>()
            .0
            .iter()
            .zip(line.as_chunks_mut::<5>().0)
        {
            let mut packed = 0;
            for &byte in bytes {
                packed = packed << 10 | u64::from(self.words[disparity & 1][usize::from(byte)]);
                disparity ^= usize::from(self.flips[usize::from(byte)]);
            }
            output[0] = (packed >> 32) as u8;
            output[1..].copy_from_slice(&(packed as u32).to_be_bytes());
        }
    }

    /// Whether every word was a codeword; the disparity is not checked.
    pub fn decode(&self, line: &[u8], data: &mut [u8]) -> bool {
        let mut seen = 0;
        for (&[first, rest @ ..], bytes) in line
            .as_chunks::<5>()
            .0
            .iter()
            .zip(data.as_chunks_mut::<4>().0)
        {
            let packed = u64::from(first) << 32 | u64::from(u32::from_be_bytes(rest));
            for (byte, shift) in bytes.iter_mut().zip([30, 20, 10, 0]) {
                let entry = self.bytes[(packed >> shift) as usize & 1023];
                seen |= entry;
                *byte = entry as u8;
            }
        }
        seen & INVALID == 0
    }
}
