// Finding procedures in Singular's packages, and giving them further names. What is not found is null, and
// nothing is done with a null procedure.
#pragma once

#include "host.h"

#include <string>

namespace binding {

package find_package(const char *name);
procinfo *find_procedure(package home, const std::string &name);

// Does nothing if the package has the name already.
void add_name(package target, procinfo *procedure, const std::string &name);

// Gives a procedure this name in the current package, and in Top unless the name is in use there.
void offer(procinfo *procedure, const std::string &name);

} // namespace binding
