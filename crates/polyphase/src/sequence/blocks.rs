//! An iterator that computes its items a block at a time.

const BLOCK: usize = 256;

/// Items `0..len`, which `write(start, block)` computes.
#[derive(Clone)]
pub(crate) struct Blocks<Item, Write> {
    write: Write,
    len: u64,
    next: u64,
    /// Item k lies at `block[k % BLOCK]`, for k from `next` up to `computed`.
    computed: u64,
    block: [Item; BLOCK],
}

impl<Item: Copy + Default, Write: Fn(u64, &mut [Item])> Blocks<Item, Write> {
    pub(crate) fn new(len: u64, write: Write) -> Self {
        Self {
            write,
            len,
            next: 0,
            computed: 0,
            block: [Item::default(); BLOCK],
        }
    }

    #[inline(never)]
    fn compute(&mut self) {
        let offset = self.next as usize % BLOCK;
        let count = (self.len - self.next).min((BLOCK - offset) as u64);
        (self.write)(self.next, &mut self.block[offset..][..count as usize]);
        self.computed = self.next + count;
    }
}

impl<Item: Copy + Default, Write: Fn(u64, &mut [Item])> Iterator for Blocks<Item, Write> {
    type Item = Item;

    #[inline]
    fn next(&mut self) -> Option<Item> {
        if self.next >= self.computed {
            if self.next == self.len {
                return None;
            }
            self.compute();
        }
        let item = self.block[self.next as usize % BLOCK];
        self.next += 1;
        Some(item)
    }

    fn nth(&mut self, skipped: usize) -> Option<Item> {
        self.next = self.next.saturating_add(skipped as u64).min(self.len);
        self.next()
    }

    fn last(mut self) -> Option<Item> {
        self.next = self.next.max(self.len.saturating_sub(1));
        self.next()
    }

    fn count(self) -> usize {
        self.size_hint().0
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.len - self.next).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}
