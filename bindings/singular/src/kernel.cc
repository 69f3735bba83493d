#include "kernel.h"

#include "operations.h"
#include "procedures.h"
#include "signals.h"
#include "takeover.h"

#include <utility>

namespace binding {
namespace {

struct Procedure {
    const char *name;
    void (*body)(Arguments &arguments, leftv result);
};

constexpr Procedure procedures[] = {
    {"f5c", reduced_basis},
    {"f5c_extend", extend_basis},
    {"f5c_reduce", normal_forms},
    {"f5c_eliminate", eliminate},
    {"f5c_points", points},
    {"f5c_statistics", statistics},
    {"f5c_solve", solve},
    {"f5c_real", real_solutions},
    {"f5c_convert", convert_basis},
    {"f5c_syz", syzygies},
    {"f5c_lift", lift},
    {"f5c_liftstd", basis_with_cofactors},
    {"f5c_division", divide},
    {"f5c_quotient", quotient},
    {"f5c_sat", saturation},
    {"f5c_intersect", intersection},
    {"f5c_in_radical", in_radical},
    {"f5c_preimage", preimage},
    {"f5c_denominators", denominators},
    {"f5c_takeover", takeover},
    {"basis", paper_f5},
    {"basis_r", paper_f5r},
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

template <size_t... index> void add_entry_points(const char *module, std::index_sequence<index...>) {
    const BOOLEAN is_static = TRUE;
    (iiAddCproc(module, kernel_name(procedures[index].name).c_str(), is_static, entry_point<index>), ...);
}

} // namespace

std::vector<std::string> procedure_names() {
    std::vector<std::string> names;
    for (const Procedure &procedure : procedures)
        names.push_back(procedure.name);
    return names;
}

std::string kernel_name(const std::string &procedure) { return procedure + "_kernel"; }

void add_kernel(const char *module) {
    add_entry_points(module, std::make_index_sequence<std::size(procedures)>());
}

} // namespace binding
