//! The array of Golomb's Fig. 1, and its ambiguity.

use anyhow::Result;
use costas::theorems::g4_parent_dots;
use costas::{Construction, CostasArray, Dot, Gf, Recipe};
use plotters::prelude::{Circle, Color, RGBColor, Rectangle};

use super::Figure;
use crate::report::chart::{self, Axis, BLUE, GREY, ORANGE, plain};

const PRIME: u64 = 41;
const ALPHA: u64 = 7;
const BETA: u64 = 35;
/// Makes the plot square.
const HEIGHT: u32 = 512;

fn parent_and_child() -> Result<(CostasArray, CostasArray)> {
    let (field, alpha, beta) = (Gf::new(PRIME)?, ALPHA, BETA);
    Ok((
        Recipe::new(&field, Construction::G2 { alpha, beta })?.build(),
        Recipe::new(&field, Construction::G4 { alpha, beta })?.build(),
    ))
}

/// Rows are drawn below the axis, so that row 1 is on top.
fn place(dot: Dot) -> (f64, f64) {
    let (row, column) = dot.to_one_based();
    (column as f64, -(row as f64))
}

pub fn array() -> Result<Figure> {
    let (parent, child) = parent_and_child()?;
    let symmetric = g4_parent_dots(PRIME)?;
    let order = parent.order() as f64;
    // G4 drops the two top rows and the outer columns.
    let in_parent = |Dot { row, column }| Dot {
        row: row + 2,
        column: column + 1,
    };
    let svg = chart::svg(HEIGHT, |canvas| {
        let mut plot =
            chart::framed(canvas).build_cartesian_2d(0.0..order + 1.0, -order - 1.0..0.0)?;
        let rows = Axis("row", |height| plain(&-height));
        chart::draw_axes(&mut plot, &Axis("column", plain), &rows)?;
        let corners = [(1.5, -2.5), (order - 0.5, -order - 0.5)];
        plot.draw_series([Rectangle::new(corners, BLUE)])?;
        let disc = |dot, colour: RGBColor| Circle::new(place(dot), 4, colour.filled());
        plot.draw_series(parent.dots().map(|dot| disc(dot, GREY)))?;
        plot.draw_series(child.dots().map(|dot| disc(in_parent(dot), BLUE)))?;
        plot.draw_series(symmetric.map(|dot| Circle::new(place(dot), 8, ORANGE.stroke_width(2))))?;
        Ok(())
    })?;
    Ok(Figure {
        name: "costas-array",
        caption: format!(
            "The G4 array of order {} (blue) within its G2 parent of order {}, for p = {PRIME}, \
            α = {ALPHA} and β = {BETA}. Rings mark the six points of Theorem 4, which are \
            symmetric about the parent's diagonal.",
            child.order(),
            parent.order()
        ),
        svg,
    })
}

pub fn ambiguity() -> Result<Figure> {
    let (_, array) = parent_and_child()?;
    let table = array.auto_ambiguity()?;
    let reach = table.max_shift() as isize;
    let shifts = (-reach..=reach).flat_map(|delay| (-reach..=reach).map(move |hop| (delay, hop)));
    let lobes: Vec<_> = shifts
        .filter(|&(delay, hop)| (delay, hop) != (0, 0) && table.at(delay, hop) > 0)
        .map(|(delay, hop)| (delay as f64, hop as f64))
        .collect();
    let edge = reach as f64 + 1.0;
    let svg = chart::svg(HEIGHT, |canvas| {
        let mut plot = chart::framed(canvas).build_cartesian_2d(-edge..edge, -edge..edge)?;
        chart::draw_axes(
            &mut plot,
            &Axis("delay", plain),
            &Axis("Doppler shift", plain),
        )?;
        plot.draw_series(lobes.iter().map(|&at| Circle::new(at, 2, BLUE.filled())))?;
        plot.draw_series([Circle::new((0.0, 0.0), 5, ORANGE.filled())])?;
        Ok(())
    })?;
    Ok(Figure {
        name: "costas-ambiguity",
        caption: format!(
            "The discrete ambiguity of that G4 array. Unshifted, all {} dots meet (orange). Some meet \
            at {} other shifts (blue), but never more than {}.",
            table.peak(),
            lobes.len(),
            table.max_sidelobe()
        ),
        svg,
    })
}
