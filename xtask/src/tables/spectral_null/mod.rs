//! Tables of Skachek, Etzion and Roth (1998).

mod table_1;
