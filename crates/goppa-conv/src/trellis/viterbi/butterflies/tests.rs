//! Every SIMD level against the plain kernel, whose sums are checked for overflow, and that
//! against the general algorithm.

use super::*;
use crate::trellis::viterbi::{Paths, Ratios};
use crate::{BinaryCode, TapOrder, Termination};

struct Random(u64);

impl Random {
    fn next_u32(&mut self) -> u32 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 32) as u32
    }
}

fn levels() -> Vec<Level> {
    let best = Level::try_detect().unwrap_or(Level::baseline());
    let mut levels = vec![best];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(
        [
            best.as_avx2().map(Level::Avx2),
            best.as_sse4_2().map(Level::Sse4_2),
        ]
        .into_iter()
        .flatten(),
    );
    levels.push(Level::baseline());
    levels
}

/// Noise, noise at the limits, and the inputs that drive costs furthest apart.
fn signals(random: &mut Random, length: usize) -> [Vec<i8>; 4] {
    let noise: Vec<_> = (0..length).map(|_| random.next_u32() as i8).collect();
    let clipped = noise
        .iter()
        .map(|&value| if value < 0 { i8::MIN } else { i8::MAX })
        .collect();
    [noise, clipped, vec![i8::MIN; length], vec![i8::MAX; length]]
}

fn correlation(trellis: &Trellis, inputs: &[Symbol], soft: &[i8], termination: Termination) -> i64 {
    let frame = trellis.encode(inputs, termination).unwrap();
    frame
        .iter()
        .zip(soft)
        .map(|(&bit, &value)| i64::from(value) * (1 - 2 * i64::from(bit)))
        .sum()
}

fn compare(trellis: &Trellis, soft: &[i8], termination: Termination) {
    let decode = |level| {
        let (mut engine, mut inputs) = (Butterflies::new(trellis, level).unwrap(), Vec::new());
        engine.decode(soft, termination, &mut inputs).unwrap();
        (inputs, engine.costs, engine.offset, engine.decisions)
    };
    let plain = decode(None);
    for level in levels() {
        assert!(
            decode(Some(level)) == plain,
            "{level:?}, {trellis:?}, {termination:?}"
        );
    }
    let mut general = Vec::new();
    Paths::<Ratios<i8>>::new(trellis)
        .decode(soft, termination, &mut general)
        .unwrap();
    assert_eq!(
        correlation(trellis, &plain.0, soft, termination),
        correlation(trellis, &general, soft, termination),
        "{trellis:?}, {termination:?}"
    );
}

#[test]
fn every_level_is_identical_on_every_shape() {
    let mut random = Random(1);
    for (length, outputs) in
        (2..=11).flat_map(|length| [1, 2, 3, 4, 7].map(|outputs| (length, outputs)))
    {
        for end_taps in [1, 1 | 1 << (length - 1)] {
            let taps = |_| random.next_u32() >> (32 - length) | end_taps;
            let generators: Vec<_> = (0..outputs).map(taps).collect();
            let inverted: Vec<_> = (0..outputs).map(|_| random.next_u32() & 1 == 1).collect();
            let code = BinaryCode::new(length, &generators, TapOrder::LsbFirst).unwrap();
            let trellis = code.with_inversion(&inverted).unwrap().trellis;
            for soft in signals(&mut random, 131 * outputs) {
                compare(&trellis, &soft, Termination::ZeroTail);
                compare(&trellis, &soft[..3 * outputs], Termination::Truncated);
                if length <= 7 {
                    compare(&trellis, &soft[..3 * outputs], Termination::TailBiting);
                    compare(&trellis, &soft[..20 * outputs], Termination::TailBiting);
                }
            }
        }
    }
}

#[test]
fn long_saturated_frames_do_not_overflow() {
    let mut random = Random(1);
    for soft in signals(&mut random, 2 * 70_000) {
        compare(&BinaryCode::ccsds().trellis, &soft, Termination::ZeroTail);
    }
}

#[test]
fn the_widest_codes_fit_and_wider_ones_are_declined() {
    let mut random = Random(1);
    let trellis = |outputs| {
        BinaryCode::new(6, &vec![0o77; outputs], TapOrder::MsbFirst)
            .unwrap()
            .trellis
    };
    for soft in signals(&mut random, 17 * 60) {
        compare(&trellis(17), &soft, Termination::Truncated);
    }
    assert!(Butterflies::new(&trellis(18), None).is_none());
}
