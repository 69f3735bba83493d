// The basering's free modules as those of the library, whose first component is always the largest.
#pragma once

#include "host.h"
#include "library.h"

namespace binding {

// `shifts` is empty, or has the degree of gen(1), gen(2) and so on. Fails if the library cannot order vectors
// as the basering does.
Handle<f5c_ring> free_module(const f5c_ring *scalars, int rank, std::vector<uint32_t> shifts);

// Between the number of a gen(i) and the index of its component, in a ring or a module from free_module.
class Components {
  public:
    explicit Components(const f5c_ring *space);

    bool are_vectors() const { return count >= 0; }
    int rank() const { return are_vectors() ? count : 1; }
    // A polynomial has the number 0, and counts as a multiple of gen(1).
    uint32_t index_of(long number) const;
    long number_of(uint32_t index) const;

  private:
    int count;
    bool is_reversed;
};

} // namespace binding
