//! Packed vectors.

use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;

use smallvec::{SmallVec, smallvec};

use super::{TritWord, planes};
use crate::error::{Error, check_length, check_limit};
use crate::operators::additive_operators;
use crate::simd;

pub(super) const MAX_DIGITS: u128 = 1 << 36;

/// A vector over GF(`P`), for `P` = 2 or 3, of up to 2³⁶ digits; see
/// [`BinaryVector`](crate::BinaryVector) and [`TernaryVector`](crate::TernaryVector).
///
/// ```
/// use gf_core::TernaryVector;
///
/// let vector: TernaryVector = "10220".parse()?;
/// assert_eq!((&vector + &vector).to_string(), "20110");
/// assert_eq!((vector.weight(), vector.dot(&vector)?), (3, 0));
/// # Ok::<(), gf_core::Error>(())
/// ```
///
/// # Panics
/// The operators panic on different lengths; [`try_add`](Self::try_add) and
/// [`try_sub`](Self::try_sub) return the error instead.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PackedVector<const P: u8> {
    pub(super) len: usize,
    /// Laid out as [`planes`] describes.
    pub(super) words: SmallVec<[u64; 4]>,
}

impl<const P: u8> PackedVector<P> {
    /// `len` zeros.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn zero(len: usize) -> Result<Self, Error> {
        check_limit("the number of digits", len as u128, MAX_DIGITS)?;
        Ok(Self {
            len,
            words: smallvec![0; planes::words_for::<P>(len)],
        })
    }

    /// Packs `digits`.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] for a digit of `P` or more; [`Error::TooLarge`].
    pub fn from_digits(digits: &[u8]) -> Result<Self, Error> {
        let mut vector = Self::zero(digits.len())?;
        for (index, &digit) in digits.iter().enumerate() {
            planes::check_digit::<P>(digit)?;
            planes::set::<P>(&mut vector.words, index, digit);
        }
        Ok(vector)
    }

    /// Takes the words of each plane in turn, and clears their bits past `len`.
    fn from_planes(len: usize, words: impl Iterator<Item = u64>) -> Result<Self, Error> {
        let mut vector = Self::zero(len)?;
        let first_digits = (0..len).step_by(64).cycle();
        for ((slot, word), first) in vector.words.iter_mut().zip(words).zip(first_digits) {
            *slot = word & u64::MAX >> 64usize.saturating_sub(len - first);
        }
        Ok(vector)
    }

    /// The number of digits.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no digits.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether every digit is 0.
    pub fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Digit `index`.
    ///
    /// # Panics
    /// If there is no such digit.
    #[inline]
    #[track_caller]
    pub fn get(&self, index: usize) -> u8 {
        assert!(index < self.len, "no digit {index} among {}", self.len);
        planes::get::<P>(&self.words, index)
    }

    /// Sets digit `index`.
    ///
    /// # Panics
    /// If there is no such digit, or `digit` is `P` or more.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, digit: u8) {
        assert!(index < self.len, "no digit {index} among {}", self.len);
        crate::error::or_panic(planes::check_digit::<P>(digit));
        planes::set::<P>(&mut self.words, index, digit);
    }

    /// The digits, from index 0.
    pub fn digits(&self) -> impl DoubleEndedIterator<Item = u8> + ExactSizeIterator {
        (0..self.len).map(|index| planes::get::<P>(&self.words, index))
    }

    /// The Hamming weight: how many digits are not 0.
    pub fn weight(&self) -> usize {
        planes::weight(simd::level(), &self.words)
    }

    /// The inner product.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn dot(&self, other: &Self) -> Result<u8, Error> {
        check_length(self.len, other.len)?;
        Ok(planes::dot::<P>(simd::level(), &self.words, &other.words))
    }

    /// `self += factor · other`, in place.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], and [`Error::NotAnElement`] for a factor of `P` or more.
    #[inline]
    pub fn add_scaled(&mut self, factor: u8, other: &Self) -> Result<(), Error> {
        check_length(self.len, other.len)?;
        planes::check_digit::<P>(factor)?;
        planes::add_scaled::<P>(&mut self.words, factor, &other.words);
        Ok(())
    }

    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        let mut sum = self.clone();
        sum.add_scaled(1, other).map(|()| sum)
    }

    /// `self − other`.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        let mut difference = self.clone();
        difference.add_scaled(P - 1, other).map(|()| difference)
    }

    fn negated(&self) -> Self {
        let mut negative = self.clone();
        planes::negate_row::<P>(&mut negative.words);
        negative
    }
}

impl PackedVector<2> {
    /// The first `len` bits of `words`, which are laid out as [`words`](Self::words) returns them.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are ⌈`len` / 64⌉ words; [`Error::TooLarge`].
    pub fn from_words(len: usize, words: &[u64]) -> Result<Self, Error> {
        check_length(len.div_ceil(64), words.len())?;
        Self::from_planes(len, words.iter().copied())
    }

    /// The bits: digit i is bit i % 64 of word i / 64. Bits past the last digit are 0.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

impl PackedVector<3> {
    /// The first `len` trits of `words`.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are ⌈`len` / 64⌉ words; [`Error::TooLarge`].
    pub fn from_trit_words(len: usize, words: &[TritWord]) -> Result<Self, Error> {
        check_length(len.div_ceil(64), words.len())?;
        let planes = words.iter().map(|word| word.planes());
        Self::from_planes(
            len,
            planes
                .clone()
                .map(|(ones, _)| ones)
                .chain(planes.map(|(_, twos)| twos)),
        )
    }

    /// The places of the ones and of the twos: digit i is at bit i % 64 of word i / 64. Bits past
    /// the last digit are 0.
    #[inline]
    pub fn planes(&self) -> (&[u64], &[u64]) {
        planes::split::<3>(&self.words)
    }

    /// The digits, 64 at a time, the last word filled up with zeros.
    #[inline]
    pub fn trit_words(&self) -> impl ExactSizeIterator<Item = TritWord> {
        let (ones, twos) = self.planes();
        ones.iter()
            .zip(twos)
            .map(|(&ones, &twos)| TritWord::from_disjoint(ones, twos))
    }
}

additive_operators!([const P: u8] PackedVector<P>);

/// Reads digits such as `10220`, skipping white space.
impl<const P: u8> FromStr for PackedVector<P> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let expected = if P == 2 { "0 or 1" } else { "0, 1 or 2" };
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let symbols = text
            .chars()
            .zip(1..)
            .filter(|(symbol, _)| !symbol.is_whitespace());
        let digits = symbols.map(|(symbol, position)| {
            let digit = symbol
                .to_digit(P.into())
                .ok_or(Error::Parse { position, expected })?;
            Ok(digit as u8)
        });
        Self::from_digits(&digits.collect::<Result<Vec<_>, Error>>()?)
    }
}

/// The digits with nothing between them.
impl<const P: u8> fmt::Display for PackedVector<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.digits()
            .try_for_each(|digit| f.write_char((b'0' + digit).into()))
    }
}

impl<const P: u8> fmt::Debug for PackedVector<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}] over GF({P})")
    }
}
