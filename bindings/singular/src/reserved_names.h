// Giving the name of one of Singular's commands to a procedure. The interpreter looks a name up each time it
// runs a line, so this reaches libraries that are loaded already, and `execute`.
#pragma once

#include "host.h"

namespace binding {

class ReservedName {
  public:
    using Procedure = BOOLEAN (*)(leftv result, leftv first_argument);

    ReservedName(const char *name, Procedure replacement) : name(name), replacement(replacement) {}

    // False if the name is no command, and was not taken by this object.
    bool is_available() const;
    // Each may be called twice in a row.
    void take();
    void give_back();

    // Runs Singular's own command. The name must have been taken at some time.
    BOOLEAN call_original(leftv result, leftv first_argument) const;

  private:
    void set_syntax(int kind) const;
    void enter_procedure();
    void withdraw_procedure();

    const char *name;
    Procedure replacement;
    bool is_taken = false;
    // The command's number, and the parser's class for it, which says how many arguments it has.
    int token = 0;
    int syntax = 0;
    // The procedure's entry while it is out of Top.
    idhdl withdrawn = nullptr;
};

} // namespace binding
