// Entry points to NTL's polynomials over GF(2).

#include <NTL/GF2XFactoring.h>

#include <cstdint>

using NTL::GF2X;

extern "C" {

GF2X *ntl_new(const uint64_t *coefficients, size_t count) {
    GF2X *poly = new GF2X;
    for (size_t power = 0; power < count; power++) {
        NTL::SetCoeff(*poly, power, static_cast<long>(coefficients[power]));
    }
    return poly;
}

void ntl_delete(GF2X *poly) { delete poly; }

bool ntl_equal(const GF2X *a, const GF2X *b) { return *a == *b; }

void ntl_mul(GF2X *product, const GF2X *a, const GF2X *b) { NTL::mul(*product, *a, *b); }

void ntl_gcd(GF2X *gcd, const GF2X *a, const GF2X *b) { NTL::GCD(*gcd, *a, *b); }

bool ntl_is_irreducible(const GF2X *poly) { return NTL::IterIrredTest(*poly); }

size_t ntl_count_factors(const GF2X *poly) { return NTL::CanZass(*poly).length(); }
}
