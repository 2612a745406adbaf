//! VOLK's K = 7 kernel, from Debian's `libvolk2-dev`.
//!
//! The kernel only makes the decisions. The traceback here does the job of the one in VOLK's
//! headers, and spares it that one's division for each bit.
#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::c_uint;

const TAIL: usize = 6;

/// New costs, old costs, symbols, decisions, bits, tail, branch table.
type Kernel = unsafe extern "C" fn(*mut u8, *mut u8, *const u8, *mut u8, c_uint, c_uint, *const u8);

#[link(name = "volk")]
unsafe extern "C" {
    /// Picks the best implementation for this CPU on its first call.
    static mut volk_8u_x4_conv_k7_r2_8u: Kernel;
}

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Aligned([u8; 64]);

pub struct Decoder {
    branches: Aligned,
    decisions: Vec<u64>,
}

impl Decoder {
    pub fn new(generators: [u32; 2], bits: usize) -> Self {
        let branch = |index: usize| {
            let taps = (2 * (index as u32 % 32)) & generators[index / 32];
            255 * (taps.count_ones() % 2) as u8
        };
        Self {
            branches: Aligned(std::array::from_fn(branch)),
            decisions: vec![0; bits + TAIL],
        }
    }

    pub fn decode(&mut self, symbols: &[u8]) -> Vec<u8> {
        assert_eq!(symbols.len(), 2 * self.decisions.len());
        let bits = self.decisions.len() - TAIL;
        let [mut new, mut old] = [Aligned([31; 64]); 2];
        old.0[0] = 0;
        self.decisions.fill(0);
        // SAFETY: each buffer has the size and alignment that the kernel asks for, and only this
        // thread uses the function pointer.
        unsafe {
            volk_8u_x4_conv_k7_r2_8u(
                new.0.as_mut_ptr(),
                old.0.as_mut_ptr(),
                symbols.as_ptr(),
                self.decisions.as_mut_ptr().cast(),
                bits as c_uint,
                TAIL as c_uint,
                self.branches.0.as_ptr(),
            );
        }
        let (mut data, mut register) = (vec![0; bits / 8], 0_u64);
        for (byte, rows) in data
            .iter_mut()
            .zip(self.decisions[TAIL..].chunks_exact(8))
            .rev()
        {
            for row in rows.iter().rev() {
                register = register >> 1 | (row >> (register >> 2) & 1) << 7;
            }
            *byte = register as u8;
        }
        data
    }
}
