/* The bytes choose a sequence of calls and their arguments. Handles live in slots, which may be NULL, so calls
   mix rings, use handles whose sources are freed, and fail in every way. Answers are checked where cheap. */
#include "target.h"

enum { SLOTS = 2, MAX_CALLS = 24, MAX_VARIABLES = 5, MAX_POLYNOMIALS = 4, MAX_TERMS = 5 };

static const uint8_t *next_byte, *end;
static f5c_error *error;
static f5c_options *options, *plain;
static f5c_cancel *cancel;
static f5c_ring *ring;
static f5c_ideal *ideals[SLOTS];
static f5c_basis *bases[SLOTS];
static f5c_lifter *lifter;
static f5c_trace *trace;
static unsigned reports_left;

#define TRY(function, ...) succeeded(function(__VA_ARGS__, &error), &error)
#define ONE_OF(array) array[below(sizeof array / sizeof *array)]
/* Puts a call's new handle in a slot, and then frees the old one. */
#define STORE(type, place, function, ...)                                                                    \
    do {                                                                                                     \
        type *made = NULL, **slot = &place;                                                                  \
        int success = TRY(function, __VA_ARGS__, &made);                                                     \
        REQUIRE(success || !made);                                                                           \
        if (made) {                                                                                          \
            type##_free(*slot);                                                                              \
            *slot = made;                                                                                    \
        }                                                                                                    \
    } while (0)

static unsigned below(unsigned bound) {
    return next_byte < end ? *next_byte++ % bound : 0;
}

static void make_ring(void) {
    static const uint64_t fields[] = {
        32003, 0, 2, 3, 0, 251, 65537, 2147483647, 4294967311, UINT64_MAX - 58, 6,
    };
    static const int32_t choices[] = {1, 2, 0, -1, 3, 1, 0, INT32_MAX, INT32_MIN};
    unsigned variables = 1 + below(MAX_VARIABLES);
    f5c_order *order;
    REQUIRE(TRY(f5c_order_new, &order));
    for (unsigned left = variables, size; left > 0; left -= size) {
        int32_t weights[(MAX_VARIABLES + 1) * MAX_VARIABLES];
        f5c_block kind = (f5c_block)below(6);
        size = left - below(left);
        unsigned count = size * (kind == F5C_BLOCK_MATRIX ? size + below(2) : kind == F5C_BLOCK_WEIGHTED);
        for (unsigned i = 0; i < count; i++)
            weights[i] = ONE_OF(choices);
        TRY(f5c_order_add_block, order, kind, size, weights, count);
    }
    STORE(f5c_ring, ring, f5c_ring_new, NULL, variables, ONE_OF(fields), order);
    f5c_order_free(order);
}

static void make_ideal(f5c_ideal **target) {
    static const uint32_t high[] = {4, 7, 127, 128, 255, 32768, 65535, 1u << 30, INT32_MAX, UINT32_MAX};
    static const uint64_t choices[] = {1, 1, 2, 3, 5, 0, 32003, INT32_MAX, UINT64_MAX};
    enum { TERMS = MAX_POLYNOMIALS * MAX_TERMS };
    uint64_t counts[MAX_POLYNOMIALS], words[4 * TERMS], terms = 0, word_total = 0;
    uint32_t exponents[TERMS * MAX_VARIABLES], *exponent = exponents, components[TERMS];
    int64_t rank = f5c_ring_rank(ring);
    int64_t sizes[2 * TERMS];
    unsigned polynomials = below(MAX_POLYNOMIALS + 1), fractions = below(2);
    for (unsigned i = 0; i < polynomials; i++)
        terms += counts[i] = below(MAX_TERMS + 1);
    for (unsigned term = 0; term < terms; term++) {
        for (unsigned i = 0; i < f5c_ring_variable_count(ring); i++) {
            unsigned byte = below(256);
            *exponent++ = byte == 255 ? ONE_OF(high) : byte % 6 * (byte % 6) / 7;
        }
        components[term] = rank > 0 ? below((unsigned)rank) : 0;
        for (unsigned part = 0; part <= fractions; part++) {
            int64_t size = sizes[term * (1 + fractions) + part] = ONE_OF(((int[]){1, -1, 1, 2, -2}));
            for (int word = 0; fractions && word < llabs(size); word++)
                words[word_total++] = ONE_OF(choices);
        }
    }
    if (rank >= 0 && fractions)
        STORE(f5c_ideal, *target, f5c_ideal_from_vector_rationals, ring, polynomials, counts, terms, exponents,
              components, sizes, word_total, words, options);
    else if (rank >= 0)
        STORE(f5c_ideal, *target, f5c_ideal_from_vector_integers, ring, polynomials, counts, terms, exponents,
              components, sizes, options);
    else if (fractions)
        STORE(f5c_ideal, *target, f5c_ideal_from_rationals, ring, polynomials, counts, terms, exponents, sizes,
              word_total, words, options);
    else
        STORE(f5c_ideal, *target, f5c_ideal_from_integers, ring, polynomials, counts, terms, exponents, sizes,
              options);
}

static int32_t count_down(const f5c_progress *progress, void *context) {
    (void)context;
    REQUIRE(f5c_phase_name(f5c_progress_phase(progress)));
    return reports_left-- == 0;
}

static void change_options(void) {
    unsigned setting = below(10), value = below(256);
    switch (setting) {
    case 0: TRY(f5c_options_set_threads, options, 1 + value % 3); break;
    case 1: TRY(f5c_options_set_seed, options, value); break;
    case 2: TRY(f5c_options_set_certify, options, value % 2); break;
    case 3: TRY(f5c_options_set_raw, options, value % 2); break;
    case 4: TRY(f5c_options_set_max_degree, options, value % 2 ? value / 2 % 8 : F5C_NO_LIMIT); break;
    case 5: TRY(f5c_options_set_memory_limit, options, value * value * 16); break;
    case 6: TRY(f5c_options_set_progress, options, (reports_left = value % 8) ? count_down : NULL, NULL); break;
    case 7: (value % 4 ? f5c_cancel_reset : f5c_cancel_request)(cancel); break;
    default: TRY(f5c_options_set_algorithm, options, (f5c_algorithm)(value % 8));
    }
}

/* A complete basis contains its generators, and reduces to the one that F4 finds. */
static void compute_and_check(const f5c_ideal *ideal, f5c_basis **target) {
    f5c_basis *basis, *reference = NULL, *reduced = NULL;
    f5c_ideal *elements = NULL, *expected = NULL, *monomials = NULL;
    uint32_t indices[64];
    int32_t answer;
    if (!TRY(f5c_basis_compute, ideal, options, &basis))
        return;
    if (f5c_basis_truncation(basis) == F5C_NO_LIMIT && TRY(f5c_basis_compute, ideal, plain, &reference)) {
        REQUIRE(TRY(f5c_basis_ideal, basis, &elements) && TRY(f5c_basis_ideal, reference, &expected));
        REQUIRE(!TRY(f5c_basis_contains, basis, ideal, plain, &answer) || answer);
        REQUIRE(!TRY(f5c_ideal_is_groebner, elements, plain, &answer) || answer);
        int raw = TRY(f5c_basis_signatures, basis, indices, 64, &monomials) ||
                  f5c_ideal_polynomial_count(elements) > 64;
        if (raw && TRY(f5c_basis_compute, elements, plain, &reduced))
            STORE(f5c_ideal, elements, f5c_basis_ideal, reduced);
        if (!raw || reduced)
            require_equal(elements, expected, plain);
    }
    f5c_ideal_free(elements);
    f5c_ideal_free(expected);
    f5c_ideal_free(monomials);
    f5c_basis_free(reference);
    f5c_basis_free(reduced);
    f5c_basis_free(*target);
    *target = basis;
}

/* The buffers have no room to spare, so that a sanitizer sees any overrun. */
static void copy_through_arrays(const f5c_ideal *ideal) {
    uint64_t count = f5c_ideal_polynomial_count(ideal), terms, word_total;
    f5c_ideal *copy;
    if (!TRY(f5c_ideal_measure, ideal, 0, count, &terms, &word_total))
        return;
    STORE(f5c_ring, ring, f5c_ideal_ring, ideal);
    uint64_t *counts = malloc(8 * count), *words = malloc(8 * word_total);
    uint32_t *exponents = malloc(4 * terms * f5c_ring_variable_count(ring));
    uint32_t *components = malloc(4 * terms);
    int64_t *sizes = malloc(16 * terms);
    TRY(f5c_ideal_to_residues, ideal, below(3), count / 2, counts, terms, exponents, words, options);
    TRY(f5c_ideal_to_rationals, ideal, 0, count, counts, terms, exponents, sizes, word_total, words, options);
    if (TRY(f5c_ideal_to_vector_residues, ideal, 0, count, counts, terms, exponents, components, words,
            options) &&
        TRY(f5c_ideal_from_vector_residues, ring, count, counts, terms, exponents, components, words, plain,
            &copy)) {
        require_equal(ideal, copy, plain);
        f5c_ideal_free(copy);
    }
    if (TRY(f5c_ideal_to_vector_rationals, ideal, 0, count, counts, terms, exponents, components, sizes,
            word_total, words, options) &&
        TRY(f5c_ideal_from_vector_rationals, ring, count, counts, terms, exponents, components, sizes,
            word_total, words, plain, &copy)) {
        require_equal(ideal, copy, plain);
        f5c_ideal_free(copy);
    }
    free(counts);
    free(words);
    free(exponents);
    free(components);
    free(sizes);
}

static void ask(const f5c_basis *basis, const f5c_ideal *ideal) {
    f5c_statistics *statistics = NULL;
    uint64_t words[2];
    int64_t dimension;
    int32_t answer;
    TRY(f5c_basis_dimension, basis, options, &dimension);
    TRY(f5c_basis_degree, basis, options, words, below(3));
    TRY(f5c_ideal_is_groebner, ideal, options, &answer);
    TRY(f5c_basis_statistics, basis, &statistics);
    TRY(f5c_statistics_total, statistics, (f5c_counter)below(16), words);
    TRY(f5c_statistics_step, statistics, below(8), F5C_COUNTER_PAIRS, words);
    f5c_statistics_free(statistics);
}

static void lift_one_more(f5c_ideal **image, f5c_basis **basis) {
    STORE(f5c_ideal, *image, f5c_lifter_next_image, lifter, options);
    STORE(f5c_basis, *basis, f5c_basis_compute, *image, options);
    STORE(f5c_ideal, *image, f5c_basis_ideal, *basis);
    TRY(f5c_lifter_add, lifter, *image, options);
}

static void convert_to_ring_order(const f5c_basis *basis, f5c_basis **target) {
    f5c_order *order = NULL;
    if (TRY(f5c_ring_order, ring, &order))
        STORE(f5c_basis, *target, f5c_basis_convert, basis, order, options);
    f5c_order_free(order);
}

static void find_points(const f5c_basis *basis) {
    f5c_points *points = NULL;
    f5c_ideal *coordinates = NULL;
    uint64_t residues[16];
    TRY(f5c_basis_points, basis, options, &points);
    TRY(f5c_points_to_residues, points, residues, 16, options);
    TRY(f5c_points_coordinates, points, options, &coordinates);
    f5c_ideal_free(coordinates);
    f5c_points_free(points);
}

static void find_boxes(const f5c_solutions *solutions, f5c_ideal **target) {
    f5c_boxes *boxes = NULL;
    uint64_t multiplicity;
    TRY(f5c_solutions_real, solutions, below(256), options, &boxes);
    unsigned index = below(4);
    REQUIRE(TRY(f5c_boxes_multiplicity, boxes, index, &multiplicity) == (index < f5c_boxes_count(boxes)));
    STORE(f5c_ideal, *target, f5c_boxes_bounds, boxes);
    f5c_boxes_free(boxes);
}

static void solve(const f5c_ideal *ideal, f5c_ideal **target) {
    f5c_solutions *solutions = NULL;
    uint64_t multiplicity;
    REQUIRE(TRY(f5c_ideal_solve, ideal, options, &solutions) || !f5c_solutions_is_proved(solutions));
    unsigned part = below(3);
    int exists = part < f5c_solutions_part_count(solutions);
    REQUIRE(TRY(f5c_solutions_multiplicity, solutions, part, &multiplicity) == exists);
    switch (below(3)) {
    case 0: find_boxes(solutions, target); break;
    case 1: STORE(f5c_ideal, *target, f5c_solutions_separator, solutions, part); break;
    default: STORE(f5c_ideal, *target, f5c_solutions_polynomials, solutions, part);
    }
    f5c_solutions_free(solutions);
}

static void make_module(void) {
    static const uint32_t choices[] = {0, 0, 1, 2, 5, 1u << 30, UINT32_MAX};
    uint32_t shifts[3];
    for (unsigned i = 0; i < 3; i++)
        shifts[i] = ONE_OF(choices);
    unsigned rank = below(4);
    f5c_module_order order = (f5c_module_order)below(3);
    STORE(f5c_ring, ring, f5c_ring_new_module, ring, rank, below(2) ? shifts : NULL, order);
    REQUIRE((f5c_ring_rank(ring) < 0) == (f5c_ring_module_order(ring) < 0));
    REQUIRE(!f5c_ring_shift(ring, UINT64_MAX));
}

static void operate(const f5c_ideal *ideal, const f5c_basis *basis, f5c_ideal **to_ideal,
                    f5c_basis **to_basis) {
    const f5c_ideal *other = ideals[below(SLOTS)];
    const f5c_ideal *relations = below(2) ? ideals[below(SLOTS)] : NULL;
    f5c_ideal *made_first = NULL;
    f5c_basis *made_basis = NULL;
    int32_t answer, proved;
    switch (below(10)) {
    case 0: STORE(f5c_ideal, *to_ideal, f5c_ideal_sum, ideal, other, options); break;
    case 1: STORE(f5c_basis, *to_basis, f5c_ideal_quotient, ideal, other, options); break;
    case 2: STORE(f5c_basis, *to_basis, f5c_ideal_saturation, ideal, other, options); break;
    case 3: STORE(f5c_basis, *to_basis, f5c_ideal_intersection, ideal, other, options); break;
    case 4: TRY(f5c_ideal_radical_contains, ideal, other, options, &answer, &proved); break;
    case 5: STORE(f5c_basis, *to_basis, f5c_ideal_kernel, ideal, ring, relations, options); break;
    case 6: STORE(f5c_ideal, *to_ideal, f5c_ideal_cofactors, ideal, other, relations, options); break;
    case 7: STORE(f5c_ideal, *to_ideal, f5c_basis_divide, basis, ideal, options, &made_first); break;
    case 8:
        STORE(f5c_ideal, *to_ideal, f5c_basis_compute_with_cofactors, ideal, relations, options, &made_basis);
        break;
    default:
        if (TRY(f5c_ideal_syzygies, ideal, relations, options, &made_first, &proved))
            STORE(f5c_ideal, *to_ideal, f5c_ideal_sum, made_first, made_first, options);
    }
    f5c_ideal_free(made_first);
    f5c_basis_free(made_basis);
}

/* Changes the field of the ring, which keeps its number of variables. */
static void change_field(const f5c_ideal *ideal) {
    static const uint64_t primes[][3] = {{13, 1}, {UINT64_MAX, INT64_MAX}, {1, 1}, {7}, {0}};
    static const char *const systems[] = {
        "a\n2\na^2+a+1", "a\n2\na^8+a^4+a^3+a+1", "a\n3\na^2+1", "a\n0\na^2-2",
        "a\n0\n3*a^3-a-1", "a\n7\na^2-2", "a,b\n0\na", "a,b\n32003\na",
    };
    uint64_t variables = f5c_ring_variable_count(ring), words[3];
    unsigned way = below(4);
    const char *system = ONE_OF(systems);
    f5c_ideal *minimal = NULL;
    f5c_ring *parameters = NULL;
    TRY(f5c_ideal_parse_system, system, strlen(system), NULL, plain, &minimal);
    TRY(f5c_ideal_ring, minimal, &parameters);
    if (way == 0)
        STORE(f5c_ring, ring, f5c_ring_new_with_characteristic, NULL, variables, ONE_OF(primes), 3, NULL);
    else if (way == 1)
        STORE(f5c_ring, ring, f5c_ring_new_with_parameters, NULL, variables, parameters, NULL);
    else
        STORE(f5c_ring, ring, f5c_ring_new_with_root, NULL, variables, way == 2 ? minimal : ideal, NULL,
              options);
    TRY(f5c_ring_whole_characteristic, ring, words, below(4));
    STORE(f5c_ideal, minimal, f5c_ring_minimal_polynomial, ring, options);
    f5c_ideal_free(minimal);
    f5c_ring_free(parameters);
}

/* Makes polynomials in which the parameters occur, if the ring has any. */
static void make_fractions(f5c_ideal **target) {
    static const char *const texts[] = {"a,1, 1,1, a+1,a", "1,a^2-2, a^9,3, 0,1", "a*b,a-b, 1,b, 2,1", "1,0"};
    const uint64_t counts[] = {2, 1};
    const char *text = ONE_OF(texts);
    uint32_t exponents[3 * MAX_VARIABLES], components[3] = {0};
    f5c_ring *parameters = NULL;
    f5c_ideal *fractions = NULL;
    for (unsigned i = 0; i < 3 * f5c_ring_variable_count(ring); i++)
        exponents[i] = below(3);
    TRY(f5c_ring_parameters, ring, &parameters);
    TRY(f5c_ideal_parse, parameters, text, strlen(text), plain, &fractions);
    STORE(f5c_ideal, *target, f5c_ideal_from_fractions, ring, 2, counts, 3, exponents, components, fractions,
          options);
    f5c_ideal_free(fractions);
    f5c_ring_free(parameters);
}

static void copy_through_fractions(const f5c_ideal *ideal) {
    uint64_t count = f5c_ideal_polynomial_count(ideal), terms;
    f5c_ideal *fractions = NULL, *copy = NULL;
    if (!TRY(f5c_ideal_measure, ideal, 0, count, &terms, NULL))
        return;
    STORE(f5c_ring, ring, f5c_ideal_ring, ideal);
    uint64_t *counts = malloc(8 * count);
    uint32_t *exponents = malloc(4 * terms * f5c_ring_variable_count(ring));
    uint32_t *components = malloc(4 * terms);
    STORE(f5c_ideal, fractions, f5c_ideal_to_fractions, ideal, below(3), count / 2, counts, terms, exponents,
          components, options);
    f5c_ideal_free(fractions), fractions = NULL;
    if (TRY(f5c_ideal_to_fractions, ideal, 0, count, counts, terms, exponents, components, options,
            &fractions) &&
        TRY(f5c_ideal_from_fractions, ring, count, counts, terms, exponents, components, fractions, plain,
            &copy))
        require_equal(ideal, copy, plain);
    f5c_ideal_free(fractions);
    f5c_ideal_free(copy);
    free(counts);
    free(exponents);
    free(components);
}

static void learn(const f5c_ideal *ideal) {
    f5c_basis *basis = NULL;
    STORE(f5c_trace, trace, f5c_trace_learn, ideal, (f5c_replay)below(3), options, &basis);
    f5c_basis_free(basis);
}

/* A replay that counts as proved gives the basis that F4 finds. */
static void replay_and_check(const f5c_ideal *ideal) {
    f5c_basis *basis = NULL, *reference = NULL;
    f5c_ideal *elements = NULL, *expected = NULL;
    if (TRY(f5c_trace_replay, trace, ideal, options, &basis) && f5c_basis_is_proved(basis) &&
        TRY(f5c_basis_compute, ideal, plain, &reference)) {
        REQUIRE(TRY(f5c_basis_ideal, basis, &elements) && TRY(f5c_basis_ideal, reference, &expected));
        require_equal(elements, expected, plain);
    }
    f5c_ideal_free(elements);
    f5c_ideal_free(expected);
    f5c_basis_free(basis);
    f5c_basis_free(reference);
}

static void use_fields(const f5c_ideal *ideal, f5c_ideal **target) {
    switch (below(7)) {
    case 0: change_field(ideal), make_ideal(target); break;
    case 1: change_field(ideal), make_fractions(target); break;
    case 2: copy_through_fractions(ideal); break;
    case 3: STORE(f5c_ideal, *target, f5c_ideal_denominators, ideal, options); break;
    case 4: learn(ideal); break;
    case 5: replay_and_check(ideal); break;
    default: make_fractions(target);
    }
}

static void call(void) {
    unsigned byte = below(256), action = byte < 210 ? byte % 30 : 30, slots = below(256);
    f5c_ideal *ideal = ideals[slots % SLOTS], **to_ideal = &ideals[slots / 4 % SLOTS];
    f5c_basis *basis = bases[slots / 2 % SLOTS], **to_basis = &bases[slots / 8 % SLOTS];
    const uint32_t variables[] = {slots / 16 % 6, slots / 64};
    switch (action) {
    case 0: compute_and_check(ideal, to_basis); break;
    case 1: make_ring(); break;
    case 2: make_ideal(to_ideal); break;
    case 3: change_options(); break;
    case 4: STORE(f5c_basis, *to_basis, f5c_basis_assume, ideal, options); break;
    case 5: STORE(f5c_basis, *to_basis, f5c_basis_extend, basis, ideal, options); break;
    case 6: STORE(f5c_basis, *to_basis, f5c_basis_eliminate, basis, variables, below(3), options); break;
    case 7: STORE(f5c_ideal, *to_ideal, f5c_basis_ideal, basis); break;
    case 8: STORE(f5c_ideal, *to_ideal, f5c_basis_normal_forms, basis, ideal, options); break;
    case 9: STORE(f5c_ideal, *to_ideal, f5c_basis_leading_ideal, basis, options); break;
    case 10: STORE(f5c_ideal, *to_ideal, f5c_basis_standard_monomials, basis, options); break;
    case 11: STORE(f5c_ideal, *to_ideal, f5c_basis_hilbert_numerator, basis, options); break;
    case 12: ask(basis, ideal); break;
    case 13: copy_through_arrays(ideal); break;
    case 14: STORE(f5c_lifter, lifter, f5c_lifter_new, ideal, options); break;
    case 15: lift_one_more(to_ideal, to_basis); break;
    case 16: TRY(f5c_lifter_add, lifter, ideal, options); break;
    case 17: STORE(f5c_basis, *to_basis, f5c_lifter_basis, lifter, options); break;
    case 18: f5c_ideal_free(*to_ideal), *to_ideal = NULL; break;
    case 19: STORE(f5c_basis, *to_basis, f5c_ideal_eliminate, ideal, variables, below(3), options); break;
    case 20: convert_to_ring_order(basis, to_basis); break;
    case 21: find_points(basis); break;
    case 22: solve(ideal, to_ideal); break;
    case 23: f5c_basis_free(*to_basis), *to_basis = NULL; break;
    case 24: make_module(), make_ideal(to_ideal); break;
    case 25: STORE(f5c_ring, ring, f5c_ring_scalars, ring); break;
    case 30: use_fields(ideal, to_ideal); break;
    default: operate(ideal, basis, to_ideal, to_basis);
    }
}

void fuzz_one(const uint8_t *bytes, size_t length) {
    next_byte = bytes;
    end = bytes + length;
    options = bounded_options();
    plain = bounded_options();
    REQUIRE(TRY(f5c_options_set_algorithm, plain, F5C_ALGORITHM_F4));
    REQUIRE(TRY(f5c_cancel_new, &cancel) && TRY(f5c_options_set_cancel, options, cancel));

    /* Every input starts with something to compute. */
    change_options();
    make_ring();
    make_ideal(&ideals[0]);
    compute_and_check(ideals[0], &bases[0]);
    for (int calls = 0; calls < MAX_CALLS && next_byte < end; calls++)
        call();

    f5c_cancel_free(cancel);
    f5c_options_free(options);
    f5c_options_free(plain);
    f5c_ring_free(ring), ring = NULL;
    f5c_lifter_free(lifter), lifter = NULL;
    f5c_trace_free(trace), trace = NULL;
    for (int slot = 0; slot < SLOTS; slot++) {
        f5c_ideal_free(ideals[slot]), ideals[slot] = NULL;
        f5c_basis_free(bases[slot]), bases[slot] = NULL;
    }
}
