// The basering's coefficients as a field of the library. Singular has two kinds of prime field: Z/p, whose
// numbers are words, and residue rings of the integers such as (integer,p), whose numbers are GMP's.
#pragma once

#include "host.h"

namespace binding {

// Fails, with the cause, if the library has no such field.
uint64_t field_characteristic();

// Between a number of a prime field and its residue from 0 to p-1.
uint64_t to_residue(number element);
number from_residue(uint64_t residue);

} // namespace binding
