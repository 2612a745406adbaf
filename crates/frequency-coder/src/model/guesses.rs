//! A short cut for decoders that need each symbol before they can look for the next.

use crate::Params;

/// Finer cells are wrong less often at their edges, but go stale between visits.
const CELL_BITS: u32 = 10;
const CELLS: usize = 1 << CELL_BITS;

/// For each of equal cells of the total, the symbol last found there; for up to 256 symbols.
///
/// Intervals drift slowly, so the guess is mostly right, and the processor runs ahead while it is
/// being checked. A wrong guess costs time alone.
#[derive(Clone)]
pub(super) struct Guesses {
    symbols: [u8; CELLS],
    cell_shift: u32,
}

impl Guesses {
    pub(super) fn new(params: Params) -> Self {
        Self {
            symbols: [0; CELLS],
            cell_shift: params.total_bits().saturating_sub(CELL_BITS),
        }
    }

    #[inline(always)]
    pub(super) fn at(&mut self, target: u32) -> &mut u8 {
        &mut self.symbols[(target >> self.cell_shift) as usize % CELLS]
    }
}
