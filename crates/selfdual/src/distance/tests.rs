//! Each method by itself, with no warm-up to find the word for it, against brute force.

use super::job::Job;
use super::methods::{Clusters, DualWeights, Messages, Method, WholeCode, messages_up_to_symmetry};
use super::{DistanceSearch, symmetry};
use crate::scramble::scramble;
use crate::{Code, Field, Shard, Word};

const FIELDS: [Field; 2] = [Field::Binary, Field::Ternary];
const METHODS: usize = 5;

fn method(number: usize, job: &Job) -> Option<Box<dyn Method>> {
    let (code, orbits) = (job.code(), symmetry::orbits(job.code(), job.subcode));
    Some(match number {
        0 => Box::new(Messages::new(code)),
        1 => Box::new(messages_up_to_symmetry(code, &orbits)?),
        2 => Box::new(Clusters::new(code, orbits)?),
        3 => Box::new(WholeCode::new(code)?),
        _ => Box::new(DualWeights::new(job)?),
    })
}

/// Checks made of circulant blocks, each with `density` entries a row on average.
fn block_circulant(
    field: Field,
    seed: u64,
    size: usize,
    [high, wide]: [usize; 2],
    density: u64,
) -> Code {
    let entry = |row: usize, column: usize| {
        let shift = (column % size + size - row % size) % size;
        let random = scramble(
            scramble(seed + 1) + ((row / size * wide + column / size) * size + shift) as u64,
        );
        let is_set = (random >> 8) % (size as u64).max(6) < density;
        u8::from(is_set) * (1 + random as u8 % field.units())
    };
    let length = wide * size;
    let rows =
        (0..high * size).map(|row| Word::from_fn(field, length, |column| entry(row, column)));
    Code::checked_by(field, length, rows.collect())
}

/// All the answers of one method, whole and from three shards, if it applies.
fn answer(number: usize, search: &DistanceSearch) -> Option<usize> {
    let run = |shard| {
        let search = search.clone().shard(shard);
        let job = search.job(None).unwrap();
        method(number, &job)?.finish(&job).unwrap();
        let distance = job.distance();
        assert!(job.code().contains(&distance.witness) && job.counts(&distance.witness));
        Some(distance)
    };
    let whole = run(Shard::default())?;
    let shards = (1..=3).filter_map(|index| run(Shard::new(index, 3).unwrap()));
    let merged = shards.min_by_key(|distance| (distance.value, distance.place));
    assert_eq!(merged.as_ref(), Some(&whole), "method {number}");
    Some(whole.value)
}

fn by_brute_force(code: &Code, subcode: Option<&Code>) -> usize {
    let mut words = vec![Word::zero(code.field(), code.length())];
    for row in code.generator() {
        for index in 0..words.len() * usize::from(code.field().units()) {
            let mut word = words[index].clone();
            word.add_scaled(1, row);
            words.push(word);
        }
    }
    words.sort_by_key(Word::weight);
    let is_outside = |word: &&Word| !subcode.is_some_and(|subcode| subcode.contains(word));
    words[1..].iter().find(is_outside).unwrap().weight()
}

#[test]
fn every_method_agrees_with_brute_force_in_a_code_and_outside_a_subcode() {
    let (mut applied, mut improved) = ([0; METHODS], 0);
    for (field, seed) in FIELDS
        .into_iter()
        .flat_map(|field| (0..40).map(move |seed| (field, seed)))
    {
        let shapes = match field {
            Field::Binary => [(1, [16, 31]), (7, [2, 4]), (15, [1, 2]), (5, [4, 6])],
            Field::Ternary => [(1, [9, 17]), (4, [2, 4]), (8, [1, 2]), (3, [4, 6])],
        };
        let (size, shape) = shapes[seed as usize % shapes.len()];
        let code = block_circulant(field, seed, size, shape, 3);
        if code.dimension() as u32 > 200_000_u32.ilog(field.order().into()) {
            continue;
        }
        // The span of the lightest words has all the code's symmetries.
        let lightest = code.words_up_to(by_brute_force(&code, None)).unwrap();
        let span = Code::spanned_by(field, code.length(), lightest);
        for subcode in [
            None,
            Some(&span).filter(|span| span.dimension() < code.dimension()),
        ] {
            let search = DistanceSearch {
                subcode,
                ..code.distance_search()
            };
            let expected = by_brute_force(&code, subcode);
            improved += usize::from(search.job(None).unwrap().distance().value > expected);
            for (number, applied) in applied.iter_mut().enumerate() {
                if let Some(found) = answer(number, &search) {
                    assert_eq!(found, expected, "method {number}, {field}, seed {seed}");
                    *applied += 1;
                }
            }
        }
    }
    assert!(applied.iter().all(|&count| count >= 40), "{applied:?}");
    assert!(
        improved >= 10,
        "the generator's rows were lightest in all but {improved}"
    );
}

/// These are large enough for many tasks, and for the transform.
#[test]
fn the_methods_agree_with_each_other_on_larger_codes() {
    for seed in 0..6 {
        for (field, size, shape) in [
            (Field::Binary, 11, [2, 4]),
            (Field::Binary, 23, [1, 2]),
            (Field::Ternary, 7, [2, 4]),
        ] {
            let code = block_circulant(field, seed, size, shape, 5);
            let answers: Vec<_> = (0..METHODS)
                .filter_map(|number| answer(number, &code.distance_search()))
                .collect();
            assert!(
                answers.len() >= 4 && answers.iter().all(|&found| found == answers[0]),
                "{answers:?}"
            );
        }
    }
}

#[test]
fn cyclic_structure_is_found_as_people_write_it() {
    let sizes = |code: &Code| {
        symmetry::orbits(code, None)
            .iter()
            .map(Vec::len)
            .collect::<Vec<_>>()
    };
    let residue = Code::extended_quadratic_residue(Field::Binary, 47).unwrap();
    assert_eq!(sizes(&residue), [47, 1]);
    assert_eq!(sizes(&Code::pless_symmetry(17).unwrap()), [34, 2]);
    assert_eq!(
        sizes(&block_circulant(Field::Ternary, 3, 13, [1, 3], 6)),
        [13; 3]
    );
    assert_eq!(
        sizes(&block_circulant(Field::Binary, 3, 1, [20, 40], 3)),
        [1; 40]
    );
    // The shifts of x² + x + 2, which divides x⁴ + 1 and not x⁴ − 1.
    assert_eq!(
        sizes(&Code::parse(Field::Ternary, "2110 0211").unwrap()),
        [4]
    );
}
