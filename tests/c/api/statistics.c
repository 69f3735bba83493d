#include "check.h"
#include "systems.h"

typedef struct {
    uint64_t steps, pairs[256], most_done;
} reports;

static int32_t record(const f5c_progress *progress, void *context) {
    reports *seen = context;
    uint64_t done = f5c_progress_done(progress), total = f5c_progress_total(progress), value;
    CHECK(f5c_progress_phase(progress) == F5C_PHASE_BASIS);
    CHECK(total == 0 || done <= total);
    if (done > seen->most_done)
        seen->most_done = done;
    if (!f5c_progress_has_step(progress)) {
        REFUSED("no step", f5c_progress_step, progress, F5C_COUNTER_PAIRS, &value);
        return 0;
    }
    REFUSED("counter", f5c_progress_step, progress, -1, &value);
    REFUSED("`value` is NULL", f5c_progress_step, progress, F5C_COUNTER_PAIRS, NULL);
    CHECK(seen->steps < COUNT(seen->pairs));
    OK(f5c_progress_step, progress, F5C_COUNTER_PAIRS, &seen->pairs[seen->steps++]);
    return 0;
}

static f5c_statistics *statistics_of_katsura(uint64_t characteristic, const f5c_options *options) {
    char *system = katsura(4, characteristic);
    f5c_ideal *ideal = parse_system(system, "grevlex");
    f5c_basis *basis;
    f5c_statistics *statistics;
    OK(f5c_basis_compute, ideal, options, &basis);
    OK(f5c_basis_statistics, basis, &statistics);
    f5c_basis_free(basis);
    f5c_ideal_free(ideal);
    free(system);
    return statistics;
}

static void the_statistics_repeat_what_the_callback_heard(f5c_algorithm algorithm) {
    reports seen = {0};
    f5c_options *options = new_options();
    OK(f5c_options_set_algorithm, options, algorithm);
    OK(f5c_options_set_progress, options, record, &seen);
    f5c_statistics *statistics = statistics_of_katsura(32003, options);
    f5c_options_free(options);

    CHECK(f5c_statistics_algorithm(statistics) == algorithm);
    CHECK(f5c_statistics_nanoseconds(statistics) > 0 && f5c_statistics_prime_count(statistics) == 0);
    CHECK(f5c_statistics_step_count(statistics) == seen.steps && seen.most_done > 0);
    uint64_t sum = 0, value;
    for (uint64_t step = 0; step < seen.steps; step++) {
        OK(f5c_statistics_step, statistics, step, F5C_COUNTER_PAIRS, &value);
        CHECK(value == seen.pairs[step]);
        sum += value;
    }
    OK(f5c_statistics_total, statistics, F5C_COUNTER_PAIRS, &value);
    CHECK(value == sum && sum > 0);
    OK(f5c_statistics_total, statistics, F5C_COUNTER_GENERATOR, &value);
    CHECK(value == 5);
    /* Katsura's equations are a regular sequence. */
    OK(f5c_statistics_total, statistics, F5C_COUNTER_ZERO_REDUCTIONS, &value);
    CHECK(value == 0);

    REFUSED("step", f5c_statistics_step, statistics, seen.steps, F5C_COUNTER_PAIRS, &value);
    REFUSED("counter", f5c_statistics_step, statistics, 0, INT32_MAX, &value);
    REFUSED("counter", f5c_statistics_total, statistics, -1, &value);
    f5c_statistics_free(statistics);
}

void test_statistics(void) {
    the_statistics_repeat_what_the_callback_heard(F5C_ALGORITHM_F5C);
    the_statistics_repeat_what_the_callback_heard(F5C_ALGORITHM_PAPER_F5C);

    f5c_statistics *statistics = statistics_of_katsura(0, NULL);
    CHECK(f5c_statistics_prime_count(statistics) >= 2);
    CHECK(f5c_statistics_algorithm(statistics) != F5C_ALGORITHM_AUTO);
    f5c_statistics_free(statistics);
}
