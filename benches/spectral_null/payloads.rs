//! Random payloads, and a search for the slowest one.

use std::hint::black_box;
use std::time::{Duration, Instant};

use benches::seeded;
use rand::Rng;
use spectral_null::bitvec::prelude::*;
use spectral_null::{Codec, Frame};

pub type Word = BitVec<u8, Msb0>;

pub fn random(frame: &Frame, count: usize) -> Vec<Word> {
    let mut random = seeded(1998);
    let payload = |_| {
        let limbs =
            (0..frame.payload_len().div_ceil(64)).flat_map(|_| random.next_u64().to_le_bytes());
        let mut word = Word::from_vec(limbs.collect());
        word.truncate(frame.payload_len());
        word
    };
    (0..count).map(payload).collect()
}

/// Starts from the slowest of some periodic and random payloads, and keeps every random edit that
/// makes it slower still.
pub fn slowest(frame: &Frame) -> Word {
    const EDITS: usize = 4000;
    let (len, mut codec) = (frame.payload_len(), Codec::new(frame));
    let mut time = |payload: &Word| -> Duration {
        let once = |_| {
            let start = Instant::now();
            black_box(codec.encode(payload).unwrap());
            start.elapsed()
        };
        (0..3).map(once).min().unwrap()
    };

    let square_wave = |run: usize| (0..len).map(|place| place / run % 2 == 1).collect::<Word>();
    let runs = (1..=16).chain((1..=8).map(|parts| len / parts));
    let starts = runs
        .map(square_wave)
        .flat_map(|word| [!word.clone(), word])
        .chain(random(frame, 100));
    let mut slowest = starts.max_by_key(&mut time).unwrap();

    let mut random = seeded(3);
    let mut below = |limit: usize| random.next_u64() as usize % limit;
    for _ in 0..EDITS {
        let mut edited = slowest.clone();
        let scale = len >> below(len.ilog2() as usize);
        let (start, span) = (below(len), 1 + below(scale));
        let part = &mut edited[start..len.min(start + span)];
        match below(3) {
            0 => part.shift_start(1),
            1 => _ = !part,
            _ => part
                .chunks_mut(64)
                .for_each(|chunk| chunk.store_be(0x5555_5555_5555_5555_u64)),
        }
        if time(&edited) > time(&slowest) {
            slowest = edited;
        }
    }
    slowest
}
