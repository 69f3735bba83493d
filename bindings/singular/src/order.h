// The basering's ordering as an order of the library.
#pragma once

#include "library.h"

namespace binding {

Handle<f5c_order> basering_order();

} // namespace binding
