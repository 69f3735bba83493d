// The library's arrays into Singular's polynomials.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

// Over Q, whether a polynomial stays as it is or is multiplied by its least common denominator.
enum class Denominators { keep, clear };

// No polynomials give Singular's zero ideal, which has one entry. If the source's ring has fewer variables
// than the basering, they become its first ones.
OwnedIdeal from_library(const f5c_ideal *source, Denominators denominators, const f5c_options *options);

} // namespace binding
