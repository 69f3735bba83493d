// Clearing denominators in which parameters occur. Singular's own way takes a gcd for each term, while the
// terms of one polynomial share a few denominators, up to numerical factors.
#pragma once

#include "host.h"

namespace binding {

// `parts` has a numerator and a denominator for each term. They are coprime, over Q have integer coefficients,
// and the denominator leads with a positive number, which modulo a prime is 1. Multiplies each fraction by
// the least common denominator, and leaves null denominators.
void clear_denominators(std::vector<OwnedPolynomial> &parts, ring home);

} // namespace binding
