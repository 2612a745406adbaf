//! Tables of Pinto, Protti and Szwarcfiter (2005), and of Baer (2006).

mod baer_penalties;
mod even_uniform;
mod hamming_huffman;

/// The items, set apart by spaces.
fn spaced(items: impl IntoIterator<Item: ToString>) -> String {
    let texts: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(" ")
}
