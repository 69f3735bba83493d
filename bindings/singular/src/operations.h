// The procedures for operations on ideals and modules. f5cgb.lib has the help of each.
#pragma once

#include "arguments.h"

namespace binding {

void syzygies(Arguments &arguments, leftv result);
void lift(Arguments &arguments, leftv result);
void basis_with_cofactors(Arguments &arguments, leftv result);
void divide(Arguments &arguments, leftv result);
void quotient(Arguments &arguments, leftv result);
void saturation(Arguments &arguments, leftv result);
void intersection(Arguments &arguments, leftv result);
void in_radical(Arguments &arguments, leftv result);
void preimage(Arguments &arguments, leftv result);

} // namespace binding
