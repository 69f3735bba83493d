// Giving values back to Singular.
#pragma once

#include "computation.h"

namespace binding {

// Makes `target` a list of empty entries. It owns each entry as soon as that is set, so a failure leaks none.
lists store_list(size_t length, leftv target);

// As an ideal if the rank is 0, and otherwise as a module.
void store_ideal(OwnedIdeal elements, int rank, leftv target);

// One polynomial or vector if the argument was one, and otherwise as store_ideal does.
void store_like(const IdealArgument &argument, OwnedIdeal elements, int rank, leftv target);

void store_matrix(OwnedMatrix entries, leftv target);

// Sets isSB, and remembers the statistics. `generators` are those that a degree bound applies to.
void store_basis(const Computation &computation, const Handle<f5c_basis> &basis, const Polynomials &generators,
                 leftv target);

} // namespace binding
