/* Cuts a sphere by one equation after another. Each step extends the basis so far, as F5C itself does. */
#include <f5c.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static f5c_error *error;

static void check(f5c_status status) {
    if (status != F5C_OK) {
        fprintf(stderr, "%s: %s\n", f5c_status_name(status), f5c_error_message(error));
        exit(1);
    }
}

int main(void) {
    const char *names[] = {"x", "y", "z"};
    const char *equations[] = {"x^2 + y^2 + z^2 - 4", "x*y - z", "x + y + z - 1"};
    f5c_ring *ring;
    f5c_basis *basis = NULL;
    check(f5c_ring_new(names, 3, 32003, NULL, &ring, &error));

    for (int i = 0; i < 3; i++) {
        f5c_ideal *equation;
        f5c_basis *extended;
        check(f5c_ideal_parse(ring, equations[i], strlen(equations[i]), NULL, &equation, &error));
        if (basis)
            check(f5c_basis_extend(basis, equation, NULL, &extended, &error));
        else
            check(f5c_basis_compute(equation, NULL, &extended, &error));
        f5c_ideal_free(equation);
        f5c_basis_free(basis);
        basis = extended;

        int64_t dimension;
        uint64_t degree;
        check(f5c_basis_dimension(basis, NULL, &dimension, &error));
        check(f5c_basis_degree(basis, NULL, &degree, 1, &error));
        printf("with %s: dimension %" PRId64 ", degree %" PRIu64 "\n", equations[i], dimension, degree);
    }
    f5c_basis_free(basis);
    f5c_ring_free(ring);
    return 0;
}
