//! What the fuzz targets share: ways to draw input, and the checks that every container must pass.

pub mod container;
pub mod draw;
pub mod frames;
