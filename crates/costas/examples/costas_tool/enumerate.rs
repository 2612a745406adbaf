//! `costas_tool enumerate`.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use costas::Shard;
use tool_support::work::Work;
use tool_support::{Bar, Threads};

use crate::search::{Found, Request, Wanted};

/// In a resumable run, a shard has enough tasks for its threads to end at about the same time.
const TASKS_PER_THREAD: u64 = 8;
/// Each shard is a file, so there are no more than this, unless they would then take hours.
const FEW_SHARDS: u64 = 4096;
/// At the high orders a task takes about a minute on average.
const MAX_TASKS_PER_SHARD: u64 = 32;
const SAMPLING: Duration = Duration::from_secs(4);

#[derive(clap::Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Args {
    order: usize,
    #[command(flatten)]
    threads: Threads,
    /// Do only this share of the search
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Keep a record of each finished shard in DIR, for `merge`. Without --shard: do the whole
    /// search, or what is left of it
    #[arg(long, value_name = "DIR")]
    work: Option<PathBuf>,
    /// Keep to arrays that start with these columns
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    prefix: Vec<usize>,
    /// Keep to arrays that are their own transpose
    #[arg(long)]
    symmetric: bool,
    /// List the arrays
    #[arg(long)]
    list: bool,
    /// List the canonical form of each class
    #[arg(long, conflicts_with = "list")]
    classes: bool,
    /// Do not search, but estimate the time of one core, from four seconds of sampling
    #[arg(long, conflicts_with_all = ["work", "list", "classes"])]
    estimate: bool,
}

pub fn run(args: &Args, base: usize, out: &mut dyn Write) -> Result<()> {
    let threads = args.threads.start()?;
    let wanted = match (args.list, args.classes) {
        (true, _) => Wanted::Arrays,
        (_, true) => Wanted::Classes,
        _ => Wanted::Counts,
    };
    let request = Request {
        order: args.order,
        prefix: args.prefix.clone(),
        base,
        symmetric: args.symmetric,
        wanted,
    };
    if args.estimate {
        return show_estimate(&request, args.shard.unwrap_or_default(), out);
    }
    let compute = |request: &Request, shard| {
        let bar = Bar::new(format!("order {}", request.order));
        request.run(shard, &|done, total| bar.set(done, total))
    };
    let found = match (&args.work, args.shard) {
        (None, shard) => compute(&request, shard.unwrap_or_default())?,
        (Some(folder), Some(shard)) => {
            Work::begin(folder, request, shard.count(), None)?.share(shard.index(), compute)?
        }
        (Some(folder), None) => {
            let tasks = request.tasks()?;
            let most = FEW_SHARDS.max(tasks / MAX_TASKS_PER_SHARD);
            let shards = (tasks / (TASKS_PER_THREAD * threads)).clamp(1, most);
            let work = Work::begin_or_resume(folder, request, shards)?;
            work.finish(Request::run)?;
            Found::merge(work.shares(out)?)?
        }
    };
    Ok(found.show(wanted, base, out)?)
}

fn show_estimate(request: &Request, shard: Shard, out: &mut dyn Write) -> Result<()> {
    const YEAR: f64 = 365.25 * 24.0 * 3600.0;
    let bar = Bar::spinner("sampling");
    let estimate = request.enumeration().shard(shard).estimate(SAMPLING)?;
    drop(bar);
    writeln!(out, "core seconds: {:.2e}", estimate.seconds())?;
    writeln!(out, "standard error: {:.1e}", estimate.standard_error())?;
    if estimate.seconds() >= YEAR {
        writeln!(out, "core years: {:.1}", estimate.seconds() / YEAR)?;
    }
    let hours = (estimate.seconds() / 3600.0).ceil();
    Ok(writeln!(out, "shards of an hour: {}", hours.max(1.0))?)
}
