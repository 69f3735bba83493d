/* Resolves the twisted cubic: takes syzygies of syzygies until there are none. */
#include <f5c.h>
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
    const char *system = "x,y,z,w\n0\nx*z-y^2, x*w-y*z, y*w-z^2";
    f5c_options *options;
    f5c_ideal *generators;
    check(f5c_options_new(&options, &error));
    check(f5c_options_set_certify(options, 1, &error));
    check(f5c_ideal_parse_system(system, strlen(system), NULL, NULL, &generators, &error));

    while (f5c_ideal_polynomial_count(generators) > 0) {
        f5c_ideal *syzygies;
        f5c_ring *module;
        int32_t proved;
        check(f5c_ideal_syzygies(generators, NULL, options, &syzygies, &proved, &error));
        /* The syzygies have a component for each generator, shifted by its degree. */
        check(f5c_ideal_ring(syzygies, &module, &error));
        printf("generators of degrees");
        for (int64_t component = 0; component < f5c_ring_rank(module); component++)
            printf(" %u", (unsigned)f5c_ring_shift(module, (uint64_t)component));
        printf(" have %d syzygies, %s\n", (int)f5c_ideal_polynomial_count(syzygies),
               proved ? "proved" : "probably");
        f5c_ring_free(module);
        f5c_ideal_free(generators);
        generators = syzygies;
    }
    f5c_ideal_free(generators);
    f5c_options_free(options);
    return 0;
}
