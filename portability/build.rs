//! Lists the crates' golden files for `src/containers.rs`, since wasm has no files to read.

use std::fmt::Write;
use std::{collections::BTreeSet, env, error::Error, fs, io, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let mut entries = String::new();
    for name in ["frequency-coder", "parity-huffman", "spectral-null"] {
        let folder = format!("../crates/{name}/tests/golden");
        println!("cargo::rerun-if-changed={folder}");
        let paths = fs::read_dir(folder)?.map(|file| Ok(file?.path()));
        for path in paths.collect::<io::Result<BTreeSet<_>>>()? {
            let bytes = fs::read(&path)?;
            write!(entries, "({:?}, &{bytes:?}),", path.display().to_string())?;
        }
    }
    let list = PathBuf::from(env::var("OUT_DIR")?).join("golden.rs");
    Ok(fs::write(list, format!("&[{entries}]"))?)
}
