//! `cargo xtask classify`.

use std::collections::BTreeMap;
use std::io::{BufWriter, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use selfdual::{AutomorphismType, BigUint, CanonicalForm, Classification, Code, Shard};

use crate::output_file::OutputFile;

#[derive(clap::Args)]
pub struct Args {
    /// The length n, a multiple of 4
    #[arg(long, value_name = "N")]
    length: usize,
    /// The order of the automorphism, a prime of at least 5
    #[arg(long, value_name = "R")]
    prime: usize,
    /// Write one code a line: the generator's rows as digit strings, separated by spaces
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Do share I of N; the shards' counts add up, and their files are joined by `cat`
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
    /// Also count the codes found up to full equivalence, by the order of their group
    #[arg(long)]
    equivalence: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    let types = AutomorphismType::admitted_with_order(args.length, args.prime)?;
    let file = args.out.as_deref().map(OutputFile::create).transpose()?;
    let mut codes = Vec::new();
    for &automorphism in &types {
        codes.extend(
            search(automorphism, args.shard).with_context(|| format!("type {automorphism}"))?,
        );
    }
    // The file comes first: a reader that closes the pipe must not cost the result.
    if let Some(file) = file {
        file.write(|file| {
            let mut file = BufWriter::new(file);
            codes
                .iter()
                .try_for_each(|code| writeln!(file, "{code:#}"))?;
            file.flush()
        })?;
    }
    let names: Vec<_> = types.iter().map(ToString::to_string).collect();
    writeln!(
        out,
        "types: {}",
        if names.is_empty() {
            "none".into()
        } else {
            names.join(" ")
        }
    )?;
    writeln!(out, "extremal: {}", codes.len())?;
    if args.equivalence {
        let forms = canonical_forms(&codes)?;
        let classes: BTreeMap<_, _> = forms
            .iter()
            .map(|form| (form.code(), form.group().order()))
            .collect();
        writeln!(out, "inequivalent: {}", classes.len())?;
        writeln!(out, "group orders: {}", tally(classes.into_values()))?;
    }
    Ok(())
}

fn search(automorphism: AutomorphismType, shard: Shard) -> Result<Vec<Code>> {
    // indicatif draws on a terminal only.
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} tasks, {elapsed}")?;
    let bar = ProgressBar::no_length()
        .with_style(style)
        .with_message(automorphism.to_string());
    let codes = Classification::new(automorphism)
        .shard(shard)
        .on_progress(|progress| {
            bar.set_length(progress.total());
            bar.inc(1);
            ControlFlow::Continue(())
        })
        .extremal_codes();
    bar.finish_and_clear();
    Ok(codes?)
}

pub fn canonical_forms(codes: &[Code]) -> Result<Vec<CanonicalForm>> {
    Ok(codes
        .par_iter()
        .map(Code::canonical_form)
        .collect::<Result<_, _>>()?)
}

/// Each order with its count in brackets, the least first.
pub fn tally<'a>(orders: impl IntoIterator<Item = &'a BigUint>) -> String {
    let mut counts = BTreeMap::new();
    for order in orders {
        *counts.entry(order).or_insert(0) += 1;
    }
    let items: Vec<_> = counts
        .iter()
        .map(|(order, count)| format!("{order} ({count})"))
        .collect();
    if items.is_empty() {
        "none".into()
    } else {
        items.join(", ")
    }
}
