/* Reading a ring's order back, as a handle and as text. */
#include "check.h"

static f5c_ring *ring_with(const f5c_order *order) {
    f5c_ring *ring;
    OK(f5c_ring_new, NULL, 4, 7, order, &ring);
    return ring;
}

/* A basis takes generators only from a ring that equals its own. */
static void check_same_ring(const f5c_ring *ring, const f5c_order *order) {
    f5c_ring *other = ring_with(order);
    f5c_basis *basis = compute(ring, "x1", NULL), *extended;
    f5c_ideal *generator = parse(other, "x1");
    OK(f5c_basis_extend, basis, generator, NULL, &extended);
    CHECK_BASIS(extended, "x1");
    f5c_ideal_free(generator);
    f5c_basis_free(basis);
    f5c_ring_free(other);
}

/* Frees the order. */
static void check_round_trip(f5c_order *given, const char *expected) {
    f5c_ring *ring = ring_with(given);
    f5c_order *copy, *parsed;
    char *text;
    uint64_t length;
    f5c_order_free(given);
    OK(f5c_ring_order, ring, &copy);
    OK(f5c_order_to_text, copy, NULL, &text, &length);
    CHECK_TEXT(text, expected);
    CHECK(length == strlen(expected));
    OK(f5c_order_parse, text, &parsed);
    check_same_ring(ring, copy);
    check_same_ring(ring, parsed);
    f5c_text_free(text);
    f5c_order_free(copy);
    f5c_order_free(parsed);
    f5c_ring_free(ring);
}

static void text_comes_back(void) {
    const char *texts[] = {"grevlex", "lex", "deglex", "weight:1,2,3,4", "block:lex1,deglex1,grevlex2",
                           "matrix:1,1,1,1;0,0,0,-1;0,0,-1,0;0,-1,0,0"};
    f5c_order *order;
    for (size_t i = 0; i < COUNT(texts); i++) {
        OK(f5c_order_parse, texts[i], &order);
        check_round_trip(order, texts[i]);
    }
    check_round_trip(NULL, "grevlex");
    OK(f5c_order_new, &order);
    check_round_trip(order, "grevlex");
}

static void blocks_with_weights_are_written_without_blocks(void) {
    f5c_order *order;
    OK(f5c_order_new, &order);
    OK(f5c_order_add_block, order, F5C_BLOCK_WEIGHTED, 4, (int32_t[]){4, 3, 2, 1}, 4);
    check_round_trip(order, "weight:4,3,2,1");

    OK(f5c_order_new, &order);
    OK(f5c_order_add_block, order, F5C_BLOCK_WEIGHTED, 2, (int32_t[]){2, 3}, 2);
    OK(f5c_order_add_block, order, F5C_BLOCK_LEX, 2, NULL, 0);
    check_round_trip(order, "matrix:2,3,0,0;0,-1,0,0;0,0,1,0;0,0,0,1;1,0,0,0");

    OK(f5c_order_new, &order);
    OK(f5c_order_add_block, order, F5C_BLOCK_GREVLEX, 2, NULL, 0);
    OK(f5c_order_add_block, order, F5C_BLOCK_MATRIX, 2, (int32_t[]){1, 2, 0, -1}, 4);
    check_round_trip(order, "matrix:1,1,0,0;0,-1,0,0;0,0,1,2;0,0,0,-1;1,0,0,0;0,0,1,0");
}

static void a_matrix_may_be_refused(void) {
    f5c_options *options = new_options();
    f5c_order *order;
    char *text;
    OK(f5c_order_new, &order);
    OK(f5c_order_add_block, order, F5C_BLOCK_WEIGHTED, 1, (int32_t[]){2}, 1);
    OK(f5c_order_add_block, order, F5C_BLOCK_LEX, 20000, NULL, 0);
    OK(f5c_options_set_memory_limit, options, 100000);
    ENDS(F5C_MEMORY_LIMIT, "", f5c_order_to_text, order, options, &text, NULL);
    OK(f5c_order_add_block, order, F5C_BLOCK_WEIGHTED, 1, (int32_t[]){-1}, 1);
    REFUSED("well-order", f5c_order_to_text, order, NULL, &text, NULL);
    OK(f5c_order_add_block, order, F5C_BLOCK_LEX, 20000, NULL, 0);
    REFUSED("at most", f5c_order_to_text, order, NULL, &text, NULL);
    f5c_order_free(order);
    f5c_options_free(options);
}

void test_orders(void) {
    text_comes_back();
    blocks_with_weights_are_written_without_blocks();
    a_matrix_may_be_refused();
}
