//! Tables of Pinto, Protti and Szwarcfiter (2005), and of Baer (2006).

mod baer_penalties;
mod even_uniform;
mod hamming_huffman;

pub use self::hamming_huffman::HAMMING_ENCODINGS;
