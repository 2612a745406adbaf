//! Finding the factors of each degree d in turn. x^(q^d) − x is the product of the irreducibles whose
//! degree divides d.

use alloc::{vec, vec::Vec};

use super::budget::{Budget, steps};
use super::form::{Factorable, Residues};
use crate::Error;

/// Ben-Or's test, which stops soon after the degree of the smallest factor.
pub(crate) fn is_irreducible<P: Factorable>(poly: &P, budget: &mut Budget) -> Result<bool, Error> {
    if poly.len() <= 2 {
        return Ok(poly.len() == 2);
    }
    let mut search = Search::new(poly);
    while let Some(batch) = search.next_batch(budget)? {
        if batch.divisor.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For each degree that occurs in a monic square-free polynomial, the product of its factors.
pub(super) fn split_by_degree<P: Factorable>(
    square_free: &P,
    budget: &mut Budget,
) -> Result<Vec<(P, usize)>, Error> {
    let mut search = Search::new(square_free);
    let mut parts = vec![];
    while let Some(batch) = search.next_batch(budget)? {
        if batch.divisor.len() > 1 {
            search.remove(&batch.divisor);
            batch.split(&mut parts);
        }
    }
    if let len @ 2.. = search.rest.len() {
        parts.push((search.rest, len - 1));
    }
    Ok(parts)
}

struct Search<P: Factorable> {
    /// Has no factor of degree `searched` or less, once the divisors found are removed.
    rest: P,
    residues: P::Residues,
    searched: usize,
    /// x^(q^`searched`).
    power: P,
}

/// What a run of degrees has found.
struct Batch<P> {
    first_degree: usize,
    /// x^(q^d) − x for each degree d of the run.
    probes: Vec<P>,
    /// The product of the factors of those degrees.
    divisor: P,
}

impl<P: Factorable> Search<P> {
    fn new(poly: &P) -> Self {
        let residues = P::Residues::new(poly);
        Self {
            rest: poly.clone(),
            power: residues.reduce(&P::x(poly.field())),
            residues,
            searched: 0,
        }
    }

    /// `None` once what remains can only be irreducible or 1.
    fn next_batch(&mut self, budget: &mut Budget) -> Result<Option<Batch<P>>, Error> {
        let (field, len) = (self.rest.field(), self.rest.len());
        let remaining = ((len - 1) / 2).saturating_sub(self.searched);
        // Small factors are the likeliest, so the runs start short.
        let count = (2 * self.searched).max(2).min(P::GCD_BATCH).min(remaining);
        if count == 0 {
            return Ok(None);
        }
        let work = |degrees: usize| {
            let gcds = degrees.div_ceil(P::GCD_BATCH);
            self.residues.frobenius_steps(degrees)
                + self.residues.mul_steps() * steps(degrees - gcds)
                + P::gcd_steps(field, len, len) * steps(gcds)
        };
        budget.venture(work(count), work(remaining))?;

        let x = P::x(field);
        let mut probes = Vec::with_capacity(count);
        for _ in 0..count {
            self.power = self.residues.frobenius(&self.power);
            probes.push(self.power.clone().minus(&x));
        }
        let product = probes[1..]
            .iter()
            .fold(probes[0].clone(), |product, probe| {
                self.residues.mul(&product, probe)
            });
        let first_degree = self.searched + 1;
        self.searched += count;
        Ok(Some(Batch {
            first_degree,
            probes,
            divisor: self.rest.gcd(&product),
        }))
    }

    fn remove(&mut self, divisor: &P) {
        self.rest = self.rest.quotient(divisor);
        if self.rest.len() > 1 {
            self.residues.narrow(&self.rest);
            self.power = self.residues.reduce(&self.power);
        }
    }
}

impl<P: Factorable> Batch<P> {
    fn split(self, parts: &mut Vec<(P, usize)>) {
        let mut rest = self.divisor;
        let last_degree = self.first_degree + self.probes.len() - 1;
        for (degree, probe) in (self.first_degree..).zip(&self.probes) {
            match rest.len() - 1 {
                0 => return,
                total if total < 2 * degree => return parts.push((rest, total)),
                _ if degree == last_degree => return parts.push((rest, degree)),
                _ => {}
            }
            let product = rest.gcd(probe);
            if product.len() > 1 {
                rest = rest.quotient(&product);
                parts.push((product, degree));
            }
        }
    }
}
