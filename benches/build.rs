//! Compiles the entry points to peers that Rust cannot call as they are: C++ libraries, and C
//! libraries with inline functions.

/// Each source file, and the Debian packages that it needs.
const SOURCES: [(&str, &str); 4] = [
    ("goppa_conv/itpp.cpp", "libitpp-dev"),
    ("gf_core/ntl.cpp", "libntl-dev"),
    ("gf_core/m4ri.cpp", "libm4ri-dev and libm4rie-dev"),
    ("gf_core/gf_complete.cpp", "libgf-complete-dev"),
];

fn main() {
    for (source, packages) in SOURCES {
        println!("cargo::rerun-if-changed={source}");
        compile(source, packages);
    }
}

#[cfg(not(feature = "peers"))]
fn compile(_source: &str, _packages: &str) {}

/// A failure is only a warning, since each library is linked by one benchmark. The others, and a
/// check, must do without it.
#[cfg(feature = "peers")]
fn compile(source: &str, packages: &str) {
    let folder = std::env::var("OUT_DIR").expect("cargo sets it");
    println!("cargo::rustc-link-search=native={folder}");
    let stem = std::path::Path::new(source).file_stem();
    let library = format!("{}_entries", stem.unwrap_or_default().display());
    let mut build = cc::Build::new();
    build
        .cpp(true)
        .warnings(false)
        .cargo_metadata(false)
        .cargo_warnings(false);
    if build.file(source).try_compile(&library).is_err() {
        println!("cargo::warning={source} needs {packages}, and a C++ compiler");
        // A file that is missing makes cargo try again the next time.
        println!("cargo::rerun-if-changed={folder}/lib{library}.a");
    }
}
