//! A code, apart from any of its encoders.

use alloc::vec::Vec;

use gf_core::Gf;

use super::{
    check_field, check_kernel, check_matrix, clear_denominators, popov, row_degree, weight,
};
use crate::error::expect_length;
use crate::{Encoder, Error, FreeDistance, PolyMatrix, Polynomial, RationalMatrix, Trellis};

/// A convolutional code: a subspace of F(z)ⁿ, whose codewords are all its polynomial vectors.
///
/// It is named by its Popov form, so codes are equal exactly when they are the same subspace.
///
/// ```
/// use goppa_conv::{Encoder, gf_core::Gf};
///
/// // (1 + z³, 1 + z) is a catastrophic encoder of the code of (1 + z + z², 1).
/// let encoder = Encoder::from_ints(&Gf::new(2)?, &[&[&[1, 0, 0, 1], &[1, 1]]])?;
/// let code = encoder.code()?;
/// assert!(encoder.is_catastrophic());
/// assert_eq!((code.degree(), code.free_distance()?.distance()), (2, 4));
/// # Ok::<(), goppa_conv::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    popov: PolyMatrix,
}

impl Code {
    /// The code spanned by the rows of `generator`. With no rows it is the zero code.
    ///
    /// # Errors
    /// [`Error::DependentRows`]; [`Error::TooLarge`] as for [`Encoder::new`], once the rows are
    /// cleared of denominators.
    pub fn new(generator: &RationalMatrix) -> Result<Self, Error> {
        let generator = clear_denominators(generator)?;
        check_matrix(&generator)?;
        Self::spanned_by(&generator)
    }

    fn spanned_by(generator: &PolyMatrix) -> Result<Self, Error> {
        let popov = popov::saturation(generator)?;
        Ok(Self { popov })
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Gf {
        self.popov.ring().base()
    }

    /// n, the number of output streams.
    pub fn length(&self) -> usize {
        self.popov.cols()
    }

    /// k, the number of input streams.
    pub fn dimension(&self) -> usize {
        self.popov.rows()
    }

    /// The canonical generator matrix in Popov form.
    ///
    /// A row's pivot is its rightmost entry of top degree. Pivots are monic, lie in different
    /// columns and have the highest degree there, and rows are sorted by degree and pivot column.
    pub fn popov_form(&self) -> &PolyMatrix {
        &self.popov
    }

    /// The row degrees of any canonical encoder, in rising order.
    pub fn forney_indices(&self) -> Vec<usize> {
        self.popov.iter_rows().map(row_degree).collect()
    }

    /// δ, the sum of the Forney indices: a minimal encoder has q^δ states.
    pub fn degree(&self) -> usize {
        self.forney_indices().iter().sum()
    }

    /// The vectors v with Σ uᵢvᵢ = 0 for each u of this code, with no reversal of time.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if n³δ² is above 2³⁴.
    pub fn dual(&self) -> Result<Self, Error> {
        check_kernel(self.length(), self.degree())?;
        let popov = popov::kernel(&self.popov)?;
        Ok(Self { popov })
    }

    /// Whether `word` is a codeword.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless it has n streams; [`Error::Field`] over another field.
    pub fn contains(&self, word: &[Polynomial]) -> Result<bool, Error> {
        expect_length("streams", self.length(), word.len())?;
        check_field(self.field(), word)?;
        Ok(popov::spans(&self.popov, word))
    }

    /// The generalized Singleton bound on the free distance, (n − k)(⌊δ/k⌋ + 1) + δ + 1.
    ///
    /// # Errors
    /// [`Error::ZeroCode`].
    pub fn singleton_bound(&self) -> Result<usize, Error> {
        let (dimension, degree) = (self.dimension(), self.degree());
        let blocks = degree.checked_div(dimension).ok_or(Error::ZeroCode)? + 1;
        Ok((self.length() - dimension) * blocks + degree + 1)
    }

    /// The canonical encoder whose matrix is the Popov form.
    ///
    /// # Errors
    /// [`Error::ZeroCode`]; [`Error::TooLarge`] for a Forney index above 4096.
    pub fn encoder(&self) -> Result<Encoder, Error> {
        Encoder::new(self.popov.clone())
    }

    /// The least weight of a nonzero codeword, with such a word.
    ///
    /// # Errors
    /// [`Error::ZeroCode`]; [`Error::TooLarge`] past the budget of a [`Trellis`].
    pub fn free_distance(&self) -> Result<FreeDistance, Error> {
        Trellis::new(&self.encoder()?)?.lightest_word(self.field())
    }

    /// The column distances d₀, d₁, …: dⱼ is the least weight of the output blocks 0 to j of a
    /// canonical encoder whose first input block is not zero.
    ///
    /// # Errors
    /// As [`free_distance`](Self::free_distance), and [`Error::TooLarge`] past 4096 terms.
    pub fn column_distances(&self, terms: usize) -> Result<Vec<usize>, Error> {
        Trellis::new(&self.encoder()?)?.column_distances(terms)
    }

    /// Whether the free distance meets the Singleton bound.
    ///
    /// # Errors
    /// As [`free_distance`](Self::free_distance), unless a light row settles the question.
    pub fn is_mds(&self) -> Result<bool, Error> {
        let bound = self.singleton_bound()?;
        let rows_are_heavy = self.popov.iter_rows().all(|row| weight(row) >= bound);
        Ok(rows_are_heavy && self.free_distance()?.distance() == bound)
    }
}

impl Encoder {
    /// The code that the rows span.
    ///
    /// # Errors
    /// [`Error::Field`] if gf-core refuses the size of a matrix on the way.
    pub fn code(&self) -> Result<Code, Error> {
        Code::spanned_by(self.matrix())
    }
}
