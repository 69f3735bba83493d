#include "loading.h"

#include "host.h"

#include <cstdio>

namespace binding {
namespace {

// As system("version") gives it, or 0 if it is unknown. Structures and token numbers differ between
// versions, so it is read from the banner: "Singular for x86_64-Linux version 4.3.1 (4313, 64 bit) ...".
int running_version() {
    // Never freed, since the allocator's inline code may differ as well.
    static const char *const banner = versionString();
    int version = 0;
    std::sscanf(banner, "%*[^(](%d", &version);
    return version;
}

} // namespace

bool begin_loading(const char *module) {
    if (running_version() != SINGULAR_VERSION) {
        Werror("%s was built for Singular %d, and this is Singular %d; rebuild it against this Singular's "
               "headers with `make -B singular`",
               module, SINGULAR_VERSION, running_version());
        return false;
    }
    // A package that was declared before its module was loaded, as in a dump, has no file name.
    if (!currPack->libname)
        currPack->libname = omStrDup(module);
    return true;
}

} // namespace binding
