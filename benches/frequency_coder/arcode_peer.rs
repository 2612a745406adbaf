//! The arcode crate: an adaptive arithmetic coder on a Fenwick tree, used as its manual shows.

use arcode::bitbit::{BitReader, BitWriter, MSB};
use arcode::{ArithmeticDecoder, ArithmeticEncoder, Model};

pub const NAME: &str = "arcode";
const PRECISION: u64 = 48;

pub fn encode(symbols: &[u32], alphabet: u32) -> Vec<u8> {
    let mut model = Model::builder().num_symbols(alphabet).build();
    let mut bytes = Vec::new();
    let mut bits = BitWriter::new(&mut bytes);
    let mut encoder = ArithmeticEncoder::new(PRECISION);
    for &symbol in symbols {
        encoder.encode(symbol, &model, &mut bits).unwrap();
        model.update_symbol(symbol);
    }
    encoder.finish_encode(&mut bits).unwrap();
    bits.pad_to_byte().unwrap();
    bytes
}

pub fn decode(bytes: &[u8], alphabet: u32, count: usize) -> Vec<u32> {
    let mut model = Model::builder().num_symbols(alphabet).build();
    let mut bits = BitReader::<_, MSB>::new(bytes);
    let mut decoder = ArithmeticDecoder::new(PRECISION);
    let next = |_| {
        let symbol = decoder.decode(&model, &mut bits).unwrap();
        model.update_symbol(symbol);
        symbol
    };
    (0..count).map(next).collect()
}
