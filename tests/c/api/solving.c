/* Changes of order, elimination from generators, and points. */
#include "check.h"

static void a_basis_converts_and_comes_back(const f5c_ring *ring) {
    f5c_basis *basis = compute(ring, "x^2+y, y^2+x, z", NULL), *converted, *back;
    f5c_ideal *member = parse(ring, "z");
    f5c_order *lex, *misfit;
    int32_t answer;
    OK(f5c_order_parse, "lex", &lex);
    OK(f5c_order_parse, "weight:1,2", &misfit);
    REFUSED("2 weights", f5c_basis_convert, basis, misfit, NULL, &converted);
    OK(f5c_basis_convert, basis, lex, NULL, &converted);
    REFUSED("another ring", f5c_basis_contains, converted, member, NULL, &answer);
    OK(f5c_basis_convert, converted, NULL, NULL, &back);
    OK(f5c_basis_contains, back, member, NULL, &answer);
    CHECK_BASIS(converted, "z,y^4+y,x+y^2");
    CHECK_BASIS(back, "z,y^2+x,x^2+y");
    f5c_order_free(lex);
    f5c_order_free(misfit);
    f5c_ideal_free(member);
    f5c_basis_free(basis);
}

static void generators_lose_a_variable(const f5c_ring *ring) {
    f5c_ideal *curve = parse(ring, "y+x^2, z+x^3");
    f5c_basis *basis;
    OK(f5c_ideal_eliminate, curve, (uint32_t[]){0}, 1, NULL, &basis);
    CHECK_BASIS(basis, "y^3+z^2");
    OK(f5c_ideal_eliminate, curve, NULL, 0, NULL, &basis);
    CHECK(f5c_basis_truncation(basis) == F5C_NO_LIMIT);
    f5c_basis_free(basis);
    REFUSED("index 3", f5c_ideal_eliminate, curve, (uint32_t[]){3}, 1, NULL, &basis);
    f5c_ideal_free(curve);
}

static f5c_points *points_of(const f5c_ring *ring, const char *polynomials) {
    f5c_basis *basis = compute(ring, polynomials, NULL);
    f5c_points *points;
    OK(f5c_basis_points, basis, NULL, &points);
    f5c_basis_free(basis);
    return points;
}

static void points_are_sorted_residues(const f5c_ring *ring) {
    const uint64_t expected[] = {3, 5, 0, 5, 3, 0, 6, 6, 0, 99};
    uint64_t coordinates[10] = {[0] = 99, [9] = 99};
    f5c_points *points = points_of(ring, "x^2+y, x*y-1, z^2");
    CHECK(f5c_points_count(points) == 3);
    REFUSED("capacity", f5c_points_to_residues, points, coordinates, 8, NULL);
    CHECK(coordinates[0] == 99);
    REFUSED("`coordinates` is NULL", f5c_points_to_residues, points, NULL, 9, NULL);
    OK(f5c_points_to_residues, points, coordinates, 10, NULL);
    CHECK(memcmp(coordinates, expected, sizeof expected) == 0);
    f5c_points_free(points);
}

static void there_may_be_no_points(const f5c_ring *ring, const char *polynomials) {
    f5c_points *points = points_of(ring, polynomials);
    CHECK(f5c_points_count(points) == 0);
    OK(f5c_points_to_residues, points, NULL, 0, NULL);
    f5c_points_free(points);
}

static void points_are_refused(const f5c_ring *ring, const char *polynomials, const char *cause) {
    f5c_basis *basis = compute(ring, polynomials, NULL);
    f5c_points *points;
    REFUSED(cause, f5c_basis_points, basis, NULL, &points);
    f5c_basis_free(basis);
}

void test_solving(void) {
    f5c_ring *modular = new_ring(7), *rational = new_ring(0);
    a_basis_converts_and_comes_back(modular);
    a_basis_converts_and_comes_back(rational);
    generators_lose_a_variable(modular);
    generators_lose_a_variable(rational);
    points_are_sorted_residues(modular);
    there_may_be_no_points(modular, "1");
    there_may_be_no_points(modular, "x^2+1, y, z");
    points_are_refused(modular, "x", "dimension 2");
    points_are_refused(rational, "x, y, z", "prime field");
    f5c_ring_free(modular);
    f5c_ring_free(rational);
}
