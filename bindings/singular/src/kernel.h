// The procedures as Singular calls them, with their failures turned into its errors.
#pragma once

#include <string>
#include <vector>

namespace binding {

std::vector<std::string> procedure_names();

// `help` and `example` know only procedures in Singular's language. So the public names go to wrappers in
// the .lib files, which call the module's procedures by these names.
std::string kernel_name(const std::string &procedure);

// Adds every procedure, as a static one, to the package that is being loaded.
void add_kernel(const char *module);

} // namespace binding
