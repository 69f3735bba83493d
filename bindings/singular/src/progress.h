// What a computation prints as it goes.
#pragma once

#include "library.h"

#include <ctime>

namespace binding {

// A callback's memory of the reports so far.
struct ProgressState {
    f5c_phase phase = F5C_PHASE_BASIS;
    uint64_t generator = 0;
    uint64_t reductions = 0;
};

// Progress callbacks, whose context is a ProgressState: for option(prot), and for the paper's procedures.
int32_t print_protocol(const f5c_progress *progress, void *context) noexcept;
int32_t print_paper_trace(const f5c_progress *progress, void *context) noexcept;

void print_paper_summary(const f5c_statistics *statistics, int element_count, std::clock_t ticks);

} // namespace binding
