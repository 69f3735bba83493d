// The attribute isHomog, which holds the degree of each gen(i) for which a module is homogeneous.
#pragma once

#include "arguments.h"

namespace binding {

using Degrees = std::unique_ptr<intvec>;

// The first argument's attribute if it holds for all the generators, or else degrees that do, or null. The
// rank is 0 for polynomials.
Degrees component_degrees(const IdealArgument &first, Polynomials generators, int rank);

// The same degrees, raised or lowered until the least is 0. Null gives none.
std::vector<uint32_t> as_shifts(const Degrees &degrees, int rank);

// The degree of each generator, and 0 for a zero. Null if they are not homogeneous.
Degrees syzygy_degrees(const IdealArgument &argument);

// Null sets nothing.
void set_homogeneity(Degrees degrees, leftv result);

// As std does, passes on the attribute if it holds for all the generators, and finds it for a module.
void keep_homogeneity(const IdealArgument &first, const Polynomials &generators, int rank, leftv result);

} // namespace binding
