//! Measured power spectra of frames and streams.

use std::f64::consts::TAU;

use anyhow::Result;
use plotters::prelude::{IntoLogRange, SeriesLabelPosition};
use polyphase::num_complex::Complex64;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;
use rustfft::algorithm::Radix4;
use rustfft::{Fft, FftDirection};
use spectral_null::bitvec::view::BitView;
use spectral_null::{Frame, Version, encode, encode_with_version, to_samples};

use super::eight_ten::EightTen;
use super::{Figure, random_bits};
use crate::report::chart::{
    self, Axis, BLUE, Curve, GREEN, GREY, HEIGHT, ORANGE, plain, power_of_ten,
};

const LENGTH: usize = 1024;
const FRAMES: usize = 256;
const LOWEST: f64 = 1e-6;
const HIGHEST: f64 = 0.5;
const POINTS: i32 = 80;

/// The mean of |Σ xₖ·exp(−2πj·fk)|² / N in decibels, at frequencies f spaced evenly in their logarithm.
fn spectrum(words: &[Vec<f64>]) -> impl Iterator<Item = (f64, f64)> {
    (0..=POINTS).map(move |point| {
        let frequency = LOWEST * (HIGHEST / LOWEST).powf(f64::from(point) / f64::from(POINTS));
        let phasors: Vec<_> = (0..LENGTH)
            .map(|index| Complex64::cis(-TAU * frequency * index as f64))
            .collect();
        let energy = |word: &Vec<f64>| {
            let terms = phasors.iter().zip(word).map(|(phasor, sign)| phasor * sign);
            terms.sum::<Complex64>().norm_sqr()
        };
        let power = words.iter().map(energy).sum::<f64>() / (words.len() * LENGTH) as f64;
        (frequency, 10.0 * power.log10())
    })
}

pub fn power_spectra() -> Result<Figure> {
    let random = &mut SplitMix64::seed_from_u64(1998);
    let uncoded: Vec<_> = (0..FRAMES)
        .map(|_| to_samples(&random_bits(LENGTH, random)))
        .collect();
    let mut curves = vec![Curve::new("uncoded", GREY, spectrum(&uncoded))];
    for (order, colour) in [(1, GREEN), (2, ORANGE), (3, BLUE)] {
        let frame = Frame::new(order, LENGTH)?;
        let mut words = Vec::new();
        for _ in 0..FRAMES {
            let payload = random_bits(frame.payload_len(), random);
            words.push(to_samples(&frame.encode(&payload)?));
        }
        let label = format!("order {order}, {} bits", frame.payload_len());
        curves.push(Curve::new(label, colour, spectrum(&words)));
    }
    let svg = chart::svg(HEIGHT, |canvas| {
        let frequencies = (LOWEST..HIGHEST).log_scale();
        let mut plot = chart::framed(canvas).build_cartesian_2d(frequencies, -190.0..10.0)?;
        let across = Axis("frequency, in cycles a symbol", power_of_ten);
        chart::draw_axes(&mut plot, &across, &Axis("power, in dB", plain))?;
        chart::draw_curves(&mut plot, curves, SeriesLabelPosition::LowerRight)
    })?;
    Ok(Figure {
        name: "power-spectra",
        caption: format!(
            "The mean power spectrum of {FRAMES} frames of {LENGTH} symbols with seeded payloads, \
            whose sizes the legend gives. Below about 1/N, order k falls by 20k dB a decade."
        ),
        svg,
    })
}

/// The symbols of a periodogram, and the stretches of a line that are averaged.
const STRETCH: usize = 1 << 16;
const STRETCHES: usize = 16;

/// A page as a scanner gives it: white, but for lines of dark strokes.
fn page() -> Vec<u8> {
    const ROW_BYTES: usize = 216;
    let random = &mut SplitMix64::seed_from_u64(1998);
    let byte = |index: usize| {
        let is_in_text = index / ROW_BYTES % 40 < 20 && (24..192).contains(&(index % ROW_BYTES));
        let stroke = 0x0f << random.random_range(0..5);
        if is_in_text && random.random_ratio(1, 3) {
            stroke
        } else {
            0
        }
    };
    (0..STRETCH * STRETCHES / 8).map(byte).collect()
}

/// The mean periodogram of a line under a Hann window, in decibels above that of random bits.
fn line_spectrum(line: &[u8]) -> Vec<(f64, f64)> {
    const BANDS_PER_OCTAVE: f64 = 3.0;
    let samples: Vec<f64> = to_samples(line.view_bits());
    // The planner would compile all its kernels for this one power of two.
    let transform = Radix4::new(STRETCH, FftDirection::Forward);
    let window =
        |index: usize| (1.0 - (TAU * index as f64 / STRETCH as f64).cos()) / 1.5_f64.sqrt();
    let mut powers = vec![0.0; STRETCH / 2];
    for stretch in samples.chunks_exact(STRETCH).take(STRETCHES) {
        let windowed = |(index, sample): (usize, &f64)| Complex64::from(sample * window(index));
        let mut bins: Vec<_> = stretch.iter().enumerate().map(windowed).collect();
        transform.process(&mut bins);
        for (power, bin) in powers.iter_mut().zip(bins) {
            *power += bin.norm_sqr() / (STRETCH * STRETCHES) as f64;
        }
    }
    // The first bins hold what the window spreads of the mean.
    let bins: Vec<_> = (2..STRETCH / 2).collect();
    let band = |bin: usize| (BANDS_PER_OCTAVE * (bin as f64).log2()) as u32;
    let point = |bins: &[usize]| {
        let mean = |value: &dyn Fn(usize) -> f64| {
            bins.iter().map(|&bin| value(bin)).sum::<f64>() / bins.len() as f64
        };
        (
            mean(&|bin| bin as f64 / STRETCH as f64),
            10.0 * mean(&|bin| powers[bin]).log10(),
        )
    };
    bins.chunk_by(|&a, &b| band(a) == band(b))
        .map(point)
        .collect()
}

pub fn stream_spectra() -> Result<Figure> {
    let (page, frame) = (page(), Frame::new(3, LENGTH)?);
    let mut eight_ten = vec![0; page.len() / 4 * 5];
    EightTen::new().encode(&page, &mut eight_ten);
    let lines = [
        (
            "stream, version 1",
            ORANGE,
            encode_with_version(&page, &frame, Version::V1),
        ),
        ("stream, version 2", BLUE, encode(&page, &frame)),
        ("8b/10b", GREEN, eight_ten),
        ("uncoded", GREY, page),
    ];
    let curves = lines.map(|(label, colour, line)| Curve::new(label, colour, line_spectrum(&line)));
    let svg = chart::svg(HEIGHT, |canvas| {
        let frequencies = (3e-5..HIGHEST).log_scale();
        let mut plot = chart::framed(canvas).build_cartesian_2d(frequencies, -100.0..30.0)?;
        let across = Axis("frequency, in cycles a symbol", power_of_ten);
        chart::draw_axes(&mut plot, &across, &Axis("power, in dB", plain))?;
        chart::draw_curves(&mut plot, curves.into(), SeriesLabelPosition::LowerRight)
    })?;
    Ok(Figure {
        name: "stream-spectra",
        caption: format!(
            "The power spectrum of a line that carries a made-up scanned page, mostly white, in \
            frames of order 3 and {LENGTH} symbols; random bits are at 0 dB. Unscrambled, the page \
            leaves a hump above the null. 8b/10b has the wider notch, at a rate of 0.80 against 0.90."
        ),
        svg,
    })
}
