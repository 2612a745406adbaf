//! Soft Viterbi decoding beside libfec and VOLK, and the crate's other hot paths.

#[cfg(feature = "peers")]
mod libfec;
#[cfg(feature = "peers")]
mod volk;

use std::hint::black_box;

use benches::{Race, seeded};
use criterion::{Criterion, criterion_group, criterion_main};
use goppa_conv::bitvec::prelude::*;
use goppa_conv::gf_core::Gf;
use goppa_conv::{
    BinaryCode, BinaryDecoder, BinaryStreamDecoder, MdsSearch, TapOrder, Termination,
};
use rand::Rng;

const CRATE: &str = "goppa-conv";
const FRAME_BITS: usize = 8192;

/// A zero-tail frame after Gaussian noise at Eb/N0 = 4 dB, with the signals scaled to ±32.
struct Frame {
    code: BinaryCode,
    data: Vec<u8>,
    soft: Vec<i8>,
}

impl Frame {
    fn new(code: BinaryCode) -> Self {
        let mut random = seeded(2006);
        let data: Vec<_> = (0..FRAME_BITS / 8)
            .map(|_| random.next_u64() as u8)
            .collect();
        let coded = code
            .encode(data.view_bits(), Termination::ZeroTail)
            .unwrap();
        let (taken, sent) = code.rate();
        let deviation = (sent as f64 / taken as f64 / 2.0 / 10_f64.powf(0.4)).sqrt();
        let mut uniform = || (random.next_u64() as f64 + 1.0) / 2_f64.powi(64);
        let receive = |bit| {
            let noise = (-2.0 * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos();
            (32.0 * (if bit { -1.0 } else { 1.0 } + deviation * noise)).round() as i8
        };
        let soft = coded.iter().by_vals().map(receive).collect();
        Self { code, data, soft }
    }

    /// The code in the peers' spelling.
    fn rate_half(constraint_length: usize, generators: [u32; 2]) -> Self {
        Self::new(BinaryCode::new(constraint_length, &generators, TapOrder::LsbFirst).unwrap())
    }

    /// The peers' form of the soft values: 255 is a sure 1.
    #[cfg(feature = "peers")]
    fn offset_binary(&self) -> Vec<u8> {
        self.soft
            .iter()
            .map(|&value| (127 - i16::from(value)) as u8)
            .collect()
    }

    /// Makes sure that a contestant does decode this frame.
    fn check(&self, decoded: &[u8]) {
        assert_eq!(decoded.len(), self.data.len());
        let wrong: u32 = decoded
            .iter()
            .zip(&self.data)
            .map(|(got, sent)| (got ^ sent).count_ones())
            .sum();
        assert!(wrong < 40, "{wrong} wrong bits");
    }

    fn race<'a>(&self, criterion: &'a mut Criterion, task: &str) -> Race<'a> {
        let mut decoder = BinaryDecoder::new(&self.code);
        let mut decode = || {
            decoder
                .decode(black_box(&self.soft), Termination::ZeroTail)
                .unwrap()
        };
        self.check(decode().as_raw_slice());
        let mut race = Race::new(criterion, CRATE, task);
        race.ours(decode);
        race
    }
}

#[cfg_attr(
    not(feature = "peers"),
    expect(unused, reason = "only peers join the race")
)]
fn viterbi(criterion: &mut Criterion) {
    let frame = Frame::rate_half(7, [0x4f, 0x6d]);
    let mut race = frame.race(criterion, "viterbi K=7");
    #[cfg(feature = "peers")]
    {
        let symbols = frame.offset_binary();
        let mut libfec = libfec::Decoder::k7([0x4f, 0x6d], FRAME_BITS);
        frame.check(&libfec.decode(&symbols));
        race.peer("libfec", 10.0, || libfec.decode(&symbols));
        let mut volk = volk::Decoder::new([0x4f, 0x6d], FRAME_BITS);
        frame.check(&volk.decode(&symbols));
        race.peer("VOLK", 1.0, || volk.decode(&symbols));
    }
    drop(race);

    let frame = Frame::rate_half(9, [0x1af, 0x11d]);
    let mut race = frame.race(criterion, "viterbi K=9");
    #[cfg(feature = "peers")]
    {
        let symbols = frame.offset_binary();
        let mut libfec = libfec::Decoder::k9([0x1af, 0x11d], FRAME_BITS);
        frame.check(&libfec.decode(&symbols));
        let target = if benches::has_avx512() { 25.0 } else { 10.0 };
        race.peer("libfec", target, || libfec.decode(&symbols));
    }
}

fn without_peers(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group(CRATE);
    group.bench_function("spectrum K=15, ten terms, with the trellis", |bencher| {
        let build = || BinaryCode::new(15, black_box(&[0o63057, 0o44735]), TapOrder::MsbFirst);
        bencher.iter(|| build().unwrap().spectrum(10).unwrap());
    });
    let frame = Frame::new(BinaryCode::ccsds());
    group.bench_function("encode K=7", |bencher| {
        bencher.iter(|| {
            frame
                .code
                .encode(frame.data.view_bits(), Termination::ZeroTail)
        });
    });
    group.bench_function("stream K=7", |bencher| {
        let (mut decoder, mut bits) = (
            BinaryStreamDecoder::new(&frame.code, 64).unwrap(),
            BitVec::new(),
        );
        bencher.iter(|| {
            bits.clear();
            decoder.push_soft(&frame.soft, &mut bits);
        });
    });
    let punctured = BinaryCode::ieee_802_11()
        .with_puncturing("110;101".parse().unwrap())
        .unwrap();
    let short = BinaryCode::new(3, &[0o7, 0o5], TapOrder::MsbFirst).unwrap();
    for (task, code) in [
        ("viterbi K=7, rate 3/4", punctured),
        ("viterbi K=7, rate 1/3", BinaryCode::lte()),
        ("viterbi K=3", short),
    ] {
        let (mut decoder, frame) = (BinaryDecoder::new(&code), Frame::new(code));
        group.bench_function(task, |bencher| {
            bencher.iter(|| decoder.decode(&frame.soft, Termination::ZeroTail));
        });
    }
    let search = MdsSearch::new(&Gf::new(7).unwrap(), 6, 1..=2);
    group.bench_function("MDS search q=7", |bencher| {
        bencher.iter(|| search.run().unwrap());
    });
}

criterion_group!(name = all; config = benches::criterion(); targets = viterbi, without_peers);
criterion_main!(all);
