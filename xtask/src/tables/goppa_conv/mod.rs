//! The examples of Muñoz Porras, Domínguez Pérez, Iglesias Curto and Serrano Sotelo (2006).

mod elliptic;
mod line;
mod notation;
