//! The lengths that the other codes of Table I spend, counted without writing a bit.

/// An adaptive code, as far as its lengths go.
pub trait LengthCounter {
    /// The bits for `symbol`, which the code then learns.
    fn bits(&mut self, symbol: usize) -> f64;
}

/// The length of Elias's δ code for a positive integer: `log k + 2 log log k + O(1)`.
fn delta_bits(number: usize) -> f64 {
    f64::from(number.ilog2() + 2 * (number.ilog2() + 1).ilog2() + 1)
}

/// Elias's interval code: the distance back to the symbol's last occurrence.
pub struct Interval {
    /// Times count from 1. The alphabet, from its last symbol to its first, precedes the message.
    last_seen: Vec<usize>,
    now: usize,
}

impl Interval {
    pub fn new(alphabet: usize) -> Self {
        Self {
            last_seen: (1..=alphabet).rev().collect(),
            now: alphabet,
        }
    }

    /// Notes `symbol` at the next time, and returns the time of its last occurrence.
    fn see(&mut self, symbol: usize) -> usize {
        self.now += 1;
        std::mem::replace(&mut self.last_seen[symbol], self.now)
    }
}

impl LengthCounter for Interval {
    fn bits(&mut self, symbol: usize) -> f64 {
        let before = self.see(symbol);
        delta_bits(self.now - before)
    }
}

/// The book stack, or move-to-front: the symbol's depth in a stack with the last one used on top.
pub struct BookStack {
    times: Interval,
    /// A Fenwick tree of the times whose symbol has come again since.
    superseded: Vec<u32>,
}

impl BookStack {
    pub fn new(alphabet: usize, message_len: usize) -> Self {
        Self {
            times: Interval::new(alphabet),
            superseded: vec![0; alphabet + message_len + 1],
        }
    }

    /// From 1 at the top. The symbols below are those whose last occurrence is earlier.
    fn depth(&mut self, symbol: usize) -> usize {
        let before = self.times.see(symbol);
        let mut below = before - 1;
        let mut node = before;
        while node > 0 {
            below -= self.superseded[node] as usize;
            node &= node - 1;
        }
        node = before;
        while let Some(count) = self.superseded.get_mut(node) {
            *count += 1;
            node += 1 << node.trailing_zeros();
        }
        self.times.last_seen.len() - below
    }
}

impl LengthCounter for BookStack {
    fn bits(&mut self, symbol: usize) -> f64 {
        delta_bits(self.depth(symbol))
    }
}

/// Gallager's adaptive Huffman code, with every count starting at 1.
///
/// The tree's nodes stand in places of rising weight, the root last, and the places `2k` and
/// `2k + 1` are siblings. Node `s < n` is a symbol, and node `n + k` the parent of that pair.
pub struct AdaptiveHuffman {
    weight_at: Vec<u32>,
    node_at: Vec<usize>,
    place_of: Vec<usize>,
    alphabet: usize,
}

impl AdaptiveHuffman {
    pub fn new(alphabet: usize) -> Self {
        let mut weight_at = vec![1; alphabet];
        for pair in 0..alphabet - 1 {
            weight_at.push(weight_at[2 * pair] + weight_at[2 * pair + 1]);
        }
        Self {
            node_at: (0..weight_at.len()).collect(),
            place_of: (0..weight_at.len()).collect(),
            weight_at,
            alphabet,
        }
    }

    fn parent_place(&self, place: usize) -> Option<usize> {
        self.place_of.get(self.alphabet + place / 2).copied()
    }

    fn depth(&self, symbol: usize) -> usize {
        let leaf = Some(self.place_of[symbol]);
        std::iter::successors(leaf, |&place| self.parent_place(place)).count() - 1
    }

    /// Moves the node in `place` past all others of its weight, and returns its new place.
    fn promote(&mut self, place: usize) -> usize {
        let (weight, later) = (self.weight_at[place], &self.weight_at[place + 1..]);
        if later.first() != Some(&weight) {
            return place;
        }
        let last = place + later.partition_point(|&other| other == weight);
        self.place_of.swap(self.node_at[place], self.node_at[last]);
        self.node_at.swap(place, last);
        last
    }
}

impl LengthCounter for AdaptiveHuffman {
    fn bits(&mut self, symbol: usize) -> f64 {
        let depth = self.depth(symbol);
        let mut next = Some(self.place_of[symbol]);
        while let Some(place) = next {
            let place = self.promote(place);
            self.weight_at[place] += 1;
            next = self.parent_place(place);
        }
        depth as f64
    }
}

/// An exact arithmetic code on the counts of the whole past, each starting at 1.
pub struct Arithmetic {
    counts: Vec<u32>,
    total: u32,
}

impl Arithmetic {
    pub fn new(alphabet: usize) -> Self {
        Self {
            counts: vec![1; alphabet],
            total: alphabet as u32,
        }
    }
}

impl LengthCounter for Arithmetic {
    fn bits(&mut self, symbol: usize) -> f64 {
        let bits = (f64::from(self.total) / f64::from(self.counts[symbol])).log2();
        self.counts[symbol] += 1;
        self.total += 1;
        bits
    }
}

#[cfg(test)]
mod tests {
    use super::super::source::Source;
    use super::*;

    #[test]
    fn the_interval_code_spends_delta_codewords() {
        let mut code = Interval::new(16);
        // The distances are 16, 1, 3, 2 and 8.
        let lengths = [15, 15, 0, 15, 3].map(|symbol| code.bits(symbol) as u32);
        assert_eq!(lengths, [9, 1, 4, 4, 8]);
    }

    #[test]
    fn depths_are_those_of_a_real_stack() {
        let mut stack: Vec<_> = (0..37).collect();
        let mut code = BookStack::new(37, 1000);
        for symbol in Source::zipf(37).sample(1000) {
            let index = stack.iter().position(|&book| book == symbol).unwrap();
            stack[..=index].rotate_right(1);
            assert_eq!(code.depth(symbol as usize), index + 1);
        }
    }

    #[test]
    fn the_adaptive_tree_stays_a_huffman_tree() {
        let mut counts = [1; 37];
        let mut code = AdaptiveHuffman::new(37);
        for symbol in Source::zipf(37).sample(1000) {
            code.bits(symbol as usize);
            counts[symbol as usize] += 1;
            let seen = Source::new(37, |symbol| counts[symbol as usize]);
            let share = |symbol| seen.probability(symbol) * code.depth(symbol as usize) as f64;
            assert!(((0..37).map(share).sum::<f64>() - seen.huffman_cost()).abs() < 1e-9);
        }
    }
}
