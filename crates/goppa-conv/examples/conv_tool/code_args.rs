//! A binary code, as the command line names it.

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use goppa_conv::{BinaryCode, TapOrder};

#[derive(Clone, Copy, ValueEnum)]
enum Preset {
    Ccsds,
    NasaDsn,
    #[value(name = "802.11")]
    Ieee80211,
    Lte,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    /// As in IT++ and most tables: 171,133
    Msb,
    /// As in libfec and VOLK: 117,155
    Lsb,
}

#[derive(Args)]
pub struct CodeArgs {
    /// A standard code
    #[arg(long, conflicts_with_all = ["constraint_length", "generators", "bit_order", "feedback"])]
    preset: Option<Preset>,
    /// The constraint length of each input
    #[arg(short = 'K', long, value_delimiter = ',')]
    constraint_length: Vec<usize>,
    /// Octal generators, with `,` between outputs and `;` between inputs
    #[arg(long)]
    generators: Option<String>,
    /// The bit of a generator that taps the current input
    #[arg(long)]
    bit_order: Option<Order>,
    /// An octal feedback polynomial for each input
    #[arg(long)]
    feedback: Option<String>,
    /// A row of 0 and 1 for each output, such as '101;110'
    #[arg(long)]
    puncture: Option<String>,
}

fn octals(text: &str) -> Result<Vec<u32>> {
    let mut numbers = Vec::new();
    for item in text.split(',') {
        ensure!(!item.trim().is_empty(), "a number is missing in {text:?}");
        for word in item.split_whitespace() {
            let number = u32::from_str_radix(word.strip_prefix("0o").unwrap_or(word), 8);
            numbers.push(number.with_context(|| format!("reading {word:?} as octal"))?);
        }
    }
    Ok(numbers)
}

impl CodeArgs {
    pub fn build(&self) -> Result<BinaryCode> {
        let mut code = match (self.preset, &self.generators, self.bit_order) {
            (Some(Preset::Ccsds), ..) => BinaryCode::ccsds(),
            (Some(Preset::NasaDsn), ..) => BinaryCode::nasa_dsn(),
            (Some(Preset::Ieee80211), ..) => BinaryCode::ieee_802_11(),
            (Some(Preset::Lte), ..) => BinaryCode::lte(),
            (None, Some(generators), Some(order)) if !self.constraint_length.is_empty() => {
                let rows = generators
                    .split([';', '\n', '\r'])
                    .filter(|row| !row.trim().is_empty());
                let rows: Vec<_> = rows.map(octals).collect::<Result<_>>()?;
                let order = match order {
                    Order::Msb => TapOrder::MsbFirst,
                    Order::Lsb => TapOrder::LsbFirst,
                };
                BinaryCode::from_rows(&self.constraint_length, &rows, order)?
            }
            _ => bail!("name a code by --preset, or by -K, --generators and --bit-order"),
        };
        if let Some(feedback) = &self.feedback {
            code = code.with_feedback(&octals(&feedback.replace(';', ","))?)?;
        }
        if let Some(pattern) = &self.puncture {
            code = code.with_puncturing(pattern.parse()?)?;
        }
        Ok(code)
    }
}
