//! How an array is printed.

use std::io::{self, Write};

pub fn write_list(
    out: &mut dyn Write,
    key: &str,
    columns: &[usize],
    base: usize,
) -> io::Result<()> {
    write!(out, "{key}:")?;
    columns
        .iter()
        .try_for_each(|column| write!(out, " {}", column + base))?;
    writeln!(out)
}
