#include "check.h"

static int32_t is_groebner(const f5c_ring *ring, const char *polynomials) {
    f5c_ideal *ideal = parse(ring, polynomials);
    int32_t answer;
    OK(f5c_ideal_is_groebner, ideal, NULL, &answer);
    f5c_ideal_free(ideal);
    return answer;
}

static void division_decides_membership(const f5c_ring *ring, const f5c_basis *basis) {
    f5c_ring *other = new_ring(5);
    f5c_ideal *mixed = parse(ring, "x^3+2, y^3+1, x*y*z"), *members = parse(ring, "y^3+1, z*x");
    f5c_ideal *foreign = parse(other, "x"), *remainders;
    int32_t answer;
    OK(f5c_basis_normal_forms, basis, mixed, NULL, &remainders);
    CHECK_IDEAL(remainders, "1,0,0");
    OK(f5c_basis_contains, basis, mixed, NULL, &answer);
    CHECK(answer == 0);
    OK(f5c_basis_contains, basis, members, NULL, &answer);
    CHECK(answer == 1);
    REFUSED("another ring", f5c_basis_normal_forms, basis, foreign, NULL, &remainders);
    REFUSED("another ring", f5c_basis_contains, basis, foreign, NULL, &answer);
    f5c_ideal_free(mixed);
    f5c_ideal_free(members);
    f5c_ideal_free(foreign);
    f5c_ring_free(other);
}

static void the_staircase_has_three_monomials(const f5c_basis *basis) {
    f5c_ideal *answer;
    OK(f5c_basis_leading_ideal, basis, NULL, &answer);
    CHECK_IDEAL(answer, "z,y^2,x*y,x^2");
    OK(f5c_basis_standard_monomials, basis, NULL, &answer);
    CHECK_IDEAL(answer, "1,y,x");
    /* (1+2t)(1-t)^3 */
    OK(f5c_basis_hilbert_numerator, basis, NULL, &answer);
    CHECK_IDEAL(answer, "-2*t^4+5*t^3-3*t^2-t+1");
}

static void check_size(f5c_basis *basis, int64_t expected_dimension, uint64_t low, uint64_t high) {
    uint64_t degree[] = {9, 9, 9};
    int64_t dimension;
    f5c_ideal *monomials;
    OK(f5c_basis_dimension, basis, NULL, &dimension);
    CHECK(dimension == expected_dimension);
    if (high) {
        ENDS(F5C_OVERFLOW, "word_count", f5c_basis_degree, basis, NULL, degree, 1);
        CHECK(degree[0] == 9);
    }
    OK(f5c_basis_degree, basis, NULL, degree, 3);
    CHECK(degree[0] == low && degree[1] == high && degree[2] == 0);
    if (dimension > 0)
        REFUSED("zero-dimensional", f5c_basis_standard_monomials, basis, NULL, &monomials);
    f5c_basis_free(basis);
}

static void ask_over(uint64_t characteristic) {
    f5c_ring *ring = new_ring(characteristic);
    CHECK(is_groebner(ring, "x^2+y, x*y-1") == 0);
    CHECK(is_groebner(ring, "x^2+y, x*y-1, 2*y^2+2*x") == 1);

    f5c_basis *basis = compute(ring, "x^2+y, x*y-1, z", NULL);
    division_decides_membership(ring, basis);
    the_staircase_has_three_monomials(basis);
    check_size(basis, 0, 3, 0);
    check_size(compute(ring, "x*y-z", NULL), 2, 2, 0);
    check_size(compute(ring, "0", NULL), 3, 1, 0);
    check_size(compute(ring, "2", NULL), -1, 0, 0);
    /* The degree is 2^66. */
    check_size(compute(ring, "x^4194304, y^4194304, z^4194304", NULL), 0, 0, 4);
    f5c_ring_free(ring);
}

void test_questions(void) {
    ask_over(7);
    ask_over(0);
}
