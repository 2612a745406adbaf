//! Remark 5.1: Berlekamp–Massey decoding over F(z), where a symbol is a whole stream.

use alloc::vec::Vec;

use gf_core::{Matrix, Ring};

use super::locator::Residues;
use crate::algebra::{check_degree, check_field};
use crate::error::expect_length;
use crate::{Error, LineCode, Rational};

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
    /// Its time grows linearly with the length of the streams.
    ///
    /// # Errors
    /// [`Error::Unrepairable`] if no vector of the code is that near; [`Error::LengthMismatch`]
    /// unless there are n streams; [`Error::Field`] over another field; [`Error::TooLarge`] for a
    /// denominator of degree above 4096.
    pub fn repair(&self, received: &[Option<Rational>]) -> Result<Repair, Error> {
        let (points, checks) = (self.points(), self.parity_check());
        let functions = checks.ring();
        expect_length("streams", points.len(), received.len())?;
        check_field(
            functions.base(),
            received.iter().flatten().map(Rational::numerator),
        )?;
        for stream in received.iter().flatten() {
            check_degree(stream.denominator().degree().unwrap_or(0))?;
        }
        let erased: Vec<_> = (0..points.len())
            .filter(|&index| received[index].is_none())
            .collect();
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
        let damaged = self.find_damaged(&syndromes, &erased)?.ok_or(failure)?;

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

    /// The streams that explain the `syndromes` along with the `erased`, if few enough do.
    fn find_damaged(
        &self,
        syndromes: &[Rational],
        erased: &[usize],
    ) -> Result<Option<Vec<usize>>, Error> {
        // Sₘ = Σ eⱼhⱼαⱼᵐ, so Sₘ₊₁ − αSₘ has no term for the stream at α.
        let without = |sums: Vec<Rational>, &index: &usize| -> Vec<Rational> {
            let pairs = sums.windows(2);
            pairs
                .map(|pair| &pair[1] - &pair[0] * &self.points()[index])
                .collect()
        };
        let mut unexplained = erased.iter().fold(syndromes.to_vec(), without);
        let (most, mut damaged) = (unexplained.len() / 2, Vec::new());
        // Only finitely many moduli divide an error, a denominator or a difference of points.
        for attempt in 0.. {
            if unexplained.iter().all(Rational::is_zero) {
                break;
            }
            let residues = Residues::new(self.generator().ring().base(), attempt)?;
            let Some((degree, mut found)) = residues.locate(&unexplained, self.points()) else {
                continue;
            };
            found.retain(|index| !erased.contains(index) && !damaged.contains(index));
            if found.len() != degree || damaged.len() + degree > most {
                return Ok(None);
            }
            unexplained = found.iter().fold(unexplained, without);
            damaged.extend(found);
        }
        damaged.sort_unstable();
        Ok(Some(damaged))
    }
}
