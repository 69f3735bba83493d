/* Free modules, and vectors as arrays and as text. */
#include "check.h"

static f5c_ring *new_module(uint64_t characteristic) {
    f5c_ring *ring = new_ring(characteristic), *module;
    OK(f5c_ring_new_module, ring, 2, (uint32_t[]){0, 1}, F5C_MODULE_TERM_OVER_POSITION, &module);
    f5c_ring_free(ring);
    return module;
}

static void a_module_describes_itself(void) {
    f5c_ring *module = new_module(7), *scalars, *other;
    CHECK(f5c_ring_rank(module) == 2 && f5c_ring_module_order(module) == F5C_MODULE_TERM_OVER_POSITION);
    CHECK(f5c_ring_shift(module, 1) == 1 && f5c_ring_shift(module, 2) == 0);
    OK(f5c_ring_scalars, module, &scalars);
    CHECK(f5c_ring_rank(scalars) == -1 && f5c_ring_module_order(scalars) == -1);
    REFUSED("F5C_MODULE_", f5c_ring_new_module, scalars, 1, NULL, 2, &other);
    REFUSED("rank of at most", f5c_ring_new_module, scalars, UINT64_MAX, NULL, 0, &other);
    REFUSED("shifts of at most", f5c_ring_new_module, scalars, 1, (uint32_t[]){UINT32_MAX}, 0, &other);
    OK(f5c_ring_new_module, module, 0, NULL, F5C_MODULE_POSITION_OVER_TERM, &other);
    CHECK(f5c_ring_rank(other) == 0 && f5c_ring_module_order(other) == F5C_MODULE_POSITION_OVER_TERM);
    f5c_ring_free(other);
    f5c_ring_free(scalars);
    f5c_ring_free(module);
}

static void vectors_cross_as_arrays(void) {
    const char *expected = "rank 2 shifts 0,1[2*x,3*y]";
    f5c_ring *module = new_module(7);
    f5c_ideal *ideal, *copy;
    uint64_t counts[] = {2}, words[4];
    uint32_t powers[] = {1, 0, 0, 0, 1, 0}, places[] = {0, 1};
    int64_t sizes[4] = {2, 3};
    REFUSED("f5c_ideal_from_vector_integers", f5c_ideal_from_integers, module, 1, counts, 2, powers, sizes,
            NULL, &ideal);
    REFUSED("the rank is 2", f5c_ideal_from_vector_integers, module, 1, counts, 2, powers, ((uint32_t[]){0, 2}),
            sizes, NULL, &ideal);
    OK(f5c_ideal_from_vector_integers, module, 1, counts, 2, powers, places, sizes, NULL, &ideal);

    REFUSED("f5c_ideal_to_vector_residues", f5c_ideal_to_residues, ideal, 0, 1, counts, 2, powers, words, NULL);
    OK(f5c_ideal_to_vector_residues, ideal, 0, 1, counts, 2, powers, places, words, NULL);
    /* The shift puts the second component first. */
    CHECK(places[0] == 1 && places[1] == 0 && words[0] == 3 && words[1] == 2);
    REFUSED("f5c_ideal_from_vector_residues", f5c_ideal_from_residues, module, 1, counts, 2, powers, words,
            NULL, &copy);
    OK(f5c_ideal_from_vector_residues, module, 1, counts, 2, powers, places, words, NULL, &copy);
    CHECK_IDEAL(copy, expected);

    REFUSED("f5c_ideal_to_vector_rationals", f5c_ideal_to_rationals, ideal, 0, 1, counts, 2, powers, sizes, 4,
            words, NULL);
    OK(f5c_ideal_to_vector_rationals, ideal, 0, 1, counts, 2, powers, places, sizes, 4, words, NULL);
    REFUSED("f5c_ideal_from_vector_rationals", f5c_ideal_from_rationals, module, 1, counts, 2, powers, sizes, 4,
            words, NULL, &copy);
    OK(f5c_ideal_from_vector_rationals, module, 1, counts, 2, powers, places, sizes, 4, words, NULL, &copy);
    CHECK_IDEAL(copy, expected);
    CHECK_IDEAL(ideal, expected);
    f5c_ring_free(module);
}

static void a_submodule_has_a_basis(uint64_t characteristic) {
    f5c_ring *module = new_module(characteristic);
    f5c_ideal *vectors = parse(module, "[x,-1], [y,1]");
    f5c_basis *basis;
    f5c_solutions *solutions;
    f5c_points *points;
    int32_t answer;
    OK(f5c_basis_compute, vectors, NULL, &basis);
    OK(f5c_basis_contains, basis, vectors, NULL, &answer);
    CHECK(answer);
    REFUSED("not vectors", f5c_ideal_solve, vectors, NULL, &solutions);
    REFUSED("not vectors", f5c_basis_points, basis, NULL, &points);
    CHECK_BASIS(basis, "rank 2 shifts 0,1[y,1],[x+y,0]");
    f5c_ideal_free(vectors);
    f5c_ring_free(module);
}

void test_modules(void) {
    a_module_describes_itself();
    vectors_cross_as_arrays();
    a_submodule_has_a_basis(7);
    a_submodule_has_a_basis(0);
}
