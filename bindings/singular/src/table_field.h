// Singular's fields (p^k,a), whose numbers are logarithms, as polynomials in their generator.
#pragma once

#include "host.h"

namespace binding {

// Residues, from that of the constant term up.
using DensePolynomial = std::vector<uint32_t>;

class TableField {
  public:
    // The result lasts until a field of another size is asked for.
    static const TableField &of(coeffs field);

    DensePolynomial minimal_polynomial() const;
    DensePolynomial to_polynomial(number element) const;
    // The code of an element is the value of its polynomial at p.
    uint32_t code_of_term(uint32_t residue, uint32_t exponent) const { return residue * powers[exponent]; }
    number from_code(uint32_t code) const { return elements[code]; }

  private:
    explicit TableField(coeffs field);

    uint32_t prime;
    // Those of the prime below the size of the field.
    std::vector<uint32_t> powers;
    // By code. These numbers own no memory, and depend only on the size of the field.
    std::vector<number> elements;
    // By logarithm.
    std::vector<uint32_t> codes;
    // The generator to the power k, negated.
    number tail;
};

} // namespace binding
