//! The command `decode`.

use std::io::{Read, Write};

use anyhow::{Result, bail, ensure};
use clap::Args;
use goppa_conv::{
    BinaryCode, BinaryDecoder, BinaryStreamDecoder, BinarySyncDecoder, Error, Fit, SyncEvent,
    Termination,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;
use tool_support::Facts;

use crate::layout::{Format, LayoutArgs, MAX_FRAME_BITS};
use crate::reader::SymbolReader;
use crate::warnings::Warnings;
use crate::writer::BitWriter;

/// The symbols from which the channel errors of noise are estimated.
const SAMPLE: usize = 4096;

#[derive(Args)]
#[command(next_help_heading = "The decoder")]
pub struct DecodeArgs {
    /// Find the symbol alignment, the puncturing phase and, where the code can tell, the sign; and again after a slip
    #[arg(long, conflicts_with_all = ["termination", "frame"])]
    sync: bool,
    /// Frames are cut from a running stream, and start in any state
    #[arg(long)]
    unknown_start: bool,
    /// Blocks of traceback in a stream [default: 512, or 12 times a constraint length above 15]
    #[arg(long, conflicts_with = "frame")]
    depth: Option<usize>,
}

struct Job<'a> {
    code: &'a BinaryCode,
    layout: &'a LayoutArgs,
    reader: SymbolReader<'a>,
    writer: BitWriter<'a>,
    warnings: &'a mut Warnings,
    /// Read, and not yet decoded.
    soft: Vec<i8>,
    /// The first symbols that are no erasures.
    sample: Vec<i8>,
}

impl DecodeArgs {
    /// `announce` prints a fact at once.
    pub fn decode(
        &self,
        code: &BinaryCode,
        layout: &LayoutArgs,
        (input, output): (&mut dyn Read, &mut dyn Write),
        announce: &mut dyn FnMut(&Facts) -> Result<()>,
        warnings: &mut Warnings,
    ) -> Result<Facts> {
        let unknown_start = self.unknown_start || layout.termination().is_none();
        ensure!(
            !(unknown_start && is_catastrophic(code)),
            "this encoder is catastrophic, so its start state must be known; give --termination"
        );
        let mut job = Job {
            code,
            layout,
            reader: SymbolReader::new(input, layout),
            writer: BitWriter::new(output, Format::Packed, false),
            warnings,
            soft: Vec::new(),
            sample: Vec::new(),
        };
        let constraint_length = code.memory() + 1;
        let usual_depth = if constraint_length <= 15 {
            512
        } else {
            12 * constraint_length
        };
        let depth = self.depth.unwrap_or(usual_depth);
        let fit = match (layout.frame(), layout.termination()) {
            _ if self.sync => job.synchronized(depth, announce)?,
            (Some(frame), _) => job.frames(frame, unknown_start)?,
            (None, Some(Termination::TailBiting)) => job.one_closed_frame()?,
            (None, ending) => job.stream(
                depth,
                ending.unwrap_or(Termination::Truncated),
                unknown_start,
            )?,
        };
        job.reader.report(job.warnings);
        if !self.sync && job.is_like_noise(fit) {
            job.warnings.add("the symbols fit this code no better than noise does; check the code, --format and --negate, or try --sync");
        }
        Ok(vec![
            ("bits", job.writer.finish()?.to_string()),
            ("channel errors", fit.channel_errors().to_string()),
            (
                "channel error rate",
                format!("{:.3e}", fit.channel_error_rate()),
            ),
            ("path metric", fit.path_metric().to_string()),
        ])
    }
}

/// The puncturing counts too, where that is quick to find out.
fn is_catastrophic(code: &BinaryCode) -> bool {
    let is_small = code.memory() * code.inputs() <= 14;
    code.generators().is_catastrophic() || is_small && code.spectrum(0) == Err(Error::Catastrophic)
}

fn describe(event: SyncEvent) -> Option<(&'static str, String)> {
    match event {
        SyncEvent::Locked {
            symbol,
            bit,
            phase,
            negated,
            ..
        } => {
            let sign = match negated {
                Some(true) => "negated",
                Some(false) => "as given",
                None => "unknown",
            };
            Some((
                "lock",
                format!("symbol {symbol}, bit {bit}, phase {phase}, sign {sign}"),
            ))
        }
        SyncEvent::Lost { symbol, bit, .. } => {
            Some(("lost", format!("symbol {symbol}, bit {bit}")))
        }
        _ => None,
    }
}

impl Job<'_> {
    /// Writes what is decoded, and reads on unless the file has ended.
    fn proceed(&mut self) -> Result<bool> {
        self.writer.write()?;
        let start = self.soft.len();
        let has_more = self.reader.read(&mut self.soft)?;
        let signed = self.soft[start..].iter().filter(|&&value| value != 0);
        self.sample.extend(signed.take(SAMPLE - self.sample.len()));
        Ok(has_more)
    }

    /// How many of the symbols that were read are sure not to be padding.
    fn ready(&self) -> usize {
        self.soft.len().saturating_sub(self.layout.padding())
    }

    fn whole_bytes(&self) -> Option<(u64, usize)> {
        self.layout.whole_bytes(self.code, self.reader.symbols())
    }

    /// Whether the file's last bits are as `encode` pads them.
    fn ends_in_zeros(&self, count: usize) -> bool {
        let mut last = self.soft.iter().rev().take(count);
        last.all(|&value| (value < 0) == self.layout.negate)
    }

    /// If the file holds one frame of whole bytes, drops its padding and returns its bits.
    fn drop_padding(&mut self) -> Option<u64> {
        let (bits, padding) = self.whole_bytes()?;
        if self.layout.termination().is_some() && !self.ends_in_zeros(padding) {
            self.warnings.add(format!(
                "the last {padding} symbols are taken for padding, but are not zeros; if the frame has other than {bits} bits, give --frame"
            ));
        }
        self.soft.truncate(self.soft.len() - padding);
        Some(bits)
    }

    fn stream(
        &mut self,
        depth: usize,
        termination: Termination,
        unknown_start: bool,
    ) -> Result<Fit> {
        let mut decoder = BinaryStreamDecoder::new(self.code, depth)?.with_fit();
        if unknown_start {
            decoder = decoder.with_unknown_start();
        }
        while self.proceed()? {
            decoder.push_soft(&self.soft[..self.ready()], &mut self.writer.pending);
            self.soft.drain(..self.ready());
        }
        let bits = self.drop_padding();
        decoder.push_soft(&self.soft, &mut self.writer.pending);
        let (ending, fit) = decoder.finish_with_fit(termination, &mut self.writer.pending);
        if let Err(error) = ending {
            self.warnings
                .add(format!("{error}; the whole blocks are decoded"));
        }
        self.writer.truncate(bits.unwrap_or(u64::MAX));
        Ok(fit)
    }

    fn synchronized(
        &mut self,
        depth: usize,
        announce: &mut dyn FnMut(&Facts) -> Result<()>,
    ) -> Result<Fit> {
        let (mut decoder, mut events) = (BinarySyncDecoder::new(self.code, depth)?, Vec::new());
        let mut has_locked = false;
        let mut report = |events: &mut Vec<SyncEvent>| {
            has_locked |= !events.is_empty();
            announce(&events.drain(..).filter_map(describe).collect())
        };
        while self.proceed()? {
            decoder.push_soft(
                &self.soft[..self.ready()],
                &mut self.writer.pending,
                &mut events,
            );
            self.soft.drain(..self.ready());
            report(&mut events)?;
        }
        // A recording has no padding, and its alignment is not that of the file's length.
        if self
            .whole_bytes()
            .is_some_and(|(_, padding)| self.ends_in_zeros(padding))
        {
            self.drop_padding();
        }
        decoder.push_soft(&self.soft, &mut self.writer.pending, &mut events);
        let fit = decoder.finish(&mut self.writer.pending, &mut events);
        report(&mut events)?;
        if !has_locked {
            bail!(
                "no lock in {} symbols; check --format, the code and its --rate, or leave out --sync for a file of only a few hundred",
                self.reader.symbols()
            );
        }
        Ok(fit)
    }

    fn frames(
        &mut self,
        (bits, termination): (u64, Termination),
        unknown_start: bool,
    ) -> Result<Fit> {
        let length = self.code.frame_length(bits, termination);
        self.reader.expect_frames(length);
        let length = usize::try_from(length)?;
        let (mut decoder, mut total) = (BinaryDecoder::new(self.code), Fit::default());
        if unknown_start {
            decoder = decoder.with_unknown_start();
        }
        while self.proceed()? {
            for frame in self.soft.chunks_exact(length) {
                let (data, fit) = decoder.decode_with_fit(frame, termination)?;
                self.writer.pending.extend_from_bitslice(&data);
                total = total + fit;
            }
            self.soft.drain(..self.soft.len() / length * length);
        }
        if self.ready() > 0 {
            self.warnings.add(format!(
                "the file ends within a frame, after {} of its {length} symbols; it is decoded as far as it goes",
                self.soft.len()
            ));
            let end = self.writer.bits() + bits;
            total = total
                + self.broken_frame(unknown_start || termination == Termination::TailBiting)?;
            self.writer.truncate(end);
        }
        Ok(total)
    }

    /// Decodes the whole blocks that are held, whose end is missing.
    fn broken_frame(&mut self, unknown_start: bool) -> Result<Fit> {
        let mut decoder = BinaryDecoder::new(self.code);
        if unknown_start {
            decoder = decoder.with_unknown_start();
        }
        let outcome = match decoder.decode_with_fit(&self.soft, Termination::Truncated) {
            Err(Error::PartialBlock { left_over, .. }) => decoder.decode_with_fit(
                &self.soft[..self.soft.len() - left_over],
                Termination::Truncated,
            ),
            outcome => outcome,
        };
        let (data, fit) = outcome?;
        self.writer.pending.extend_from_bitslice(&data);
        Ok(fit)
    }

    fn one_closed_frame(&mut self) -> Result<Fit> {
        let longest = self
            .code
            .frame_length(MAX_FRAME_BITS, Termination::TailBiting);
        while self.proceed()? {
            ensure!(
                self.ready() as u64 <= longest,
                "a tail-biting frame has at most {MAX_FRAME_BITS} bits; give --frame"
            );
        }
        let bits = self.drop_padding();
        let outcome =
            BinaryDecoder::new(self.code).decode_with_fit(&self.soft, Termination::TailBiting);
        if let Err(error @ Error::PartialBlock { .. }) = outcome {
            self.warnings
                .add(format!("{error}; the whole blocks are decoded"));
            return self.broken_frame(true);
        }
        let fit;
        (self.writer.pending, fit) = outcome?;
        self.writer.truncate(bits.unwrap_or(u64::MAX));
        Ok(fit)
    }

    /// Whether the same magnitudes with random signs have about as many channel errors.
    fn is_like_noise(&self, fit: Fit) -> bool {
        let (mut random, period) = (SplitMix64::seed_from_u64(1), self.code.rate().1);
        let scramble = |&value: &i8| {
            if random.random() {
                value
            } else {
                value.saturating_neg()
            }
        };
        let noise: Vec<_> = self.sample[..self.sample.len() / period * period]
            .iter()
            .map(scramble)
            .collect();
        let chance = BinaryDecoder::new(self.code).decode_with_fit(&noise, Termination::Truncated);
        // With fewer errors the comparison itself is chance.
        chance.is_ok_and(|(_, chance)| {
            chance.channel_errors() >= 40
                && fit.channel_error_rate() > 0.85 * chance.channel_error_rate()
        })
    }
}
