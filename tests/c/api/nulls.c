/* NULL in the place of each pointer in turn. */
#include "check.h"

#define NEEDS(name, ...) REFUSED("`" #name "` is NULL", __VA_ARGS__)

static int32_t discard(const char *bytes, uint64_t length, void *context) {
    (void)bytes, (void)length, (void)context;
    return 0;
}

static void settings_need_their_pointers(void) {
    f5c_order *order;
    uint64_t value;
    OK(f5c_order_new, &order);
    NEEDS(out, f5c_cancel_new, NULL);
    NEEDS(out, f5c_options_new, NULL);
    NEEDS(options, f5c_options_set_algorithm, NULL, F5C_ALGORITHM_F5C);
    NEEDS(options, f5c_options_set_threads, NULL, 1);
    NEEDS(options, f5c_options_set_seed, NULL, 1);
    NEEDS(options, f5c_options_set_certify, NULL, 1);
    NEEDS(options, f5c_options_set_raw, NULL, 1);
    NEEDS(options, f5c_options_set_max_degree, NULL, 1);
    NEEDS(options, f5c_options_set_time_limit, NULL, 1);
    NEEDS(options, f5c_options_set_memory_limit, NULL, 1);
    NEEDS(options, f5c_options_set_cancel, NULL, NULL);
    NEEDS(options, f5c_options_set_progress, NULL, NULL, NULL);
    NEEDS(progress, f5c_progress_step, NULL, F5C_COUNTER_PAIRS, &value);
    NEEDS(out, f5c_order_new, NULL);
    NEEDS(order, f5c_order_add_block, NULL, F5C_BLOCK_WEIGHTED, 1, (int32_t[]){1}, 1);
    NEEDS(weights, f5c_order_add_block, order, F5C_BLOCK_WEIGHTED, 1, NULL, 1);
    NEEDS(text, f5c_order_parse, NULL, &order);
    NEEDS(out, f5c_order_parse, "lex", NULL);
    NEEDS(out, f5c_order_to_text, order, NULL, NULL, NULL);
    NEEDS(ring, f5c_ring_order, NULL, &order);
    NEEDS(out, f5c_ring_new, NULL, 1, 7, NULL, NULL);
    f5c_order_free(order);
}

static void ideals_need_their_pointers(const f5c_ring *ring, f5c_ideal *ideal) {
    uint64_t one[] = {1}, words[] = {1, 1};
    uint32_t powers[] = {0, 0, 0};
    int64_t sizes[] = {1, 1};
    f5c_ring *new_handle;
    char *text;
    NEEDS(out, f5c_ring_order, ring, NULL);
    NEEDS(ideal, f5c_ideal_ring, NULL, &new_handle);
    NEEDS(out, f5c_ideal_ring, ideal, NULL);
    NEEDS(ring, f5c_ideal_from_integers, NULL, 1, one, 1, powers, sizes, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_from_integers, ring, 1, NULL, 1, powers, sizes, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_integers, ring, 1, one, 1, NULL, sizes, NULL, &ideal);
    NEEDS(coefficients, f5c_ideal_from_integers, ring, 1, one, 1, powers, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_from_integers, ring, 1, one, 1, powers, sizes, NULL, NULL);
    NEEDS(ring, f5c_ideal_from_residues, NULL, 1, one, 1, powers, words, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_from_residues, ring, 1, NULL, 1, powers, words, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_residues, ring, 1, one, 1, NULL, words, NULL, &ideal);
    NEEDS(coefficients, f5c_ideal_from_residues, ring, 1, one, 1, powers, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_from_residues, ring, 1, one, 1, powers, words, NULL, NULL);
    NEEDS(ring, f5c_ideal_from_rationals, NULL, 1, one, 1, powers, sizes, 2, words, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_from_rationals, ring, 1, NULL, 1, powers, sizes, 2, words, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_rationals, ring, 1, one, 1, NULL, sizes, 2, words, NULL, &ideal);
    NEEDS(sizes, f5c_ideal_from_rationals, ring, 1, one, 1, powers, NULL, 2, words, NULL, &ideal);
    NEEDS(words, f5c_ideal_from_rationals, ring, 1, one, 1, powers, sizes, 2, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_from_rationals, ring, 1, one, 1, powers, sizes, 2, words, NULL, NULL);
    NEEDS(ideal, f5c_ideal_measure, NULL, 0, 0, NULL, NULL);
    NEEDS(ideal, f5c_ideal_to_residues, NULL, 0, 1, one, 1, powers, words, NULL);
    NEEDS(term_counts, f5c_ideal_to_residues, ideal, 0, 1, NULL, 1, powers, words, NULL);
    NEEDS(exponents, f5c_ideal_to_residues, ideal, 0, 1, one, 1, NULL, words, NULL);
    NEEDS(coefficients, f5c_ideal_to_residues, ideal, 0, 1, one, 1, powers, NULL, NULL);
    NEEDS(ideal, f5c_ideal_to_rationals, NULL, 0, 1, one, 1, powers, sizes, 2, words, NULL);
    NEEDS(term_counts, f5c_ideal_to_rationals, ideal, 0, 1, NULL, 1, powers, sizes, 2, words, NULL);
    NEEDS(exponents, f5c_ideal_to_rationals, ideal, 0, 1, one, 1, NULL, sizes, 2, words, NULL);
    NEEDS(sizes, f5c_ideal_to_rationals, ideal, 0, 1, one, 1, powers, NULL, 2, words, NULL);
    NEEDS(words, f5c_ideal_to_rationals, ideal, 0, 1, one, 1, powers, sizes, 2, NULL, NULL);
    NEEDS(ring, f5c_ideal_parse, NULL, "x", 1, NULL, &ideal);
    NEEDS(text, f5c_ideal_parse, ring, NULL, 1, NULL, &ideal);
    NEEDS(out, f5c_ideal_parse, ring, "x", 1, NULL, NULL);
    NEEDS(text, f5c_ideal_parse_system, NULL, 5, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_parse_system, "x\n7\nx", 5, NULL, NULL, NULL);
    NEEDS(ideal, f5c_ideal_to_text, NULL, NULL, &text, NULL);
    NEEDS(out, f5c_ideal_to_text, ideal, NULL, NULL, NULL);
    NEEDS(ideal, f5c_ideal_write, NULL, discard, NULL, NULL);
    NEEDS(callback, f5c_ideal_write, ideal, NULL, NULL, NULL);
}

static void bases_need_their_pointers(f5c_ideal *ideal, f5c_basis *basis) {
    f5c_statistics *statistics;
    f5c_points *points;
    uint64_t value;
    uint32_t indices[] = {0, 1};
    int64_t dimension;
    int32_t answer;
    OK(f5c_basis_statistics, basis, &statistics);
    NEEDS(ideal, f5c_basis_compute, NULL, NULL, &basis);
    NEEDS(out, f5c_basis_compute, ideal, NULL, NULL);
    NEEDS(ideal, f5c_basis_assume, NULL, NULL, &basis);
    NEEDS(out, f5c_basis_assume, ideal, NULL, NULL);
    NEEDS(basis, f5c_basis_extend, NULL, ideal, NULL, &basis);
    NEEDS(generators, f5c_basis_extend, basis, NULL, NULL, &basis);
    NEEDS(out, f5c_basis_extend, basis, ideal, NULL, NULL);
    NEEDS(basis, f5c_basis_eliminate, NULL, indices, 2, NULL, &basis);
    NEEDS(variables, f5c_basis_eliminate, basis, NULL, 1, NULL, &basis);
    NEEDS(out, f5c_basis_eliminate, basis, indices, 2, NULL, NULL);
    NEEDS(ideal, f5c_ideal_eliminate, NULL, indices, 2, NULL, &basis);
    NEEDS(variables, f5c_ideal_eliminate, ideal, NULL, 1, NULL, &basis);
    NEEDS(out, f5c_ideal_eliminate, ideal, indices, 2, NULL, NULL);
    NEEDS(basis, f5c_basis_convert, NULL, NULL, NULL, &basis);
    NEEDS(out, f5c_basis_convert, basis, NULL, NULL, NULL);
    NEEDS(basis, f5c_basis_points, NULL, NULL, &points);
    NEEDS(out, f5c_basis_points, basis, NULL, NULL);
    NEEDS(points, f5c_points_to_residues, NULL, &value, 1, NULL);
    NEEDS(basis, f5c_basis_ideal, NULL, &ideal);
    NEEDS(out, f5c_basis_ideal, basis, NULL);
    NEEDS(basis, f5c_basis_statistics, NULL, &statistics);
    NEEDS(out, f5c_basis_statistics, basis, NULL);
    NEEDS(basis, f5c_basis_signatures, NULL, indices, 2, &ideal);
    NEEDS(indices, f5c_basis_signatures, basis, NULL, 1, &ideal);
    NEEDS(out, f5c_basis_signatures, basis, indices, 2, NULL);
    NEEDS(ideal, f5c_ideal_is_groebner, NULL, NULL, &answer);
    NEEDS(answer, f5c_ideal_is_groebner, ideal, NULL, NULL);
    NEEDS(basis, f5c_basis_normal_forms, NULL, ideal, NULL, &ideal);
    NEEDS(polynomials, f5c_basis_normal_forms, basis, NULL, NULL, &ideal);
    NEEDS(out, f5c_basis_normal_forms, basis, ideal, NULL, NULL);
    NEEDS(basis, f5c_basis_contains, NULL, ideal, NULL, &answer);
    NEEDS(polynomials, f5c_basis_contains, basis, NULL, NULL, &answer);
    NEEDS(answer, f5c_basis_contains, basis, ideal, NULL, NULL);
    NEEDS(basis, f5c_basis_leading_ideal, NULL, NULL, &ideal);
    NEEDS(out, f5c_basis_leading_ideal, basis, NULL, NULL);
    NEEDS(basis, f5c_basis_standard_monomials, NULL, NULL, &ideal);
    NEEDS(out, f5c_basis_standard_monomials, basis, NULL, NULL);
    NEEDS(basis, f5c_basis_dimension, NULL, NULL, &dimension);
    NEEDS(dimension, f5c_basis_dimension, basis, NULL, NULL);
    NEEDS(basis, f5c_basis_degree, NULL, NULL, &value, 1);
    NEEDS(words, f5c_basis_degree, basis, NULL, NULL, 1);
    NEEDS(basis, f5c_basis_hilbert_numerator, NULL, NULL, &ideal);
    NEEDS(out, f5c_basis_hilbert_numerator, basis, NULL, NULL);
    NEEDS(statistics, f5c_statistics_step, NULL, 0, F5C_COUNTER_PAIRS, &value);
    NEEDS(value, f5c_statistics_step, statistics, 0, F5C_COUNTER_PAIRS, NULL);
    NEEDS(statistics, f5c_statistics_total, NULL, F5C_COUNTER_PAIRS, &value);
    NEEDS(value, f5c_statistics_total, statistics, F5C_COUNTER_PAIRS, NULL);
    f5c_statistics_free(statistics);
}

static void solutions_need_their_pointers(void) {
    f5c_ideal *ideal = parse_system("x\n0\nx-1", "grevlex"), *polynomials;
    f5c_solutions *solutions;
    f5c_boxes *boxes;
    uint64_t value;
    NEEDS(ideal, f5c_ideal_solve, NULL, NULL, &solutions);
    NEEDS(out, f5c_ideal_solve, ideal, NULL, NULL);
    OK(f5c_ideal_solve, ideal, NULL, &solutions);
    NEEDS(solutions, f5c_solutions_multiplicity, NULL, 0, &value);
    NEEDS(out, f5c_solutions_multiplicity, solutions, 0, NULL);
    NEEDS(solutions, f5c_solutions_separator, NULL, 0, &polynomials);
    NEEDS(out, f5c_solutions_separator, solutions, 0, NULL);
    NEEDS(solutions, f5c_solutions_polynomials, NULL, 0, &polynomials);
    NEEDS(out, f5c_solutions_polynomials, solutions, 0, NULL);
    NEEDS(solutions, f5c_solutions_real, NULL, 8, NULL, &boxes);
    NEEDS(out, f5c_solutions_real, solutions, 8, NULL, NULL);
    OK(f5c_solutions_real, solutions, 8, NULL, &boxes);
    NEEDS(boxes, f5c_boxes_multiplicity, NULL, 0, &value);
    NEEDS(out, f5c_boxes_multiplicity, boxes, 0, NULL);
    NEEDS(boxes, f5c_boxes_bounds, NULL, &polynomials);
    NEEDS(out, f5c_boxes_bounds, boxes, NULL);
    f5c_boxes_free(boxes);
    f5c_solutions_free(solutions);
    f5c_ideal_free(ideal);
}

static void vectors_need_their_pointers(const f5c_ring *ring) {
    uint64_t one[] = {1}, words[] = {1, 1};
    uint32_t powers[] = {0, 0, 0}, places[] = {0};
    int64_t sizes[] = {1, 1};
    f5c_ring *module;
    OK(f5c_ring_new_module, ring, 1, NULL, F5C_MODULE_TERM_OVER_POSITION, &module);
    f5c_ideal *ideal = parse(module, "[x]");
    NEEDS(ring, f5c_ring_new_module, NULL, 1, NULL, 0, &module);
    NEEDS(out, f5c_ring_new_module, ring, 1, NULL, 0, NULL);
    NEEDS(ring, f5c_ring_scalars, NULL, &module);
    NEEDS(out, f5c_ring_scalars, ring, NULL);
    NEEDS(ring, f5c_ideal_from_vector_integers, NULL, 1, one, 1, powers, places, sizes, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_from_vector_integers, module, 1, NULL, 1, powers, places, sizes, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_vector_integers, module, 1, one, 1, NULL, places, sizes, NULL, &ideal);
    NEEDS(components, f5c_ideal_from_vector_integers, module, 1, one, 1, powers, NULL, sizes, NULL, &ideal);
    NEEDS(coefficients, f5c_ideal_from_vector_integers, module, 1, one, 1, powers, places, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_from_vector_integers, module, 1, one, 1, powers, places, sizes, NULL, NULL);
    NEEDS(ring, f5c_ideal_from_vector_residues, NULL, 1, one, 1, powers, places, words, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_from_vector_residues, module, 1, NULL, 1, powers, places, words, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_vector_residues, module, 1, one, 1, NULL, places, words, NULL, &ideal);
    NEEDS(components, f5c_ideal_from_vector_residues, module, 1, one, 1, powers, NULL, words, NULL, &ideal);
    NEEDS(coefficients, f5c_ideal_from_vector_residues, module, 1, one, 1, powers, places, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_from_vector_residues, module, 1, one, 1, powers, places, words, NULL, NULL);
    NEEDS(ring, f5c_ideal_from_vector_rationals, NULL, 1, one, 1, powers, places, sizes, 2, words, NULL,
          &ideal);
    NEEDS(term_counts, f5c_ideal_from_vector_rationals, module, 1, NULL, 1, powers, places, sizes, 2, words,
          NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_vector_rationals, module, 1, one, 1, NULL, places, sizes, 2, words, NULL,
          &ideal);
    NEEDS(components, f5c_ideal_from_vector_rationals, module, 1, one, 1, powers, NULL, sizes, 2, words, NULL,
          &ideal);
    NEEDS(sizes, f5c_ideal_from_vector_rationals, module, 1, one, 1, powers, places, NULL, 2, words, NULL,
          &ideal);
    NEEDS(words, f5c_ideal_from_vector_rationals, module, 1, one, 1, powers, places, sizes, 2, NULL, NULL,
          &ideal);
    NEEDS(out, f5c_ideal_from_vector_rationals, module, 1, one, 1, powers, places, sizes, 2, words, NULL, NULL);
    NEEDS(ideal, f5c_ideal_to_vector_residues, NULL, 0, 1, one, 1, powers, places, words, NULL);
    NEEDS(term_counts, f5c_ideal_to_vector_residues, ideal, 0, 1, NULL, 1, powers, places, words, NULL);
    NEEDS(exponents, f5c_ideal_to_vector_residues, ideal, 0, 1, one, 1, NULL, places, words, NULL);
    NEEDS(components, f5c_ideal_to_vector_residues, ideal, 0, 1, one, 1, powers, NULL, words, NULL);
    NEEDS(coefficients, f5c_ideal_to_vector_residues, ideal, 0, 1, one, 1, powers, places, NULL, NULL);
    NEEDS(ideal, f5c_ideal_to_vector_rationals, NULL, 0, 1, one, 1, powers, places, sizes, 2, words, NULL);
    NEEDS(term_counts, f5c_ideal_to_vector_rationals, ideal, 0, 1, NULL, 1, powers, places, sizes, 2, words,
          NULL);
    NEEDS(exponents, f5c_ideal_to_vector_rationals, ideal, 0, 1, one, 1, NULL, places, sizes, 2, words, NULL);
    NEEDS(components, f5c_ideal_to_vector_rationals, ideal, 0, 1, one, 1, powers, NULL, sizes, 2, words, NULL);
    NEEDS(sizes, f5c_ideal_to_vector_rationals, ideal, 0, 1, one, 1, powers, places, NULL, 2, words, NULL);
    NEEDS(words, f5c_ideal_to_vector_rationals, ideal, 0, 1, one, 1, powers, places, sizes, 2, NULL, NULL);
    f5c_ideal_free(ideal);
    f5c_ring_free(module);
}

static void operations_need_their_pointers(const f5c_ring *ring, f5c_ideal *ideal, f5c_basis *basis) {
    int32_t answer;
    NEEDS(ideal, f5c_ideal_sum, NULL, ideal, NULL, &ideal);
    NEEDS(other, f5c_ideal_sum, ideal, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_sum, ideal, ideal, NULL, NULL);
    NEEDS(ideal, f5c_ideal_quotient, NULL, ideal, NULL, &basis);
    NEEDS(divisor, f5c_ideal_quotient, ideal, NULL, NULL, &basis);
    NEEDS(out, f5c_ideal_quotient, ideal, ideal, NULL, NULL);
    NEEDS(ideal, f5c_ideal_saturation, NULL, ideal, NULL, &basis);
    NEEDS(divisor, f5c_ideal_saturation, ideal, NULL, NULL, &basis);
    NEEDS(out, f5c_ideal_saturation, ideal, ideal, NULL, NULL);
    NEEDS(ideal, f5c_ideal_intersection, NULL, ideal, NULL, &basis);
    NEEDS(other, f5c_ideal_intersection, ideal, NULL, NULL, &basis);
    NEEDS(out, f5c_ideal_intersection, ideal, ideal, NULL, NULL);
    NEEDS(ideal, f5c_ideal_radical_contains, NULL, ideal, NULL, &answer, NULL);
    NEEDS(polynomials, f5c_ideal_radical_contains, ideal, NULL, NULL, &answer, NULL);
    NEEDS(answer, f5c_ideal_radical_contains, ideal, ideal, NULL, NULL, NULL);
    NEEDS(ideal, f5c_ideal_syzygies, NULL, NULL, NULL, &ideal, NULL);
    NEEDS(out, f5c_ideal_syzygies, ideal, NULL, NULL, NULL, NULL);
    NEEDS(images, f5c_ideal_kernel, NULL, ring, NULL, NULL, &basis);
    NEEDS(source, f5c_ideal_kernel, ideal, NULL, NULL, NULL, &basis);
    NEEDS(out, f5c_ideal_kernel, ideal, ring, NULL, NULL, NULL);
    NEEDS(ideal, f5c_ideal_cofactors, NULL, ideal, NULL, NULL, &ideal);
    NEEDS(members, f5c_ideal_cofactors, ideal, NULL, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_cofactors, ideal, ideal, NULL, NULL, NULL);
    NEEDS(ideal, f5c_basis_compute_with_cofactors, NULL, NULL, NULL, &basis, &ideal);
    NEEDS(out, f5c_basis_compute_with_cofactors, ideal, NULL, NULL, NULL, &ideal);
    NEEDS(cofactors, f5c_basis_compute_with_cofactors, ideal, NULL, NULL, &basis, NULL);
    NEEDS(basis, f5c_basis_divide, NULL, ideal, NULL, &ideal, &ideal);
    NEEDS(dividends, f5c_basis_divide, basis, NULL, NULL, &ideal, &ideal);
    NEEDS(quotients, f5c_basis_divide, basis, ideal, NULL, NULL, &ideal);
    NEEDS(remainders, f5c_basis_divide, basis, ideal, NULL, &ideal, NULL);
}

static void lifters_need_their_pointers(void) {
    f5c_ideal *ideal = parse_system("x\n0\nx", "grevlex");
    f5c_lifter *lifter;
    f5c_basis *basis;
    OK(f5c_lifter_new, ideal, NULL, &lifter);
    NEEDS(ideal, f5c_lifter_new, NULL, NULL, &lifter);
    NEEDS(out, f5c_lifter_new, ideal, NULL, NULL);
    NEEDS(lifter, f5c_lifter_next_image, NULL, NULL, &ideal);
    NEEDS(out, f5c_lifter_next_image, lifter, NULL, NULL);
    NEEDS(lifter, f5c_lifter_add, NULL, ideal, NULL);
    NEEDS(image, f5c_lifter_add, lifter, NULL, NULL);
    NEEDS(lifter, f5c_lifter_basis, NULL, NULL, &basis);
    NEEDS(out, f5c_lifter_basis, lifter, NULL, NULL);
    f5c_lifter_free(lifter);
    f5c_ideal_free(ideal);
}

static void fields_need_their_pointers(f5c_ring *ring) {
    f5c_ideal *ideal = parse_system("x\n7\nparameters a\nx", "grevlex");
    f5c_ideal *fractions = parse_system("a\n7\n1, 1", "lex"), *minimal = parse_system("a\n7\na^2+1", "lex");
    uint64_t one[] = {1}, seven[] = {7};
    uint32_t powers[] = {1};
    NEEDS(words, f5c_ring_new_with_characteristic, NULL, 1, NULL, 1, NULL, &ring);
    NEEDS(out, f5c_ring_new_with_characteristic, NULL, 1, seven, 1, NULL, NULL);
    NEEDS(parameters, f5c_ring_new_with_parameters, NULL, 1, NULL, NULL, &ring);
    NEEDS(out, f5c_ring_new_with_parameters, NULL, 1, ring, NULL, NULL);
    NEEDS(minimal_polynomial, f5c_ring_new_with_root, NULL, 1, NULL, NULL, NULL, &ring);
    NEEDS(out, f5c_ring_new_with_root, NULL, 1, minimal, NULL, NULL, NULL);
    NEEDS(ring, f5c_ring_whole_characteristic, NULL, one, 1);
    NEEDS(words, f5c_ring_whole_characteristic, ring, NULL, 1);
    NEEDS(ring, f5c_ring_parameters, NULL, &ring);
    NEEDS(out, f5c_ring_parameters, ring, NULL);
    NEEDS(ring, f5c_ring_minimal_polynomial, NULL, NULL, &ideal);
    NEEDS(out, f5c_ring_minimal_polynomial, ring, NULL, NULL);
    OK(f5c_ideal_ring, ideal, &ring);
    NEEDS(ring, f5c_ideal_from_fractions, NULL, 1, one, 1, powers, NULL, fractions, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_from_fractions, ring, 1, NULL, 1, powers, NULL, fractions, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_from_fractions, ring, 1, one, 1, NULL, NULL, fractions, NULL, &ideal);
    NEEDS(fractions, f5c_ideal_from_fractions, ring, 1, one, 1, powers, NULL, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_from_fractions, ring, 1, one, 1, powers, NULL, fractions, NULL, NULL);
    NEEDS(ideal, f5c_ideal_to_fractions, NULL, 0, 1, one, 1, powers, NULL, NULL, &ideal);
    NEEDS(term_counts, f5c_ideal_to_fractions, ideal, 0, 1, NULL, 1, powers, NULL, NULL, &ideal);
    NEEDS(exponents, f5c_ideal_to_fractions, ideal, 0, 1, one, 1, NULL, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_to_fractions, ideal, 0, 1, one, 1, powers, NULL, NULL, NULL);
    NEEDS(ideal, f5c_ideal_denominators, NULL, NULL, &ideal);
    NEEDS(out, f5c_ideal_denominators, ideal, NULL, NULL);
    f5c_ring_free(ring);
    f5c_ideal_free(ideal);
    f5c_ideal_free(fractions);
    f5c_ideal_free(minimal);
}

static void traces_and_coordinates_need_their_pointers(void) {
    f5c_ideal *ideal = parse_system("x\n7\nx", "grevlex");
    f5c_basis *basis;
    f5c_trace *trace;
    f5c_points *points;
    OK(f5c_trace_learn, ideal, F5C_REPLAY_WHOLE, NULL, &basis, &trace);
    NEEDS(ideal, f5c_trace_learn, NULL, F5C_REPLAY_WHOLE, NULL, &basis, &trace);
    NEEDS(basis, f5c_trace_learn, ideal, F5C_REPLAY_WHOLE, NULL, NULL, &trace);
    NEEDS(out, f5c_trace_learn, ideal, F5C_REPLAY_WHOLE, NULL, &basis, NULL);
    NEEDS(trace, f5c_trace_replay, NULL, ideal, NULL, &basis);
    NEEDS(ideal, f5c_trace_replay, trace, NULL, NULL, &basis);
    NEEDS(out, f5c_trace_replay, trace, ideal, NULL, NULL);
    OK(f5c_basis_points, basis, NULL, &points);
    NEEDS(points, f5c_points_coordinates, NULL, NULL, &ideal);
    NEEDS(out, f5c_points_coordinates, points, NULL, NULL);
    f5c_points_free(points);
    f5c_trace_free(trace);
    f5c_basis_free(basis);
    f5c_ideal_free(ideal);
}

static void functions_without_a_status_accept_null(void) {
    CHECK_TEXT(f5c_error_message(NULL), "out of memory");
    CHECK(!f5c_error_line(NULL) && !f5c_error_column(NULL) && !f5c_cancel_is_requested(NULL));
    CHECK(!f5c_progress_phase(NULL) && !f5c_progress_done(NULL) && !f5c_progress_total(NULL));
    CHECK(!f5c_progress_has_step(NULL) && !f5c_ideal_polynomial_count(NULL));
    CHECK(!f5c_ring_variable_count(NULL) && !f5c_ring_variable_name(NULL, 0) && !f5c_ring_characteristic(NULL));
    CHECK(!f5c_statistics_algorithm(NULL) && !f5c_statistics_nanoseconds(NULL));
    CHECK(!f5c_statistics_prime_count(NULL) && !f5c_statistics_step_count(NULL));
    CHECK(!f5c_basis_is_proved(NULL) && !f5c_basis_truncation(NULL) && !f5c_points_count(NULL));
    CHECK(!f5c_solutions_is_proved(NULL) && !f5c_solutions_part_count(NULL) && !f5c_boxes_count(NULL));
    CHECK(!f5c_ring_rank(NULL) && !f5c_ring_shift(NULL, 0) && !f5c_ring_module_order(NULL));
    f5c_cancel_request(NULL);
    f5c_cancel_reset(NULL);
    f5c_error_free(NULL);
    f5c_cancel_free(NULL);
    f5c_options_free(NULL);
    f5c_order_free(NULL);
    f5c_ring_free(NULL);
    f5c_ideal_free(NULL);
    f5c_text_free(NULL);
    f5c_statistics_free(NULL);
    f5c_basis_free(NULL);
    f5c_points_free(NULL);
    f5c_solutions_free(NULL);
    f5c_boxes_free(NULL);
    f5c_lifter_free(NULL);
    f5c_trace_free(NULL);
}

void test_nulls(void) {
    f5c_options *options = new_options();
    OK(f5c_options_set_algorithm, options, F5C_ALGORITHM_PAPER_F5);
    OK(f5c_options_set_raw, options, 1);
    f5c_ring *ring = new_ring(7);
    f5c_ideal *ideal = parse(ring, "x");
    f5c_basis *basis = compute(ring, "x, y", options);
    settings_need_their_pointers();
    ideals_need_their_pointers(ring, ideal);
    bases_need_their_pointers(ideal, basis);
    solutions_need_their_pointers();
    vectors_need_their_pointers(ring);
    operations_need_their_pointers(ring, ideal, basis);
    lifters_need_their_pointers();
    fields_need_their_pointers(ring);
    traces_and_coordinates_need_their_pointers();
    functions_without_a_status_accept_null();
    f5c_options_free(options);
    f5c_ring_free(ring);
    f5c_ideal_free(ideal);
    f5c_basis_free(basis);
}
