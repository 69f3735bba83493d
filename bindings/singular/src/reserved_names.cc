#include "reserved_names.h"

#include <cstring>
#include <utility>

// Singular exports these two, but its installed headers do not declare them.
int iiArithRemoveCmd(const char *name);
int iiArithAddCmd(const char *name, short alias, short token, short syntax, short position);

namespace binding {
namespace {

// A name of this class is an identifier to the parser. It keeps its token, which error messages need.
constexpr int identifier_syntax = 0;

// The link in Top's list that leads to the global entry of this name, or else the null one at its end.
idhdl *link_to(const char *name) {
    idhdl *link = &basePack->idroot;
    while (*link && (IDLEV(*link) != 0 || std::strcmp(IDID(*link), name) != 0))
        link = &IDNEXT(*link);
    return link;
}

} // namespace

bool ReservedName::is_available() const {
    int ignored = 0;
    return is_taken || IsCmd(name, ignored) != identifier_syntax;
}

void ReservedName::take() {
    if (!is_taken) {
        syntax = IsCmd(name, token);
        set_syntax(identifier_syntax);
        is_taken = true;
    }
    // The user may have killed the procedure since.
    if (!*link_to(name))
        enter_procedure();
}

void ReservedName::give_back() {
    if (!is_taken)
        return;
    withdraw_procedure();
    set_syntax(syntax);
    is_taken = false;
}

void ReservedName::set_syntax(int kind) const {
    const short no_alias = 0;
    const short in_sorted_place = -1;
    iiArithRemoveCmd(name);
    iiArithAddCmd(name, no_alias, token, kind, in_sorted_place);
}

void ReservedName::enter_procedure() {
    if (withdrawn) {
        IDNEXT(withdrawn) = basePack->idroot;
        basePack->idroot = std::exchange(withdrawn, nullptr);
        return;
    }
    const package caller = std::exchange(currPack, basePack);
    const BOOLEAN is_static = FALSE;
    iiAddCproc("f5c.so", name, is_static, replacement);
    currPack = caller;
}

// The entry is not freed, since in std(f()) the parser holds it while f runs, and f may end the takeover.
void ReservedName::withdraw_procedure() {
    idhdl *const link = link_to(name);
    const idhdl entry = *link;
    if (!entry || IDTYP(entry) != PROC_CMD || IDPROC(entry)->language != LANG_C ||
        IDPROC(entry)->data.o.function != replacement)
        return;
    *link = std::exchange(IDNEXT(entry), nullptr);
    withdrawn = entry;
}

BOOLEAN ReservedName::call_original(leftv result, leftv first) const {
    const int count = first ? first->listLength() : 0;
    if (syntax == CMD_M || count == 0 || count > 3)
        return iiExprArithM(result, first, token);
    if (count == 1)
        return iiExprArith1(result, first, token);
    // These take their arguments unlinked, and leave them empty. The caller frees the links.
    const leftv second = std::exchange(first->next, nullptr);
    const leftv third = std::exchange(second->next, nullptr);
    const BOOLEAN is_no_operator = TRUE;
    const BOOLEAN failed = third ? iiExprArith3(result, token, first, second, third)
                                 : iiExprArith2(result, first, token, second, is_no_operator);
    first->next = second;
    second->next = third;
    return failed;
}

} // namespace binding
