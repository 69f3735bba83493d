// The library's arrays into Singular's polynomials.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

// Whether a polynomial stays as it is or is multiplied by its least common denominator. Over a finite field
// there is none.
enum class Denominators { keep, clear };

// No polynomials give Singular's zero ideal, which has one entry. If the source's ring has fewer variables
// than the basering, they become its first ones. Vectors must be in a module from free_module.
OwnedIdeal from_library(const f5c_ideal *source, Denominators denominators, const f5c_options *options);

// The next two take coefficients of generators, such as syzygies and cofactors. Their component of index i
// belongs to generator i+1, whatever the basering's ordering.

OwnedIdeal coefficients_as_module(const f5c_ideal *source, Denominators denominators,
                                  const f5c_options *options);

// A vector of the source, and a number to multiply it by if that is not null. Over Q it is an integer.
struct Column {
    uint64_t index;
    number factor = nullptr;
};

// Components beyond the rows are left out. No columns give one of zeros.
OwnedMatrix coefficients_as_matrix(const f5c_ideal *source, int rows, const std::vector<Column> &columns,
                                   const f5c_options *options);

} // namespace binding
