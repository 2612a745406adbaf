//! The redundancy of the frequency code, drawn from its tables.

use anyhow::Result;
use plotters::prelude::SeriesLabelPosition;

use super::Figure;
use crate::report::chart::{self, Axis, BLUE, Curve, GREEN, GREY, HEIGHT, ORANGE, PURPLE, plain};
use crate::tables;

pub fn redundancy_by_alphabet() -> Result<Figure> {
    let sheet = tables::find("ryabko-table-i")?.sheet()?;
    let alphabets: Vec<f64> = sheet.column("n")?;
    let mut curves = Vec::new();
    for (code, colour) in [
        ("interval", PURPLE),
        ("book stack", GREEN),
        ("frequency", BLUE),
        ("range coder", ORANGE),
    ] {
        let bits = alphabets.iter().map(|size| size.log2());
        curves.push(Curve::new(code, colour, bits.zip(sheet.column(code)?)));
    }
    let svg = chart::svg(HEIGHT, |canvas| {
        let mut plot = chart::framed(canvas).build_cartesian_2d(1.5..16.5, -0.1..6.5)?;
        let up = Axis("bits a symbol over the entropy", plain);
        chart::draw_axes(&mut plot, &Axis("log₂ of the alphabet's size", plain), &up)?;
        chart::draw_curves(&mut plot, curves, SeriesLabelPosition::UpperLeft)
    })?;
    Ok(Figure {
        name: "redundancy-by-alphabet",
        caption: "Measured redundancy on a Zipf source. That of the older fast codes grows with \
            the alphabet, and that of the frequency code does not."
            .into(),
        svg,
    })
}

pub fn redundancy_by_window() -> Result<Figure> {
    let sheet = tables::find("ryabko-redundancy")?.sheet()?;
    let exponents: Vec<f64> = sheet.column("r")?;
    let sources: Vec<String> = sheet.column("source")?;
    let points = |column: &str, source: &str| -> Result<Vec<(f64, f64)>> {
        let all = exponents.iter().copied().zip(sheet.column(column)?);
        let of_source = all.zip(&sources).filter(|(_, name)| *name == source);
        Ok(of_source.map(|(point, _)| point).collect())
    };
    let bound = points("paper's bound", &sources[0])?;
    let mut curves = vec![Curve::new("the paper's bound", GREY, bound)];
    // The first rows name each source once.
    for (source, colour) in sources.iter().zip([GREEN, BLUE, ORANGE, PURPLE]) {
        curves.push(Curve::new(source, colour, points("over Huffman", source)?));
    }
    let svg = chart::svg(HEIGHT, |canvas| {
        let mut plot = chart::framed(canvas).build_cartesian_2d(0.7..7.3, 0.0..4.0)?;
        let across = Axis("r, for a window of (2ʳ − 1)·256 symbols", plain);
        chart::draw_axes(
            &mut plot,
            &across,
            &Axis("bits a symbol over Huffman", plain),
        )?;
        chart::draw_curves(&mut plot, curves, SeriesLabelPosition::UpperRight)
    })?;
    Ok(Figure {
        name: "redundancy-by-window",
        caption: "The exact excess of the frequency code over Huffman's code, on four sources of \
            256 symbols, under the bound of section III."
            .into(),
        svg,
    })
}
