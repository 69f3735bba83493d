#include "check.h"

const char *current_case = "";

void fail(const char *file, int line, const char *expected, const char *actual) {
    fflush(stdout);
    fprintf(stderr, "%s:%d: %s\n  expected: %s\n  actual:   %s\n", file, line, current_case, expected, actual);
    _Exit(1);
}

void check_text(const char *file, int line, const char *actual, const char *expected) {
    if (!actual || strcmp(actual, expected))
        fail(file, line, expected, actual ? actual : "NULL");
}

void check_ideal(const char *file, int line, f5c_ideal *ideal, const char *expected) {
    char *text;
    OK(f5c_ideal_to_text, ideal, NULL, &text, NULL);
    char *end = text;
    const char *next = strchr(strchr(text, '\n') + 1, '\n');
    while (strstr(next, "\nparameters ") == next || strstr(next, "\nminpoly ") == next)
        next = strchr(next + 1, '\n');
    for (; *next; next++)
        if (*next != '\n')
            *end++ = *next;
    *end = 0;
    check_text(file, line, text, expected);
    f5c_text_free(text);
    f5c_ideal_free(ideal);
}

void check_basis(const char *file, int line, f5c_basis *basis, const char *expected) {
    check_ideal(file, line, elements_of(basis), expected);
    f5c_basis_free(basis);
}

void check_status(const char *file, int line, f5c_status actual, f5c_error *error, f5c_status expected,
                  const char *words) {
    if (actual != expected)
        fail(file, line, f5c_status_name(expected), actual == F5C_OK ? "ok" : f5c_error_message(error));
    if ((actual == F5C_OK) != (error == NULL))
        fail(file, line, "an error exactly on failure", f5c_status_name(actual));
    if (error && !strstr(f5c_error_message(error), words))
        fail(file, line, words, f5c_error_message(error));
    f5c_error_free(error);
}

f5c_options *new_options(void) {
    f5c_options *options;
    OK(f5c_options_new, &options);
    return options;
}

f5c_ring *new_ring(uint64_t characteristic) {
    const char *names[] = {"x", "y", "z"};
    f5c_ring *ring;
    OK(f5c_ring_new, names, 3, characteristic, NULL, &ring);
    return ring;
}

f5c_ideal *parse(const f5c_ring *ring, const char *polynomials) {
    f5c_ideal *ideal;
    OK(f5c_ideal_parse, ring, polynomials, strlen(polynomials), NULL, &ideal);
    return ideal;
}

f5c_ideal *parse_system(const char *system, const char *order_text) {
    f5c_order *order;
    f5c_ideal *ideal;
    OK(f5c_order_parse, order_text, &order);
    OK(f5c_ideal_parse_system, system, strlen(system), order, NULL, &ideal);
    f5c_order_free(order);
    return ideal;
}

f5c_basis *compute(const f5c_ring *ring, const char *polynomials, const f5c_options *options) {
    f5c_ideal *ideal = parse(ring, polynomials);
    f5c_basis *basis;
    OK(f5c_basis_compute, ideal, options, &basis);
    f5c_ideal_free(ideal);
    return basis;
}

f5c_ideal *elements_of(const f5c_basis *basis) {
    f5c_ideal *elements;
    OK(f5c_basis_ideal, basis, &elements);
    return elements;
}

static int32_t hash_bytes(const char *bytes, uint64_t length, void *context) {
    uint64_t *hash = context, sum = *hash;
    for (uint64_t i = 0; i < length; i++)
        sum = (sum ^ (unsigned char)bytes[i]) * 0x100000001b3;
    *hash = sum;
    return 0;
}

uint64_t digest(const f5c_ideal *ideal) {
    uint64_t hash = 1;
    OK(f5c_ideal_write, ideal, hash_bytes, &hash, NULL);
    return hash;
}
