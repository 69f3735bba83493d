/* Passes x^2+y, x*y-1 modulo 7 as flat arrays, and reads their basis in lex back the same way. */
#include <f5c.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static f5c_error *error;

static void check(f5c_status status) {
    if (status != F5C_OK) {
        fprintf(stderr, "%s: %s\n", f5c_status_name(status), f5c_error_message(error));
        exit(1);
    }
}

static void print_terms(const f5c_ideal *ideal) {
    uint64_t count = f5c_ideal_polynomial_count(ideal), total;
    check(f5c_ideal_measure(ideal, 0, count, &total, NULL, &error));
    uint64_t *term_counts = calloc(count, sizeof *term_counts);
    uint32_t *exponents = calloc(total, 2 * sizeof *exponents);
    uint64_t *residues = calloc(total, sizeof *residues);
    check(f5c_ideal_to_residues(ideal, 0, count, term_counts, total, exponents, residues, NULL, &error));

    for (uint64_t polynomial = 0, term = 0; polynomial < count; polynomial++)
        for (uint64_t left = term_counts[polynomial]; left > 0; left--, term++)
            printf("%" PRIu64 " x^%" PRIu32 " y^%" PRIu32 "%s", residues[term], exponents[2 * term],
                   exponents[2 * term + 1], left > 1 ? " + " : "\n");
    free(term_counts);
    free(exponents);
    free(residues);
}

int main(void) {
    const uint64_t term_counts[] = {2, 2};
    const uint32_t exponents[] = {2, 0, 0, 1, 1, 1, 0, 0};
    const int64_t coefficients[] = {1, 1, 1, -1};
    f5c_order *order;
    f5c_ring *ring;
    f5c_ideal *generators, *elements;
    f5c_basis *basis;

    check(f5c_order_new(&order, &error));
    check(f5c_order_add_block(order, F5C_BLOCK_LEX, 2, NULL, 0, &error));
    check(f5c_ring_new(NULL, 2, 7, order, &ring, &error));
    check(f5c_ideal_from_integers(ring, 2, term_counts, 4, exponents, coefficients, NULL, &generators, &error));
    check(f5c_basis_compute(generators, NULL, &basis, &error));
    check(f5c_basis_ideal(basis, &elements, &error));
    print_terms(elements);

    f5c_order_free(order);
    f5c_ring_free(ring);
    f5c_ideal_free(generators);
    f5c_basis_free(basis);
    f5c_ideal_free(elements);
    return 0;
}
