//! Searches, whole and in shards. They use rayon, which on wasm has the caller's thread alone.

use costas::{Enumeration, theorems};
use gf_core::{Gf, Shard};
use goppa_conv::{BinaryCode, LineCode, MdsSearch};
use selfdual::{AutomorphismType, Classification, Code, CssCode, Family, Field, SelfDualSearch};

use crate::support::{Outcome, Random, show};

pub fn costas_arrays() -> Outcome {
    show("counts", Enumeration::new(11).count()?);
    show(
        "shard",
        Enumeration::new(12).shard(Shard::new(2, 5)?).classes()?,
    );
    show(
        "wide lanes",
        Enumeration::new(17)
            .symmetric()
            .shard(Shard::new(2, 5)?)
            .arrays()?,
    );
    let (array, recipe) = costas::construct(100_002)?;
    show("built", (recipe.to_string(), array));
    let (array, _) = costas::construct(31)?;
    show(
        "completions",
        Enumeration::new(31)
            .prefix(&array.columns()[..15])
            .arrays()?,
    );
    show("classes", costas::constructed_classes(29)?);
    let census = theorems::PrimeCensus::below(1 << 34).shard(Shard::new(20_000, 1 << 15)?);
    show("primes", census.count()?);
    Ok(())
}

pub fn convolutional_codes() -> Outcome {
    show("spectrum", BinaryCode::dvb_s_at((7, 8))?.spectrum(20)?);
    let field = Gf::new(5)?;
    let code = LineCode::family(&field, 2, 3, 4, 1..=2)?.code()?;
    show("free distance", (code.free_distance()?, code.dual()?));
    let members = MdsSearch::new(&field, 3, 1..=1)
        .shard(Shard::new(1, 2)?)
        .run()?;
    show("MDS", members);
    Ok(())
}

fn random_code(
    field: Field,
    length: usize,
    dimension: usize,
    random: &mut Random,
) -> Outcome<Code> {
    let order = if field == Field::Binary { 2 } else { 3 };
    Ok(Code::new(
        field,
        (0..dimension).map(|_| random.digits(length, order)),
    )?)
}

/// The checks of a toric code: each has an edge, the next one `step` on, and two of the other half.
fn toric_checks(side: usize, steps: [usize; 2]) -> Vec<Vec<u8>> {
    let cells = side * side;
    let check = |cell: usize| {
        let mut row = vec![0; 2 * cells];
        for (half, step) in [0, cells].into_iter().zip(steps) {
            (row[half + cell], row[half + (cell + step) % cells]) = (1, 1);
        }
        row
    };
    (0..cells).map(check).collect()
}

pub fn distances() -> Outcome {
    let random = &mut Random::default();
    // Dense, cyclic, of low and of high rate, and sparse.
    for code in [
        random_code(Field::Binary, 100, 50, random)?,
        random_code(Field::Ternary, 56, 28, random)?,
        Code::extended_quadratic_residue(Field::Binary, 71)?,
        random_code(Field::Ternary, 300, 10, random)?,
        random_code(Field::Binary, 64, 46, random)?,
        Code::from_checks(Field::Binary, toric_checks(12, [1, 12]))?,
    ] {
        show("distance", code.distance_search().run()?);
        show(
            "shard",
            code.distance_search().shard(Shard::new(2, 3)?).run()?,
        );
    }
    let quantum = CssCode::new(toric_checks(9, [1, 9]), toric_checks(9, [81 - 9, 81 - 1]))?;
    show("quantum", quantum.x_distance_search().run()?);
    let code = random_code(Field::Ternary, 70, 13, random)?;
    show(
        "weights",
        (
            code.weight_distribution()?,
            code.dual().weight_distribution()?,
        ),
    );
    show("light words", Code::pless_symmetry(17)?.words_up_to(12)?);
    let long = random_code(Field::Binary, 400, 200, random)?;
    show("out of reach", long.distance_search().budget(1 << 24).run());
    Ok(())
}

pub fn equivalence() -> Outcome {
    let random = &mut Random::default();
    for code in [
        Code::golay(Field::Ternary),
        Code::extended_quadratic_residue(Field::Binary, 47)?,
        Code::pless_symmetry(17)?,
        random_code(Field::Binary, 70, 22, random)?,
        random_code(Field::Ternary, 40, 20, random)?,
    ] {
        let form = code.canonical_form()?;
        show("map", code.equivalence_to(form.code())?);
        show("form", (form.group().order(), &form));
    }
    Ok(())
}

pub fn classification() -> Outcome {
    for (family, length) in [(Family::Binary, 22), (Family::Ternary, 16)] {
        show("self-dual", SelfDualSearch::new(family, length)?.classes()?);
    }
    for (prime, cycles, fixed) in [(7, 4, 0), (13, 2, 2), (19, 2, 2), (31, 1, 1)] {
        let search = Classification::new(AutomorphismType::new(prime, cycles, fixed)?);
        show("census", search.census()?);
        show("shard", search.shard(Shard::new(2, 3)?).extremal_codes()?);
    }
    Ok(())
}
