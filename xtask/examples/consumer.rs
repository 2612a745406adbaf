//! A program that uses every crate and nothing else. `cargo xtask package-check` builds it outside
//! the workspace.

use std::error::Error;

use goppa_conv::bitvec::prelude::*;
use goppa_conv::{BinaryCode, Termination};
use selfdual::{AutomorphismType, Classification};

const MESSAGE: &[u8] = b"the same bytes come out as went in";

fn main() -> Result<(), Box<dyn Error>> {
    let field = gf_core::Gf::new(3)?;
    let factors = gf_core::Poly::parse(&field, "x^11 - 1")?.factor()?;
    assert_eq!(factors.factors().len(), 3);
    println!("gf-core: {factors}");

    // The first row of Table VI of Huffman (1992).
    let census = Classification::new(AutomorphismType::new(7, 4, 0)?).census()?;
    let (examined, extremal) = (census.examined(), census.extremal_codes().len());
    assert_eq!((examined, extremal), (31, 14));
    println!("selfdual: n = 28, r = 7, {examined} examined, {extremal} extremal");

    // A field of ours fits costas only if both see the same gf-core.
    let construction = costas::Construction::G4 { alpha: 7, beta: 35 };
    let array = costas::Recipe::new(&gf_core::Gf::new(41)?, construction)?.build();
    assert!(array.is_costas());
    println!("costas: order {}", array.order());

    let preamble = polyphase::zadoff_chu(139, 25, 0)?;
    assert!(polyphase::is_perfect(&preamble)?);
    println!("polyphase: {} samples", preamble.len());

    let code = BinaryCode::ccsds();
    let mut frame = code.encode(MESSAGE.view_bits(), Termination::ZeroTail)?;
    frame[40..43].fill(true);
    let decoded = code.decode_hard(&frame, Termination::ZeroTail)?;
    assert_eq!(decoded.into_vec(), MESSAGE);
    println!("goppa-conv: {} bits", frame.len());

    let line = spectral_null::encode(MESSAGE, &spectral_null::Frame::new(3, 1024)?);
    assert!(spectral_null::is_spectral_null(line.view_bits(), 3));
    assert_eq!(spectral_null::decode(&line)?, MESSAGE);
    println!("spectral-null: {} bytes", line.len());

    let packed = frequency_coder::compress(MESSAGE);
    assert_eq!(frequency_coder::decompress(&packed)?, MESSAGE);
    println!("frequency-coder: {} bytes", packed.len());

    let packed = parity_huffman::compress(MESSAGE);
    assert_eq!(parity_huffman::decompress(&packed)?, MESSAGE);
    println!("parity-huffman: {} bytes", packed.len());
    Ok(())
}
