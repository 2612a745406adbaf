//! The claims of Popović (1992).

mod gcl_families;
