//! `conv_tool send`: the signals ±1 in seeded Gaussian noise, between a stream encoder and decoder.

use std::collections::VecDeque;
use std::io::{Read, Write};

use anyhow::{Result, ensure};
use goppa_conv::bitvec::prelude::*;
use goppa_conv::{BinaryCode, BinaryStreamDecoder, BinaryStreamEncoder, Termination};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::SplitMix64;
use tool_support::Facts;

const CHUNK_BYTES: u64 = 1 << 13;
/// The soft value of a clean signal, which leaves room for noise three times as strong.
const AMPLITUDE: f32 = 32.0;

#[derive(clap::Args)]
#[command(next_help_heading = "The channel")]
pub struct ChannelArgs {
    /// Eb/N0 in decibels
    #[arg(long, default_value_t = 4.0, allow_negative_numbers = true)]
    ebn0: f64,
    /// The same seed gives the same noise
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Blocks of traceback [default: 16 times the constraint length]
    #[arg(long)]
    depth: Option<usize>,
}

struct Channel {
    random: SplitMix64,
    deviation: f32,
    sent: u64,
    flipped: u64,
}

impl Channel {
    fn carry(&mut self, bit: bool) -> i8 {
        let noise: f32 = self.random.sample(StandardNormal);
        let value = 1.0 - 2.0 * f32::from(bit) + self.deviation * noise;
        self.sent += 1;
        self.flipped += u64::from((value < 0.0) != bit);
        (AMPLITUDE * value + 0.5_f32.copysign(value)) as i8
    }

    fn carry_all(&mut self, coded: &mut BitVec<u8, Msb0>) -> Vec<i8> {
        let soft = coded.iter().by_vals().map(|bit| self.carry(bit)).collect();
        coded.clear();
        soft
    }
}

/// Writes decoded bytes, and counts their errors.
#[derive(Default)]
struct Receiver {
    in_flight: VecDeque<u8>,
    decoded: BitVec<u8, Msb0>,
    wrong_bits: u64,
}

impl Receiver {
    fn deliver(&mut self, output: &mut dyn Write) -> Result<()> {
        let count = (self.decoded.len() / 8).min(self.in_flight.len());
        let bytes = &self.decoded.as_raw_slice()[..count];
        let pairs = bytes.iter().zip(self.in_flight.drain(..count));
        self.wrong_bits += pairs
            .map(|(got, sent)| u64::from((got ^ sent).count_ones()))
            .sum::<u64>();
        output.write_all(bytes)?;
        self.decoded = self.decoded.split_off(8 * count);
        Ok(output.flush()?)
    }
}

impl ChannelArgs {
    pub fn send(
        &self,
        code: &BinaryCode,
        input: &mut dyn Read,
        output: &mut dyn Write,
    ) -> Result<Facts> {
        ensure!(
            self.ebn0.abs() <= 100.0,
            "--ebn0 must be between -100 and 100, not {}",
            self.ebn0
        );
        let (taken, sent) = code.rate();
        let variance = sent as f64 / (2.0 * taken as f64 * 10_f64.powf(self.ebn0 / 10.0));
        let mut channel = Channel {
            random: SplitMix64::seed_from_u64(self.seed),
            deviation: variance.sqrt() as f32,
            sent: 0,
            flipped: 0,
        };
        let mut encoder = BinaryStreamEncoder::new(code);
        let mut decoder =
            BinaryStreamDecoder::new(code, self.depth.unwrap_or(16 * (code.memory() + 1)))?;
        let (mut receiver, mut coded, mut chunk) = (Receiver::default(), BitVec::new(), Vec::new());
        let mut data_bits = 0;
        while input.take(CHUNK_BYTES).read_to_end(&mut chunk)? > 0 {
            data_bits += 8 * chunk.len() as u64;
            encoder.push(chunk.view_bits(), &mut coded);
            receiver.in_flight.extend(chunk.drain(..));
            decoder.push_soft(&channel.carry_all(&mut coded), &mut receiver.decoded);
            receiver.deliver(output)?;
        }
        let padding = data_bits.next_multiple_of(code.inputs() as u64) - data_bits;
        encoder.push(&BitVec::repeat(false, padding as usize), &mut coded);
        encoder.finish(Termination::ZeroTail, &mut coded)?;
        decoder.push_soft(&channel.carry_all(&mut coded), &mut receiver.decoded);
        decoder.finish(Termination::ZeroTail, &mut receiver.decoded)?;
        receiver.deliver(output)?;
        Ok(vec![
            ("data bits", data_bits.to_string()),
            ("channel bits", channel.sent.to_string()),
            ("channel bit errors", channel.flipped.to_string()),
            ("decoded bit errors", receiver.wrong_bits.to_string()),
            (
                "bit error rate",
                format!(
                    "{:.3e}",
                    receiver.wrong_bits as f64 / data_bits.max(1) as f64
                ),
            ),
        ])
    }
}
