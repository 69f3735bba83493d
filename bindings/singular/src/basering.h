// The basering as a ring of the library.
#pragma once

#include "library.h"

namespace binding {

// Leaves out the quotient ideal. Fails, with the cause, if the library has no such ring.
Handle<f5c_ring> convert_basering(const f5c_options *options);

} // namespace binding
