//! Requests within the stated limits that pass what 32 bits can count or address.

use std::time::Duration;

use gf_core::{BinaryMatrix, Fp, Gf, Gf256, Matrix, Poly, RationalFunctions, Ring, TernaryMatrix};
use goppa_conv::{BinaryCode, TapOrder, Termination, bitvec::prelude::*};
use selfdual::{AutomorphismType, Classification};

use crate::support::{Outcome, show};

/// A wider target would grant these requests, and take gigabytes for them.
const IS_NARROW: bool = usize::BITS == 32;

#[track_caller]
fn assert_too_large<T>(result: Result<T, impl std::fmt::Debug>) {
    let error = format!("{:?}", result.err());
    assert!(error.starts_with("Some(TooLarge"), "{error}");
}

pub fn large_matrices() -> Outcome {
    if IS_NARROW {
        assert_too_large(Matrix::zero(&Gf::new(7)?, 16_384, 16_384));
        assert_too_large(BinaryMatrix::zero(1 << 17, 1 << 17));
        assert_too_large(TernaryMatrix::zero(1, 1 << 27));
    }
    show("entries", Matrix::zero(&Fp::<7>, 1 << 16, 1 << 16).err());
    show("digits", BinaryMatrix::zero(1 << 20, 1 << 20).err());
    Ok(())
}

/// A list of its rows is larger than the matrix.
pub fn column_of_bytes() -> Outcome {
    if IS_NARROW {
        let field = Gf256::new();
        let column = Matrix::zero(&field, 1 << 28, 1)?;
        assert_too_large(column.try_mul(&Matrix::identity(&field, 1)?));
        assert_too_large(column.combine_rows(column.entries()));
    }
    Ok(())
}

/// Its bit planes are larger than the matrix.
pub fn column_of_trits() -> Outcome {
    if IS_NARROW {
        let mut column = Matrix::zero(&Fp::<3>, 1 << 27, 1)?;
        assert!(column.row_reduce().is_empty());
        assert_too_large(TernaryMatrix::from_matrix(&column));
    }
    Ok(())
}

pub fn large_terms() -> Outcome {
    if IS_NARROW {
        let functions = RationalFunctions::new(&Gf::new(7)?);
        assert_too_large(Poly::monomial(&functions, functions.one(), 1 << 24));
        assert_too_large(Poly::x(&functions).pow(1 << 24));
    }
    Ok(())
}

/// A bit string holds less than 64 MiB.
pub fn coded_bit_strings() -> Outcome {
    if IS_NARROW {
        let code = parity_huffman::Code::from_strs(["0".repeat(128), "1".into()])?;
        let message = vec![0_u8; 1 << 22];
        assert_too_large(code.encode(&message));
        assert_eq!(code.encode(&message[1..])?.len(), (1 << 29) - 128);
        let code = BinaryCode::new(3, &[7; 16], TapOrder::MsbFirst)?;
        assert_too_large(code.encode(message.view_bits(), Termination::ZeroTail));
    }
    Ok(())
}

#[expect(clippy::unnecessary_wraps, reason = "all cases have one type")]
pub fn many_samples() -> Outcome {
    if IS_NARROW {
        assert_too_large(spectral_null::from_samples(&vec![1_i8; 1 << 29]));
    }
    Ok(())
}

/// The bound on the classes divides by a group's order of more than 32 bits.
pub fn large_groups() -> Outcome {
    for (cycles, fixed) in [(10, 2), (12, 0)] {
        let search = Classification::new(AutomorphismType::new(5, cycles, fixed)?);
        show("census", search.census());
    }
    Ok(())
}

#[expect(clippy::unnecessary_wraps, reason = "all cases have one type")]
pub fn large_numbers_in_text() -> Outcome {
    for text in ["4294967297 2", "seed 5000000000\n1 2", "10000000000 0\n0 1"] {
        let read = text.parse::<costas::Permutation>();
        show(
            "permutation",
            read.map_err(|error| std::mem::discriminant(&error)),
        );
    }
    for text in ["4294967297 2\n1 1", "[4294967298, 1] code\n1 1"] {
        show("code", selfdual::Code::parse(selfdual::Field::Binary, text));
    }
    Ok(())
}

#[expect(clippy::unnecessary_wraps, reason = "all cases have one type")]
pub fn no_clock() -> Outcome {
    let estimate = costas::Enumeration::new(12).estimate(Duration::ZERO);
    assert_eq!(estimate.is_err(), cfg!(target_family = "wasm"));
    Ok(())
}
