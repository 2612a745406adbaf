//! The look that all figures share.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;

/// Small enough for the text to stay legible when a phone scales the figure down.
pub const WIDTH: u32 = 540;
pub const HEIGHT: u32 = 400;
pub const FONT: (&str, u32) = ("sans-serif", 19);

pub const INK: RGBColor = RGBColor(0x1c, 0x21, 0x28);
pub const FAINT: RGBColor = RGBColor(0xe4, 0xe7, 0xeb);
pub const GREY: RGBColor = RGBColor(0x80, 0x87, 0x90);
pub const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
pub const ORANGE: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
pub const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
pub const PURPLE: RGBColor = RGBColor(0xaa, 0x44, 0x99);

pub type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Chart<'a, 'b, X, Y> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<X, Y>>;

/// What `draw` puts on a white canvas of this `height`.
pub fn svg(height: u32, draw: impl FnOnce(&Canvas) -> Result<()>) -> Result<String> {
    let mut text = String::new();
    {
        let canvas = SVGBackend::with_string(&mut text, (WIDTH, height)).into_drawing_area();
        canvas.fill(&WHITE)?;
        draw(&canvas)?;
        canvas.present()?;
    }
    Ok(text)
}

/// A chart with room for its axes.
pub fn framed<'a, 'b>(canvas: &'a Canvas<'b>) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(canvas);
    builder
        .margin(12)
        .margin_right(24)
        .x_label_area_size(48)
        .y_label_area_size(64);
    builder
}

/// The name of an axis, and how its values are written.
pub struct Axis(pub &'static str, pub fn(&f64) -> String);

#[expect(
    clippy::trivially_copy_pass_by_ref,
    reason = "plotters passes a reference"
)]
pub fn plain(value: &f64) -> String {
    format!("{}", (value * 1e6).round() / 1e6 + 0.0).replace('-', "−")
}

#[expect(
    clippy::trivially_copy_pass_by_ref,
    reason = "plotters passes a reference"
)]
pub fn power_of_ten(value: &f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let exponent = (value.log10().round() as i32).to_string();
    let raise = |sign: char| {
        sign.to_digit(10)
            .map_or('⁻', |digit| RAISED[digit as usize])
    };
    format!("10{}", exponent.chars().map(raise).collect::<String>())
}

pub fn draw_axes<X, Y>(chart: &mut Chart<X, Y>, across: &Axis, up: &Axis) -> Result<()>
where
    X: Ranged<ValueType = f64> + ValueFormatter<f64>,
    Y: Ranged<ValueType = f64> + ValueFormatter<f64>,
{
    chart
        .configure_mesh()
        .x_desc(across.0)
        .x_label_formatter(&across.1)
        .x_labels(9)
        .y_desc(up.0)
        .y_label_formatter(&up.1)
        .y_labels(9)
        .label_style(FONT)
        .axis_style(INK)
        .bold_line_style(FAINT)
        .max_light_lines(0)
        .draw()?;
    Ok(())
}

/// A named line of a chart.
pub struct Curve {
    pub label: String,
    pub colour: RGBColor,
    pub points: Vec<(f64, f64)>,
}

impl Curve {
    pub fn new(
        label: impl Into<String>,
        colour: RGBColor,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self {
            label: label.into(),
            colour,
            points: points.into_iter().collect(),
        }
    }
}

/// Draws the curves and their legend. The points are marked where they are few enough to tell apart.
pub fn draw_curves<'a, 'b: 'a, X, Y>(
    chart: &mut Chart<'a, 'b, X, Y>,
    curves: Vec<Curve>,
    legend: SeriesLabelPosition,
) -> Result<()>
where
    X: Ranged<ValueType = f64>,
    Y: Ranged<ValueType = f64>,
{
    for curve in curves {
        let style = curve.colour.filled().stroke_width(2);
        let marker = if curve.points.len() <= 20 { 3 } else { 0 };
        chart
            .draw_series(LineSeries::new(curve.points, style).point_size(marker))?
            .label(curve.label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    draw_legend(chart, legend)
}

pub fn draw_legend<'a, 'b: 'a, X: Ranged, Y: Ranged>(
    chart: &mut Chart<'a, 'b, X, Y>,
    position: SeriesLabelPosition,
) -> Result<()> {
    chart
        .configure_series_labels()
        .position(position)
        .label_font(FONT)
        .background_style(WHITE.mix(0.85))
        .draw()?;
    Ok(())
}
