#include "progress.h"

#include "host.h"

namespace binding {
namespace {

long counter(const f5c_progress *progress, f5c_counter which) {
    uint64_t value = 0;
    f5c_progress_step(progress, which, &value, nullptr);
    return value;
}

bool closes_generator(const f5c_progress *progress) {
    return counter(progress, F5C_COUNTER_PAIRS) == 0 && counter(progress, F5C_COUNTER_DEGREE) == 0;
}

void print_step(const f5c_progress *progress) {
    if (const long generator = counter(progress, F5C_COUNTER_GENERATOR))
        Print("generator %ld, ", generator);
    if (!closes_generator(progress))
        Print("degree %ld: %ld pairs, %ld zero reductions, ", counter(progress, F5C_COUNTER_DEGREE),
              counter(progress, F5C_COUNTER_PAIRS), counter(progress, F5C_COUNTER_ZERO_REDUCTIONS));
    if (const long rows = counter(progress, F5C_COUNTER_MATRIX_ROWS))
        Print("matrix %ld x %ld, ", rows, counter(progress, F5C_COUNTER_MATRIX_COLUMNS));
    Print("basis of %ld\n", counter(progress, F5C_COUNTER_BASIS_SIZE));
}

} // namespace

int32_t print_protocol(const f5c_progress *progress, void *context) noexcept {
    ProgressState &state = *static_cast<ProgressState *>(context);
    const f5c_phase phase = f5c_progress_phase(progress);
    if (phase == F5C_PHASE_READING || phase == F5C_PHASE_WRITING)
        return 0;
    if (phase != state.phase)
        Print("%s\n", f5c_phase_name(phase));
    state.phase = phase;
    if (f5c_progress_has_step(progress))
        print_step(progress);
    mflush();
    return 0;
}

int32_t print_paper_trace(const f5c_progress *progress, void *context) noexcept {
    ProgressState &state = *static_cast<ProgressState *>(context);
    if (!f5c_progress_has_step(progress))
        return 0;
    const uint64_t generator = counter(progress, F5C_COUNTER_GENERATOR);
    // The first generator is its own basis.
    if (generator < 2)
        return 0;
    if (generator != state.generator)
        Print("Iteration %ld\n", static_cast<long>(generator));
    state.generator = generator;
    if (closes_generator(progress))
        Print("%ld polynomials in basis\n", counter(progress, F5C_COUNTER_BASIS_SIZE));
    else if (const long pairs = counter(progress, F5C_COUNTER_PAIRS))
        Print("Processing %ld critical pairs of degree %ld\n", pairs, counter(progress, F5C_COUNTER_DEGREE));
    mflush();
    return 0;
}

void print_paper_summary(const f5c_statistics *statistics, int element_count, std::clock_t ticks) {
    uint64_t zero_reductions = 0;
    call(f5c_statistics_total, statistics, F5C_COUNTER_ZERO_REDUCTIONS, &zero_reductions);
    Print("\nnumber of zero reductions: %ld\n", static_cast<long>(zero_reductions));
    Print("number of elements in g: %d\n", element_count);
    Print("cpu time for gb computation: %ld/1000 sec\n", static_cast<long>(ticks / (CLOCKS_PER_SEC / 1000)));
}

} // namespace binding
