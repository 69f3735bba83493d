// The procedures that Singular's users call. f5cgb.lib and f5c.lib have the help of each.
#pragma once

#include "arguments.h"

namespace binding {

void reduced_basis(Arguments &arguments, leftv result);
void extend_basis(Arguments &arguments, leftv result);
void normal_forms(Arguments &arguments, leftv result);
void eliminate(Arguments &arguments, leftv result);
void points(Arguments &arguments, leftv result);
void solve(Arguments &arguments, leftv result);
void real_solutions(Arguments &arguments, leftv result);
void convert_basis(Arguments &arguments, leftv result);
void denominators(Arguments &arguments, leftv result);
void statistics(Arguments &arguments, leftv result);
void paper_f5(Arguments &arguments, leftv result);
void paper_f5r(Arguments &arguments, leftv result);
void paper_f5c(Arguments &arguments, leftv result);

} // namespace binding
