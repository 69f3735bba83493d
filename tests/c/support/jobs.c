#include "jobs.h"

static f5c_status read_text(task *t) {
    return f5c_ideal_parse_system(t->system, strlen(t->system), NULL, t->options, &t->result.ideal, NULL);
}

static f5c_status read_arrays(task *t) {
    return f5c_ideal_from_rationals(t->ring, t->arrays.polynomials, t->arrays.term_counts, t->arrays.terms,
                                    t->arrays.exponents, t->arrays.sizes, t->arrays.word_total,
                                    t->arrays.words, t->options, &t->result.ideal, NULL);
}

static f5c_status write_text(task *t) {
    return f5c_ideal_to_text(t->ideal, t->options, &t->result.text, NULL, NULL);
}

static f5c_status basis(task *t) {
    return f5c_basis_compute(t->ideal, t->options, &t->result.basis, NULL);
}

static f5c_status extend(task *t) {
    return f5c_basis_extend(t->basis, t->operand, t->options, &t->result.basis, NULL);
}

static f5c_status eliminate(task *t) {
    return f5c_basis_eliminate(t->basis, (uint32_t[]){0, 1, 2}, 3, t->options, &t->result.basis, NULL);
}

static f5c_status eliminate_from_generators(task *t) {
    return f5c_ideal_eliminate(t->ideal, (uint32_t[]){0, 1, 2}, 3, t->options, &t->result.basis, NULL);
}

static f5c_status convert(task *t) {
    return f5c_basis_convert(t->basis, t->lex, t->options, &t->result.basis, NULL);
}

static f5c_status points(task *t) {
    return f5c_basis_points(t->basis, t->options, &t->result.points, NULL);
}

static f5c_status solutions(task *t) {
    return f5c_ideal_solve(t->ideal, t->options, &t->result.solutions, NULL);
}

static f5c_status boxes(task *t) {
    return f5c_solutions_real(t->solutions, t->bits, t->options, &t->result.boxes, NULL);
}

static f5c_status normal_forms(task *t) {
    return f5c_basis_normal_forms(t->basis, t->operand, t->options, &t->result.ideal, NULL);
}

static f5c_status is_groebner(task *t) {
    return f5c_ideal_is_groebner(t->operand, t->options, &t->result.answer, NULL);
}

static f5c_status staircase(task *t) {
    return f5c_basis_standard_monomials(t->basis, t->options, &t->result.ideal, NULL);
}

static f5c_status hilbert(task *t) {
    return f5c_basis_hilbert_numerator(t->basis, t->options, &t->result.ideal, NULL);
}

static f5c_status sum(task *t) {
    return f5c_ideal_sum(t->ideal, t->ideal, t->options, &t->result.ideal, NULL);
}

static f5c_status quotient(task *t) {
    return f5c_ideal_quotient(t->ideal, t->operand, t->options, &t->result.basis, NULL);
}

static f5c_status saturation(task *t) {
    return f5c_ideal_saturation(t->ideal, t->operand, t->options, &t->result.basis, NULL);
}

static f5c_status intersection(task *t) {
    return f5c_ideal_intersection(t->ideal, t->operand, t->options, &t->result.basis, NULL);
}

static f5c_status radical(task *t) {
    return f5c_ideal_radical_contains(t->ideal, t->operand, t->options, &t->result.answer, NULL, NULL);
}

static f5c_status syzygies(task *t) {
    return f5c_ideal_syzygies(t->ideal, NULL, t->options, &t->result.ideal, NULL, NULL);
}

static f5c_status kernel(task *t) {
    return f5c_ideal_kernel(t->ideal, t->ring, NULL, t->options, &t->result.basis, NULL);
}

static f5c_status cofactors(task *t) {
    return f5c_ideal_cofactors(t->ideal, t->operand, NULL, t->options, &t->result.ideal, NULL);
}

static f5c_status basis_with_cofactors(task *t) {
    return f5c_basis_compute_with_cofactors(t->ideal, NULL, t->options, &t->result.basis,
                                            &t->result.coefficients, NULL);
}

static f5c_status divide(task *t) {
    return f5c_basis_divide(t->basis, t->operand, t->options, &t->result.coefficients, &t->result.ideal, NULL);
}

static f5c_status learn(task *t) {
    return f5c_trace_learn(t->ideal, F5C_REPLAY_PRUNED, t->options, &t->result.basis, &t->result.trace, NULL);
}

static f5c_status replay(task *t) {
    return f5c_trace_replay(t->trace, t->ideal, t->options, &t->result.basis, NULL);
}

static f5c_status adjoin_root(task *t) {
    return f5c_ring_new_with_root(NULL, 1, t->ideal, NULL, t->options, &t->result.ring, NULL);
}

static f5c_status read_fractions(task *t) {
    return f5c_ideal_from_fractions(t->ring, t->arrays.polynomials, t->arrays.term_counts, t->arrays.terms,
                                    t->arrays.exponents, NULL, t->operand, t->options, &t->result.ideal, NULL);
}

static f5c_status write_fractions(task *t) {
    return f5c_ideal_to_fractions(t->ideal, 0, 2, t->arrays.term_counts, t->arrays.terms, t->arrays.exponents,
                                  NULL, t->options, &t->result.ideal, NULL);
}

static f5c_status denominators(task *t) {
    return f5c_ideal_denominators(t->ideal, t->options, &t->result.ideal, NULL);
}

static f5c_status coordinates(task *t) {
    return f5c_points_coordinates(t->points, t->options, &t->result.ideal, NULL);
}

static f5c_status lift_one_more(f5c_lifter *lifter, task *t) {
    f5c_ideal *image = NULL, *elements = NULL;
    f5c_basis *modular = NULL;
    f5c_status status = f5c_lifter_next_image(lifter, t->options, &image, NULL);
    status = status ? status : f5c_basis_compute(image, t->options, &modular, NULL);
    status = status ? status : f5c_basis_ideal(modular, &elements, NULL);
    status = status ? status : f5c_lifter_add(lifter, elements, t->options, NULL);
    f5c_ideal_free(image);
    f5c_ideal_free(elements);
    f5c_basis_free(modular);
    return status ? status : f5c_lifter_basis(lifter, t->options, &t->result.basis, NULL);
}

static f5c_status lift(task *t) {
    f5c_lifter *lifter = NULL;
    f5c_status status = f5c_lifter_new(t->ideal, t->options, &lifter, NULL);
    while (status == F5C_OK && !t->result.basis)
        status = lift_one_more(lifter, t);
    f5c_lifter_free(lifter);
    return status;
}

#define P 2147483647
#define WIDE_P (UINT64_MAX - 58)
#define AUTO F5C_ALGORITHM_AUTO

static const job JOBS[] = {
    {"reading text", read_text, long_polynomial, {300, 120000}, P, "grevlex", AUTO, 0},
    {"expanding over Q", read_text, power_of_sum, {5, 32}, 0, "grevlex", AUTO, 0},
    {"reading long numbers", read_text, long_coefficients, {300, 500000}, 0, "grevlex", AUTO, 0},
    {"reading arrays", read_arrays, long_polynomial, {300, 400000}, 0, "grevlex", AUTO, 0},
    {"writing text", write_text, long_polynomial, {300, 400000}, 0, "grevlex", AUTO, 0},
    {"writing long numbers", write_text, long_coefficients, {300, 150000}, 0, "grevlex", AUTO, 0},
    {"f5c", basis, katsura, {5, 10}, P, "grevlex", F5C_ALGORITHM_F5C, 0},
    {"signature", basis, cyclic, {5, 7}, WIDE_P, "grevlex", F5C_ALGORITHM_SIGNATURE, 0},
    {"f4", basis, katsura, {5, 10}, 32003, "grevlex", F5C_ALGORITHM_F4, 0},
    {"buchberger", basis, katsura, {4, 8}, 32003, "grevlex", F5C_ALGORITHM_BUCHBERGER, 0},
    {"many pairs", basis, many_binomials, {5, 85}, 32003, "grevlex", F5C_ALGORITHM_F4, 0},
    {"paper-f5c", basis, katsura, {4, 7}, P, "grevlex", F5C_ALGORITHM_PAPER_F5C, 0},
    {"paper-f5 over Q", basis, katsura, {3, 6}, 0, "grevlex", F5C_ALGORITHM_PAPER_F5, 0},
    {"lex, finitely many points", basis, katsura, {4, 9}, P, "lex", AUTO, 0},
    {"lifting", basis, katsura, {4, 9}, 0, "grevlex", AUTO, 0},
    {"lifting long numbers", basis, long_coefficients, {40, 8000}, 0, "grevlex", AUTO, 0},
    {"certifying", basis, katsura, {3, 6}, 0, "grevlex", AUTO, 1},
    {"lifter", lift, katsura, {3, 8}, 0, "grevlex", AUTO, 0},
    {"extending", extend, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"eliminating", eliminate, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"eliminating from generators", eliminate_from_generators, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"converting", convert, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"finding points", points, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"solving", solutions, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"solving over Q", solutions, katsura, {3, 7}, 0, "grevlex", AUTO, 0},
    {"solving with proof", solutions, katsura, {2, 6}, 0, "grevlex", AUTO, 1},
    {"solving over the reals", boxes, katsura, {3, 7}, 0, "grevlex", AUTO, 0},
    {"normal forms", normal_forms, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"normal forms over Q", normal_forms, katsura, {3, 7}, 0, "grevlex", AUTO, 0},
    {"testing a basis", is_groebner, katsura, {4, 9}, P, "grevlex", AUTO, 0},
    {"standard monomials", staircase, box, {8, 90}, P, "grevlex", AUTO, 0},
    {"hilbert series", hilbert, scattered_monomials, {12, 100}, P, "grevlex", AUTO, 0},
    {"module basis", basis, quadric_vectors, {3, 11}, P, "grevlex", AUTO, 0},
    {"sum", sum, long_polynomial, {300, 250000}, 0, "grevlex", AUTO, 0},
    {"quotient", quotient, katsura, {3, 8}, P, "grevlex", AUTO, 0},
    {"saturation", saturation, katsura, {3, 8}, P, "grevlex", AUTO, 0},
    {"intersection", intersection, katsura, {3, 8}, P, "grevlex", AUTO, 0},
    {"radical", radical, katsura, {3, 10}, P, "grevlex", AUTO, 0},
    {"syzygies", syzygies, katsura, {3, 10}, P, "grevlex", AUTO, 0},
    {"kernel", kernel, surface, {2, 4}, P, "grevlex", AUTO, 0},
    {"cofactors", cofactors, katsura, {3, 7}, P, "grevlex", AUTO, 0},
    {"cofactors of a basis over Q", basis_with_cofactors, katsura, {2, 6}, 0, "grevlex", AUTO, 0},
    {"dividing", divide, katsura, {3, 7}, P, "grevlex", AUTO, 0},
    {"field of 254 bits", basis, katsura_254_bits, {3, 8}, 0, "grevlex", AUTO, 0},
    {"field of 1024 bits", basis, katsura_1024_bits, {3, 7}, 0, "grevlex", AUTO, 0},
    {"field GF(2^8)", basis, quadrics_over_gf256, {3, 8}, 2, "grevlex", AUTO, 0},
    {"field Q(a)", basis, katsura_with_root, {2, 7}, 0, "grevlex", AUTO, 0},
    {"field Q(a,b)", basis, katsura_with_parameters, {2, 6}, 0, "grevlex", AUTO, 0},
    {"field GF(p)(a,b)", basis, katsura_with_parameters, {2, 6}, 32003, "grevlex", AUTO, 0},
    {"field Q(a,b), certified", basis, katsura_with_parameters, {2, 5}, 0, "grevlex", AUTO, 1},
    {"field with a new root", adjoin_root, trinomial, {4, 120}, 0, "grevlex", AUTO, 0},
    {"field: reading fractions", read_fractions, long_fractions, {20, 25000}, 0, "grevlex", AUTO, 0},
    {"field: writing fractions", write_fractions, long_fractions, {20, 60000}, 0, "grevlex", AUTO, 0},
    {"field: denominators", denominators, long_fractions, {20, 40000}, 0, "grevlex", AUTO, 0},
    {"field: coordinates", coordinates, hypercube, {3, 15}, 3, "grevlex", AUTO, 0},
    {"field: learning", learn, katsura, {4, 10}, P, "grevlex", AUTO, 0},
    {"field: replaying", replay, katsura, {4, 10}, P, "grevlex", AUTO, 0},
};

static void prepare_fractions(task *t) {
    uint64_t count = t->arrays.polynomials = f5c_ideal_polynomial_count(t->ideal);
    OK(f5c_ideal_measure, t->ideal, 0, count, &t->arrays.terms, NULL);
    t->arrays.term_counts = calloc(count, sizeof(uint64_t));
    t->arrays.exponents = calloc(t->arrays.terms * f5c_ring_variable_count(t->ring), sizeof(uint32_t));
    OK(f5c_ideal_to_fractions, t->ideal, 0, count, t->arrays.term_counts, t->arrays.terms, t->arrays.exponents,
       NULL, NULL, &t->operand);
}

static void prepare_arrays(task *t) {
    uint64_t count = t->arrays.polynomials = f5c_ideal_polynomial_count(t->ideal);
    OK(f5c_ideal_measure, t->ideal, 0, count, &t->arrays.terms, &t->arrays.word_total);
    t->arrays.term_counts = calloc(count, sizeof(uint64_t));
    t->arrays.exponents = calloc(t->arrays.terms * f5c_ring_variable_count(t->ring), sizeof(uint32_t));
    t->arrays.sizes = calloc(2 * t->arrays.terms, sizeof(int64_t));
    t->arrays.words = calloc(t->arrays.word_total, sizeof(uint64_t));
    OK(f5c_ideal_to_rationals, t->ideal, 0, count, t->arrays.term_counts, t->arrays.terms, t->arrays.exponents,
       t->arrays.sizes, t->arrays.word_total, t->arrays.words, NULL);
}

static task prepare(const job *job, scale scale) {
    int size = getenv("F5C_SIZE") ? atoi(getenv("F5C_SIZE")) : job->size[scale];
    task t = {.job = job, .options = new_options(), .system = job->system(size, job->characteristic)};
    OK(f5c_options_set_algorithm, t.options, job->algorithm);
    OK(f5c_options_set_certify, t.options, job->certify);
    if (job->call == read_text)
        return t;
    t.ideal = parse_system(t.system, job->order);
    OK(f5c_ideal_ring, t.ideal, &t.ring);
    if (job->call == read_arrays)
        prepare_arrays(&t);
    else if (job->call == read_fractions || job->call == write_fractions)
        prepare_fractions(&t);
    else if (job->call == replay)
        OK(f5c_trace_learn, t.ideal, F5C_REPLAY_WHOLE, NULL, &t.basis, &t.trace);
    else if (job->call == boxes)
        OK(f5c_ideal_solve, t.ideal, NULL, &t.solutions);
    else if (job->call != write_text && job->call != basis && job->call != lift &&
             job->call != eliminate_from_generators && job->call != solutions && job->call != sum &&
             job->call != kernel && job->call != learn && job->call != adjoin_root && job->call != denominators)
        OK(f5c_basis_compute, t.ideal, NULL, &t.basis);
    t.bits = scale == SMALL ? 30 : 2000;
    if (job->call == coordinates)
        OK(f5c_basis_points, t.basis, NULL, &t.points);
    if (job->call == convert)
        OK(f5c_order_parse, "lex", &t.lex);
    if (job->call == is_groebner || job->call == radical || job->call == cofactors)
        t.operand = elements_of(t.basis);
    else if (job->call == extend || job->call == normal_forms || job->call == divide)
        t.operand = parse(t.ring, scale == SMALL ? "x1^3*x2" : "x1^5*x2^4*x3^3");
    else if (job->call == quotient || job->call == saturation || job->call == intersection)
        t.operand = parse(t.ring, "x1*x2");
    return t;
}

static void release(task *t) {
    f5c_options_free(t->options);
    f5c_ring_free(t->ring);
    f5c_order_free(t->lex);
    f5c_ideal_free(t->ideal);
    f5c_ideal_free(t->operand);
    f5c_basis_free(t->basis);
    f5c_solutions_free(t->solutions);
    f5c_points_free(t->points);
    f5c_trace_free(t->trace);
    free(t->system);
    free(t->arrays.term_counts);
    free(t->arrays.exponents);
    free(t->arrays.sizes);
    free(t->arrays.words);
}

void for_each_job(scale scale, void (*test)(task *task)) {
    const char *filter = getenv("F5C_JOB");
    for (const job *job = JOBS; job < JOBS + COUNT(JOBS); job++) {
        if (filter && !strstr(job->name, filter))
            continue;
        current_case = job->name;
        task task = prepare(job, scale);
        test(&task);
        release(&task);
        fflush(stdout);
    }
    current_case = "";
}

int is_one_call(const task *task) {
    return task->job->call != lift;
}

f5c_status run(task *task) {
    return task->job->call(task);
}

static uint64_t digest_of_points(const task *task) {
    uint64_t total = f5c_points_count(task->result.points) * f5c_ring_variable_count(task->ring);
    uint64_t *coordinates = calloc(total, sizeof *coordinates), hash = 1;
    OK(f5c_points_to_residues, task->result.points, coordinates, total, NULL);
    for (uint64_t i = 0; i < total; i++)
        hash = 31 * hash + coordinates[i];
    free(coordinates);
    return hash;
}

static uint64_t digest_of_solutions(const f5c_solutions *found) {
    uint64_t hash = 1;
    for (uint64_t part = 0; part < f5c_solutions_part_count(found); part++) {
        f5c_ideal *polynomials;
        OK(f5c_solutions_polynomials, found, part, &polynomials);
        hash = 31 * hash + digest(polynomials);
        f5c_ideal_free(polynomials);
    }
    return hash;
}

uint64_t take_result(task *task) {
    if (task->result.basis)
        task->result.ideal = elements_of(task->result.basis);
    if (task->result.ring)
        OK(f5c_ring_minimal_polynomial, task->result.ring, NULL, &task->result.ideal);
    if (task->result.boxes)
        OK(f5c_boxes_bounds, task->result.boxes, &task->result.ideal);
    uint64_t hash = task->result.ideal ? digest(task->result.ideal) : (uint64_t)task->result.answer;
    if (task->result.points)
        hash = digest_of_points(task);
    if (task->result.solutions)
        hash = digest_of_solutions(task->result.solutions);
    if (task->result.coefficients)
        hash = 31 * hash + digest(task->result.coefficients);
    for (const char *next = task->result.text; next && *next; next++)
        hash = 31 * hash + (unsigned char)*next;
    f5c_ideal_free(task->result.ideal);
    f5c_ideal_free(task->result.coefficients);
    f5c_basis_free(task->result.basis);
    f5c_points_free(task->result.points);
    f5c_solutions_free(task->result.solutions);
    f5c_boxes_free(task->result.boxes);
    f5c_trace_free(task->result.trace);
    f5c_ring_free(task->result.ring);
    f5c_text_free(task->result.text);
    memset(&task->result, 0, sizeof task->result);
    return hash;
}

uint64_t solve(task *task) {
    CHECK_TEXT(f5c_status_name(run(task)), "ok");
    return take_result(task);
}
