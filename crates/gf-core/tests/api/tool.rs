//! `gf_tool`, run as a user runs it.

use tool_support::testing::Tool;

fn tool(words: &[&str]) -> Result<String, String> {
    Tool::example("gf_tool").run(words)
}

#[test]
fn describes_a_field() {
    let expected = "characteristic: 3\ndegree: 2\nmodulus: x^2 + 1\ngenerator: a + 1\n\
                    primitive elements: 4\n";
    assert_eq!(
        tool(&["field", "9", "--modulus", "x^2 + 1"]).unwrap(),
        expected
    );
}

#[test]
fn describes_elements() {
    let expected = "element: 6\nnumber: 6\ninverse: 6\nsquare root: none\nlog: 3\norder: 2\n\
                    trace: 6\nnorm: 6\nminimal polynomial: x + 1\n";
    assert_eq!(tool(&["element", "7", "-1"]).unwrap(), expected);
    let zero = tool(&["element", "7", "0"]).unwrap();
    assert!(zero.contains("inverse: none\nsquare root: 0\nlog: none\n"));
    // In the field of AES, 0x53 has the inverse 0xca.
    let aes = tool(&["element", "256", "83", "--modulus", "x^8+x^4+x^3+x+1"]).unwrap();
    assert!(aes.contains("inverse: a^7 + a^6 + a^3 + a\n"));
}

#[test]
fn factors_and_tells_primitive_from_irreducible() {
    for (order, polynomial, expected) in [
        (
            "3",
            "-x^3 + 1",
            "2(x + 2)^3\nirreducible: false\npolynomial: 2x^3 + 1",
        ),
        (
            "3",
            "x*x + 1",
            "(x^2 + 1)\nirreducible: true\nprimitive: false\npolynomial: x^2 + 1",
        ),
        (
            "2",
            "0b1011",
            "(x^3 + x + 1)\nirreducible: true\nprimitive: true\npolynomial: x^3 + x + 1",
        ),
    ] {
        assert_eq!(
            tool(&["factor", order, polynomial]).unwrap(),
            format!("factors: {expected}\n")
        );
    }
    let long = tool(&["factor", "2", "x^233+x^74+1", "--no-budget"]).unwrap();
    let verdict = "unknown (the number of residues q^n is above the limit of 18446744073709551616)";
    assert!(long.contains(verdict), "{long}");
}

#[test]
fn shows_the_polynomial_that_it_read() {
    for (order, text, line) in [
        ("3", "(x + 1)(x + 2)", "polynomial: x^2 + 2"),
        ("3", "x^2 + -1", "polynomial: x^2 + 2"),
        (
            "7",
            "x^4 - 10x^2 + 1",
            "factors: (x^2 + x + 6)(x^2 + 6x + 6)",
        ),
        ("3^2", "x + Z(3^2)", "polynomial: x + a"),
        ("4", "x^2 + 2*x + 1", "polynomial: x^2 + a*x + 1"),
        ("2", "0x+1", "polynomial: 1"),
        ("2", "0o23", "polynomial: x^4 + x + 1"),
        (
            "2",
            "0x0800000000000000000000000000000000000000C9",
            "polynomial: x^163 + x^7 + x^6 + x^3 + 1",
        ),
    ] {
        let output = tool(&["factor", order, text]).unwrap();
        assert!(output.lines().any(|found| found == line), "{output}");
    }
}

#[test]
fn takes_numbers_as_the_standards_write_them() {
    let aes = tool(&["field", "2^8", "--modulus", "0x11b"]).unwrap();
    assert!(aes.contains("modulus: x^8 + x^4 + x^3 + x + 1\n"), "{aes}");
    for (order, element) in [
        ("256", "0x53"),
        ("2**8", "α^6 + α^4 + α + 1"),
        ("257", "0X53"),
    ] {
        assert!(
            tool(&["element", order, element])
                .unwrap()
                .contains("number: 83\n"),
            "{element}"
        );
    }
}

#[test]
fn reads_the_usual_encodings() {
    let factor = |bytes: &[u8]| Tool::example("gf_tool").run_on(["factor", "2", "-"], bytes);
    let expected = Ok("factors: (x + 1)^2\nirreducible: false\npolynomial: x^2 + 1\n".to_owned());
    let text = "\u{feff}x² + 1\r\n";
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<_> = text.encode_utf16().flat_map(unit).collect();
        assert_eq!(factor(&bytes), expected);
        assert!(factor(&bytes[..bytes.len() - 1]).is_err());
    }
    assert_eq!(factor(text.as_bytes()), expected);
    assert!(factor(b"x\xb2 + 1").is_err());
}

#[test]
fn refusals_name_their_cause() {
    for (words, cause) in [
        (&["field", "6"][..], "not a prime power"),
        (&["field", "8589934592"], "GF(2^33) is too large"),
        (&["field", "4", "--modulus", "x^2 + 1"], "not irreducible"),
        (
            &["field", "8", "--modulus", "x^2 + x + 1"],
            "a modulus of degree 3",
        ),
        (&["element", "9", "x"], "`x` is not an element"),
        (&["element", "9", "9"], "must be below 9"),
        (&["factor", "3", "0"], "zero cannot be factored"),
        (&["field", "2^64"], "below 2^64"),
        (&["factor", "2", "x^1000000+x+1"], "--no-budget"),
        (&["factor", "2", "x^16777215+1"], "--no-budget"),
        (&["factor", "3", "0x11b"], "a decimal number"),
        (&["factor", "3", "x +"], "at character 4"),
    ] {
        let message = tool(words).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}
