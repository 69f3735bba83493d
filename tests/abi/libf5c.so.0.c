/* The record of what libf5c.so.0 promises. It compiles and links only while every entry still holds.
 *
 * Add a line for each new constant, type or function. To change or remove a line is to need a new soname. */
#include <f5c.h>

#define CONSTANT(name, value) _Static_assert(name == value && sizeof(name) == sizeof(value), #name)
#define TYPE(name, type) _Static_assert(_Generic((name)0, type: 1, default: 0), #name)
#define FUNCTION(name, result, ...)                                                                          \
    _Static_assert(_Generic(name, result(*)(__VA_ARGS__): 1, default: 0), #name);                            \
    result (*const recorded_##name)(__VA_ARGS__) = name

CONSTANT(F5C_OK, 0);
CONSTANT(F5C_INVALID_ARGUMENT, 1);
CONSTANT(F5C_PARSE_ERROR, 2);
CONSTANT(F5C_OVERFLOW, 3);
CONSTANT(F5C_CANCELLED, 4);
CONSTANT(F5C_TIME_LIMIT, 5);
CONSTANT(F5C_MEMORY_LIMIT, 6);
CONSTANT(F5C_OUT_OF_MEMORY, 7);
CONSTANT(F5C_WRITE_ERROR, 8);
CONSTANT(F5C_INTERNAL_ERROR, 9);
CONSTANT(F5C_COUNTER_GENERATOR, 0);
CONSTANT(F5C_COUNTER_DEGREE, 1);
CONSTANT(F5C_COUNTER_PAIRS, 2);
CONSTANT(F5C_COUNTER_SYZYGY_CRITERION, 3);
CONSTANT(F5C_COUNTER_REWRITTEN_CRITERION, 4);
CONSTANT(F5C_COUNTER_BUCHBERGER_CRITERIA, 5);
CONSTANT(F5C_COUNTER_POLYNOMIALS, 6);
CONSTANT(F5C_COUNTER_REDUCTIONS, 7);
CONSTANT(F5C_COUNTER_ZERO_REDUCTIONS, 8);
CONSTANT(F5C_COUNTER_BASIS_SIZE, 9);
CONSTANT(F5C_COUNTER_MATRIX_ROWS, 10);
CONSTANT(F5C_COUNTER_MATRIX_COLUMNS, 11);
CONSTANT(F5C_COUNTER_MULTIPLY_ADDS, 12);
CONSTANT(F5C_COUNTER_INTERREDUCTIONS, 13);
CONSTANT(F5C_PHASE_READING, 0);
CONSTANT(F5C_PHASE_BASIS, 1);
CONSTANT(F5C_PHASE_CHANGE_OF_ORDER, 2);
CONSTANT(F5C_PHASE_LIFTING, 3);
CONSTANT(F5C_PHASE_CERTIFYING, 4);
CONSTANT(F5C_PHASE_QUERY, 5);
CONSTANT(F5C_PHASE_WRITING, 6);
CONSTANT(F5C_NO_LIMIT, UINT64_MAX);
CONSTANT(F5C_ALGORITHM_AUTO, 0);
CONSTANT(F5C_ALGORITHM_F5C, 1);
CONSTANT(F5C_ALGORITHM_SIGNATURE, 2);
CONSTANT(F5C_ALGORITHM_F4, 3);
CONSTANT(F5C_ALGORITHM_PAPER_F5, 4);
CONSTANT(F5C_ALGORITHM_PAPER_F5R, 5);
CONSTANT(F5C_ALGORITHM_PAPER_F5C, 6);
CONSTANT(F5C_ALGORITHM_BUCHBERGER, 7);
CONSTANT(F5C_BLOCK_GREVLEX, 0);
CONSTANT(F5C_BLOCK_LEX, 1);
CONSTANT(F5C_BLOCK_DEGLEX, 2);
CONSTANT(F5C_BLOCK_WEIGHTED, 3);
CONSTANT(F5C_BLOCK_MATRIX, 4);
CONSTANT(F5C_MODULE_TERM_OVER_POSITION, 0);
CONSTANT(F5C_MODULE_POSITION_OVER_TERM, 1);
CONSTANT(F5C_OTHER_COURSE, 10);
CONSTANT(F5C_REPLAY_WHOLE, 0);
CONSTANT(F5C_REPLAY_PRUNED, 1);

TYPE(f5c_replay, int32_t);
TYPE(f5c_module_order, int32_t);
TYPE(f5c_status, int32_t);
TYPE(f5c_counter, int32_t);
TYPE(f5c_phase, int32_t);
TYPE(f5c_algorithm, int32_t);
TYPE(f5c_block, int32_t);
TYPE(f5c_progress_callback, int32_t (*)(const f5c_progress *, void *));
TYPE(f5c_write_callback, int32_t (*)(const char *, uint64_t, void *));

FUNCTION(f5c_version, const char *, void);
FUNCTION(f5c_status_name, const char *, f5c_status);
FUNCTION(f5c_error_message, const char *, const f5c_error *);
FUNCTION(f5c_error_line, uint64_t, const f5c_error *);
FUNCTION(f5c_error_column, uint64_t, const f5c_error *);
FUNCTION(f5c_error_free, void, f5c_error *);
FUNCTION(f5c_cancel_new, f5c_status, f5c_cancel **, f5c_error **);
FUNCTION(f5c_cancel_request, void, f5c_cancel *);
FUNCTION(f5c_cancel_reset, void, f5c_cancel *);
FUNCTION(f5c_cancel_is_requested, int32_t, const f5c_cancel *);
FUNCTION(f5c_cancel_free, void, f5c_cancel *);
FUNCTION(f5c_counter_name, const char *, f5c_counter);
FUNCTION(f5c_phase_name, const char *, f5c_phase);
FUNCTION(f5c_progress_phase, f5c_phase, const f5c_progress *);
FUNCTION(f5c_progress_done, uint64_t, const f5c_progress *);
FUNCTION(f5c_progress_total, uint64_t, const f5c_progress *);
FUNCTION(f5c_progress_has_step, int32_t, const f5c_progress *);
FUNCTION(f5c_progress_step, f5c_status, const f5c_progress *, f5c_counter, uint64_t *, f5c_error **);
FUNCTION(f5c_algorithm_name, const char *, f5c_algorithm);
FUNCTION(f5c_options_new, f5c_status, f5c_options **, f5c_error **);
FUNCTION(f5c_options_set_algorithm, f5c_status, f5c_options *, f5c_algorithm, f5c_error **);
FUNCTION(f5c_options_set_threads, f5c_status, f5c_options *, uint32_t, f5c_error **);
FUNCTION(f5c_options_set_seed, f5c_status, f5c_options *, uint64_t, f5c_error **);
FUNCTION(f5c_options_set_certify, f5c_status, f5c_options *, int32_t, f5c_error **);
FUNCTION(f5c_options_set_raw, f5c_status, f5c_options *, int32_t, f5c_error **);
FUNCTION(f5c_options_set_max_degree, f5c_status, f5c_options *, uint64_t, f5c_error **);
FUNCTION(f5c_options_set_time_limit, f5c_status, f5c_options *, uint64_t, f5c_error **);
FUNCTION(f5c_options_set_memory_limit, f5c_status, f5c_options *, uint64_t, f5c_error **);
FUNCTION(f5c_options_set_cancel, f5c_status, f5c_options *, const f5c_cancel *, f5c_error **);
FUNCTION(f5c_options_set_progress, f5c_status, f5c_options *, f5c_progress_callback, void *, f5c_error **);
FUNCTION(f5c_options_free, void, f5c_options *);
FUNCTION(f5c_order_new, f5c_status, f5c_order **, f5c_error **);
FUNCTION(f5c_order_add_block, f5c_status, f5c_order *, f5c_block, uint64_t, const int32_t *, uint64_t,
         f5c_error **);
FUNCTION(f5c_order_parse, f5c_status, const char *, f5c_order **, f5c_error **);
FUNCTION(f5c_order_to_text, f5c_status, const f5c_order *, const f5c_options *, char **, uint64_t *,
         f5c_error **);
FUNCTION(f5c_order_free, void, f5c_order *);
FUNCTION(f5c_ring_new, f5c_status, const char *const *, uint64_t, uint64_t, const f5c_order *, f5c_ring **,
         f5c_error **);
FUNCTION(f5c_ring_variable_count, uint64_t, const f5c_ring *);
FUNCTION(f5c_ring_variable_name, const char *, const f5c_ring *, uint64_t);
FUNCTION(f5c_ring_characteristic, uint64_t, const f5c_ring *);
FUNCTION(f5c_ring_order, f5c_status, const f5c_ring *, f5c_order **, f5c_error **);
FUNCTION(f5c_ring_free, void, f5c_ring *);
FUNCTION(f5c_ideal_polynomial_count, uint64_t, const f5c_ideal *);
FUNCTION(f5c_ideal_ring, f5c_status, const f5c_ideal *, f5c_ring **, f5c_error **);
FUNCTION(f5c_ideal_free, void, f5c_ideal *);
FUNCTION(f5c_ideal_from_integers, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const int64_t *, const f5c_options *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_ideal_from_residues, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const uint64_t *, const f5c_options *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_ideal_from_rationals, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const int64_t *, uint64_t, const uint64_t *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_ideal_measure, f5c_status, const f5c_ideal *, uint64_t, uint64_t, uint64_t *, uint64_t *,
         f5c_error **);
FUNCTION(f5c_ideal_to_residues, f5c_status, const f5c_ideal *, uint64_t, uint64_t, uint64_t *, uint64_t,
         uint32_t *, uint64_t *, const f5c_options *, f5c_error **);
FUNCTION(f5c_ideal_to_rationals, f5c_status, const f5c_ideal *, uint64_t, uint64_t, uint64_t *, uint64_t,
         uint32_t *, int64_t *, uint64_t, uint64_t *, const f5c_options *, f5c_error **);
FUNCTION(f5c_ideal_parse, f5c_status, const f5c_ring *, const char *, uint64_t, const f5c_options *,
         f5c_ideal **, f5c_error **);
FUNCTION(f5c_ideal_parse_system, f5c_status, const char *, uint64_t, const f5c_order *, const f5c_options *,
         f5c_ideal **, f5c_error **);
FUNCTION(f5c_ideal_to_text, f5c_status, const f5c_ideal *, const f5c_options *, char **, uint64_t *,
         f5c_error **);
FUNCTION(f5c_ideal_write, f5c_status, const f5c_ideal *, f5c_write_callback, void *, const f5c_options *,
         f5c_error **);
FUNCTION(f5c_text_free, void, char *);
FUNCTION(f5c_statistics_algorithm, f5c_algorithm, const f5c_statistics *);
FUNCTION(f5c_statistics_nanoseconds, uint64_t, const f5c_statistics *);
FUNCTION(f5c_statistics_prime_count, uint64_t, const f5c_statistics *);
FUNCTION(f5c_statistics_step_count, uint64_t, const f5c_statistics *);
FUNCTION(f5c_statistics_step, f5c_status, const f5c_statistics *, uint64_t, f5c_counter, uint64_t *,
         f5c_error **);
FUNCTION(f5c_statistics_total, f5c_status, const f5c_statistics *, f5c_counter, uint64_t *, f5c_error **);
FUNCTION(f5c_statistics_free, void, f5c_statistics *);
FUNCTION(f5c_basis_compute, f5c_status, const f5c_ideal *, const f5c_options *, f5c_basis **, f5c_error **);
FUNCTION(f5c_basis_assume, f5c_status, const f5c_ideal *, const f5c_options *, f5c_basis **, f5c_error **);
FUNCTION(f5c_basis_extend, f5c_status, const f5c_basis *, const f5c_ideal *, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_basis_convert, f5c_status, const f5c_basis *, const f5c_order *, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_basis_eliminate, f5c_status, const f5c_basis *, const uint32_t *, uint64_t, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_ideal_eliminate, f5c_status, const f5c_ideal *, const uint32_t *, uint64_t, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_basis_ideal, f5c_status, const f5c_basis *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_basis_is_proved, int32_t, const f5c_basis *);
FUNCTION(f5c_basis_truncation, uint64_t, const f5c_basis *);
FUNCTION(f5c_basis_statistics, f5c_status, const f5c_basis *, f5c_statistics **, f5c_error **);
FUNCTION(f5c_basis_signatures, f5c_status, const f5c_basis *, uint32_t *, uint64_t, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_basis_free, void, f5c_basis *);
FUNCTION(f5c_ideal_is_groebner, f5c_status, const f5c_ideal *, const f5c_options *, int32_t *, f5c_error **);
FUNCTION(f5c_basis_normal_forms, f5c_status, const f5c_basis *, const f5c_ideal *, const f5c_options *,
         f5c_ideal **, f5c_error **);
FUNCTION(f5c_basis_contains, f5c_status, const f5c_basis *, const f5c_ideal *, const f5c_options *, int32_t *,
         f5c_error **);
FUNCTION(f5c_basis_leading_ideal, f5c_status, const f5c_basis *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_basis_standard_monomials, f5c_status, const f5c_basis *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_basis_dimension, f5c_status, const f5c_basis *, const f5c_options *, int64_t *, f5c_error **);
FUNCTION(f5c_basis_degree, f5c_status, const f5c_basis *, const f5c_options *, uint64_t *, uint64_t,
         f5c_error **);
FUNCTION(f5c_basis_hilbert_numerator, f5c_status, const f5c_basis *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_basis_points, f5c_status, const f5c_basis *, const f5c_options *, f5c_points **, f5c_error **);
FUNCTION(f5c_points_count, uint64_t, const f5c_points *);
FUNCTION(f5c_points_to_residues, f5c_status, const f5c_points *, uint64_t *, uint64_t, const f5c_options *,
         f5c_error **);
FUNCTION(f5c_points_free, void, f5c_points *);
FUNCTION(f5c_ideal_solve, f5c_status, const f5c_ideal *, const f5c_options *, f5c_solutions **, f5c_error **);
FUNCTION(f5c_solutions_is_proved, int32_t, const f5c_solutions *);
FUNCTION(f5c_solutions_part_count, uint64_t, const f5c_solutions *);
FUNCTION(f5c_solutions_multiplicity, f5c_status, const f5c_solutions *, uint64_t, uint64_t *, f5c_error **);
FUNCTION(f5c_solutions_separator, f5c_status, const f5c_solutions *, uint64_t, f5c_ideal **, f5c_error **);
FUNCTION(f5c_solutions_polynomials, f5c_status, const f5c_solutions *, uint64_t, f5c_ideal **, f5c_error **);
FUNCTION(f5c_solutions_free, void, f5c_solutions *);
FUNCTION(f5c_solutions_real, f5c_status, const f5c_solutions *, uint32_t, const f5c_options *, f5c_boxes **,
         f5c_error **);
FUNCTION(f5c_boxes_count, uint64_t, const f5c_boxes *);
FUNCTION(f5c_boxes_multiplicity, f5c_status, const f5c_boxes *, uint64_t, uint64_t *, f5c_error **);
FUNCTION(f5c_boxes_bounds, f5c_status, const f5c_boxes *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_boxes_free, void, f5c_boxes *);
FUNCTION(f5c_lifter_new, f5c_status, const f5c_ideal *, const f5c_options *, f5c_lifter **, f5c_error **);
FUNCTION(f5c_lifter_next_image, f5c_status, f5c_lifter *, const f5c_options *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_lifter_add, f5c_status, f5c_lifter *, const f5c_ideal *, const f5c_options *, f5c_error **);
FUNCTION(f5c_lifter_basis, f5c_status, f5c_lifter *, const f5c_options *, f5c_basis **, f5c_error **);
FUNCTION(f5c_lifter_free, void, f5c_lifter *);
FUNCTION(f5c_ring_new_module, f5c_status, const f5c_ring *, uint64_t, const uint32_t *, f5c_module_order,
         f5c_ring **, f5c_error **);
FUNCTION(f5c_ring_rank, int64_t, const f5c_ring *);
FUNCTION(f5c_ring_shift, uint32_t, const f5c_ring *, uint64_t);
FUNCTION(f5c_ring_module_order, f5c_module_order, const f5c_ring *);
FUNCTION(f5c_ring_scalars, f5c_status, const f5c_ring *, f5c_ring **, f5c_error **);
FUNCTION(f5c_ideal_from_vector_integers, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const uint32_t *, const int64_t *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_ideal_from_vector_residues, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const uint32_t *, const uint64_t *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_ideal_from_vector_rationals, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const uint32_t *, const int64_t *, uint64_t, const uint64_t *, const f5c_options *,
         f5c_ideal **, f5c_error **);
FUNCTION(f5c_ideal_to_vector_residues, f5c_status, const f5c_ideal *, uint64_t, uint64_t, uint64_t *,
         uint64_t, uint32_t *, uint32_t *, uint64_t *, const f5c_options *, f5c_error **);
FUNCTION(f5c_ideal_to_vector_rationals, f5c_status, const f5c_ideal *, uint64_t, uint64_t, uint64_t *,
         uint64_t, uint32_t *, uint32_t *, int64_t *, uint64_t, uint64_t *, const f5c_options *,
         f5c_error **);
FUNCTION(f5c_ideal_sum, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_ideal_quotient, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_ideal_saturation, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_ideal_intersection, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_ideal_radical_contains, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_options *,
         int32_t *, int32_t *, f5c_error **);
FUNCTION(f5c_ideal_syzygies, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_options *,
         f5c_ideal **, int32_t *, f5c_error **);
FUNCTION(f5c_ideal_kernel, f5c_status, const f5c_ideal *, const f5c_ring *, const f5c_ideal *,
         const f5c_options *, f5c_basis **, f5c_error **);
FUNCTION(f5c_ideal_cofactors, f5c_status, const f5c_ideal *, const f5c_ideal *, const f5c_ideal *,
         const f5c_options *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_basis_compute_with_cofactors, f5c_status, const f5c_ideal *, const f5c_ideal *,
         const f5c_options *, f5c_basis **, f5c_ideal **, f5c_error **);
FUNCTION(f5c_basis_divide, f5c_status, const f5c_basis *, const f5c_ideal *, const f5c_options *,
         f5c_ideal **, f5c_ideal **, f5c_error **);
FUNCTION(f5c_ring_new_with_characteristic, f5c_status, const char *const *, uint64_t, const uint64_t *,
         uint64_t, const f5c_order *, f5c_ring **, f5c_error **);
FUNCTION(f5c_ring_new_with_parameters, f5c_status, const char *const *, uint64_t, const f5c_ring *,
         const f5c_order *, f5c_ring **, f5c_error **);
FUNCTION(f5c_ring_new_with_root, f5c_status, const char *const *, uint64_t, const f5c_ideal *,
         const f5c_order *, const f5c_options *, f5c_ring **, f5c_error **);
FUNCTION(f5c_ring_whole_characteristic, f5c_status, const f5c_ring *, uint64_t *, uint64_t, f5c_error **);
FUNCTION(f5c_ring_parameters, f5c_status, const f5c_ring *, f5c_ring **, f5c_error **);
FUNCTION(f5c_ring_minimal_polynomial, f5c_status, const f5c_ring *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_ideal_from_fractions, f5c_status, const f5c_ring *, uint64_t, const uint64_t *, uint64_t,
         const uint32_t *, const uint32_t *, const f5c_ideal *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_ideal_to_fractions, f5c_status, const f5c_ideal *, uint64_t, uint64_t, uint64_t *, uint64_t,
         uint32_t *, uint32_t *, const f5c_options *, f5c_ideal **, f5c_error **);
FUNCTION(f5c_ideal_denominators, f5c_status, const f5c_ideal *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_points_coordinates, f5c_status, const f5c_points *, const f5c_options *, f5c_ideal **,
         f5c_error **);
FUNCTION(f5c_trace_learn, f5c_status, const f5c_ideal *, f5c_replay, const f5c_options *, f5c_basis **,
         f5c_trace **, f5c_error **);
FUNCTION(f5c_trace_replay, f5c_status, const f5c_trace *, const f5c_ideal *, const f5c_options *,
         f5c_basis **, f5c_error **);
FUNCTION(f5c_trace_free, void, f5c_trace *);
