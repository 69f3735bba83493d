/* The time of one call on Cyclic-4, the size of problem that a computer algebra system asks thousands of times. */
#include "bench.h"
#include <string.h>

int main(void) {
    enum { CALLS = 20000 };
    const char *fields[] = {"32003", "0"};
    for (int field = 0; field < 2; field++) {
        char system[128];
        f5c_ideal *ideal;
        snprintf(system, sizeof system, "a,b,c,d\n%s\n%s", fields[field],
                 "a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1");
        require(f5c_ideal_parse_system(system, strlen(system), NULL, NULL, &ideal, NULL));
        double start = now();
        for (int call = 0; call < CALLS; call++) {
            f5c_basis *basis;
            require(f5c_basis_compute(ideal, NULL, &basis, NULL));
            f5c_basis_free(basis);
        }
        printf("Cyclic-4 in characteristic %s: %.0f microseconds a call\n", fields[field], 1e6 * (now() - start) / CALLS);
        f5c_ideal_free(ideal);
    }
    return 0;
}
