//! Discrete logarithms without tables.

use alloc::vec::Vec;

use crate::FiniteField;
use crate::integer::{combine_congruences, index_calculus, prime_factors};

/// Bounds the memory of a search at 16 MiB; past it the giant steps grow in number instead.
const MAX_BABY_STEPS: u64 = 1 << 20;

/// Index calculus is quicker than searching a larger subgroup. The square of such an order does not
/// fit a word, so it divides q − 1 only once.
const MAX_SEARCHED_ORDER: u64 = 1 << 36;

/// The logarithm modulo each prime power in q − 1, joined by the Chinese remainder theorem.
pub(crate) fn pohlig_hellman<F: FiniteField>(field: &F, a: &F::Elem) -> Option<u64> {
    if field.is_zero(a) {
        return None;
    }
    let generator = field.generator();
    let mut known = (0, 1);
    for (prime, exponent) in prime_factors(field.order() - 1) {
        let residue = if prime > MAX_SEARCHED_ORDER && field.degree() == 1 {
            index_calculus(
                field.order(),
                field.to_int(&generator),
                field.to_int(a),
                prime,
            )?
        } else {
            log_mod_prime_power(field, &generator, a, prime, exponent)?
        };
        known = combine_congruences(known, (residue, prime.pow(exponent)))?;
    }
    Some(known.0)
}

/// Finds the digits in base `prime` from the lowest up, each in the subgroup of that order.
fn log_mod_prime_power<F: FiniteField>(
    field: &F,
    generator: &F::Elem,
    a: &F::Elem,
    prime: u64,
    exponent: u32,
) -> Option<u64> {
    let units = field.order() - 1;
    let steps = BabySteps::new(field, &field.pow(generator, units / prime), prime);
    let mut log = 0;
    for place in (0..exponent).map(|position| prime.pow(position)) {
        let rest = field.mul(a, &field.pow(generator, units - log));
        log += place * steps.log(field.pow(&rest, units / place / prime))?;
    }
    Some(log)
}

/// Shanks's baby steps and giant steps in the group that one element generates.
struct BabySteps<'a, F: FiniteField> {
    field: &'a F,
    group_order: u64,
    /// The number of baseⁱ and the exponent i, for the first few i, sorted.
    table: Vec<(u64, u64)>,
    /// The base to the power of minus the table's length.
    giant_step: F::Elem,
}

impl<'a, F: FiniteField> BabySteps<'a, F> {
    fn new(field: &'a F, base: &F::Elem, group_order: u64) -> Self {
        // A baby step costs more than a giant one, as it is also sorted.
        let count = (group_order.isqrt() / 2).clamp(1, MAX_BABY_STEPS);
        let powers = core::iter::successors(Some(field.one()), |a| Some(field.mul(a, base)));
        let mut table: Vec<_> = powers.map(|a| field.to_int(&a)).zip(0..count).collect();
        table.sort_unstable();
        let giant_step = field.pow(base, group_order - count);
        Self {
            field,
            group_order,
            table,
            giant_step,
        }
    }

    fn log(&self, mut target: F::Elem) -> Option<u64> {
        let stride = self.table.len() as u64;
        for giants in 0..self.group_order.div_ceil(stride) {
            let number = self.field.to_int(&target);
            if let Ok(index) = self.table.binary_search_by_key(&number, |&(key, _)| key) {
                return Some(giants * stride + self.table[index].1);
            }
            target = self.field.mul(&target, &self.giant_step);
        }
        None
    }
}
