//! Tables of Ryabko (1992).
