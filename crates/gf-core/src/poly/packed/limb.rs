//! 64 coefficients: a word over GF(2), and a [`TritWord`] over GF(3).

use core::fmt::Debug;

use crate::TritWord;

pub(crate) trait Limb: Copy + Default + Debug + Eq {
    const ZERO: Self;

    /// The digit that stands for −1.
    const MINUS_ONE: u8;

    /// From the places of its ones and twos, which share none.
    fn from_planes(ones: u64, twos: u64) -> Self;

    fn planes(self) -> (u64, u64);

    fn plus(self, other: Self) -> Self;

    /// Times a nonzero digit.
    fn times(self, digit: u8) -> Self;

    #[inline(always)]
    fn negated(self) -> Self {
        self.times(Self::MINUS_ONE)
    }

    #[inline(always)]
    fn support(self) -> u64 {
        let (ones, twos) = self.planes();
        ones | twos
    }

    #[inline(always)]
    fn digit(self, place: usize) -> u8 {
        let (ones, twos) = self.planes();
        ((ones >> place & 1) | (twos >> place & 1) << 1) as u8
    }

    /// Moves the digits up by less than 64 places, and fills in from the top of the `lower` limb.
    #[inline(always)]
    fn shifted_up(self, lower: Self, shift: usize) -> Self {
        let join = |high: u64, low: u64| high << shift | low >> 1 >> (63 - shift);
        let (high, low) = (self.planes(), lower.planes());
        Self::from_planes(join(high.0, low.0), join(high.1, low.1))
    }
}

impl Limb for u64 {
    const ZERO: Self = 0;
    const MINUS_ONE: u8 = 1;

    #[inline(always)]
    fn from_planes(ones: u64, _twos: u64) -> Self {
        ones
    }

    #[inline(always)]
    fn planes(self) -> (u64, u64) {
        (self, 0)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self ^ other
    }

    #[inline(always)]
    fn times(self, _digit: u8) -> Self {
        self
    }
}

impl Limb for TritWord {
    const ZERO: Self = Self::ZERO;
    const MINUS_ONE: u8 = 2;

    #[inline(always)]
    fn from_planes(ones: u64, twos: u64) -> Self {
        Self::from_disjoint(ones, twos)
    }

    #[inline(always)]
    fn planes(self) -> (u64, u64) {
        Self::planes(self)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn times(self, digit: u8) -> Self {
        if digit == 1 { self } else { -self }
    }
}
