//! Lays the computed sections out as HTML.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::figures::Figure;
use super::papers::Paper;
use super::section::Section;
use crate::layout::code_spans;
use crate::sheet::{Sheet, Verdict};
use crate::tables::{Table, summary};

const TITLE: &str = "Coding-theory papers, recomputed";
const UNBROKEN_CHARS: usize = 32;

pub fn render(summary: &Sheet, sections: &[Section]) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (TITLE) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                (introduction(summary, sections))
                main { @for each in sections { (section(each)) } }
            }
        }
    };
    page.into_string()
}

fn anchor(paper: &Paper) -> String {
    let first_author = paper.citation.split([' ', ',']).next();
    first_author.unwrap_or_default().to_lowercase()
}

fn introduction(summary: &Sheet, sections: &[Section]) -> Markup {
    html! {
        header {
            h1 { (TITLE) }
            p {
                code { "cargo xtask report" }
                " computed every table and figure here through the crates' public API. Printed \
                values stand in " span.printed { "grey columns" } " for comparison only, and a \
                row in which the paper is wrong is marked as an " span.erratum { "erratum" } "."
            }
            (summary_with_links(summary))
            nav { ul {
                @for Section { paper, .. } in sections {
                    li { a href={ "#" (anchor(paper)) } { (paper.citation) } ": " (paper.subject) }
                }
            } }
        }
    }
}

fn summary_with_links(sheet: &Sheet) -> Markup {
    let grid = sheet.grid();
    html! {
        h3 id=(summary::CAPTION.name) { (summary::CAPTION.title) }
        div.scroll tabindex="0" { table {
            thead { tr {
                @for (column, name) in grid.header.iter().enumerate() {
                    th.number[column > 0] { (name) }
                }
            } }
            tbody {
                @for cells in &grid.rows {
                    tr {
                        td { a href={ "#" (cells[0]) } { (cells[0]) } }
                        @for count in &cells[1..] { td.number { (count) } }
                    }
                }
            }
        } }
        @for note in &grid.notes { p { (note) } }
    }
}

fn section(section: &Section) -> Markup {
    let paper = section.paper;
    html! {
        section id=(anchor(paper)) {
            h2 { (paper.subject) }
            p.source { (paper.citation) ", in the crate " code { (paper.crate_name) } }
            p { (paper.summary) }
            div.figures { @for each in &section.figures { (figure(each)) } }
            @for (table, sheet) in &section.tables { (table_with_notes(table, sheet)) }
        }
    }
}

fn figure(figure: &Figure) -> Markup {
    html! {
        figure id=(figure.name) {
            (PreEscaped(&figure.svg))
            figcaption { (figure.caption) }
        }
    }
}

fn table_with_notes(table: &Table, sheet: &Sheet) -> Markup {
    let grid = sheet.grid();
    let is_numeric: Vec<_> = (0..grid.header.len())
        .map(|column| grid.is_numeric(column))
        .collect();
    let is_printed = |column| sheet.printed_columns().contains(&column);
    html! {
        h3 id=(table.name) { (table.title) }
        p.source { code { "cargo xtask tables " (table.name) } }
        div.scroll tabindex="0" { table {
            thead { tr {
                @for (column, name) in grid.header.iter().enumerate() {
                    th.number[is_numeric[column]].printed[is_printed(column)] { (name) }
                }
            } }
            tbody {
                @for (cells, verdict) in grid.rows.iter().zip(sheet.verdicts()) {
                    tr.erratum[matches!(verdict, Verdict::Erratum(_))]
                        .differs[verdict == Verdict::Differs] {
                        @for (column, cell) in cells.iter().enumerate() {
                            td.number[is_numeric[column]].printed[is_printed(column)]
                                .long[may_break(cell)] { (cell) }
                        }
                    }
                }
            }
        } }
        ul.notes { @for note in &grid.notes { li { (with_code_spans(note)) } } }
    }
}

/// Sets what stands between backticks as code.
fn with_code_spans(text: &str) -> Markup {
    html! {
        @for (piece, is_code) in code_spans(text) {
            @if is_code { code { (piece) } } @else { (piece) }
        }
    }
}

/// Long text may, but a browser would also break a word of signs at each minus.
fn may_break(cell: &str) -> bool {
    cell.chars().count() > UNBROKEN_CHARS && cell.contains(' ')
}
