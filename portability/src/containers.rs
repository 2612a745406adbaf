//! The three stream crates. Each container must open, and be written with the same bytes.

use frequency_coder::{Params, range};
use parity_huffman::{baer, even, huffman};
use spectral_null::{Frame, FrameKind};

use crate::support::{Outcome, Random, show};

const GOLDEN: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/golden.rs"));

pub fn golden_files() -> Outcome {
    for &(path, file) in GOLDEN {
        match path.rsplit('.').next() {
            Some("frq") => show(path, frequency_coder::decompress_values::<u32>(file)?),
            Some("evnz") => show(path, parity_huffman::decompress(file)?),
            Some("dcf") => show(path, spectral_null::decode(file)?),
            Some("txt") => write_and_read(file)?,
            _ if path.ends_with("v1-bare-range.bin") => {
                let params = Params::new(5)?.with_window_exponent(3)?;
                let mut symbols = [0_u32; 300];
                range::Decoder::new(params, file)?.read_symbols(&mut symbols)?;
                let mut encoder = range::Encoder::new(params)?;
                encoder.write_symbols(&symbols)?;
                assert_eq!(encoder.finish(), file);
                show(path, symbols);
            }
            _ => panic!("no reader for {path}"),
        }
    }
    let list = include_str!("../../xtask/tests/golden/v1-length-28-prime-13.txt");
    for line in list.lines() {
        let rows = line.replace(' ', "\n");
        show(
            "listed code",
            selfdual::Code::parse(selfdual::Field::Ternary, &rows)?,
        );
    }
    Ok(())
}

pub fn round_trips() -> Outcome {
    let random = &mut Random::default();
    let bytes: Vec<_> = random
        .skewed(300_000, 8)
        .iter()
        .map(|&value| value as u8)
        .collect();
    write_and_read(&bytes)?;
    write_and_read(&[7; 1000])?;
    write_and_read(&random.digits(1000, 256))?;
    let ids = random
        .skewed(100_000, 12)
        .into_iter()
        .map(|id| id.wrapping_mul(0x9e37_79b9));
    for values in [ids.collect(), random.skewed(100_000, 32)] {
        let packed = frequency_coder::compress_values(&values);
        assert!(frequency_coder::decompress_values::<u32>(&packed)? == values);
        show("frequency-coder, wide values", packed);
    }
    Ok(())
}

/// In every version and kind of every container.
fn write_and_read(data: &[u8]) -> Outcome {
    let (params, prefix) = (Params::new(70_000)?, frequency_coder::CodeKind::Prefix);
    let wide: Vec<u32> = data.iter().map(|&byte| byte.into()).collect();
    for packed in [
        frequency_coder::compress(data),
        frequency_coder::compress_symbols(&wide, params, prefix)?,
        frequency_coder::compress_values(data),
    ] {
        assert!(frequency_coder::decompress_values::<u32>(&packed)? == wide);
        show("frequency-coder", packed);
    }
    for version in [parity_huffman::Version::V1, parity_huffman::Version::V2] {
        for kind in [
            parity_huffman::CodeKind::Even,
            parity_huffman::CodeKind::Ordinary,
        ] {
            let packed = parity_huffman::compress_with_version(data, kind, version);
            assert!(parity_huffman::decompress(&packed)? == data);
            show("parity-huffman", packed);
        }
    }
    for version in [spectral_null::Version::V1, spectral_null::Version::V2] {
        for (kind, length) in [
            (FrameKind::Enumerative, 256),
            (FrameKind::Knuth, 1000),
            (FrameKind::SecondOrder, 1024),
            (FrameKind::Tail, 500),
            (FrameKind::Flat, 4096),
        ] {
            let frame = Frame::with_kind(kind, length)?;
            let line = spectral_null::encode_with_version(data, &frame, version);
            assert!(spectral_null::decode(&line)? == data);
            show("spectral-null", line);
        }
    }
    Ok(())
}

pub fn prefix_codes() -> Outcome {
    let random = &mut Random::default();
    let weights: Vec<u64> = (0..700)
        .map(|index| 1 + random.below(1 << (index % 50)))
        .collect();
    let message = random.skewed(5000, 9);
    for code in [
        even::optimal(&weights)?,
        even::optimal_limited(&weights, 14)?,
        even::heuristic(&weights)?,
        huffman::optimal_limited(&weights, 14)?,
        baer::Penalty::campbell(0.5)?.optimal_code(&weights)?,
        baer::Minimax::least_variance(&weights)?.into_code(),
    ] {
        let bits = code.encode(&message)?;
        assert!(code.decode::<u32>(&bits)? == message);
        show(
            "code",
            (code.cost(&weights)?, code.lengths(), bits.into_vec()),
        );
    }
    show(
        "splits",
        parity_huffman::uniform::optimal_splits(u32::MAX as usize)?,
    );
    show(
        "path length",
        parity_huffman::uniform::path_length(u32::MAX as usize)?,
    );
    Ok(())
}
