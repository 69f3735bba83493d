// Singular's polynomials into the library's arrays.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

Handle<f5c_ideal> to_library(const Polynomials &polynomials, const f5c_ring *target,
                             const f5c_options *options);

} // namespace binding
