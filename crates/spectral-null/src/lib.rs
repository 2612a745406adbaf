#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod odd_sums;

pub use odd_sums::OddSumAssignment;
