// Singular's degBound. It stops the pairs above a degree, but drops no generator.
#pragma once

#include "host.h"

#include <optional>

namespace binding {

// The bound in force, if any. Fails if the library cannot apply it to these generators.
std::optional<int> degree_bound(const Polynomials &generators);

// Adds the generators above the bound to a basis that stops there. As in std, they are reduced by the basis
// and by one another.
void keep_generators_above(int bound, const Polynomials &generators, ideal basis);

} // namespace binding
