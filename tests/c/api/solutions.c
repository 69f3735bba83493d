/* Rational univariate representations, and boxes around real solutions. */
#include "check.h"

static f5c_solutions *solutions_of(const char *system, const f5c_options *options) {
    f5c_ideal *ideal = parse_system(system, "grevlex");
    f5c_solutions *solutions;
    OK(f5c_ideal_solve, ideal, options, &solutions);
    f5c_ideal_free(ideal);
    return solutions;
}

static void a_part_outlives_its_solutions(const char *system, const char *expected, int32_t is_proved) {
    f5c_solutions *solutions = solutions_of(system, NULL);
    f5c_ideal *separator, *polynomials;
    uint64_t multiplicity = 99;
    CHECK(f5c_solutions_part_count(solutions) == 1 && f5c_solutions_is_proved(solutions) == is_proved);
    REFUSED("last part", f5c_solutions_multiplicity, solutions, 1, &multiplicity);
    REFUSED("last part", f5c_solutions_separator, solutions, 1, &separator);
    REFUSED("last part", f5c_solutions_polynomials, solutions, UINT64_MAX, &polynomials);
    CHECK(multiplicity == 99);
    OK(f5c_solutions_multiplicity, solutions, 0, &multiplicity);
    OK(f5c_solutions_separator, solutions, 0, &separator);
    OK(f5c_solutions_polynomials, solutions, 0, &polynomials);
    f5c_solutions_free(solutions);
    CHECK(multiplicity == 1);
    CHECK_IDEAL(separator, "y");
    CHECK_IDEAL(polynomials, expected);
}

/* A bound whose numerator and denominator have a word each. */
static double bound(const f5c_ideal *bounds, uint64_t index) {
    uint64_t terms, words[2];
    uint32_t exponents[2];
    int64_t sizes[2];
    OK(f5c_ideal_to_rationals, bounds, index, 1, &terms, 1, exponents, sizes, 2, words, NULL);
    return terms ? (double)sizes[0] * words[0] / words[1] : 0;
}

static void boxes_hold_the_real_solutions(void) {
    const double expected[] = {-3, -2, /**/ 0, 1, /**/ 5, 6};
    f5c_options *options = new_options();
    OK(f5c_options_set_certify, options, 1);
    f5c_solutions *solutions = solutions_of("x,y\n0\n(x+3)*x^2*(x-5)*(x^2+1), y-x-1", options);
    f5c_boxes *boxes;
    f5c_ideal *bounds;
    uint64_t multiplicity;
    CHECK(f5c_solutions_part_count(solutions) == 2 && f5c_solutions_is_proved(solutions));
    OK(f5c_solutions_real, solutions, 10, NULL, &boxes);
    f5c_solutions_free(solutions);
    CHECK(f5c_boxes_count(boxes) == 3);
    for (uint64_t index = 0; index < 3; index++) {
        OK(f5c_boxes_multiplicity, boxes, index, &multiplicity);
        CHECK(multiplicity == (index == 1 ? 2 : 1));
    }
    REFUSED("last box", f5c_boxes_multiplicity, boxes, 3, &multiplicity);
    OK(f5c_boxes_bounds, boxes, &bounds);
    f5c_boxes_free(boxes);
    CHECK(f5c_ideal_polynomial_count(bounds) == 2 * COUNT(expected));
    for (uint64_t side = 0; side < COUNT(expected); side++) {
        double low = bound(bounds, 2 * side), high = bound(bounds, 2 * side + 1);
        CHECK(low <= expected[side] && expected[side] <= high && high - low <= 1.0 / 1024);
    }
    f5c_ideal_free(bounds);
    f5c_options_free(options);
}

static void there_may_be_no_boxes(const char *system, uint64_t parts) {
    f5c_solutions *solutions = solutions_of(system, NULL);
    f5c_boxes *boxes;
    OK(f5c_solutions_real, solutions, 0, NULL, &boxes);
    CHECK(f5c_solutions_part_count(solutions) == parts && f5c_boxes_count(boxes) == 0);
    f5c_boxes_free(boxes);
    f5c_solutions_free(solutions);
}

static void some_questions_have_no_answer(void) {
    f5c_ideal *curve = parse_system("x,y\n0\nx*y", "grevlex");
    f5c_solutions *solutions = solutions_of("x\n7\nx", NULL);
    f5c_boxes *boxes;
    REFUSED("rationals", f5c_solutions_real, solutions, 10, NULL, &boxes);
    REFUSED("dimension", f5c_ideal_solve, curve, NULL, &solutions);
    f5c_solutions_free(solutions);
    f5c_ideal_free(curve);
}

void test_solutions(void) {
    a_part_outlives_its_solutions("x,y\n0\nx^2+y^2-1, x-y", "t^2-1/2,2*t,1,1", 0);
    a_part_outlives_its_solutions("x,y\n7\nx^2+y^2-1, x-y", "t^2+3,2*t,1,1", 1);
    boxes_hold_the_real_solutions();
    there_may_be_no_boxes("x\n0\n1", 0);
    there_may_be_no_boxes("x\n0\nx^2+1", 1);
    some_questions_have_no_answer();
}
