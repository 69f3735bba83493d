#include "names.h"

#include <algorithm>

namespace binding {
namespace {

idhdl find_global(idhdl root, const std::string &name) { return root ? root->get(name.c_str(), 0) : nullptr; }

bool ring_uses(ring candidate, const std::string &name) {
    if (!candidate)
        return false;
    const auto is_among = [&](const char *const *names, int count) {
        return std::find(names, names + count, name) != names + count;
    };
    return find_global(candidate->idroot, name) || is_among(candidate->names, rVar(candidate)) ||
           is_among(rParameter(candidate), rPar(candidate));
}

// A procedure in Top would also hide what has its name in a ring.
bool is_in_use(const std::string &name) {
    for (idhdl entry = basePack->idroot; entry; entry = IDNEXT(entry))
        if (IDTYP(entry) == RING_CMD && ring_uses(IDRING(entry), name))
            return true;
    return find_global(basePack->idroot, name) || ring_uses(currRing, name);
}

} // namespace

package find_package(const char *name) {
    const idhdl entry = find_global(basePack->idroot, name);
    return entry && IDTYP(entry) == PACKAGE_CMD ? IDPACKAGE(entry) : nullptr;
}

procinfo *find_procedure(package home, const std::string &name) {
    const idhdl entry = home ? find_global(home->idroot, name) : nullptr;
    return entry && IDTYP(entry) == PROC_CMD ? IDPROC(entry) : nullptr;
}

void add_name(package target, procinfo *procedure, const std::string &name) {
    if (!procedure || find_global(target->idroot, name))
        return;
    const BOOLEAN initialise = FALSE;
    const BOOLEAN search_other_scopes = FALSE;
    const idhdl entry = enterid(name.c_str(), 0, PROC_CMD, &target->idroot, initialise, search_other_scopes);
    IDPROC(entry) = piCopy(procedure);
}

void offer(procinfo *procedure, const std::string &name) {
    if (!procedure)
        return;
    procedure->is_static = FALSE;
    add_name(currPack, procedure, name);
    if (!is_in_use(name))
        add_name(basePack, procedure, name);
}

} // namespace binding
