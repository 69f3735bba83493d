/* The operations on ideals and submodules. */
#include "check.h"

static void ideals_combine(const f5c_ring *ring, int32_t exact) {
    f5c_ideal *ideal = parse(ring, "x^2*y"), *x = parse(ring, "x"), *product = parse(ring, "x*y"), *sum;
    f5c_basis *basis;
    int32_t answer, proved;
    OK(f5c_ideal_sum, ideal, x, NULL, &sum);
    CHECK_IDEAL(sum, "x^2*y,x");
    OK(f5c_ideal_quotient, ideal, x, NULL, &basis);
    CHECK(f5c_basis_is_proved(basis) == exact);
    CHECK_BASIS(basis, "x*y");
    OK(f5c_ideal_saturation, ideal, x, NULL, &basis);
    CHECK_BASIS(basis, "y");
    OK(f5c_ideal_intersection, product, x, NULL, &basis);
    CHECK_BASIS(basis, "x*y");
    OK(f5c_ideal_radical_contains, ideal, product, NULL, &answer, &proved);
    CHECK(answer && proved == exact);
    OK(f5c_ideal_radical_contains, ideal, x, NULL, &answer, NULL);
    CHECK(!answer);
    f5c_ideal_free(ideal);
    f5c_ideal_free(x);
    f5c_ideal_free(product);
}

static void generators_have_coefficients(const f5c_ring *ring, int32_t exact) {
    f5c_ideal *x = parse(ring, "x"), *product = parse(ring, "x*y"), *other = parse(ring, "x*y+z^2");
    f5c_ideal *vectors, *remainders;
    f5c_basis *basis;
    int32_t proved;
    OK(f5c_ideal_syzygies, x, product, NULL, &vectors, &proved);
    CHECK(proved == exact);
    REFUSED("expected polynomials, found vectors", f5c_ideal_intersection, x, vectors, NULL, &basis);
    CHECK_IDEAL(vectors, "rank 1 shifts 1[y]");
    OK(f5c_ideal_cofactors, x, product, NULL, NULL, &vectors);
    CHECK_IDEAL(vectors, "rank 1 shifts 1[y]");
    REFUSED("not a member", f5c_ideal_cofactors, x, other, NULL, NULL, &vectors);
    OK(f5c_basis_compute_with_cofactors, x, NULL, NULL, &basis, &vectors);
    CHECK_IDEAL(vectors, "rank 1 shifts 1[1]");
    OK(f5c_basis_divide, basis, other, NULL, &vectors, &remainders);
    CHECK_IDEAL(vectors, "rank 1 shifts 1[y]");
    CHECK_IDEAL(remainders, "z^2");
    CHECK_BASIS(basis, "x");
    f5c_ideal_free(x);
    f5c_ideal_free(product);
    f5c_ideal_free(other);
}

static void a_map_has_a_kernel(const f5c_ring *ring) {
    f5c_ideal *images = parse(ring, "z, -z^2, y"), *relation = parse(ring, "y");
    f5c_basis *basis;
    OK(f5c_ideal_kernel, images, ring, NULL, NULL, &basis);
    CHECK_BASIS(basis, "x^2+y");
    OK(f5c_ideal_kernel, images, ring, relation, NULL, &basis);
    CHECK_BASIS(basis, "z,x^2+y");
    REFUSED("1 images for 3", f5c_ideal_kernel, relation, ring, NULL, NULL, &basis);
    f5c_ideal_free(images);
    f5c_ideal_free(relation);
}

void test_operations(void) {
    for (int32_t modular = 0; modular <= 1; modular++) {
        f5c_ring *ring = new_ring(modular ? 7 : 0);
        ideals_combine(ring, modular);
        generators_have_coefficients(ring, modular);
        a_map_has_a_kernel(ring);
        f5c_ring_free(ring);
    }
}
