// Singular's commands, done by the library with the types and attributes that Singular gives their results.
#pragma once

#include "takeover_policy.h"

namespace binding {

// Each leaves the call to Singular by returning false or by failing, and has then changed no argument.
// Whatever Singular would refuse or warn of is left to it, so that the messages are its own.
using HostCommand = bool (*)(Arguments &arguments, const Policy &policy, leftv result);

bool host_std(Arguments &arguments, const Policy &policy, leftv result);
bool host_slimgb(Arguments &arguments, const Policy &policy, leftv result);
bool host_eliminate(Arguments &arguments, const Policy &policy, leftv result);
bool host_quotient(Arguments &arguments, const Policy &policy, leftv result);
bool host_intersect(Arguments &arguments, const Policy &policy, leftv result);
bool host_syz(Arguments &arguments, const Policy &policy, leftv result);
bool host_lift(Arguments &arguments, const Policy &policy, leftv result);
bool host_liftstd(Arguments &arguments, const Policy &policy, leftv result);

} // namespace binding
