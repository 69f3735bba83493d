#include "takeover.h"

#include "host_commands.h"
#include "reserved_names.h"
#include "signals.h"

#include <cstring>

namespace binding {
namespace {

template <size_t index> BOOLEAN dispatch(leftv result, leftv first_argument);
BOOLEAN dispatch_system(leftv result, leftv first_argument);

struct Command {
    ReservedName name;
    HostCommand body;
};

Command commands[] = {
    {{"std", dispatch<0>}, host_std},
    {{"slimgb", dispatch<1>}, host_slimgb},
    {{"eliminate", dispatch<2>}, host_eliminate},
    {{"quotient", dispatch<3>}, host_quotient},
    {{"intersect", dispatch<4>}, host_intersect},
    {{"syz", dispatch<5>}, host_syz},
    {{"lift", dispatch<6>}, host_lift},
    {{"liftstd", dispatch<7>}, host_liftstd},
};

// system("install", type, "std", ...) defines a command for a user's type, and needs the name to be a command.
ReservedName system_command("system", dispatch_system);

Policy policy;
bool is_on = false;
int calls_taken = 0;

void take_names() {
    for (Command &command : commands)
        command.name.take();
}

void give_names_back() {
    for (Command &command : commands)
        command.name.give_back();
}

bool has_list(leftv first_argument) {
    for (leftv argument = first_argument; argument; argument = argument->next)
        if (argument->Typ() == LIST_CMD)
            return true;
    return false;
}

// A copy of a procedure can outlive the takeover. Arguments would unpack a list, which no command does.
bool is_for_library(leftv first_argument) {
    return is_on && currRing && !is_tiny(first_argument, policy) && can_match_host() && suits_field(policy) &&
           !has_list(first_argument) && !errorreported;
}

// The cause of a failure is dropped: Singular either succeeds, or has its own words for it.
bool attempt(const Command &command, leftv result, leftv first_argument) noexcept {
    try {
        const SignalShield shield;
        Arguments arguments(first_argument);
        return command.body(arguments, policy, result);
    } catch (const std::exception &) {
        result->CleanUp();
        return false;
    }
}

BOOLEAN run(const Command &command, leftv result, leftv first_argument) {
    while (is_for_library(first_argument)) {
        const bool is_done = attempt(command, result, first_argument);
        if (was_interrupted() && forward_signal() == AfterSignal::fail) {
            result->CleanUp();
            WerrorS("f5c_takeover: interrupted");
            return TRUE;
        }
        if (is_done) {
            calls_taken += calls_taken < INT_MAX;
            return FALSE;
        }
        if (!was_interrupted())
            break;
    }
    return command.name.call_original(result, first_argument);
}

template <size_t index> BOOLEAN dispatch(leftv result, leftv first_argument) {
    return run(commands[index], result, first_argument);
}

BOOLEAN dispatch_system(leftv result, leftv first_argument) {
    const bool installs = is_on && first_argument && first_argument->Typ() == STRING_CMD &&
                          std::strcmp(static_cast<const char *>(first_argument->Data()), "install") == 0;
    if (installs)
        give_names_back();
    const BOOLEAN failed = system_command.call_original(result, first_argument);
    if (installs)
        take_names();
    return failed;
}

Policy take_policy(Arguments &arguments) {
    Policy chosen;
    chosen.settings.certify = true;
    while (!arguments.empty()) {
        const std::string name = arguments.take_string("the name of an option");
        const std::string role = "the value of \"" + name + "\"";
        if (name == "probable")
            chosen.settings.certify = false;
        else if (name == "threads")
            chosen.settings.threads = arguments.take_int(role, 1024);
        else if (name == "threshold")
            chosen.threshold = arguments.take_int(role, INT_MAX);
        else
            throw Failure("unknown option \"" + name + "\"; the options are probable, threads, threshold");
    }
    return chosen;
}

} // namespace

void takeover(Arguments &arguments, leftv result) {
    if (arguments.empty()) {
        result->rtyp = INT_CMD;
        result->data = reinterpret_cast<void *>(static_cast<long>(calls_taken));
        return;
    }
    const bool turns_on = arguments.take_int("the first argument", 1);
    const Policy chosen = take_policy(arguments);
    if (!system_command.is_available())
        throw Failure("another copy of the module has taken over");
    policy = chosen;
    is_on = turns_on;
    if (turns_on) {
        take_names();
        system_command.take();
    } else {
        give_names_back();
        system_command.give_back();
    }
    result->rtyp = NONE;
}

} // namespace binding
