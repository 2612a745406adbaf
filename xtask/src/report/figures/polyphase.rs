//! Correlations and ambiguity of generalized chirp-like sequences.

use anyhow::Result;
use plotters::prelude::{
    ChartBuilder, Color, SeriesLabelPosition, SurfaceSeries, Text, ViridisRGB,
};
use polyphase::num_complex::Complex64;
use polyphase::{Sequence, aperiodic_ambiguity, gcl, periodic_correlation};

use super::Figure;
use crate::report::chart::{self, Axis, BLUE, Curve, FAINT, FONT, GREEN, HEIGHT, ORANGE, plain};

/// The samples of a GCL sequence whose modulator has these `phases`, in twelfths of a turn.
fn samples(length: u64, root: i64, phases: &[u64]) -> Result<Vec<Complex64>> {
    let modulator = Sequence::from_phases(12, phases)?;
    Ok(gcl(length, root, 0, &modulator)?.to_vec()?)
}

pub fn correlations() -> Result<Figure> {
    const LENGTH: u64 = 63;
    let reference = samples(LENGTH, 1, &[0, 5, 2])?;
    let reach = LENGTH as i64 / 2;
    let curve = |label, colour, other: &[Complex64]| -> Result<Curve> {
        let lobes = periodic_correlation(other, &reference)?;
        let point = |lag: i64| {
            let lobe = lobes[lag.rem_euclid(LENGTH as i64) as usize];
            (lag as f64, lobe.norm())
        };
        Ok(Curve::new(label, colour, (-reach..=reach).map(point)))
    };
    let curves = vec![
        curve("with root 8", GREEN, &samples(LENGTH, 8, &[0, 1, 7])?)?,
        curve("with root 2", ORANGE, &samples(LENGTH, 2, &[0, 1, 7])?)?,
        curve("with itself", BLUE, &reference)?,
    ];
    let svg = chart::svg(HEIGHT, |canvas| {
        let (lags, top) = (-reach as f64..reach as f64, LENGTH as f64 + 2.0);
        let mut plot = chart::framed(canvas).build_cartesian_2d(lags, -2.0..top)?;
        chart::draw_axes(&mut plot, &Axis("lag", plain), &Axis("magnitude", plain))?;
        chart::draw_curves(&mut plot, curves, SeriesLabelPosition::UpperRight)
    })?;
    Ok(Figure {
        name: "gcl-correlations",
        caption: format!(
            "Periodic correlations of a GCL sequence with N = {LENGTH}, m = 3 and root 1. Its own \
            side lobes are 0. A sequence with another modulator and root 2 meets it at √N on every \
            lag. One with root 8 does not, since 8 − 1 shares a factor with N."
        ),
        svg,
    })
}

pub fn ambiguity() -> Result<Figure> {
    const LENGTH: i32 = 24;
    /// Doppler shifts are sampled this many times in each 1/N cycles a sample.
    const FINENESS: i32 = 2;
    const STEPS: i32 = LENGTH / 2 * FINENESS;
    let pulse = samples(LENGTH as u64, 1, &[0, 2])?;
    let doppler = |step| f64::from(step) / f64::from(FINENESS * LENGTH);
    let dopplers: Vec<_> = (-STEPS..=STEPS).map(doppler).collect();
    let rows = aperiodic_ambiguity(&pulse, &dopplers)?;
    let height = |delay: i32, step: i32| {
        rows[(step + STEPS) as usize][(delay + LENGTH - 1) as usize].norm() / f64::from(LENGTH)
    };
    let svg = chart::svg(HEIGHT, |canvas| {
        let mut plot = ChartBuilder::on(canvas).margin(10).build_cartesian_3d(
            -LENGTH..LENGTH,
            0.0..1.0,
            -STEPS..STEPS,
        )?;
        plot.set_3d_pixel_range((400, 150, 330));
        plot.with_projection(|mut view| {
            (view.yaw, view.pitch, view.scale) = (0.5, 0.55, 0.9);
            view.into_matrix()
        });
        plot.configure_axes()
            .label_style(FONT)
            .x_labels(5)
            .y_labels(3)
            .z_labels(5)
            .x_formatter(&|&delay| plain(&delay.into()))
            .z_formatter(&|&step| plain(&(step / FINENESS).into()))
            .axis_panel_style(FAINT.mix(0.4))
            .bold_grid_style(FAINT)
            // On an axis of integers, plotters overflows if asked for no light lines.
            .max_light_lines(1)
            .light_grid_style(FAINT)
            .draw()?;
        let shade = |&level: &f64| ViridisRGB::get_color(level.sqrt()).filled();
        plot.draw_series(
            SurfaceSeries::xoz(1 - LENGTH..LENGTH, -STEPS..=STEPS, height).style_func(&shade),
        )?;
        canvas.draw(&Text::new("delay", (130, 370), FONT))?;
        canvas.draw(&Text::new("Doppler shift", (432, 350), FONT))?;
        Ok(())
    })?;
    Ok(Figure {
        name: "gcl-ambiguity",
        caption: format!(
            "The ambiguity of one GCL pulse with N = {LENGTH} and m = 2, as a share of its peak: \
            the delay is in samples, and the Doppler shift in cycles a pulse."
        ),
        svg,
    })
}
