#include "check.h"

static const char *const XYZ[] = {"x", "y", "z"};

static void a_ring_tells_what_it_was_made_of(void) {
    const char *names[] = {"x(1)", "\xce\xb1"};
    const uint64_t largest_prime = UINT64_MAX - 58;
    f5c_ring *ring;
    OK(f5c_ring_new, names, 2, largest_prime, NULL, &ring);
    f5c_ideal *ideal = parse(ring, "x(1)");
    f5c_ring_free(ring);
    OK(f5c_ideal_ring, ideal, &ring);
    f5c_ideal_free(ideal);
    CHECK(f5c_ring_variable_count(ring) == 2 && f5c_ring_characteristic(ring) == largest_prime);
    CHECK_TEXT(f5c_ring_variable_name(ring, 0), names[0]);
    CHECK_TEXT(f5c_ring_variable_name(ring, 1), names[1]);
    CHECK(!f5c_ring_variable_name(ring, 2) && !f5c_ring_variable_name(ring, UINT64_MAX));
    f5c_ring_free(ring);

    OK(f5c_ring_new, NULL, 32767, 0, NULL, &ring);
    CHECK_TEXT(f5c_ring_variable_name(ring, 32766), "x32767");
    f5c_ring_free(ring);
}

static void bad_rings_are_refused(void) {
    const char *repeated[] = {"x", "x"}, *missing[] = {"x", NULL}, *broken[] = {"\xff"}, *spaced[] = {"x y"};
    f5c_ring *ring = NULL;
    REFUSED("variables", f5c_ring_new, XYZ, 0, 7, NULL, &ring);
    REFUSED("variables", f5c_ring_new, NULL, 32768, 7, NULL, &ring);
    REFUSED("variables", f5c_ring_new, XYZ, UINT64_MAX, 7, NULL, &ring);
    REFUSED("prime", f5c_ring_new, XYZ, 3, 1, NULL, &ring);
    REFUSED("prime", f5c_ring_new, XYZ, 3, 32001, NULL, &ring);
    REFUSED("twice", f5c_ring_new, repeated, 2, 7, NULL, &ring);
    REFUSED("NULL", f5c_ring_new, missing, 2, 7, NULL, &ring);
    REFUSED("UTF-8", f5c_ring_new, broken, 1, 7, NULL, &ring);
    REFUSED("x y", f5c_ring_new, spaced, 1, 7, NULL, &ring);
    CHECK(!ring);
}

static f5c_order *first_block(f5c_block kind, uint64_t variables, const int32_t *weights, uint64_t count) {
    f5c_order *order;
    OK(f5c_order_new, &order);
    OK(f5c_order_add_block, order, kind, variables, weights, count);
    return order;
}

static void check_sorts(f5c_order *order, const char *expected) {
    f5c_ring *ring;
    OK(f5c_ring_new, XYZ, 3, 7, order, &ring);
    f5c_order_free(order);
    CHECK_IDEAL(parse(ring, "x + y + z^3 + x*z + y^2"), expected);
    f5c_ring_free(ring);
}

static void every_kind_of_order_sorts_terms(void) {
    const int32_t weights[] = {1, 5, 2}, rows[] = {0, 1, 0, 0, 2, 0, 0, 0, 1, 1, 0, 0};
    f5c_order *order;
    OK(f5c_order_new, &order);
    check_sorts(order, "z^3+y^2+x*z+x+y");
    check_sorts(first_block(F5C_BLOCK_GREVLEX, 3, NULL, 0), "z^3+y^2+x*z+x+y");
    check_sorts(first_block(F5C_BLOCK_LEX, 3, NULL, 0), "x*z+x+y^2+y+z^3");
    check_sorts(first_block(F5C_BLOCK_DEGLEX, 3, NULL, 0), "z^3+x*z+y^2+x+y");
    check_sorts(first_block(F5C_BLOCK_WEIGHTED, 3, weights, 3), "y^2+z^3+y+x*z+x");
    check_sorts(first_block(F5C_BLOCK_MATRIX, 3, rows, 12), "y^2+y+z^3+x*z+x");
    order = first_block(F5C_BLOCK_LEX, 1, NULL, 0);
    OK(f5c_order_add_block, order, F5C_BLOCK_GREVLEX, 2, NULL, 0);
    check_sorts(order, "x*z+x+z^3+y^2+y");
    OK(f5c_order_parse, "block:2,1", &order);
    check_sorts(order, "y^2+x*z+x+y+z^3");
}

static void check_no_ring(f5c_order *order, const char *words) {
    f5c_ring *ring;
    REFUSED(words, f5c_ring_new, XYZ, 2, 7, order, &ring);
    f5c_order_free(order);
}

static void bad_orders_are_refused(void) {
    const int32_t local[] = {-1, 0, 0, 1}, singular[] = {1, 1, 2, 2};
    check_no_ring(first_block(F5C_BLOCK_LEX, 3, NULL, 0), "cover");
    check_no_ring(first_block(F5C_BLOCK_WEIGHTED, 2, local, 2), "well-order");
    check_no_ring(first_block(F5C_BLOCK_MATRIX, 2, local, 4), "well-order");
    check_no_ring(first_block(F5C_BLOCK_MATRIX, 2, singular, 4), "rank");

    f5c_order *order = first_block(F5C_BLOCK_LEX, 3, NULL, 0);
    REFUSED("kind", f5c_order_add_block, order, F5C_BLOCK_MATRIX + 1, 2, NULL, 0);
    REFUSED("nonempty", f5c_order_add_block, order, F5C_BLOCK_MATRIX, 0, singular, 4);
    REFUSED("at most", f5c_order_add_block, order, F5C_BLOCK_LEX, UINT64_MAX, NULL, 0);
    REFUSED("no weights", f5c_order_add_block, order, F5C_BLOCK_LEX, 2, singular, 2);
    REFUSED("per variable", f5c_order_add_block, order, F5C_BLOCK_WEIGHTED, 2, singular, 3);
    REFUSED("whole rows", f5c_order_add_block, order, F5C_BLOCK_MATRIX, 2, singular, 3);
    REFUSED("longer", f5c_order_add_block, order, F5C_BLOCK_MATRIX, 2, singular, UINT64_C(1) << 62);
    check_sorts(order, "x*z+x+y^2+y+z^3");

    REFUSED("revlex", f5c_order_parse, "revlex", &order);
    OK(f5c_order_parse, "lex", &order);
    REFUSED("no block", f5c_order_add_block, order, F5C_BLOCK_LEX, 1, NULL, 0);
    f5c_order_free(order);
}

void test_rings(void) {
    a_ring_tells_what_it_was_made_of();
    bad_rings_are_refused();
    every_kind_of_order_sorts_terms();
    bad_orders_are_refused();
}
