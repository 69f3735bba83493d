/* Prints the reduced Groebner basis of the cyclic 4-roots over the rationals, computed by F5C. */
#include <f5c.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    const char *system = "a,b,c,d\n"
                         "0\n"
                         "a + b + c + d,\n"
                         "a*b + b*c + c*d + d*a,\n"
                         "a*b*c + b*c*d + c*d*a + d*a*b,\n"
                         "a*b*c*d - 1\n";
    f5c_options *options = NULL;
    f5c_ideal *generators = NULL, *elements = NULL;
    f5c_basis *basis = NULL;
    f5c_error *error = NULL;
    char *text = NULL;

    /* F5C_OK is 0, so the chain stops at the first failure. */
    int failed = f5c_options_new(&options, &error) ||
                 f5c_options_set_algorithm(options, F5C_ALGORITHM_F5C, &error) ||
                 f5c_ideal_parse_system(system, strlen(system), NULL, options, &generators, &error) ||
                 f5c_basis_compute(generators, options, &basis, &error) ||
                 f5c_basis_ideal(basis, &elements, &error) ||
                 f5c_ideal_to_text(elements, options, &text, NULL, &error);
    if (failed)
        fprintf(stderr, "%s\n", f5c_error_message(error));
    else
        fputs(text, stdout);

    f5c_text_free(text);
    f5c_error_free(error);
    f5c_basis_free(basis);
    f5c_ideal_free(elements);
    f5c_ideal_free(generators);
    f5c_options_free(options);
    return failed;
}
