//! The argument and the output, which wasm32-unknown-unknown has to get from `run.mjs`.

#[cfg(not(target_family = "wasm"))]
pub use native::{chosen_case, print, report_panics};
#[cfg(target_family = "wasm")]
pub use wasm::{chosen_case, print, report_panics};

#[cfg(not(target_family = "wasm"))]
mod native {
    pub fn chosen_case() -> usize {
        let number = std::env::args().nth(1).and_then(|text| text.parse().ok());
        number.expect("the argument is the number of a case")
    }

    pub fn print(line: &str) {
        println!("{line}");
    }

    pub fn report_panics() {}
}

#[cfg(target_family = "wasm")]
mod wasm {
    // SAFETY: `run.mjs` defines both with these signatures, and neither touches memory.
    #[expect(unsafe_code, reason = "there is no other way to import a function")]
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub safe fn chosen_case() -> usize;
        safe fn put_byte(byte: u8);
    }

    pub fn print(line: &str) {
        line.bytes().chain(*b"\n").for_each(|byte| put_byte(byte));
    }

    pub fn report_panics() {
        std::panic::set_hook(Box::new(|panic| print(&panic.to_string())));
    }
}
