// The free module that two arguments share.
#pragma once

#include "arguments.h"

namespace binding {

// Its rank, or 0 if both are polynomials. `whole` sets the rank, and it is an error if `part` does not fit.
int common_rank(const IdealArgument &whole, const IdealArgument &part);

} // namespace binding
