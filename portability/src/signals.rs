//! Decoders and receivers. Floats are rounded, since CPUs differ in fused multiplication.

use goppa_conv::bitvec::prelude::*;
use goppa_conv::{BinaryCode, BinarySyncDecoder, TapOrder, Termination};
use polyphase::num_complex::Complex32;
use polyphase::{Detection, RootFinder, Searcher, Waveform, zadoff_chu};
use spectral_null::{Frame, RecoveringReader};

use crate::support::{Outcome, Random, show};

/// Soft values for `bits`, one in fourteen of the wrong sign.
fn received(bits: &BitSlice<u8, Msb0>, random: &mut Random) -> Vec<i8> {
    let soft = |bit| random.below(75) as i8 - 37 + if bit { -32 } else { 32 };
    bits.iter().by_vals().map(soft).collect()
}

pub fn decoders() -> Outcome {
    let random = &mut Random::default();
    for code in [
        BinaryCode::gsm_control(),
        BinaryCode::lte(),
        BinaryCode::ccsds_at((3, 4))?,
        BinaryCode::new(11, &[0o3345, 0o3613], TapOrder::MsbFirst)?,
        BinaryCode::from_rows(&[3, 3], &[[7, 1, 4], [2, 5, 7]], TapOrder::MsbFirst)?,
    ] {
        for ending in [Termination::ZeroTail, Termination::TailBiting] {
            let frame = code.encode(random.digits(12, 256).view_bits(), ending)?;
            let soft = received(&frame, random);
            show("frame", frame.into_vec());
            show("Viterbi", code.decode(&soft, ending)?.into_vec());
        }
        let frame = code.encode(random.digits(3, 256).view_bits(), Termination::ZeroTail)?;
        let ratios: Vec<_> = received(&frame, random)
            .iter()
            .map(|&soft| f32::from(soft) / 16.0)
            .collect();
        let posteriors = code.posteriors(&ratios, None, Termination::ZeroTail)?;
        show("BCJR", format!("{posteriors:.2?}"));
    }

    let code = BinaryCode::ccsds();
    let stream = code.encode(random.digits(2000, 256).view_bits(), Termination::Truncated)?;
    let mut soft = received(&stream[3..], random);
    soft.remove(15_000);
    let (mut bits, mut events) = (BitVec::new(), Vec::new());
    let mut decoder = BinarySyncDecoder::new(&code, 96)?;
    decoder.push_soft(&soft, &mut bits, &mut events);
    show("fit", decoder.finish(&mut bits, &mut events));
    show("locks", (events, bits.into_vec()));
    Ok(())
}

pub fn line_codes() -> Outcome {
    let data = Random::default().digits(100_000, 256);
    // In the long frame the moments pass 32 bits.
    for (order, length) in [(1, 1 << 20), (2, 1 << 20), (3, 1 << 20), (3, 4096)] {
        let mut line = spectral_null::encode(&data, &Frame::new(order, length)?);
        show("moment", spectral_null::moment(line.view_bits(), order)?);
        line[100] ^= 1;
        show("corrected", spectral_null::decode(&line));
        line.remove(50_000);
        let mut receiver = RecoveringReader::new(&line[..]);
        while let Some(piece) = receiver.next_piece().transpose() {
            show("recovered", &piece);
            if piece.is_err() {
                break;
            }
        }
    }
    show("words", spectral_null::count_words(128, 2)?);
    Ok(())
}

pub fn receivers() -> Outcome {
    let long = zadoff_chu((1 << 61) - 1, 1_234_567_891_011, 5)?;
    let mut run = [Complex32::ZERO; 20];
    long.fill_from(1 << 40, &mut run)?;
    show("far samples", format!("{run:.2?}"));
    show(
        "far phases",
        (long.phase(1 << 50), long.phases().nth(u32::MAX as usize)),
    );

    let random = &mut Random::default();
    let mut in_noise = |signal: &[Complex32], delay: usize| {
        let mut part = || random.below(1000) as f32 / 2000.0 - 0.25;
        let mut samples: Vec<_> = (0..delay * 2 + signal.len())
            .map(|_| Complex32::new(part(), part()))
            .collect();
        samples[delay..]
            .iter_mut()
            .zip(signal)
            .for_each(|(sum, term)| *sum += term);
        samples
    };
    let rounded = |hit: &Detection| {
        format!(
            "{} {:.2} {:.0}",
            hit.delay(),
            hit.score(),
            hit.offset() / 100.0
        )
    };

    let sequence = zadoff_chu(839, 129, 0)?;
    let preamble = sequence.to_vec::<f32>()?;
    show("perfect", polyphase::is_perfect(&sequence)?);
    let hits = polyphase::detect(&in_noise(&preamble, 12_345), &preamble, 0.5)?;
    show(
        "matched filter",
        hits.iter().map(rounded).collect::<Vec<_>>(),
    );
    let found = RootFinder::new(839, 0.3)?.find(&in_noise(&preamble, 0))?;
    show("root", found.map(|found| (found.root(), found.shift())));

    let (pss, waveform) = (
        zadoff_chu(63, 29, 0)?.to_vec::<f32>()?,
        Waveform::around_dc(63, 1.92e6, 15e3)?,
    );
    let sent = waveform.with_centre(4e3)?.to_time(&pss)?;
    let (mut searcher, mut hits) = (Searcher::new(&waveform, &pss, 1e4, 1e-9)?, Vec::new());
    searcher.push(&in_noise(&sent, 5000), |hit| hits.push(rounded(&hit)));
    searcher.finish(|hit| hits.push(rounded(&hit)));
    show("searcher", hits);
    Ok(())
}
