//! Simulated bit error rates of Viterbi decoding.

use anyhow::Result;
use goppa_conv::bitvec::prelude::*;
use goppa_conv::{BinaryCode, BinaryDecoder, TapOrder, Termination};
use plotters::prelude::{IntoLogRange, SeriesLabelPosition};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::SplitMix64;
use rayon::prelude::*;

use super::{Figure, random_bits};
use crate::report::chart::{
    self, Axis, BLUE, Curve, GREEN, GREY, HEIGHT, ORANGE, PURPLE, plain, power_of_ten,
};

const FRAME_BITS: usize = 8192;
const MAX_FRAMES: usize = 1000;
const ENOUGH_ERRORS: usize = 2000;
/// A rate from fewer is mostly chance, and ends its curve.
const FEWEST_ERRORS: usize = 100;
const MAX_DECIBELS: i32 = 8;
/// The soft value of a clean symbol.
const AMPLITUDE: f64 = 32.0;

enum Link {
    Uncoded,
    Soft(BinaryCode),
    Hard(BinaryCode),
}

/// BPSK in white Gaussian noise.
struct Channel {
    deviation: f64,
    random: SplitMix64,
}

impl Channel {
    fn send(&mut self, bits: &BitSlice<u8, Msb0>) -> Vec<f64> {
        let receive = |bit| {
            let noise: f64 = self.random.sample(StandardNormal);
            self.deviation * noise + if bit { -1.0 } else { 1.0 }
        };
        bits.iter().by_vals().map(receive).collect()
    }
}

impl Link {
    fn rate(&self) -> f64 {
        match self {
            Self::Uncoded => 1.0,
            Self::Soft(code) | Self::Hard(code) => {
                let (inputs, outputs) = code.rate();
                inputs as f64 / outputs as f64
            }
        }
    }

    fn carry(&self, bits: &BitSlice<u8, Msb0>, channel: &mut Channel) -> Result<BitVec<u8, Msb0>> {
        let (code, quantize): (_, fn(f64) -> f64) = match self {
            Self::Uncoded => {
                return Ok(channel
                    .send(bits)
                    .iter()
                    .map(|&level| level < 0.0)
                    .collect());
            }
            Self::Soft(code) => (code, |level| (AMPLITUDE * level).round()),
            Self::Hard(code) => (code, f64::signum),
        };
        let levels = channel.send(&code.encode(bits, Termination::ZeroTail)?);
        let soft: Vec<_> = levels.iter().map(|&level| quantize(level) as i8).collect();
        Ok(BinaryDecoder::new(code).decode(&soft, Termination::ZeroTail)?)
    }

    fn error_rate(&self, decibels: f64) -> Result<Option<f64>> {
        let symbol_energy = self.rate() * 10_f64.powf(decibels / 10.0);
        let mut channel = Channel {
            deviation: (2.0 * symbol_energy).sqrt().recip(),
            random: SplitMix64::seed_from_u64(2006),
        };
        let (mut frames, mut errors) = (0, 0);
        while frames < MAX_FRAMES && errors < ENOUGH_ERRORS {
            let sent = random_bits(FRAME_BITS, &mut channel.random);
            errors += (self.carry(&sent, &mut channel)? ^ sent).count_ones();
            frames += 1;
        }
        Ok((errors >= FEWEST_ERRORS).then(|| errors as f64 / (frames * FRAME_BITS) as f64))
    }

    fn points(&self) -> Result<Vec<(f64, f64)>> {
        let mut points = Vec::new();
        for decibels in (0..=2 * MAX_DECIBELS).map(|halves| f64::from(halves) / 2.0) {
            let Some(rate) = self.error_rate(decibels)? else {
                break;
            };
            points.push((decibels, rate));
        }
        Ok(points)
    }
}

pub fn bit_error_rates() -> Result<Figure> {
    let short = BinaryCode::new(7, &[0o171, 0o133], TapOrder::MsbFirst)?;
    let long = BinaryCode::new(9, &[0o753, 0o561], TapOrder::MsbFirst)?;
    let punctured = short.clone().with_puncturing("101;110".parse()?)?;
    let links = [
        ("uncoded", GREY, Link::Uncoded),
        ("K = 7, hard", PURPLE, Link::Hard(short.clone())),
        ("K = 7, rate 3/4", GREEN, Link::Soft(punctured)),
        ("K = 7", BLUE, Link::Soft(short)),
        ("K = 9", ORANGE, Link::Soft(long)),
    ];
    let curves = links
        .into_par_iter()
        .map(|(label, colour, link)| Ok(Curve::new(label, colour, link.points()?)))
        .collect::<Result<_>>()?;
    let svg = chart::svg(HEIGHT, |canvas| {
        let decibels = 0.0..f64::from(MAX_DECIBELS);
        let rates = (1e-5..1.0).log_scale();
        let mut plot = chart::framed(canvas).build_cartesian_2d(decibels, rates)?;
        let up = Axis("bit error rate", power_of_ten);
        chart::draw_axes(&mut plot, &Axis("Eb/N₀, in dB", plain), &up)?;
        chart::draw_curves(&mut plot, curves, SeriesLabelPosition::UpperRight)
    })?;
    Ok(Figure {
        name: "bit-error-rates",
        caption: format!(
            "Viterbi decoding of the codes (171, 133) and (753, 561) over BPSK in seeded Gaussian \
            noise, at rate 1/2 and with 8-bit soft values unless stated. Frames have {FRAME_BITS} \
            bits, and each point rests on at least {FEWEST_ERRORS} errors."
        ),
        svg,
    })
}
