//! Huffman's construction with two queues, for any rule of merging.

use alloc::{vec, vec::Vec};

/// Merges the two least nodes until one is left, and returns the depth of each leaf. Linear time.
///
/// `leaves` fall, and the depths returned rise. `merge(lesser, greater)` must make nodes in rising
/// order. `merged_first(node, leaf)` says whether a merged node goes before a leaf, which settles
/// ties too. A lone leaf gets depth 1, for no codeword is empty.
pub(crate) fn depths<T: Copy>(
    leaves: &[T],
    merged_first: impl Fn(T, T) -> bool,
    merge: impl Fn(T, T) -> T,
) -> Vec<u32> {
    let count = leaves.len();
    if count == 1 {
        return vec![1];
    }
    // Nodes are numbered from the leaves on, and the merged ones in the order made.
    let mut parents = vec![0; 2 * count - 1];
    let mut merged = Vec::with_capacity(count - 1);
    let (mut leaves_left, mut merged_taken) = (count, 0);
    for parent in count..2 * count - 1 {
        let mut take_least = || match (merged.get(merged_taken), leaves[..leaves_left].last()) {
            (Some(&node), leaf) if leaf.is_none_or(|&leaf| merged_first(node, leaf)) => {
                parents[count + merged_taken] = parent as u32;
                merged_taken += 1;
                node
            }
            _ => {
                leaves_left -= 1;
                parents[leaves_left] = parent as u32;
                leaves[leaves_left]
            }
        };
        let (lesser, greater) = (take_least(), take_least());
        merged.push(merge(lesser, greater));
    }
    // A parent comes after its children, so depths can replace parents from the root down.
    let mut depths = parents;
    for node in (0..2 * count - 2).rev() {
        depths[node] = depths[depths[node] as usize] + 1;
    }
    depths.truncate(count);
    depths
}
