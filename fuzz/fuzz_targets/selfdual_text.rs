//! selfdual's reader of generator matrices.

#![no_main]

use selfdual::{Code, Field};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for field in [Field::Binary, Field::Ternary] {
        let parsed = Code::parse(field, bytes);
        match &parsed {
            Ok(code) => check_printing(code),
            Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
        }
        // A NUL is the sign of UTF-16, and a second byte order mark is text.
        if let Ok(text) = str::from_utf8(bytes)
            && !text.contains(['\0', '\u{feff}'])
        {
            let marked = format!("\u{feff}{text}");
            let utf16: Vec<_> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert_eq!(Code::parse(field, utf16), parsed);
            if !text.contains('\r') {
                assert_eq!(Code::parse(field, text.replace('\n', "\r\n")), parsed);
            }
        }
    }
});

fn check_printing(code: &Code) {
    for printed in [code.to_string(), format!("{code:#}"), code.to_gap()] {
        assert_eq!(
            Code::parse(code.field(), &printed).as_ref(),
            Ok(code),
            "{printed}"
        );
    }
}
