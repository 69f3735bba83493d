// f5c_takeover: procedures that stand in for Singular's commands, and pass each call to the library or back.
#pragma once

#include "arguments.h"

namespace binding {

void takeover(Arguments &arguments, leftv result);

} // namespace binding
