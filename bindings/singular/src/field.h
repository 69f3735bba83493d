// The basering's coefficients as a field of the library. Singular has two kinds of prime field: Z/p, whose
// numbers are words, and residue rings of the integers such as (integer,p), whose numbers are GMP's. It has
// two kinds of GF(p^k) too: a parameter with a minpoly, and a table of logarithms.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

// The ring in the basering's variables over its field. Fails, with the cause, if the library has no such field.
Handle<f5c_ring> ring_over_field(const f5c_order *order, const f5c_options *options);

// Fails if the parameters of another ring differ from the basering's. The library knows them only by place.
void require_same_parameters(ring other);

bool field_is_finite();

// A root counts as a parameter.
inline bool has_parameters(coeffs field) { return n_NumberOfParameters(field) > 0; }

// Whether the field is a prime field whose residues are the library's words.
bool has_word_residues(coeffs field);

// Between a number of such a field and its residue from 0 to p-1.
uint64_t to_residue(number element, coeffs field);
number from_residue(uint64_t residue, coeffs field);

} // namespace binding
