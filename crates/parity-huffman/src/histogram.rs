//! Counting bytes.

/// Neighbours count in different tables, so that a repeated byte need not wait for its own store.
const TABLES: usize = 8;

/// Bytes after which the narrow counters are added up, long before they could overflow.
const CHUNK: usize = 1 << 20;

/// How often each byte value occurs in `data`: the weights of a code for it.
///
/// ```
/// let counts = parity_huffman::byte_counts(b"abracadabra");
/// assert_eq!(counts[usize::from(b'a')], 5);
/// ```
pub fn byte_counts(data: &[u8]) -> [u64; 256] {
    let mut counts = [0; 256];
    let (groups, rest) = data.as_chunks::<TABLES>();
    for chunk in groups.chunks(CHUNK / TABLES) {
        let mut tables = [[0_u32; 256]; TABLES];
        for group in chunk {
            for (table, &byte) in tables.iter_mut().zip(group) {
                table[usize::from(byte)] += 1;
            }
        }
        for (value, count) in counts.iter_mut().enumerate() {
            *count += u64::from(tables.iter().map(|table| table[value]).sum::<u32>());
        }
    }
    for &byte in rest {
        counts[usize::from(byte)] += 1;
    }
    counts
}
