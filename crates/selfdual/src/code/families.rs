//! Well-known codes, built from their definitions.

use gf_core::{FiniteField, Gf, Ring, integer};

use crate::{Code, Error, Field, Word};

/// # Families
impl Code {
    /// The self-dual ternary [4, 2, 3] code.
    pub fn tetracode() -> Self {
        let rows = [[1, 0, 1, 1], [0, 1, 1, 2]];
        Self::from_entries(Field::Ternary, 2, 4, |row, column| rows[row][column])
    }

    /// The extended Golay code: binary [24, 12, 8], or ternary [12, 6, 6].
    pub fn golay(field: Field) -> Self {
        Self::residue_code(field, if field == Field::Binary { 23 } else { 11 })
    }

    /// The extended quadratic residue code of length `prime` + 1. It is self-dual if `prime` ≡ 3 mod 4.
    ///
    /// # Errors
    /// [`Error::NoSuchCode`] unless `prime` is an odd prime modulo which the order of the field is a
    /// square other than 0; [`Error::TooLarge`] past [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn extended_quadratic_residue(field: Field, prime: usize) -> Result<Self, Error> {
        let (modulus, requirement) = match field {
            Field::Binary => (8, "a prime that is ±1 mod 8"),
            Field::Ternary => (12, "a prime that is ±1 mod 12"),
        };
        if !integer::is_prime(prime as u64) || ![1, modulus - 1].contains(&(prime % modulus)) {
            return Err(Error::NoSuchCode {
                family: "quadratic residue code",
                parameter: prime,
                requirement,
            });
        }
        Self::check_length(prime + 1)?;
        Ok(Self::residue_code(field, prime))
    }

    /// Pless's (1972) ternary symmetry code of length 2q + 2.
    ///
    /// # Errors
    /// [`Error::NoSuchCode`] unless `q` is an odd prime power that is 2 mod 3; [`Error::TooLarge`]
    /// past [`MAX_LENGTH`](Self::MAX_LENGTH).
    pub fn pless_symmetry(q: usize) -> Result<Self, Error> {
        Self::check_length(q.saturating_add(1).saturating_mul(2))?;
        let field = Gf::new(q as u64)
            .ok()
            .filter(|_| q % 6 == 5)
            .ok_or(Error::NoSuchCode {
                family: "symmetry code",
                parameter: q,
                requirement: "an odd prime power that is 2 mod 3",
            })?;
        let elements: Vec<_> = field.elements().collect();
        // The quadratic character, as a digit.
        let character = |element| field.log(&element).map_or(0, |log| 1 + (log % 2) as u8);
        Ok(Self::systematic(
            Field::Ternary,
            q + 1,
            |row, column| match (row, column) {
                (0, 0) => 0,
                (0, _) => 1,
                (_, 0) => character(field.from_i64(-1)),
                _ => character(field.sub(&elements[column - 1], &elements[row - 1])),
            },
        ))
    }

    /// The code [I | A], where each row of A is the one above it rotated to the right.
    ///
    /// # Errors
    /// [`Error::EmptyMatrix`], [`Error::DigitOutsideField`] and [`Error::TooLarge`].
    pub fn double_circulant(field: Field, first_row: &[u8]) -> Result<Self, Error> {
        let entry = circulant(field, first_row)?;
        Self::check_length(2 * first_row.len())?;
        Ok(Self::systematic(field, first_row.len(), entry))
    }

    /// Like [`double_circulant`](Self::double_circulant), with a row of `top` above A, a column of
    /// `left` before it, and `corner` where they meet.
    ///
    /// # Errors
    /// [`Error::EmptyMatrix`], [`Error::DigitOutsideField`] and [`Error::TooLarge`].
    pub fn bordered_double_circulant(
        field: Field,
        first_row: &[u8],
        corner: u8,
        top: u8,
        left: u8,
    ) -> Result<Self, Error> {
        let entry = circulant(field, first_row)?;
        Word::new(field, &[corner, top, left])?;
        Self::check_length(2 * first_row.len() + 2)?;
        Ok(Self::systematic(
            field,
            first_row.len() + 1,
            |row, column| match (row, column) {
                (0, 0) => corner,
                (0, _) => top,
                (_, 0) => left,
                _ => entry(row - 1, column - 1),
            },
        ))
    }

    /// The sum of x^i over the squares i vanishes at half of the primitive roots of unity, so its
    /// shifts and the all-ones word span the code. The last coordinate makes each sum 0.
    fn residue_code(field: Field, prime: usize) -> Self {
        let mut is_square = vec![0; prime];
        (1..prime).for_each(|root| is_square[root * root % prime] = 1);
        let check = |ones: usize| field.negate((ones % usize::from(field.order())) as u8);
        Self::from_entries(field, prime + 1, prime + 1, |row, column| {
            match (row == prime, column == prime) {
                (false, false) => is_square[(column + prime - row) % prime],
                (false, true) => check(prime / 2),
                (true, false) => 1,
                (true, true) => check(prime),
            }
        })
    }

    /// The code [I | A] for a square A.
    fn systematic(field: Field, size: usize, entry: impl Fn(usize, usize) -> u8) -> Self {
        Self::from_entries(field, size, 2 * size, |row, column| {
            match column.checked_sub(size) {
                Some(column) => entry(row, column),
                None => (row == column).into(),
            }
        })
    }

    fn from_entries(
        field: Field,
        rows: usize,
        length: usize,
        entry: impl Fn(usize, usize) -> u8,
    ) -> Self {
        let row = |row| Word::from_fn(field, length, |column| entry(row, column));
        Self::spanned_by(field, length, (0..rows).map(row))
    }
}

fn circulant(field: Field, first_row: &[u8]) -> Result<impl Fn(usize, usize) -> u8, Error> {
    let size = Code::new(field, [first_row])?.length();
    Ok(move |row: usize, column: usize| first_row[(column + size - row) % size])
}
