//! The crate's one error type.

use alloc::string::String;
use core::fmt::Debug;

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A characteristic must be prime.
    #[error("{value} is not prime")]
    NotPrime {
        /// The number given.
        value: u64,
    },
    /// A finite field has pᵏ elements, with p prime and k ≥ 1.
    #[error("no field has {order} elements: it is not a prime power")]
    NotAPrimePower {
        /// The number of elements asked for.
        order: u64,
    },
    /// An extension field would have more than 2³² elements.
    #[error(
        "GF({characteristic}^{degree}) is too large: `Gf::new` and `Gf::with_modulus` build \
         extension fields of up to 2^32 elements; past that, compute in `Poly` modulo an \
         irreducible polynomial"
    )]
    FieldTooLarge {
        /// The prime p.
        characteristic: u64,
        /// The exponent k.
        degree: u32,
    },
    /// A field's modulus must be irreducible, and so of degree 1 or more.
    #[error("the modulus {modulus} is not irreducible over GF({characteristic})")]
    ReducibleModulus {
        /// The prime p.
        characteristic: u64,
        /// The polynomial, as text.
        modulus: String,
    },
    /// A polynomial has another degree than the one required.
    #[error("expected a modulus of degree {expected}, found degree {found}")]
    WrongDegree {
        /// The degree required.
        expected: u32,
        /// The degree given.
        found: u32,
    },
    /// GF(pᵈ) lies in GF(pᵏ) only if d divides k.
    #[error("a field of degree {field_degree} has no subfield of degree {degree}")]
    NotASubfield {
        /// The degree d asked for.
        degree: u32,
        /// The degree k of the field.
        field_degree: u32,
    },
    /// The elements of GF(q) are numbered from 0 to q − 1.
    #[error("{value} is not an element of GF({order}): it must be below {order}")]
    NotAnElement {
        /// The number given.
        value: u64,
        /// The number of elements.
        order: u64,
    },
    /// Two operands belong to different fields.
    #[error("the operands belong to different fields, {left} and {right}")]
    MixedFields {
        /// The field of the first, as text.
        left: String,
        /// The field of the second, as text.
        right: String,
    },
    /// A divisor, denominator or modulus is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// Zero has no factorization, and no finite list of divisors or roots.
    #[error("zero cannot be factored")]
    FactorOfZero,
    /// Two numbers must have no common factor.
    #[error("{value} is not coprime to {modulus}")]
    NotCoprime {
        /// The number that must be a unit.
        value: u64,
        /// The modulus.
        modulus: u64,
    },
    /// A vector, row or buffer has the wrong length.
    #[error("expected {expected} entries, found {found}")]
    LengthMismatch {
        /// The length required.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The shapes of two matrices do not fit the operation.
    #[error("a {} x {} matrix does not fit a {} x {} one", left.0, left.1, right.0, right.1)]
    ShapeMismatch {
        /// Rows and columns of the first.
        left: (usize, usize),
        /// Rows and columns of the second.
        right: (usize, usize),
    },
    /// Only square matrices have determinants and inverses.
    #[error("a {rows} x {cols} matrix is not square")]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        cols: usize,
    },
    /// A square matrix has no inverse.
    #[error("the {size} x {size} matrix is singular: its rank is {rank}")]
    Singular {
        /// The number of rows.
        size: usize,
        /// The rank.
        rank: usize,
    },
    /// A system of linear equations is inconsistent.
    #[error("the equations have no solution")]
    NoSolution,
    /// Interpolation needs distinct arguments.
    #[error("the points at indexes {first} and {second} have the same x")]
    RepeatedPoint {
        /// The index of the earlier one.
        first: usize,
        /// The index of the later one.
        second: usize,
    },
    /// Text is not in the expected notation.
    #[error("expected {expected} at character {position}")]
    Parse {
        /// Where reading stopped; the first character is 1.
        position: usize,
        /// What could have stood there.
        expected: &'static str,
    },
    /// A shard is not `I/N` with 1 ≤ I ≤ N.
    #[error("{text:?} is not a shard: write I/N, with I from 1 to N")]
    InvalidShard {
        /// The shard as given.
        text: String,
    },
    /// A request is past a stated limit.
    #[error("{what} is {}above the limit of {limit}", exact_amount(*requested))]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// Its value, or `u128::MAX` if it is larger still.
        requested: u128,
        /// The largest value allowed.
        limit: u128,
    },
}

/// Nothing for the value that stands for all larger ones.
fn exact_amount(requested: u128) -> String {
    match requested {
        u128::MAX => String::new(),
        exact => alloc::format!("{exact}, "),
    }
}

/// Refuses what no allocation can hold, which on a 32-bit target is within the other limits.
pub(crate) fn check_addressable<T>(count: u128) -> Result<(), Error> {
    let bytes = count.saturating_mul(size_of::<T>() as u128);
    check_limit("the size in bytes", bytes, isize::MAX as u128)
}

pub(crate) fn check_limit(what: &'static str, requested: u128, limit: u128) -> Result<(), Error> {
    if requested > limit {
        return Err(Error::TooLarge {
            what,
            requested,
            limit,
        });
    }
    Ok(())
}

#[inline]
pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected != found {
        return Err(Error::LengthMismatch { expected, found });
    }
    Ok(())
}

/// Two matrices, by rows and columns, and whether they fit the operation.
pub(crate) fn check_shapes(
    left: (usize, usize),
    right: (usize, usize),
    fit: bool,
) -> Result<(), Error> {
    fit.then_some(())
        .ok_or(Error::ShapeMismatch { left, right })
}

/// The size of a matrix that must be square.
pub(crate) fn square_size(rows: usize, cols: usize) -> Result<usize, Error> {
    (rows == cols)
        .then_some(rows)
        .ok_or(Error::NotSquare { rows, cols })
}

#[inline]
pub(crate) fn check_element(value: u64, order: u64) -> Result<(), Error> {
    if value >= order {
        return Err(Error::NotAnElement { value, order });
    }
    Ok(())
}

#[inline]
pub(crate) fn check_same_ring<R: PartialEq + Debug>(left: &R, right: &R) -> Result<(), Error> {
    if left != right {
        return Err(Error::MixedFields {
            left: alloc::format!("{left:?}"),
            right: alloc::format!("{right:?}"),
        });
    }
    Ok(())
}

/// For operators, which cannot return an error: a broken contract panics with the error's text.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
