//! Remark 5.1: Berlekamp–Massey decoding over F(z), where a symbol is a whole stream.

use alloc::{vec, vec::Vec};

use gf_core::{Gf, Matrix, Poly, RationalFunctions, Ring};

use crate::algebra::check_field;
use crate::error::expect_length;
use crate::{Error, LineCode, Rational};

type Functions = RationalFunctions<Gf>;

/// The outcome of [`LineCode::repair`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    streams: Vec<Rational>,
    damaged: Vec<usize>,
}

impl Repair {
    /// All n streams, which form a vector of the code.
    pub fn streams(&self) -> &[Rational] {
        &self.streams
    }

    /// The indexes of the streams that were present and wrong, in rising order.
    pub fn damaged(&self) -> &[usize] {
        &self.damaged
    }
}

impl LineCode {
    /// Restores e damaged and f erased (`None`) streams if 2e + f ≤ n − k, however badly each is hit.
    ///
    /// It counts streams, not symbols, so it does not reach the free distance: a few errors spread
    /// over many streams are a job for [`Trellis::decode_hard`](crate::Trellis::decode_hard).
    ///
    /// # Errors
    /// [`Error::Unrepairable`] if no vector of the code is that near; [`Error::LengthMismatch`]
    /// unless there are n streams; [`Error::Field`] over another field.
    pub fn repair(&self, received: &[Option<Rational>]) -> Result<Repair, Error> {
        let (points, checks) = (self.points(), self.parity_check());
        let functions = checks.ring();
        expect_length("streams", points.len(), received.len())?;
        check_field(
            functions.base(),
            received.iter().flatten().map(Rational::numerator),
        )?;
        let (erased, present): (Vec<_>, Vec<_>) =
            (0..points.len()).partition(|&index| received[index].is_none());
        let failure = Error::Unrepairable {
            erased: erased.len(),
            redundancy: checks.rows(),
        };
        if erased.len() > checks.rows() {
            return Err(failure);
        }

        let or_zero =
            |stream: &Option<Rational>| stream.clone().unwrap_or_else(|| functions.zero());
        let mut streams: Vec<_> = received.iter().map(or_zero).collect();
        let syndromes = checks.mul_vector(&streams)?;
        // Sₘ = Σ eⱼhⱼαⱼᵐ, so Sₘ₊₁ − αSₘ has no term for the stream at α.
        let unerased = erased.iter().fold(syndromes.clone(), |sums, &index| {
            sums.windows(2)
                .map(|pair| &pair[1] - &pair[0] * &points[index])
                .collect()
        });
        let locator = shortest_recurrence(functions, &unerased);
        let is_root = |&index: &usize| locator.eval(&points[index]).is_zero();
        let damaged: Vec<_> = present.into_iter().filter(is_root).collect();
        if locator.degree() != Some(damaged.len()) || 2 * damaged.len() > unerased.len() {
            return Err(failure);
        }

        let unknown = [&erased[..], &damaged].concat();
        let size = unknown.len();
        let system = Matrix::from_fn(functions, size, size, |row, col| {
            checks[(row, unknown[col])].clone()
        })?;
        for (&index, error) in unknown.iter().zip(system.solve(&syndromes[..size])?) {
            streams[index] -= error;
        }
        Ok(Repair { streams, damaged })
    }
}

/// The characteristic polynomial of the shortest linear recurrence of `sequence`.
///
/// Unlike the connection polynomial, its reverse, it can have the locator 0 as a root.
fn shortest_recurrence(functions: &Functions, sequence: &[Rational]) -> Poly<Functions> {
    let mut connection = vec![functions.zero(); sequence.len() + 1];
    connection[0] = functions.one();
    // The connection before the length last grew, its discrepancy then, and the steps since.
    let (mut earlier, mut earlier_discrepancy, mut gap) = (connection.clone(), functions.one(), 0);
    let mut length = 0;
    for step in 0..sequence.len() {
        gap += 1;
        let terms = connection.iter().zip(sequence[..=step].iter().rev());
        let discrepancy = terms.fold(functions.zero(), |sum, (tap, value)| sum + tap * value);
        if discrepancy.is_zero() {
            continue;
        }
        let factor = &discrepancy / &earlier_discrepancy;
        let before = connection.clone();
        for (tap, earlier_tap) in connection[gap..].iter_mut().zip(&earlier) {
            *tap -= &factor * earlier_tap;
        }
        if 2 * length <= step {
            length = step + 1 - length;
            (earlier, earlier_discrepancy, gap) = (before, discrepancy, 0);
        }
    }
    Poly::new(functions, connection.drain(..=length).rev())
}
