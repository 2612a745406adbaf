//! Measured power spectra of frames.

use std::f64::consts::TAU;

use anyhow::Result;
use plotters::prelude::{IntoLogRange, SeriesLabelPosition};
use polyphase::num_complex::Complex64;
use rand::SeedableRng;
use rand_xoshiro::SplitMix64;
use spectral_null::{Frame, to_samples};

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
