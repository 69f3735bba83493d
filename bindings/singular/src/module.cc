// Registers the procedures with Singular, and turns their failures into its errors.
#include "procedures.h"
#include "signals.h"

#include <dlfcn.h>

#include <filesystem>
#include <utility>

namespace binding {
namespace {

struct Procedure {
    const char *name;
    void (*body)(Arguments &arguments, leftv result);
};

constexpr Procedure procedures[] = {
    {"f5c", reduced_basis},         {"f5c_extend", extend_basis}, {"f5c_reduce", normal_forms},
    {"f5c_statistics", statistics}, {"basis", paper_f5},          {"basis_r", paper_f5r},
    {"basis_c", paper_f5c},
};

// Reports any failure but an interrupt, whose fate is not yet known.
bool attempt(const Procedure &procedure, leftv result, leftv first_argument) noexcept {
    const auto fail = [&](const char *cause) {
        if (!was_interrupted())
            Werror("%s: %s", procedure.name, cause);
        result->CleanUp();
        return false;
    };
    try {
        {
            const SignalShield shield;
            Arguments arguments(first_argument);
            procedure.body(arguments, result);
        }
        // A signal that came after the last poll must not be lost.
        fail_if_interrupted();
        return true;
    } catch (const std::bad_alloc &) {
        return fail("out of memory");
    } catch (const std::exception &failure) {
        return fail(failure.what());
    }
}

template <size_t index> BOOLEAN entry_point(leftv result, leftv first_argument) {
    while (!attempt(procedures[index], result, first_argument)) {
        if (!was_interrupted())
            return TRUE;
        if (forward_signal() == AfterSignal::fail) {
            Werror("%s: interrupted", procedures[index].name);
            return TRUE;
        }
    }
    return FALSE;
}

// Empty unless f5c.lib lies beside the module.
std::string find_help_library() {
    Dl_info module;
    if (!dladdr(procedures, &module))
        return {};
    std::error_code ignored;
    const auto beside = std::filesystem::canonical(module.dli_fname, ignored).replace_filename("f5c.lib");
    return std::filesystem::is_regular_file(beside, ignored) ? beside.string() : std::string();
}

// `help` and `example` know only procedures in Singular's language. So those of f5c.lib take the public
// names, and pass their arguments on. Without that file the module's own procedures take them.
template <size_t... index> void register_procedures(SModulFunctions *host, std::index_sequence<index...>) {
    const bool loaded_by_help_library = currPack->idroot && currPack->idroot->get(procedures[0].name, 0);
    const std::string help_library = loaded_by_help_library ? "" : find_help_library();
    const bool wrapped = loaded_by_help_library || !help_library.empty();
    const std::string suffix = wrapped ? "_kernel" : "";
    (host->iiAddCproc(currPack->libname, (procedures[index].name + suffix).c_str(), wrapped,
                      entry_point<index>),
     ...);
    if (!help_library.empty())
        iiLibCmd(help_library.c_str(), TRUE, TRUE, TRUE);
}

} // namespace
} // namespace binding

extern "C" __attribute__((visibility("default"))) int SI_MOD_INIT(f5c)(SModulFunctions *host) {
    binding::register_procedures(host, std::make_index_sequence<std::size(binding::procedures)>());
    return MAX_TOK;
}
