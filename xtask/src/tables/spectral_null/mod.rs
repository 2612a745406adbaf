//! Tables of Skachek, Etzion and Roth (1998).

mod example;
mod redundancy;
mod table_1;
