//! zlib in its Huffman-only mode, from Debian's `zlib1g-dev`.
#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::{c_char, c_int, c_uint, c_ulong, c_void};
use std::ptr::null_mut;

const Z_FINISH: c_int = 4;
const Z_STREAM_END: c_int = 1;
const Z_DEFLATED: c_int = 8;
const Z_HUFFMAN_ONLY: c_int = 2;
/// A raw stream, so that zlib spends no time on a checksum.
const RAW_WINDOW_BITS: c_int = -15;
/// The largest blocks, and so the fewest tables to build.
const MEMORY_LEVEL: c_int = 9;
const STREAM_SIZE: c_int = size_of::<Stream>() as c_int;

/// `z_stream`.
#[repr(C)]
struct Stream {
    next_in: *const u8,
    avail_in: c_uint,
    total_in: c_ulong,
    next_out: *mut u8,
    avail_out: c_uint,
    total_out: c_ulong,
    /// The message, the state, and the allocator's two functions and context.
    pointers: [*mut c_void; 5],
    data_type: c_int,
    adler: c_ulong,
    reserved: c_ulong,
}

#[link(name = "z")]
unsafe extern "C" {
    safe fn zlibVersion() -> *const c_char;
    fn deflateInit2_(
        stream: *mut Stream,
        level: c_int,
        method: c_int,
        window_bits: c_int,
        memory_level: c_int,
        strategy: c_int,
        version: *const c_char,
        stream_size: c_int,
    ) -> c_int;
    fn deflate(stream: *mut Stream, flush: c_int) -> c_int;
    fn deflateEnd(stream: *mut Stream) -> c_int;
    fn inflateInit2_(
        stream: *mut Stream,
        window_bits: c_int,
        version: *const c_char,
        stream_size: c_int,
    ) -> c_int;
    fn inflate(stream: *mut Stream, flush: c_int) -> c_int;
    fn inflateEnd(stream: *mut Stream) -> c_int;
}

fn stream(input: &[u8], output: &mut [u8]) -> Stream {
    Stream {
        next_in: input.as_ptr(),
        avail_in: input.len().try_into().unwrap(),
        total_in: 0,
        next_out: output.as_mut_ptr(),
        avail_out: output.len().try_into().unwrap(),
        total_out: 0,
        pointers: [null_mut(); 5],
        data_type: 0,
        adler: 0,
        reserved: 0,
    }
}

/// A text, compressed into buffers that are allocated once.
pub struct Zlib<'a> {
    text: &'a [u8],
    coded: Vec<u8>,
    decoded: Vec<u8>,
}

impl<'a> Zlib<'a> {
    /// Checks once that the text survives the round trip.
    pub fn new(text: &'a [u8]) -> Self {
        let mut peer = Self {
            text,
            coded: vec![0; 2 * text.len()],
            decoded: vec![0; text.len()],
        };
        peer.compress();
        peer.decompress();
        assert!(peer.decoded == text);
        peer
    }

    /// Returns the size.
    pub fn compress(&mut self) -> usize {
        let stream = &mut stream(self.text, &mut self.coded);
        // SAFETY: the stream describes two live buffers and stays in place until it is ended.
        unsafe {
            let status = deflateInit2_(
                stream,
                1,
                Z_DEFLATED,
                RAW_WINDOW_BITS,
                MEMORY_LEVEL,
                Z_HUFFMAN_ONLY,
                zlibVersion(),
                STREAM_SIZE,
            );
            assert_eq!(status, 0);
            assert_eq!(deflate(stream, Z_FINISH), Z_STREAM_END);
            deflateEnd(stream);
        }
        stream.total_out as usize
    }

    pub fn decompress(&mut self) {
        let stream = &mut stream(&self.coded, &mut self.decoded);
        // SAFETY: the stream describes two live buffers and stays in place until it is ended.
        unsafe {
            let status = inflateInit2_(stream, RAW_WINDOW_BITS, zlibVersion(), STREAM_SIZE);
            assert_eq!(status, 0);
            assert_eq!(inflate(stream, Z_FINISH), Z_STREAM_END);
            inflateEnd(stream);
        }
    }
}
