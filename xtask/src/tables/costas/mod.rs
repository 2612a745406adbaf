//! Tables of Golomb (1992), and of Costas arrays at large.

mod counts;
mod densities;
mod field_sizes;
mod figure_1;
mod unreached;

/// The values with spaces between, or a dash if there are none.
fn spaced<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    let words: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
    if words.is_empty() {
        "-".to_owned()
    } else {
        words.join(" ")
    }
}
