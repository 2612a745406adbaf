//! Tables of Golomb (1992), and of Costas arrays at large.

mod counts;
mod densities;
mod field_sizes;
mod figure_1;
mod unreached;
