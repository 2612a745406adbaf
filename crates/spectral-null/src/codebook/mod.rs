//! Short words of `S(t, k)` by number, to carry the counters of a frame.
//!
//! Words count from 0 in lexicographic order, `-` before `+`. As integers they have their last
//! symbol in the lowest bit, so that is also the numerical order.

mod balanced;
mod second_order;
mod third_order;

pub(crate) use balanced::BalancedWords;
pub(crate) use second_order::SecondOrderWords;
pub(crate) use third_order::third_order_words;

/// Removes the lowest digit of a number in mixed radix, and returns it.
#[inline]
pub(crate) fn take_digit(number: &mut u128, radix: usize) -> usize {
    let quotient = match u64::try_from(*number) {
        Ok(small) => u128::from(small / radix as u64),
        Err(_) => *number / radix as u128,
    };
    let digit = *number - quotient * radix as u128;
    *number = quotient;
    digit as usize
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    /// `S(len, order)` by trying every word.
    fn members(len: usize, order: u32) -> Vec<u128> {
        let moment = |word: u128, power| -> i64 {
            let sign = |place: usize| 2 * (word >> place & 1) as i64 - 1;
            (0..len)
                .map(|place| sign(place) * (place as i64).pow(power))
                .sum()
        };
        let is_member = |&word: &u128| (0..order).all(|power| moment(word, power) == 0);
        (0..1 << len).filter(is_member).collect()
    }

    fn check_numbering(
        len: usize,
        order: u32,
        word_of: impl Fn(u128) -> u128,
        number_of: impl Fn(u128) -> Option<u128>,
    ) {
        let members = members(len, order);
        for word in 0..1 << len {
            let number = members
                .binary_search(&word)
                .ok()
                .map(|number| number as u128);
            assert_eq!(number_of(word), number);
            assert!(number.is_none_or(|number| word_of(number) == word));
        }
    }

    #[test]
    fn balanced_words_are_numbered_in_order() {
        for len in (2..=12).step_by(2) {
            let book = BalancedWords::shortest(|candidate, _| candidate == len);
            check_numbering(len, 1, |number| book.word(number), |word| book.number(word));
        }
    }

    #[test]
    fn second_order_words_are_numbered_in_order() {
        for len in [4, 8, 12, 16] {
            let book = SecondOrderWords::shortest(|candidate, _| candidate == len);
            check_numbering(len, 2, |number| book.word(number), |word| book.number(word));
        }
    }

    #[test]
    fn the_longest_second_order_book_agrees_with_the_generating_function() {
        SecondOrderWords::shortest(|len, size| {
            assert_eq!(crate::count_words(len, 2), Ok(size.into()));
            len == 96
        });
    }

    #[test]
    fn third_order_words_are_listed_in_order() {
        for len in [8, 12, 16, 20] {
            let listed = third_order_words(len).iter().map(|&word| u128::from(word));
            assert_eq!(listed.collect::<Vec<_>>(), members(len, 3));
        }
        for len in [24, 28, 32] {
            let words = third_order_words(len);
            assert!(words.is_sorted_by(|earlier, later| earlier < later));
            assert_eq!(crate::count_words(len, 3), Ok(words.len().into()));
        }
    }
}
