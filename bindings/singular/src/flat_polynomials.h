// Polynomials on their way into the library, in the layout of its arrays.
#pragma once

#include "host.h"
#include "library.h"
#include "table_field.h"

namespace binding {

struct FlatMonomials {
    std::vector<uint64_t> term_counts;
    std::vector<uint32_t> exponents;
    std::vector<uint32_t> components;

    void begin_polynomial() { term_counts.push_back(0); }
    // Its exponents follow.
    void begin_term(uint32_t component);
    void add_exponent(long exponent);
    uint64_t term_total() const { return components.size(); }
};

// Those whose coefficients are numbers.
class FlatPolynomials {
  public:
    FlatMonomials monomials;

    // The coefficient of the last term, from Q or any prime field.
    void add_coefficient(number coefficient, coeffs field);
    void add_in_parameters(poly polynomial, ring parameters);
    // In one variable.
    void add_dense(const DensePolynomial &residues);
    void add_one(int variables);
    Handle<f5c_ideal> to_ideal(const f5c_ring *target, const f5c_options *options) const;

  private:
    void add_small(long integer);
    void add_big(mpz_srcptr integer);

    std::vector<int64_t> sizes;
    std::vector<uint64_t> words;
};

} // namespace binding
