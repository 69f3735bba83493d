#include "check.h"

static void every_algorithm_gives_the_reduced_basis(const f5c_ring *modular, const f5c_ring *rational) {
    f5c_options *options = new_options();
    for (f5c_algorithm algorithm = 0; (current_case = f5c_algorithm_name(algorithm)); algorithm++) {
        OK(f5c_options_set_algorithm, options, algorithm);
        CHECK_BASIS(compute(modular, "x^2+y, x*y-1", options), "y^2+x,x*y+6,x^2+y");
        CHECK_BASIS(compute(rational, "2*x^2+y, 3*x*y-1", options), "y^2+2/3*x,x*y-1/3,x^2+1/2*y");
        CHECK_BASIS(compute(modular, "x, x+1", options), "1");
        f5c_basis *zero = compute(modular, "0, 0", options);
        f5c_ideal *elements = elements_of(zero);
        CHECK(f5c_ideal_polynomial_count(elements) == 0);
        f5c_basis_free(zero);
        CHECK_IDEAL(elements, "0");
    }
    current_case = "";
    f5c_options_free(options);
}

static void check_proved(f5c_basis *basis, int32_t expected) {
    CHECK(f5c_basis_is_proved(basis) == expected);
    CHECK_BASIS(basis, "y,x");
}

static void a_basis_says_whether_it_is_proved(const f5c_ring *modular, const f5c_ring *rational) {
    f5c_options *options = new_options();
    check_proved(compute(modular, "x-y, x+y", NULL), 1);
    check_proved(compute(rational, "x-y, x+y", NULL), 0);
    OK(f5c_options_set_certify, options, -1);
    check_proved(compute(rational, "x-y, x+y", options), 1);
    f5c_options_free(options);

    f5c_ideal *ideal = parse(rational, "y, x");
    f5c_basis *assumed;
    OK(f5c_basis_assume, ideal, NULL, &assumed);
    f5c_ideal_free(ideal);
    check_proved(assumed, 0);
}

static void extending_leaves_the_old_basis_alone(const f5c_ring *ring, const f5c_ring *other) {
    f5c_basis *old = compute(ring, "x^2+y", NULL), *extended = NULL;
    f5c_ideal *generator = parse(ring, "x*y-1"), *foreign = parse(other, "x*y-1");
    REFUSED("another ring", f5c_basis_extend, old, foreign, NULL, &extended);
    OK(f5c_basis_extend, old, generator, NULL, &extended);
    CHECK_BASIS(old, "x^2+y");
    CHECK_BASIS(extended, "y^2+x,x*y+6,x^2+y");
    f5c_ideal_free(generator);
    f5c_ideal_free(foreign);
}

static void elimination_implicitises_a_cusp(const f5c_ring *ring) {
    const uint32_t x = 0, missing = 3;
    f5c_basis *basis = compute(ring, "y-x^2, z-x^3", NULL), *eliminated;
    REFUSED("no variable", f5c_basis_eliminate, basis, &missing, 1, NULL, &eliminated);
    OK(f5c_basis_eliminate, basis, &x, 1, NULL, &eliminated);
    f5c_basis_free(basis);
    CHECK_BASIS(eliminated, "y^3-z^2");
}

static void a_degree_bound_truncates(const f5c_ring *ring) {
    f5c_options *options = new_options();
    f5c_ideal *inhomogeneous = parse(ring, "x^2+y");
    f5c_basis *basis;
    int64_t dimension;
    OK(f5c_options_set_max_degree, options, 2);
    REFUSED("homogeneous", f5c_basis_compute, inhomogeneous, options, &basis);
    basis = compute(ring, "x^2+y^2, x*y", options);
    CHECK(f5c_basis_truncation(basis) == 2);
    REFUSED("truncated", f5c_basis_dimension, basis, NULL, &dimension);
    CHECK_BASIS(basis, "x*y,x^2+y^2");

    OK(f5c_options_set_max_degree, options, F5C_NO_LIMIT);
    basis = compute(ring, "x^2+y^2, x*y", options);
    CHECK(f5c_basis_truncation(basis) == F5C_NO_LIMIT);
    CHECK_BASIS(basis, "x*y,x^2+y^2,y^3");
    f5c_ideal_free(inhomogeneous);
    f5c_options_free(options);
}

/* The example in the appendix of Eder and Perry's paper, where F5 leaves ten polynomials. */
static void a_raw_basis_has_signatures(void) {
    f5c_ideal *ideal = parse_system("x,y,z,t\n0\ny*z^3-x^2*t^2, x*z^2-y^2*t, x^2*y-z^2*t", "grevlex");
    f5c_options *options = new_options();
    f5c_ideal *monomials = NULL;
    f5c_basis *basis;
    uint32_t indices[10], with_index[4] = {0};
    OK(f5c_basis_compute, ideal, options, &basis);
    REFUSED("raw", f5c_basis_signatures, basis, indices, 10, &monomials);
    f5c_basis_free(basis);

    OK(f5c_options_set_raw, options, 1);
    REFUSED("raw", f5c_basis_compute, ideal, options, &basis);
    OK(f5c_options_set_algorithm, options, F5C_ALGORITHM_PAPER_F5);
    OK(f5c_basis_compute, ideal, options, &basis);
    REFUSED("capacity", f5c_basis_signatures, basis, indices, 9, &monomials);
    CHECK(!monomials);
    OK(f5c_basis_signatures, basis, indices, 10, &monomials);
    CHECK(f5c_ideal_polynomial_count(monomials) == 10);
    for (int k = 0; k < 10; k++) {
        CHECK(indices[k] <= 3);
        with_index[indices[k]]++;
    }
    CHECK(with_index[1] == 1 && with_index[2] == 3 && with_index[3] == 6);
    f5c_basis_free(basis);
    f5c_ideal_free(monomials);
    f5c_ideal_free(ideal);
    f5c_options_free(options);
}

void test_bases(void) {
    f5c_ring *modular = new_ring(7), *rational = new_ring(0);
    every_algorithm_gives_the_reduced_basis(modular, rational);
    a_basis_says_whether_it_is_proved(modular, rational);
    extending_leaves_the_old_basis_alone(modular, rational);
    elimination_implicitises_a_cusp(rational);
    a_degree_bound_truncates(modular);
    a_raw_basis_has_signatures();
    f5c_ring_free(modular);
    f5c_ring_free(rational);
}
