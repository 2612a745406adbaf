//! Elements that are one word each.

/// An element type that wraps one word.
pub(crate) trait Word: Copy {
    fn new(word: u64) -> Self;
    fn get(self) -> u64;
}

#[cfg(test)]
impl Word for u64 {
    fn new(word: u64) -> Self {
        word
    }

    fn get(self) -> u64 {
        self
    }
}
