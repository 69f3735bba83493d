// Which calls of Singular's commands are for the library. Every threshold of the takeover is here.
#pragma once

#include "arguments.h"

namespace binding {

struct Policy {
    Settings settings;
    // A call with fewer terms in its arguments stays with Singular. 0 sends all that the library can do.
    int threshold = 20;
};

// The first test of each call. It allocates nothing, and stops counting at the threshold.
bool is_tiny(leftv first_argument, const Policy &policy);

// Whether the basering and the options in force ask for nothing but what the library does.
bool can_match_host();

// Whether the library is likely to be the quicker over the basering's field.
bool suits_field(const Policy &policy);

// Whether a basis of these takes no pairs, or is mostly one long division. Matrices help with neither.
bool has_easy_basis(const Polynomials &generators, const Policy &policy);

// Whether a trial without a proof shows a basis over Q to take little work and short numbers. The proof would
// then cost many times what Singular takes.
bool is_not_worth_proving(const Polynomials &generators, int rank, const Policy &policy);

// Whether this is a standard basis for an ordering that is not by degree. Singular goes on from it, whereas
// the library would go to an ordering by degree and back.
bool gives_head_start(const IdealArgument &operand, const Policy &policy);

} // namespace binding
