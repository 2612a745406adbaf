//! Tables of Ryabko (1992).

mod example;
mod redundancy;
mod rivals;
mod source;
mod table_i;
