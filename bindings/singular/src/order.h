// The basering's ordering as an order of the library.
#pragma once

#include "library.h"

namespace binding {

Handle<f5c_order> basering_order();

// Whether the ordering is one block that compares a degree first, apart from c or C.
bool orders_by_degree();

} // namespace binding
