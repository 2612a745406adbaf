//! Labelling the graph of coordinates and words, with canonaut's port of McKay's nauty.
//!
//! Each column has a vertex for each digit other than 0, joined to each other. Each multiple of a
//! word has a vertex, joined to its digits.

use std::cell::RefCell;

use canonaut::structs::{CanonautManager, DenseGraph};
use num_bigint::BigUint;

use super::AutomorphismGroup;
use crate::{Error, Field, Monomial, Word};

/// The graph is a dense matrix, held twice: this many words make that about 256 MiB.
const MAX_WORDS: u128 = 1 << 15;

/// What the search reports of an automorphism.
struct Found {
    /// The images of the first vertices, those of the columns.
    images: Vec<u32>,
    /// The base point whose orbit, under the stabilizer of the earlier ones, is being completed.
    base_point: u32,
    orbit_size: usize,
}

thread_local! {
    /// The number of column vertices, and the automorphisms so far. The callback is a plain
    /// function, which has nowhere else to put them.
    static REPORTS: RefCell<(usize, Vec<Found>)> = const { RefCell::new((0, Vec::new())) };
}

fn record(
    _count: u32,
    images: &mut [u32],
    orbits: &mut [u32],
    _orbit_count: u32,
    base_point: u32,
    vertices: u32,
) {
    let orbits = &orbits[..vertices as usize];
    let orbit_size = orbits
        .iter()
        .filter(|&&orbit| orbit == orbits[base_point as usize])
        .count();
    REPORTS.with_borrow_mut(|(kept, found)| {
        found.push(Found {
            images: images[..*kept].to_vec(),
            base_point,
            orbit_size,
        });
    });
}

/// The canonical map and the group of the code that the classes of words span.
pub fn label(
    field: Field,
    column_colours: &[u32],
    classes: &[Vec<Word>],
) -> Result<(Monomial, AutomorphismGroup), Error> {
    let (length, units) = (column_colours.len(), usize::from(field.units()));
    if length == 0 {
        let group = AutomorphismGroup {
            generators: Vec::new(),
            order: 1_u8.into(),
        };
        return Ok((Monomial::from_fn(0, |column| (column, 1)), group));
    }
    let graph = build(field, column_colours, classes)?;
    let mut manager = CanonautManager::new(graph.number_of_vertices())
        .with_canonization()
        .with_automorphism_callback(record);
    REPORTS.set((length * units, Vec::new()));
    manager.canonize_graph(&graph);
    let (_, found) = REPORTS.take();

    let column_and_digit =
        |vertex: u32| (vertex as usize / units, (vertex as usize % units) as u8 + 1);
    // The columns' colours are the least, so their vertices lead the labelling. A column goes where
    // the first of its vertices stands, and that digit becomes 1.
    let mut is_placed = vec![false; length];
    let mut sources: Vec<_> = manager.labeling()[..length * units]
        .iter()
        .map(|&vertex| column_and_digit(vertex))
        .collect();
    sources.retain(|&(column, _)| !std::mem::replace(&mut is_placed[column], true));
    let map = Monomial::from_fn(length, |place| sources[place]).inverse();

    let as_map = |found: &Found| {
        Monomial::from_fn(length, |column| {
            column_and_digit(found.images[column * units])
        })
    };
    // The order is the product of the base points' final orbit sizes; canonaut keeps it as a float.
    let levels = found.chunk_by(|a, b| a.base_point == b.base_point);
    let order: BigUint = levels
        .map(|level| level[level.len() - 1].orbit_size)
        .product();
    Ok((
        map,
        AutomorphismGroup {
            generators: found.iter().map(as_map).collect(),
            order,
        },
    ))
}

fn build(field: Field, column_colours: &[u32], classes: &[Vec<Word>]) -> Result<DenseGraph, Error> {
    let units = usize::from(field.units());
    let words = units * classes.iter().map(Vec::len).sum::<usize>();
    Error::check_limit(
        "the number of words that look alike",
        words as u128,
        MAX_WORDS,
    )?;
    let mut graph = DenseGraph::new(units * column_colours.len() + words);
    let mut colours = Vec::new();
    for &colour in column_colours {
        if field == Field::Ternary {
            graph.add_edge(colours.len(), colours.len() + 1);
        }
        colours.extend(std::iter::repeat_n(colour, units));
    }
    let first_word_colour = column_colours.iter().max().map_or(0, |colour| colour + 1);
    for (colour, class) in (first_word_colour..).zip(classes) {
        let multiples = class
            .iter()
            .flat_map(|word| (1..field.order()).map(|factor| word.clone().scaled(factor)));
        for word in multiples {
            for (column, digit) in word.digits().enumerate().filter(|&(_, digit)| digit != 0) {
                graph.add_edge(colours.len(), column * units + usize::from(digit) - 1);
            }
            colours.push(colour);
        }
    }
    graph.set_colors(colours);
    Ok(graph)
}
