//! The facts of a code.

use anyhow::{Context, Result, bail, ensure};
use goppa_conv::gf_core::{FiniteField, Gf, Matrix, Poly, PolyRing};
use goppa_conv::{BinaryCode, Code, Encoder, Error, PolyMatrix, Polynomial, Spectrum, Trellis};

use crate::Facts;

fn list(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

fn show_word(word: &[Polynomial]) -> String {
    list(word.iter().map(|stream| stream.display("z")), ", ")
}

fn show_matrix(matrix: &PolyMatrix) -> String {
    if matrix.rows() == 0 {
        "none".to_owned()
    } else {
        list(matrix.iter_rows().map(show_word), "; ")
    }
}

fn not_computed(error: &Error) -> String {
    format!("not computed: {error}")
}

fn spectrum_facts(spectrum: &Spectrum) -> Facts {
    vec![
        ("free distance", spectrum.free_distance().to_string()),
        ("paths", list(spectrum.paths(), " ")),
        ("input weights", list(spectrum.input_weights(), " ")),
    ]
}

fn distance_facts(code: &Code, terms: usize) -> Result<Facts, Error> {
    let mut facts = spectrum_facts(&Trellis::new(&code.encoder()?)?.spectrum(terms)?);
    facts.extend([
        ("lightest word", show_word(code.free_distance()?.witness())),
        ("MDS", code.is_mds()?.to_string()),
        ("column distances", list(code.column_distances(terms)?, " ")),
    ]);
    Ok(facts)
}

/// Refuses stray letters, each of which gf-core would take for the variable of its entry.
fn check_letters(field: &Gf, text: &str) -> Result<()> {
    let mut variable = None;
    for letter in text.chars().filter(|letter| letter.is_alphabetic()) {
        match letter {
            'a' if field.degree() > 1 => {}
            'a' => bail!(
                "GF({}) is a prime field and has no element a; set --field",
                field.order()
            ),
            'z' | 'Z' | 'D' | 'x' | 'X' => {
                let first = *variable.get_or_insert(letter);
                if first != letter {
                    bail!("the matrix has two variables, {first} and {letter}");
                }
            }
            _ => bail!(
                "unknown letter {letter:?}: write the delay as z, D or x, and the field's generator as a"
            ),
        }
    }
    Ok(())
}

fn read_matrix(field: &Gf, text: &str) -> Result<PolyMatrix> {
    check_letters(field, text)?;
    let entry = |entry: &str| {
        Poly::parse(field, entry).with_context(|| format!("reading the entry {entry:?}"))
    };
    let row = |row: &str| {
        // Cells pasted from a spreadsheet are apart by tabs.
        let separator = if row.contains(',') { ',' } else { '\t' };
        let entries: Vec<_> = row.split(separator).map(entry).collect::<Result<_>>()?;
        // Otherwise `1 z` would pass as the one entry 1·z.
        ensure!(
            entries.len() > 1,
            "the row {row:?} has one entry: put `,` between entries and `;` between rows"
        );
        Ok(entries)
    };
    let text = text.trim_start_matches('\u{feff}').trim();
    let bracketed = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    let lines = bracketed.unwrap_or(text).split([';', '\n', '\r']);
    let rows: Vec<_> = lines
        .map(|line| line.trim_end_matches(|last: char| last == ',' || last.is_whitespace()))
        .filter(|line| !line.is_empty())
        .map(row)
        .collect::<Result<_>>()?;
    ensure!(!rows.is_empty(), "the matrix is empty");
    Ok(Matrix::from_rows(&PolyRing::new(field), rows)?)
}

/// The facts of the matrix, then those of its code and canonical encoder.
pub fn matrix(order: u64, text: &str, terms: usize) -> Result<Facts> {
    let encoder = Encoder::new(read_matrix(&Gf::new(order)?, text)?)?;
    let code = encoder.code()?;
    let mut facts = vec![
        ("length", code.length().to_string()),
        ("dimension", code.dimension().to_string()),
        ("basic", encoder.is_basic().to_string()),
        ("reduced", encoder.is_reduced().to_string()),
        ("catastrophic", encoder.is_catastrophic().to_string()),
        ("Popov form", show_matrix(code.popov_form())),
        (
            "dual",
            code.dual().map_or_else(
                |error| not_computed(&error),
                |dual| show_matrix(dual.popov_form()),
            ),
        ),
        ("Forney indices", list(code.forney_indices(), " ")),
        ("degree", code.degree().to_string()),
        ("Singleton bound", code.singleton_bound()?.to_string()),
    ];
    match distance_facts(&code, terms) {
        // The algebra is still worth having.
        Err(error @ Error::TooLarge { .. }) => {
            facts.push(("distances", not_computed(&error)));
        }
        distances => facts.extend(distances?),
    }
    Ok(facts)
}

pub fn binary(code: &BinaryCode, terms: usize) -> Result<Facts> {
    let (taken, sent) = code.rate();
    let spectrum = match code.spectrum(terms) {
        Err(Error::Catastrophic) => None,
        spectrum => Some(spectrum?),
    };
    let mut facts = vec![
        ("rate", format!("{taken}/{sent}")),
        ("memory", code.memory().to_string()),
        ("generators", show_matrix(code.generators().matrix())),
        ("catastrophic", spectrum.is_none().to_string()),
    ];
    facts.extend(spectrum.iter().flat_map(spectrum_facts));
    Ok(facts)
}
