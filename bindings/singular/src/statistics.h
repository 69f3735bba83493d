// The figures of the last basis, as Singular values.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

void remember_statistics(const f5c_basis *basis);
// For a result that is no basis, and has no other figure.
void remember_only_proof(bool is_proved);

// Fails if no basis has been computed yet.
const f5c_statistics *last_statistics();

void store_all_figures(leftv result);
void store_figure(const std::string &name, leftv result);

} // namespace binding
