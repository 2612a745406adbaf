//! One polynomial generator matrix, and what can be asked of it.

use alloc::vec::Vec;

use gf_core::{Gf, Matrix, Poly, PolyRing};

use super::{check_field, check_matrix, clear_denominators, popov, row_degree, weight};
use crate::error::expect_length;
use crate::{Error, PolyMatrix, Polynomial, RationalMatrix};

/// A polynomial generator matrix G with independent rows, which maps the input u to uG.
///
/// Many encoders share one [`Code`](crate::Code). To send symbols, build the encoder's
/// [`Trellis`](crate::Trellis).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Encoder {
    matrix: PolyMatrix,
    minor_gcd: Polynomial,
    /// The largest degree of a k × k minor.
    minor_degree: usize,
}

impl Encoder {
    /// The encoder with this matrix.
    ///
    /// # Errors
    /// [`Error::DependentRows`]; [`Error::ZeroCode`] without rows; [`Error::TooLarge`] past 256
    /// streams or entries of degree 4096, or if kn·(sum of the row degrees)² is above 2³⁵.
    pub fn new(matrix: PolyMatrix) -> Result<Self, Error> {
        if matrix.rows() == 0 {
            return Err(Error::ZeroCode);
        }
        check_matrix(&matrix)?;
        let minor_degree = popov::minor_degree(&matrix)?;
        let minor_gcd = popov::minor_gcd(&matrix);
        Ok(Self {
            matrix,
            minor_gcd,
            minor_degree,
        })
    }

    /// The encoder whose entries have coefficients with these numbers, constant first.
    ///
    /// # Errors
    /// As [`new`](Self::new), and [`Error::Field`] for ragged rows or a number of no element.
    pub fn from_ints(field: &Gf, rows: &[&[&[u64]]]) -> Result<Self, Error> {
        let parse = |row: &&[&[u64]]| {
            row.iter()
                .map(|entry| Poly::from_ints(field, entry))
                .collect()
        };
        let rows: Vec<Vec<_>> = rows.iter().map(parse).collect::<Result<_, _>>()?;
        Self::new(Matrix::from_rows(&PolyRing::new(field), rows)?)
    }

    /// The encoder made by multiplying each row by the lcm of its denominators.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_rational(generator: &RationalMatrix) -> Result<Self, Error> {
        Self::new(clear_denominators(generator)?)
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Gf {
        self.matrix.ring().base()
    }

    /// G, with k rows and n columns.
    pub fn matrix(&self) -> &PolyMatrix {
        &self.matrix
    }

    /// The degree of each row: the length of its shift register.
    pub fn row_degrees(&self) -> Vec<usize> {
        self.matrix.iter_rows().map(row_degree).collect()
    }

    /// The monic gcd of the k × k minors.
    pub fn minor_gcd(&self) -> &Polynomial {
        &self.minor_gcd
    }

    /// Whether the minors are coprime, so that every codeword has a polynomial input.
    pub fn is_basic(&self) -> bool {
        self.minor_gcd.is_one()
    }

    /// Whether the row degrees sum to the largest degree of a minor.
    pub fn is_reduced(&self) -> bool {
        self.row_degrees().iter().sum::<usize>() == self.minor_degree
    }

    /// Whether it is basic and reduced, and so has the fewest states of its code.
    pub fn is_canonical(&self) -> bool {
        self.is_basic() && self.is_reduced()
    }

    /// Whether an input of infinite weight has an output of finite weight, which is so unless the
    /// gcd of the minors is a power of z.
    pub fn is_catastrophic(&self) -> bool {
        weight(core::slice::from_ref(&self.minor_gcd)) > 1
    }

    /// The codeword uG of the k input streams u.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are k; [`Error::Field`] over another field.
    pub fn encode(&self, input: &[Polynomial]) -> Result<Vec<Polynomial>, Error> {
        expect_length("input streams", self.matrix.rows(), input.len())?;
        check_field(self.field(), input)?;
        Ok(self.matrix.combine_rows(input)?)
    }
}
