//! `costas_tool check`.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use costas::{CostasArray, Error, Listed, Permutation};
use tool_support::{Bar, Input};

use crate::listing::write_list;

/// A list this long has millions of entries, and would take hours to check.
const MAX_FILE_BYTES: u64 = 1 << 26;

pub fn run(file: &Path, base: usize, out: &mut dyn Write) -> Result<()> {
    let mut input = Input::open(file)?;
    let text = input.read_text(MAX_FILE_BYTES)?;
    let outcome = match Permutation::parse_each(&text) {
        Ok(listed) if listed.len() == 1 => describe(&listed[0], base, out),
        Ok(listed) => check_all(&listed, base, out),
        Err(error) => Err(error.into()),
    };
    outcome.with_context(|| input.name().to_owned())
}

fn describe(listed: &Listed, base: usize, out: &mut dyn Write) -> Result<()> {
    let bar = Bar::spinner("checking");
    let array = checked(listed, base)?;
    drop(bar);
    writeln!(out, "order: {}", array.order())?;
    writeln!(out, "costas: true")?;
    writeln!(out, "symmetric: {}", array.is_symmetric())?;
    writeln!(out, "class size: {}", array.class().len())?;
    let canonical = array.canonical();
    Ok(write_list(out, "canonical", canonical.columns(), base)?)
}

fn check_all(all: &[Listed], base: usize, out: &mut dyn Write) -> Result<()> {
    let (bar, mut faults) = (Bar::new("checking"), Vec::new());
    for (done, listed) in (0..).zip(all) {
        bar.set(done, all.len() as u64);
        faults.extend(
            checked(listed, base)
                .err()
                .map(|fault| (listed.line, fault)),
        );
    }
    drop(bar);
    writeln!(out, "arrays: {}", all.len())?;
    writeln!(out, "costas arrays: {}", all.len() - faults.len())?;
    for (line, fault) in &faults {
        writeln!(out, "line {line}: {fault}")?;
    }
    if let Some((line, _)) = faults.first() {
        bail!(
            "not Costas: {} of {} arrays, the first on line {line}",
            faults.len(),
            all.len()
        );
    }
    Ok(())
}

fn checked(listed: &Listed, base: usize) -> Result<CostasArray> {
    listed.permutation.clone()?.try_into().map_err(|error| {
        let Error::NotCostas { first, second } = error else {
            return error.into();
        };
        let [first, second] = [first, second].map(|vector| {
            let ends = vector.map(|dot| (dot.row + base, dot.column + base));
            format!("from {:?} to {:?}", ends[0], ends[1])
        });
        anyhow!(
            "not a Costas array: the vector {first} equals that {second} (row and column, counted from {base})"
        )
    })
}
