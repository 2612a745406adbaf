//! The tail frame by the method of the paper's section 3.3: one symbol to a byte, a table of
//! squares, and for each shift an update of the moments through small look-up tables.

use std::collections::HashMap;

use spectral_null::{Block, Frame, FrameKind, Layout, OddSumAssignment};

/// A subset of the paper's `S_1`, with `(α_1, α_2)` for each pattern of the symbols that hop.
struct HopTable {
    slots: Vec<usize>,
    corrections: Vec<(i64, i64)>,
}

pub struct PerSymbol {
    half: i64,
    /// The index of each data slot, and its square.
    indexes: Vec<i64>,
    squares: Vec<i64>,
    pairs: Vec<(i64, i64)>,
    mirrors: Vec<i64>,
    rows: Vec<[i8; 14]>,
    hops: Vec<HopTable>,
    /// Knuth's suffixes and the words of the tail, in order, with their lengths.
    suffixes: (usize, Vec<u32>),
    tail: Vec<(usize, Vec<u32>)>,
    /// The balanced word twice over, so that a shift is a change of pointer.
    doubled: Vec<i8>,
    word: Vec<i8>,
}

fn signs(word: u32, len: usize) -> impl Iterator<Item = i8> {
    (0..len)
        .rev()
        .map(move |place| 2 * (word >> place & 1) as i8 - 1)
}

fn third_order_words(len: usize) -> Vec<u32> {
    let half = len / 2;
    let moments = |word, start: i64| {
        [0, 1, 2].map(|power| {
            (start..)
                .zip(signs(word, half))
                .map(|(index, sign)| index.pow(power) * i64::from(sign))
                .sum::<i64>()
        })
    };
    let mut endings: HashMap<_, Vec<u32>> = HashMap::new();
    for ending in 0..1 << half {
        endings
            .entry(moments(ending, half as i64).map(|moment| -moment))
            .or_default()
            .push(ending);
    }
    let words = (0..1 << half).flat_map(|beginning| {
        let fitting = endings.get(&moments(beginning, 0)).into_iter().flatten();
        fitting.map(move |ending| beginning << half | ending)
    });
    words.collect()
}

fn hop_tables(indexes: &[i64], half: i64) -> Vec<HopTable> {
    // Where a shift of the whole word would put a slot's symbol, and where it does go.
    let hop = |slot: usize| {
        let plain = if indexes[slot] == half - 1 {
            -half
        } else {
            indexes[slot] + 1
        };
        (plain, indexes[(slot + 1) % indexes.len()])
    };
    let hopping: Vec<_> = (0..indexes.len())
        .filter(|&slot| hop(slot).0 != hop(slot).1)
        .collect();
    // Tables of 256 entries stay in the first-level cache.
    let tables = hopping.chunks(8).map(|slots| {
        let correction = |pattern| {
            let terms = slots
                .iter()
                .map(|&slot| hop(slot))
                .zip(signs(pattern, slots.len()).map(i64::from));
            terms.fold((0, 0), |(first, second), ((plain, actual), sign)| {
                (
                    first + sign * (actual - plain),
                    second + sign * (actual * actual - plain * plain),
                )
            })
        };
        HopTable {
            slots: slots.to_vec(),
            corrections: (0..1 << slots.len()).map(correction).collect(),
        }
    });
    tables.collect()
}

impl PerSymbol {
    pub fn new(length: usize) -> Self {
        let frame = Frame::with_kind(FrameKind::Tail, length).unwrap();
        let Layout::Suffixed { body, suffix, .. } = frame.layout() else {
            unreachable!("a tail is a suffix");
        };
        let (half, pairs) = (body as i64 / 2, Block::new(body).unwrap().pairs().to_vec());
        let mirrors: Vec<_> = (1..half).filter(|index| index.count_ones() == 1).collect();
        let is_reserved = |index: i64| {
            mirrors.contains(&index.abs())
                || pairs
                    .iter()
                    .any(|&(outer, inner)| index == outer || index == inner)
                || OddSumAssignment::INDEXES.map(i64::from).contains(&index)
        };
        let indexes: Vec<_> = (-half..half).filter(|&index| !is_reserved(index)).collect();
        let suffix_len = indexes.len() - frame.payload_len();
        let balanced =
            (0..1_u32 << suffix_len).filter(|word| word.count_ones() as usize == suffix_len / 2);
        let tail_lens = (0..suffix)
            .step_by(32)
            .map(|start| (suffix - start).min(32));
        Self {
            half,
            squares: indexes.iter().map(|index| index * index).collect(),
            rows: (1..64)
                .step_by(2)
                .map(|sum| OddSumAssignment::table_row(sum).unwrap().signs())
                .collect(),
            hops: hop_tables(&indexes, half),
            suffixes: (suffix_len, balanced.collect()),
            tail: tail_lens.map(|len| (len, third_order_words(len))).collect(),
            indexes,
            pairs,
            mirrors,
            doubled: Vec::new(),
            word: Vec::new(),
        }
    }

    pub fn encode(&mut self, payload: &[i8]) -> &[i8] {
        self.balance(payload);
        let (shifts, first, second) = self.shift();
        let (half, len) = (self.half, self.indexes.len());
        let at = |index: i64| (half + index) as usize;
        let word = &mut self.word;
        word.clear();
        word.resize(2 * half as usize, 0);
        for (&index, &symbol) in self.indexes.iter().zip(&self.doubled[len - shifts..]) {
            word[at(index)] = symbol;
        }

        let (mut first, mut second) = (first, second);
        for &(outer, inner) in self.pairs.iter().rev() {
            let sign = if second >= 0 { -1 } else { 1 };
            (word[at(outer)], word[at(inner)]) = (sign, -sign);
            first += i64::from(sign) * (outer - inner);
            second += i64::from(sign) * (outer * outer - inner * inner);
        }
        let row = self.rows[second.unsigned_abs() as usize / 2];
        for (index, sign) in OddSumAssignment::INDEXES.into_iter().zip(row) {
            let sign = if second > 0 { -sign } else { sign };
            word[at(index.into())] = sign;
            first += i64::from(sign * index);
        }

        let mut exchanges = 0;
        while first.abs() > 2 * (half - 1) {
            exchanges += 1;
            first -= 2 * exchanges * i64::from(word[at(exchanges)] - word[at(-exchanges)]);
            word.swap(at(exchanges), at(-exchanges));
        }
        for &index in self.mirrors.iter().rev() {
            let sign = if first >= 0 { -1 } else { 1 };
            (word[at(index)], word[at(-index)]) = (sign, -sign);
            first += 2 * index * i64::from(sign);
        }

        let mut number = shifts * half as usize + exchanges as usize;
        for (len, words) in &self.tail {
            word.extend(signs(words[number % words.len()], *len));
            number /= words.len();
        }
        word
    }

    fn balance(&mut self, payload: &[i8]) {
        self.doubled.clear();
        self.doubled.extend_from_slice(payload);
        let mut sum: i32 = payload.iter().map(|&symbol| i32::from(symbol)).sum();
        let mut negated = 0;
        while sum != 0 {
            sum -= 2 * i32::from(payload[negated]);
            self.doubled[negated] = -payload[negated];
            negated += 1;
        }
        self.doubled
            .extend(signs(self.suffixes.1[negated], self.suffixes.0));
        self.doubled.extend_from_within(..);
    }

    /// Step B1: the shifts, then `σ_1` and `σ_2`.
    fn shift(&self) -> (usize, i64, i64) {
        let (half, len) = (self.half, self.indexes.len());
        let (mut first, mut second, mut shifts) = (0, 0, 0);
        for ((index, square), &symbol) in self.indexes.iter().zip(&self.squares).zip(&self.doubled)
        {
            first += index * i64::from(symbol);
            second += square * i64::from(symbol);
        }
        let wraps = i64::from(self.indexes[len - 1] == half - 1);
        while second.abs() > half * half {
            let symbols = &self.doubled[len - shifts..][..len];
            second += 2 * first;
            first -= 2 * half * wraps * i64::from(symbols[len - 1]);
            for table in &self.hops {
                let pattern = table.slots.iter().fold(0, |pattern, &slot| {
                    2 * pattern + usize::from(symbols[slot] > 0)
                });
                first += table.corrections[pattern].0;
                second += table.corrections[pattern].1;
            }
            shifts += 1;
        }
        (shifts, first, second)
    }
}
