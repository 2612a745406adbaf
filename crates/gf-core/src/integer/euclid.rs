//! Greatest common divisors and inverses.

/// The greatest common divisor, with gcd(0, 0) = 0.
pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let shared_twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << shared_twos
}

/// The x below `modulus` with `value`·x ≡ 1, or `None` if there is none.
pub fn inverse_mod(value: u64, modulus: u64) -> Option<u64> {
    // Euclid's cofactors alternate in sign, so their magnitudes are enough.
    let (mut remainder, mut next_remainder) = (modulus, value.checked_rem(modulus)?);
    let (mut cofactor, mut next_cofactor) = (0, 1);
    let mut negative = true;
    while next_remainder != 0 {
        let quotient = remainder / next_remainder;
        (remainder, next_remainder) = (next_remainder, remainder % next_remainder);
        (cofactor, next_cofactor) = (next_cofactor, cofactor + quotient * next_cofactor);
        negative = !negative;
    }
    (remainder == 1).then(|| {
        if negative {
            (modulus - cofactor) % modulus
        } else {
            cofactor
        }
    })
}
