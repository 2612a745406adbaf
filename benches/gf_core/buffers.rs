//! Whole buffers times constants, beside ISA-L and GF-Complete. Both sides work on buffers that
//! start on cache lines: the peers' best case.

use std::hint::black_box;

use benches::Race;
use criterion::Criterion;
use gf_core::{Field, FiniteField, Gf, Gf256, Ring};

use crate::inputs::{CRATE, elements, numbers};
#[cfg(feature = "peers")]
use crate::{gf_complete, isal};

pub fn run(criterion: &mut Criterion) {
    multiply_add(criterion);
    encode(criterion);
    multiply_add_words(criterion);
}

/// Enough for [`aligned`] to find `len` in.
fn bytes(len: usize) -> Vec<u8> {
    let numbers = numbers(1, len + 64, 256).into_iter();
    numbers.map(|byte| byte as u8).collect()
}

fn aligned<T>(room: &mut [T], len: usize) -> &mut [T] {
    let start = room.as_ptr().align_offset(64);
    &mut room[start..][..len]
}

fn multiply_add(criterion: &mut Criterion) {
    const FACTOR: u8 = 0xa7;
    let field = Gf256::new();
    // The targets are with GFNI, and with the shuffles that both sides use in AVX2.
    for (name, len, targets) in [
        ("4 KiB", 4 << 10, [1.1, 0.85]),
        ("64 KiB", 64 << 10, [1.0, 1.0]),
        ("1 MiB", 1 << 20, [0.8, 0.8]),
    ] {
        let mut room = bytes(2 * len);
        let (sum, source) = aligned(&mut room, 2 * len).split_at_mut(len);
        let mut race = Race::new(criterion, CRATE, &format!("GF(256) multiply-add, {name}"));
        race.ours(|| field.add_scaled(black_box(sum), &black_box(FACTOR), source));
        #[cfg(feature = "peers")]
        race.peer(
            "ISA-L",
            targets[usize::from(isal::is_avx2())],
            isal::multiply_add(sum, FACTOR, source),
        );
        black_box(targets);
    }
}

/// Four parity shards from ten of data, by a Cauchy matrix. Ours clears the parity first.
fn encode(criterion: &mut Criterion) {
    const SHARD: usize = 64 << 10;
    let field = Gf256::new();
    let places = (10..14).flat_map(|row| (0..10).map(move |col| row ^ col));
    let factors: Vec<u8> = places.map(|sum| field.inv(&sum).unwrap()).collect();
    let mut room = bytes(14 * SHARD);
    let (data, parity) = aligned(&mut room, 14 * SHARD).split_at_mut(10 * SHARD);
    let data: Vec<_> = data.chunks(SHARD).collect();
    let mut parity: Vec<_> = parity.chunks_mut(SHARD).collect();
    let mut race = Race::new(criterion, CRATE, "GF(256) encoding 10 + 4, 64 KiB");
    race.ours(|| {
        for shard in &mut parity {
            shard.fill(0);
        }
        field.add_combinations(black_box(&mut parity), &factors, &data);
    });
    #[cfg(feature = "peers")]
    race.peer("ISA-L", 1.0, isal::encode(&mut parity, &factors, &data));
}

/// The same elements on both sides: two bytes each for GF-Complete, and eight for us.
fn multiply_add_words(criterion: &mut Criterion) {
    const FACTOR: u16 = 0xa7c5;
    let modulus: Vec<u64> = (0..=16).map(|power| 0x1100b >> power & 1).collect();
    let field = Gf::with_modulus(2, &modulus).unwrap();
    let factor = field.from_int(FACTOR.into()).unwrap();
    for len in [1 << 11, 1 << 15, 1 << 19] {
        let mut room = elements(&field, &numbers(1, 2 * len + 64, 1 << 16));
        let (sum, source) = aligned(&mut room, 2 * len).split_at_mut(len);
        let task = format!("GF(2^16) multiply-add, {len} elements");
        let mut race = Race::new(criterion, CRATE, &task);
        race.ours(|| field.add_scaled(black_box(sum), &black_box(factor), source));
        #[cfg(feature = "peers")]
        {
            let number = |element| field.to_int(element) as u16;
            let mut room = vec![0; 2 * len + 64];
            let words = aligned(&mut room, 2 * len);
            words.copy_from_slice(&sum.iter().chain(&*source).map(number).collect::<Vec<_>>());
            let (their_sum, their_source) = words.split_at_mut(len);
            let mut expected = sum.to_vec();
            field.add_scaled(&mut expected, &factor, source);
            gf_complete::multiply_add(their_sum, FACTOR, their_source);
            assert!(expected.iter().map(number).eq(their_sum.iter().copied()));
            race.peer("GF-Complete", 0.5, || {
                gf_complete::multiply_add(their_sum, FACTOR, their_source);
            });
        }
    }
}
