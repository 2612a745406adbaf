//! gf-core, over a field of each representation.

use gf_core::{Field, FiniteField, Gf, Matrix, Poly, Ring, integer};

use crate::support::{Outcome, Random, show};

/// Orders, each with a degree: bit planes, bytes, tables, carry-less products, lanes and primes.
const FIELDS: [(u64, usize); 12] = [
    (2, 4000),
    (3, 700),
    (4, 150),
    (256, 100),
    (7, 100),
    (9, 60),
    (1 << 16, 40),
    (1 << 32, 20),
    (3_486_784_401, 20),
    (1_220_703_125, 14),
    ((1 << 32) + 15, 30),
    (u64::MAX - 58, 30),
];

pub fn fields() -> Outcome {
    let random = &mut Random::default();
    for (order, _) in FIELDS {
        let field = Gf::new(order)?;
        let a = field.from_int(1 + random.below(order - 1))?;
        let square = field.mul(&a, &a);
        show("field", (&field, field.generator()));
        show(
            "element",
            (
                field.inv(&a),
                field.sqrt(&square),
                field.trace(&a),
                field.log(&a),
            ),
        );
    }
    show("divisors", integer::divisors(u64::MAX)?);
    show("cosets", integer::cyclotomic_cosets((1 << 32) + 15, 1023)?);
    Ok(())
}

pub fn polynomials() -> Outcome {
    let random = &mut Random::default();
    for (order, degree) in FIELDS {
        let field = Gf::new(order)?;
        let f = Poly::from_ints(&field, &random.list(degree + 1, order))?;
        let g = Poly::from_ints(&field, &random.list(3 * degree, order))?;
        show("product", (&f * &g, g.div_rem(&f)?));
        show("gcd", (f.xgcd(&g)?, (&f * &f).gcd(&(&f * &g))?));
        show("power", g.pow_mod(u64::MAX, &f)?);
        show(
            "recurrence",
            Poly::berlekamp_massey(&field, f.coefficients()),
        );
        show("factors", (f.factor()?, f.roots()?));
        show("binomial", Poly::parse(&field, "x^63 - 1")?.factor()?);
        show("irreducible", Poly::least_irreducible(&field, 3)?);
        // A refusal holds the estimate, which here passes 32 bits.
        let huge = Poly::parse(&field, "x^1000003 + x^77777 + x + 1")?;
        show(
            "budget",
            (huge.factor_within(1 << 20), f.factor_within(20_000)),
        );
        show("budget", f.is_irreducible_within(20_000));
    }
    Ok(())
}

pub fn matrices() -> Outcome {
    let random = &mut Random::default();
    for (order, degree) in FIELDS {
        let (field, size) = (Gf::new(order)?, degree.min(140));
        let mut matrix =
            |cols| Matrix::from_ints(&field, (0..size).map(|_| random.list(cols, order)));
        let (square, wide) = (matrix(size)?, matrix(4 * size)?);
        show("product", square.try_mul(&wide)?.to_ints());
        show("echelon form", (wide.rank(), wide.rref().to_ints()));
        show(
            "inverse",
            (
                square.determinant()?,
                square.inverse().map(|inverse| inverse.to_ints()),
            ),
        );
        show("characteristic", square.characteristic_polynomial()?);
    }
    Ok(())
}
