//! Trees of even codes, with their error leaves.

use std::collections::BTreeMap;

use anyhow::Result;
use parity_huffman::{Code, Leaf, even, huffman};
use plotters::prelude::{Circle, Color, IntoFont, PathElement, Rectangle, Text, TextStyle, WHITE};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Figure;
use crate::report::chart::{self, BLUE, Canvas, FONT, GREY, INK, WIDTH};
use crate::tables::HAMMING_ENCODINGS;

const HEIGHT: u32 = 340;
const MARGIN: i32 = 26;

/// A node, by the bits that lead to it.
type Path = Vec<bool>;
type Pixel = (i32, i32);

/// Spaces the leaves evenly in their order, and puts each inner node midway above its children.
fn lay_out(leaves: &BTreeMap<Path, Leaf>) -> BTreeMap<Path, Pixel> {
    let depth = leaves.keys().map(Vec::len).max().unwrap_or(1);
    let column_width = (WIDTH as i32 - 2 * MARGIN) / (leaves.len() as i32 - 1);
    let row_height = (HEIGHT as i32 - 2 * MARGIN) / depth as i32;
    let row = |path: &[bool]| MARGIN + row_height * path.len() as i32;
    let mut places: BTreeMap<Path, Pixel> = (leaves.keys().zip(0..))
        .map(|(path, column)| (path.clone(), (MARGIN + column * column_width, row(path))))
        .collect();
    for level in (0..depth).rev() {
        for leaf in leaves.keys().filter(|leaf| leaf.len() > level) {
            let node = &leaf[..level];
            let [left, right] = [false, true].map(|bit| places[&[node, &[bit]].concat()].0);
            places.insert(node.to_vec(), (left.midpoint(right), row(node)));
        }
    }
    places
}

fn draw_tree(canvas: &Canvas, code: &Code) -> Result<()> {
    let leaves: BTreeMap<Path, Leaf> = (code.tree().leaves().iter())
        .map(|&(word, leaf)| (word.bits().collect(), leaf))
        .collect();
    let places = lay_out(&leaves);
    let centred = TextStyle::from(FONT.into_font()).pos(Pos::new(HPos::Center, VPos::Center));
    for (path, &(x, y)) in &places {
        if let Some((&bit, parent)) = path.split_last() {
            let (parent_x, parent_y) = places[parent];
            let edge = [(parent_x, parent_y), (x, y)];
            canvas.draw(&PathElement::new(edge, GREY.stroke_width(2)))?;
            let (digit, aside) = if bit { ("1", 10) } else { ("0", -10) };
            let beside = (x.midpoint(parent_x) + aside, y.midpoint(parent_y) - 7);
            canvas.draw(&Text::new(digit, beside, centred.color(&INK)))?;
        }
    }
    for (path, &(x, y)) in &places {
        match leaves.get(path) {
            None => canvas.draw(&Circle::new((x, y), 4, GREY.filled()))?,
            Some(Leaf::Error) => {
                let corners = [(x - 8, y - 8), (x + 8, y + 8)];
                canvas.draw(&Rectangle::new(corners, INK.filled()))?;
            }
            Some(&Leaf::Symbol(symbol)) => {
                let letter = char::from(b'a' + symbol as u8).to_string();
                canvas.draw(&Circle::new((x, y), 14, BLUE.filled()))?;
                canvas.draw(&Text::new(letter, (x, y), centred.color(&WHITE)))?;
            }
        }
    }
    Ok(())
}

pub fn optimal_tree() -> Result<Figure> {
    let weights = [13, 9, 8, 8, 7, 6, 4, 3];
    let code = even::optimal(&weights)?;
    Ok(Figure {
        name: "even-tree",
        caption: format!(
            "An optimal even code for the weights {weights:?}. It costs {} bits, and Huffman's \
            code {}. The decoder detects an error when it reaches a black leaf.",
            code.cost(&weights)?,
            huffman::optimal(&weights)?.cost(&weights)?
        ),
        svg: chart::svg(HEIGHT, |canvas| draw_tree(canvas, &code))?,
    })
}

pub fn hamming_tree() -> Result<Figure> {
    let code = Code::from_strs(HAMMING_ENCODINGS)?;
    Ok(Figure {
        name: "hamming-huffman-tree",
        caption: "The code of the paper's Table 1. It spends more, so that one flipped bit always \
            leads to a black leaf within the same word."
            .into(),
        svg: chart::svg(HEIGHT, |canvas| draw_tree(canvas, &code))?,
    })
}
