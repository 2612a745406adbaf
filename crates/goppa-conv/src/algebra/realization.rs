//! An encoder as a linear system.

use alloc::vec::Vec;

use gf_core::{Gf, Matrix, Ring};

use super::MAX_DEGREE;
use crate::error::within;
use crate::{Encoder, Error};

/// The system s′ = sA + uB, v = sC + uD, for which G = D + zB(I − zA)⁻¹C.
///
/// The cells of the state run through the rows of G in turn, newest first. A row of degree 0 has
/// none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Realization {
    a: Matrix<Gf>,
    b: Matrix<Gf>,
    c: Matrix<Gf>,
    d: Matrix<Gf>,
}

impl Realization {
    fn new(encoder: &Encoder) -> Result<Self, Error> {
        let (field, matrix) = (encoder.field(), encoder.matrix());
        let degrees = encoder.row_degrees();
        within("state cells", degrees.iter().sum(), MAX_DEGREE)?;
        // A cell holds the input of one row after some delay.
        let cells: Vec<(usize, usize)> = (0..)
            .zip(degrees)
            .flat_map(|(row, degree)| (1..=degree).map(move |delay| (row, delay)))
            .collect();
        let inputs: Vec<_> = (0..matrix.rows()).map(|row| (row, 0)).collect();
        let shift = |sources: &[(usize, usize)]| {
            Matrix::from_fn(field, sources.len(), cells.len(), |source, cell| {
                let (row, delay) = sources[source];
                field.from_i64(i64::from(cells[cell] == (row, delay + 1)))
            })
        };
        let taps = |sources: &[(usize, usize)]| {
            Matrix::from_fn(field, sources.len(), matrix.cols(), |source, column| {
                let (row, delay) = sources[source];
                matrix[(row, column)].coefficient(delay)
            })
        };
        Ok(Self {
            a: shift(&cells)?,
            b: shift(&inputs)?,
            c: taps(&cells)?,
            d: taps(&inputs)?,
        })
    }

    /// A, from the state to the next state.
    pub fn a(&self) -> &Matrix<Gf> {
        &self.a
    }

    /// B, from the input to the next state.
    pub fn b(&self) -> &Matrix<Gf> {
        &self.b
    }

    /// C, from the state to the output.
    pub fn c(&self) -> &Matrix<Gf> {
        &self.c
    }

    /// D, from the input to the output.
    pub fn d(&self) -> &Matrix<Gf> {
        &self.d
    }
}

impl Encoder {
    /// The state-space realization in controller form.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the row degrees sum to more than 4096.
    pub fn realization(&self) -> Result<Realization, Error> {
        Realization::new(self)
    }
}
