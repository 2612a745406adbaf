//! Matrices, beside FLINT, M4RI and M4RIE.

use std::hint::black_box;

use benches::Race;
use criterion::Criterion;
use gf_core::{BinaryMatrix, Gf, Matrix, PackedMatrix, PrimeField};

use crate::inputs::{CRATE, PRIME_61, matrix};
#[cfg(feature = "peers")]
use crate::{flint, m4ri};

pub fn run(criterion: &mut Criterion) {
    prime_rref(criterion);
    binary(criterion);
    binary_extensions(criterion);
}

/// Both sides copy the matrix and reduce the copy.
fn prime_rref(criterion: &mut Criterion) {
    let [ternary, large] =
        [3, PRIME_61].map(|prime| matrix(&PrimeField::new(prime).unwrap(), 1, 512, 1024));
    let packed_ternary = PackedMatrix::<3>::from_matrix(&ternary).unwrap();
    let mut run =
        |task: &str, dense: &Matrix<PrimeField>, target: f64, ours: &dyn Fn() -> usize| {
            let mut race = Race::new(criterion, CRATE, &format!("RREF 512 x 1024, {task}"));
            race.few_samples().ours(ours);
            #[cfg(feature = "peers")]
            race.peer("FLINT", target, flint::rank_by_rref(dense));
            black_box((dense, target));
        };
    run("GF(3)", &ternary, 25.0, &|| {
        packed_ternary.clone().row_reduce().len()
    });
    run("GF(3), a word an entry", &ternary, 25.0, &|| {
        ternary.clone().row_reduce().len()
    });
    run("61-bit prime", &large, 1.0, &|| {
        large.clone().row_reduce().len()
    });
}

/// A `Matrix` is packed and unpacked within the time; M4RI gets its own form, and reuses its output.
fn binary(criterion: &mut Criterion) {
    let field = Gf::new(2).unwrap();
    let pack = |matrix: &Matrix<Gf>| BinaryMatrix::from_matrix(matrix).unwrap();
    let [left, right] = [1, 2].map(|seed| matrix(&field, seed, 1024, 1024));
    let mut race = Race::new(criterion, CRATE, "Matrix product 1024, GF(2)");
    race.ours(|| &left * &right);
    #[cfg(feature = "peers")]
    race.peer(
        "M4RI",
        0.5,
        m4ri::binary_product(&pack(&left), &pack(&right)),
    );
    drop(race);

    let mut race = Race::new(criterion, CRATE, "Matrix determinant 1024, GF(2)");
    race.ours(|| left.determinant());
    #[cfg(feature = "peers")]
    race.peer("M4RI", 0.5, m4ri::binary_rank(&pack(&left)));
    drop(race);

    let [left, right] = [1, 2].map(|seed| pack(&matrix(&field, seed, 4096, 4096)));
    let mut race = Race::new(criterion, CRATE, "BinaryMatrix product 4096");
    race.ours(|| &left * &right);
    #[cfg(feature = "peers")]
    race.peer("M4RI", 0.8, m4ri::binary_product(&left, &right));
}

fn binary_extensions(criterion: &mut Criterion) {
    for (order, target) in [(4, 0.5), (16, 0.5), (256, 1.0)] {
        let field = Gf::new(order).unwrap();
        let [left, right] = [1, 2].map(|seed| matrix(&field, seed, 500, 500));
        let mut race = Race::new(
            criterion,
            CRATE,
            &format!("Matrix product 500, GF({order})"),
        );
        race.ours(|| &left * &right);
        #[cfg(feature = "peers")]
        race.peer("M4RIE", target, m4ri::product(&left, &right));
        drop(race);

        let mut race = Race::new(criterion, CRATE, &format!("RREF 500 x 500, GF({order})"));
        race.ours(|| left.rref());
        #[cfg(feature = "peers")]
        race.peer("M4RIE", target, m4ri::rref(&left));
        black_box(target);
    }
}
