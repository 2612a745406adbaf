// Entry points to the matrices of M4RI and M4RIE. Their entries are set by inline functions.

#include <m4ri/m4ri.h>
#include <m4rie/m4rie.h>

#include <cstdint>

extern "C" {

mzd_t *m4ri_square(const uint8_t *entries, int size) {
    mzd_t *matrix = mzd_init(size, size);
    for (int row = 0; row < size; row++) {
        for (int col = 0; col < size; col++) mzd_write_bit(matrix, row, col, *entries++);
    }
    return matrix;
}

mzed_t *m4rie_square(uint64_t modulus, const uint8_t *entries, int size) {
    // The matrices of one operation must share their field.
    static gf2e *fields[512];
    if (!fields[modulus]) fields[modulus] = gf2e_init(modulus);
    mzed_t *matrix = mzed_init(fields[modulus], size, size);
    for (int row = 0; row < size; row++) {
        for (int col = 0; col < size; col++) mzed_write_elem(matrix, row, col, *entries++);
    }
    return matrix;
}

bool m4rie_equal(mzed_t *a, mzed_t *b) { return mzed_cmp(a, b) == 0; }
}
