// The library's fractions of polynomials in the parameters, into numbers of the basering.
#pragma once

#include "from_library.h"

namespace binding {

// Owns numbers of the basering until each is released.
class Numbers {
  public:
    explicit Numbers(size_t capacity) { values.reserve(capacity); }
    Numbers(Numbers &&) = default;
    ~Numbers();

    // There must be room, so that this cannot fail and leak.
    void add(number value) { values.push_back(value); }
    void multiply(number factor);
    number release(size_t index) { return std::exchange(values[index], nullptr); }

  private:
    std::vector<number> values;
};

// The coefficients of one polynomial or vector.
Numbers from_fractions(const f5c_ideal *fractions, Denominators denominators, const f5c_options *options);

// Polynomials in the parameters of a basering without a minpoly, as an ideal of constants.
OwnedIdeal parameters_as_constants(const f5c_ideal *source, const f5c_options *options);

} // namespace binding
