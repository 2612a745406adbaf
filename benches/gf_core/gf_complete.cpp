// An entry point to GF-Complete, whose operations are members of a struct.

extern "C" {

#include <gf_complete.h>

// sum += factor * source, by the library's default method for GF(2^16).
void gf_complete_multiply_add(uint16_t *sum, uint16_t factor, uint16_t *source, int count) {
    static gf_t field;
    static int is_ready = gf_init_easy(&field, 16);
    if (is_ready) field.multiply_region.w32(&field, source, sum, factor, 2 * count, 1);
}
}
