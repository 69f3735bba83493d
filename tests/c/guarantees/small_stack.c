/* A calling thread with a stack of 256 KiB suffices, for deep nesting and many variables too. */
#include "jobs.h"
#include <pthread.h>

static void test(task *task) {
    CHECK(solve(task) != 0);
}

static void read_nested(const f5c_ring *ring, size_t depth, f5c_status expected) {
    char *text = malloc(2 * depth + 1);
    f5c_ideal *ideal = NULL;
    CHECK(text);
    memset(text, '(', depth);
    text[depth] = 'x';
    memset(text + depth + 1, ')', depth);
    ENDS(expected, "", f5c_ideal_parse, ring, text, 2 * depth + 1, NULL, &ideal);
    if (expected == F5C_OK)
        CHECK_IDEAL(ideal, "x");
    free(text);
}

/* The ideal of x1*x2, x2*x3 and so on. */
static void measure_a_path(uint32_t variables) {
    uint32_t edges = variables - 1, *exponents = calloc((size_t)edges * variables, sizeof *exponents);
    uint64_t *ones = calloc(edges, sizeof *ones);
    CHECK(exponents && ones);
    for (size_t edge = 0; edge < edges; edge++)
        ones[edge] = exponents[edge * variables + edge] = exponents[edge * variables + edge + 1] = 1;
    f5c_ring *ring;
    f5c_ideal *ideal, *leads;
    f5c_basis *basis;
    OK(f5c_ring_new, NULL, variables, 7, NULL, &ring);
    OK(f5c_ideal_from_residues, ring, edges, ones, edges, exponents, ones, NULL, &ideal);
    OK(f5c_basis_assume, ideal, NULL, &basis);
    OK(f5c_basis_leading_ideal, basis, NULL, &leads);
    CHECK(f5c_ideal_polynomial_count(leads) == edges);
    f5c_ideal_free(leads);
    f5c_basis_free(basis);
    f5c_ideal_free(ideal);
    f5c_ring_free(ring);
    free(exponents);
    free(ones);
}

static void *work(void *unused) {
    for_each_job(LARGE, test);
    f5c_ring *ring = new_ring(0);
    read_nested(ring, 100, F5C_OK);
    read_nested(ring, 100000, F5C_PARSE_ERROR);
    f5c_ring_free(ring);
    measure_a_path(1000);
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, 256 << 10) == 0);
    CHECK(pthread_create(&thread, &attributes, work, NULL) == 0 && pthread_join(thread, NULL) == 0);
    return 0;
}
