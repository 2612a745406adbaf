//! The two alphabets, and packed words over them.

use std::cmp::Ordering;
use std::fmt;

use gf_core::TritWord;
use smallvec::{SmallVec, smallvec};

use crate::Error;

pub(super) const MAX_LENGTH: usize = 4096;

pub(super) fn check_length(length: usize) -> Result<(), Error> {
    Error::check_limit("the length", length as u128, MAX_LENGTH as u128)
}

/// The alphabet of a code. Its digits are 0, 1 and, over GF(3), 2 = −1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Field {
    /// GF(2).
    Binary,
    /// GF(3).
    Ternary,
}

impl Field {
    /// The field with this many elements, if it is one of ours.
    pub fn with_order(order: u8) -> Option<Self> {
        [Self::Binary, Self::Ternary]
            .into_iter()
            .find(|field| field.order() == order)
    }

    /// The number of elements.
    pub fn order(self) -> u8 {
        match self {
            Self::Binary => 2,
            Self::Ternary => 3,
        }
    }

    /// The number of elements other than 0, which is also the digit for −1.
    pub(crate) fn units(self) -> u8 {
        self.order() - 1
    }

    pub(crate) fn negate(self, digit: u8) -> u8 {
        if digit == 0 { 0 } else { self.order() - digit }
    }

    /// `word` − `digit`·`row`, without a branch on the digit, which no processor could predict.
    #[inline(always)]
    pub(crate) fn subtract(self, word: TritWord, digit: u8, row: TritWord) -> TritWord {
        let (ones, twos) = row.planes();
        let [if_one, if_two] = [digit & 1, digit >> 1].map(|bit| u64::from(bit).wrapping_neg());
        match self {
            Self::Binary => limb(word.planes().0 ^ ones & if_one, 0),
            Self::Ternary => {
                word - limb(ones & if_one | twos & if_two, twos & if_one | ones & if_two)
            }
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}

/// A vector over GF(2) or GF(3). It prints as a string of digits, and sorts like that string.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Word {
    field: Field,
    length: u32,
    /// 64 coordinates each; those past `length` are 0. A binary word uses the plane of the 1s alone.
    limbs: SmallVec<[TritWord; 2]>,
}

/// The limb with these planes, which share no bit.
#[inline(always)]
pub fn limb(ones: u64, twos: u64) -> TritWord {
    debug_assert_eq!(ones & twos, 0);
    TritWord::from_planes(ones, twos).unwrap_or_default()
}

/// The places of the bits that are set, rising.
#[inline(always)]
pub fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

impl Word {
    /// The word with these digits.
    ///
    /// # Errors
    /// [`Error::DigitOutsideField`], and [`Error::TooLarge`] past
    /// [`Code::MAX_LENGTH`](crate::Code::MAX_LENGTH).
    pub fn new(field: Field, digits: &[u8]) -> Result<Self, Error> {
        Self::checked(field, digits, 0)
    }

    pub(crate) fn checked(field: Field, digits: &[u8], row: usize) -> Result<Self, Error> {
        check_length(digits.len())?;
        if let Some(column) = digits.iter().position(|&digit| digit >= field.order()) {
            let digit = digits[column];
            return Err(Error::DigitOutsideField {
                row,
                column,
                digit,
                field,
            });
        }
        Ok(Self::from_fn(field, digits.len(), |column| digits[column]))
    }

    pub(crate) fn zero(field: Field, length: usize) -> Self {
        Self {
            field,
            length: length as u32,
            limbs: smallvec![TritWord::ZERO; length.div_ceil(64)],
        }
    }

    pub(crate) fn from_fn(field: Field, length: usize, mut digit: impl FnMut(usize) -> u8) -> Self {
        let limb_at = |start: usize| {
            let (mut plus, mut minus) = (0, 0);
            for column in start..length.min(start + 64) {
                let digit = u64::from(digit(column));
                plus |= (digit & 1) << (column - start);
                minus |= (digit >> 1) << (column - start);
            }
            limb(plus, minus)
        };
        Self {
            field,
            length: length as u32,
            limbs: (0..length).step_by(64).map(limb_at).collect(),
        }
    }

    /// A ternary word of at most 64 coordinates.
    pub(crate) fn from_limb(limb: TritWord, length: usize) -> Self {
        Self {
            field: Field::Ternary,
            length: length as u32,
            limbs: smallvec![limb],
        }
    }

    pub(crate) fn from_limbs(
        field: Field,
        length: usize,
        limbs: impl IntoIterator<Item = TritWord>,
    ) -> Self {
        Self {
            field,
            length: length as u32,
            limbs: limbs.into_iter().collect(),
        }
    }

    /// The alphabet.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of coordinates.
    pub fn length(&self) -> usize {
        self.length as usize
    }

    /// The number of digits other than 0.
    #[inline]
    pub fn weight(&self) -> usize {
        self.limbs.iter().map(|limb| limb.weight() as usize).sum()
    }

    /// The digits, first coordinate first.
    pub fn digits(&self) -> impl ExactSizeIterator<Item = u8> + '_ {
        (0..self.length()).map(|column| self.digit(column))
    }

    #[inline]
    pub(crate) fn digit(&self, column: usize) -> u8 {
        self.limbs[column / 64].get(column % 64)
    }

    pub(crate) fn limbs(&self) -> &[TritWord] {
        &self.limbs
    }

    /// The first column whose digit is not 0.
    pub(crate) fn leading_column(&self) -> Option<usize> {
        let index = self.limbs.iter().position(|limb| limb.support() != 0)?;
        Some(64 * index + self.limbs[index].support().trailing_zeros() as usize)
    }

    /// The number of columns in which both words are not 0.
    pub(crate) fn overlap(&self, other: &Self) -> usize {
        let pairs = self.limbs.iter().zip(&other.limbs);
        pairs
            .map(|(a, b)| (a.support() & b.support()).count_ones() as usize)
            .sum()
    }

    pub(crate) fn is_orthogonal_to(&self, other: &Self) -> bool {
        let pairs = self.limbs.iter().zip(&other.limbs);
        match self.field {
            Field::Binary => self.overlap(other).is_multiple_of(2),
            Field::Ternary => pairs
                .map(|(a, b)| usize::from(a.dot(*b)))
                .sum::<usize>()
                .is_multiple_of(3),
        }
    }

    /// Adds `factor` times `other`.
    #[inline]
    pub(crate) fn add_scaled(&mut self, factor: u8, other: &Self) {
        let pairs = self.limbs.iter_mut().zip(&other.limbs);
        match (self.field, factor) {
            (_, 0) => {}
            (Field::Binary, _) => {
                pairs.for_each(|(a, b)| *a = limb(a.planes().0 ^ b.planes().0, 0));
            }
            (Field::Ternary, 1) => pairs.for_each(|(a, b)| *a += *b),
            (Field::Ternary, _) => pairs.for_each(|(a, b)| *a -= *b),
        }
    }

    /// Makes `column` 0 by adding a multiple of `row`, which has a 1 there.
    #[inline]
    pub(crate) fn clear_column(&mut self, column: usize, row: &Self) {
        let digit = self.digit(column);
        if let ([word], [row]) = (&mut self.limbs[..], &row.limbs[..]) {
            *word = self.field.subtract(*word, digit, *row);
        } else {
            self.add_scaled(self.field.negate(digit), row);
        }
    }

    /// The word times a digit other than 0, each of which is its own inverse.
    pub(crate) fn scaled(mut self, factor: u8) -> Self {
        if factor == 2 {
            self.limbs.iter_mut().for_each(|limb| *limb = -*limb);
        }
        self
    }

    /// The first digit other than 0, or 1 for the zero word.
    pub(crate) fn leading_digit(&self) -> u8 {
        self.leading_column().map_or(1, |column| self.digit(column))
    }

    /// The multiple that starts with a 1.
    pub(crate) fn normalized(self) -> Self {
        let factor = self.leading_digit();
        self.scaled(factor)
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Self) -> Ordering {
        let first_difference = |(index, (&a, &b)): (usize, (&TritWord, &TritWord))| {
            let differing = (a - b).support();
            (differing != 0).then(|| 64 * index + differing.trailing_zeros() as usize)
        };
        let column = self
            .limbs
            .iter()
            .zip(&other.limbs)
            .enumerate()
            .find_map(first_difference);
        match column {
            Some(column) if column < self.length().min(other.length()) => {
                self.digit(column).cmp(&other.digit(column))
            }
            _ => (self.length, self.field).cmp(&(other.length, other.field)),
        }
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            &self
                .digits()
                .map(|digit| char::from(b'0' + digit))
                .collect::<String>(),
        )
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
