// What both modules do first.
#pragma once

namespace binding {

// Readies the package that Singular made for the module. If this is not the Singular that the module was
// built for, it reports an error and returns false, and the module must then touch nothing.
bool begin_loading(const char *module);

} // namespace binding
