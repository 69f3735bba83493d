// Singular's polynomials into the library's arrays.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

// The numbers of the basering's variables, from 1.
std::vector<int> variables_in_order();

// `variables` has the number in the basering of each variable of `target`.
Handle<f5c_ideal> to_library(const Polynomials &polynomials, const std::vector<int> &variables,
                             const f5c_ring *target, const f5c_options *options);

} // namespace binding
