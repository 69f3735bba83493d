// The procedures for operations on ideals and modules. f5cgb.lib has the help of each.
#pragma once

#include "computation.h"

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

// Their work, which the takeover shares. All but the first set the computation's rank.
OwnedMatrix lift_members(const Computation &computation, const Polynomials &generators,
                         const Polynomials &members);
OwnedIdeal syzygy_module(Computation &computation, const IdealArgument &generators);
// Stores the basis, and returns the matrix that gives it from the generators.
OwnedMatrix store_basis_for_cofactors(Computation &computation, const IdealArgument &generators, leftv target);
Handle<f5c_basis> quotient_basis(Computation &computation, const IdealArgument &dividend,
                                 const IdealArgument &divisor);

} // namespace binding
