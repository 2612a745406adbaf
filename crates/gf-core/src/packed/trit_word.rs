//! 64 trits in two registers.

use core::fmt;
use core::ops::{Add, AddAssign, BitOr, BitXor, Neg, Sub, SubAssign};

/// 64 elements of GF(3) in two words, for inner loops. Bit i of the first plane is set where trit i
/// is 1, and bit i of the second where it is 2. The default is all zeros.
///
/// Every method inlines, and so counts bits with whatever instructions its caller is compiled for.
///
/// ```
/// use gf_core::TritWord;
///
/// let word = TritWord::from_planes(0b001, 0b110).unwrap(); // 1, 2, 2
/// assert_eq!(word + word, -word);
/// assert_eq!((word.get(1), word.weight(), word.dot(word)), (2, 3, 0));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TritWord {
    ones: u64,
    /// Shares no bit with `ones`.
    twos: u64,
}

/// The sum of trits given as planes (ones, twos), in seven operations, for any width of word.
#[inline(always)]
pub(crate) fn add_planes<T>(a: (T, T), b: (T, T)) -> (T, T)
where
    T: Copy + BitOr<Output = T> + BitXor<Output = T>,
{
    let differ = (a.0 | b.1) ^ (a.1 | b.0);
    ((a.1 | b.1) ^ differ, (a.0 | b.0) ^ differ)
}

impl TritWord {
    /// All zeros.
    pub const ZERO: Self = Self { ones: 0, twos: 0 };

    /// The word with these planes, or `None` if they share a bit.
    #[inline]
    pub const fn from_planes(ones: u64, twos: u64) -> Option<Self> {
        if ones & twos == 0 {
            Some(Self { ones, twos })
        } else {
            None
        }
    }

    #[inline]
    pub(crate) const fn from_disjoint(ones: u64, twos: u64) -> Self {
        Self { ones, twos }
    }

    /// The places of the ones, and of the twos.
    #[inline]
    pub const fn planes(self) -> (u64, u64) {
        (self.ones, self.twos)
    }

    /// The places of the nonzero trits.
    #[inline]
    pub const fn support(self) -> u64 {
        self.ones | self.twos
    }

    /// The number of nonzero trits.
    #[inline]
    pub const fn weight(self) -> u32 {
        self.support().count_ones()
    }

    /// The inner product: 0, 1 or 2.
    #[inline]
    pub const fn dot(self, other: Self) -> u8 {
        let equal = (self.ones & other.ones) | (self.twos & other.twos);
        let opposite = (self.ones & other.twos) | (self.twos & other.ones);
        ((equal.count_ones() + 2 * opposite.count_ones()) % 3) as u8
    }

    /// Trit `index`: 0, 1 or 2.
    ///
    /// # Panics
    /// If `index` is 64 or more.
    #[inline]
    pub const fn get(self, index: usize) -> u8 {
        assert!(index < 64, "a word has 64 trits");
        ((self.ones >> index & 1) | (self.twos >> index & 1) << 1) as u8
    }

    /// Sets trit `index` to `digit`.
    ///
    /// # Panics
    /// If `index` is 64 or more, or `digit` is 3 or more.
    #[inline]
    pub const fn set(&mut self, index: usize, digit: u8) {
        assert!(index < 64, "a word has 64 trits");
        assert!(digit < 3, "a trit is 0, 1 or 2");
        self.ones = (self.ones & !(1 << index)) | (digit as u64 & 1) << index;
        self.twos = (self.twos & !(1 << index)) | (digit as u64 >> 1) << index;
    }
}

impl Add for TritWord {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (ones, twos) = add_planes(self.planes(), other.planes());
        Self { ones, twos }
    }
}

impl Neg for TritWord {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self {
            ones: self.twos,
            twos: self.ones,
        }
    }
}

impl Sub for TritWord {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl AddAssign for TritWord {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for TritWord {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// The digits from trit 0 to the last nonzero one.
impl fmt::Debug for TritWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let last = self.support().checked_ilog2().unwrap_or(0) as usize;
        f.write_str("TritWord(")?;
        (0..=last).try_for_each(|index| write!(f, "{}", self.get(index)))?;
        f.write_str(")")
    }
}
