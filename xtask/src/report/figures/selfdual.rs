//! The automorphism groups of the extremal codes of Table VI.

use std::collections::BTreeMap;

use anyhow::Result;
use plotters::prelude::{Circle, Color, IntoLogRange, SeriesLabelPosition};

use super::Figure;
use crate::report::chart::{self, Axis, BLUE, GREEN, HEIGHT, ORANGE, PURPLE, plain, power_of_ten};
use crate::tables::{EXTREMAL_LENGTHS, extremal_classes};

pub fn group_orders() -> Result<Figure> {
    let mut total = 0;
    let svg = chart::svg(HEIGHT, |canvas| {
        let (orders, counts) = ((7.0..3e5).log_scale(), (0.7..250.0).log_scale());
        let mut plot = chart::framed(canvas).build_cartesian_2d(orders, counts)?;
        let across = Axis("order of the automorphism group", power_of_ten);
        chart::draw_axes(&mut plot, &across, &Axis("inequivalent codes", plain))?;
        // The marks shrink, so that those of two lengths can lie on each other.
        let marks = [(GREEN, 8), (BLUE, 5), (PURPLE, 5), (ORANGE, 4)];
        for (length, (colour, size)) in EXTREMAL_LENGTHS.into_iter().zip(marks) {
            let mut codes_by_order = BTreeMap::new();
            for class in extremal_classes(length)? {
                let order = u32::try_from(class.group_order)?;
                *codes_by_order.entry(order).or_insert(0) += 1;
                total += 1;
            }
            let mark = |(order, codes)| {
                Circle::new((f64::from(order), f64::from(codes)), size, colour.filled())
            };
            plot.draw_series(codes_by_order.into_iter().map(mark))?
                .label(format!("length {length}"))
                .legend(move |(x, y)| Circle::new((x + 10, y), size, colour.filled()));
        }
        chart::draw_legend(&mut plot, SeriesLabelPosition::UpperRight)
    })?;
    Ok(Figure {
        name: "group-orders",
        caption: format!(
            "The {total} inequivalent extremal codes that Table VI holds, by the order of their \
            full automorphism group."
        ),
        svg,
    })
}
